//! The paper's *interlace*: where the first round does not bear out a hypothesis. Clashes are
//! found in the same pass, and are the other source of inconsistency.
//!
//! A hypothesis `not ℓ = t` is refuted, and a clash arises, when some literal is derived, so
//! *generate* notes those as it goes. This file says what each of them amounts to, and finds the
//! hypotheses `not ℓ = f` whose ℓ never came.

use super::storage::{Entry, Reason, Support};
use super::view::View;
use crate::program::clause::Item;
use crate::program::predicate::{Literal, PredicateId, Signed};
use crate::syntax::ast::Sign;

/// What is wrong with `entry`, which *generate* noted as a conflict: it clashes with its complement,
/// or it refutes a hypothesis.
pub fn reason_for(view: &View<'_>, entry: Entry) -> Reason {
    let complement = view.relations.complement(entry);
    let Some(opposite) = complement.filter(|&opposite| view.in_first_round(opposite)) else {
        return Reason::Refuted(entry.signed);
    };

    // In `p :- not -p. -p.`, the hypothesis is to blame rather than the rules.
    if assumes_absent(view, opposite, entry) {
        Reason::Refuted(entry.signed)
    } else if assumes_absent(view, entry, opposite) {
        Reason::Refuted(opposite.signed)
    } else {
        Reason::Clash
    }
}

/// Whether the support of `entry` has the premise `not absent`.
fn assumes_absent(view: &View<'_>, entry: Entry, absent: Entry) -> bool {
    // Only a hypothesis that was fixed beforehand can be wrong.
    if view.relations[absent.signed].hypotheses().is_none() {
        return false;
    }
    let Some(Support::Rule(instance)) = view.support(entry) else {
        return false;
    };

    let mut frame = Vec::new();
    view.unpack(instance, entry, &mut frame);
    let mut items = view.program.clause(instance.clause).items.iter();
    items.any(|item| match item {
        Item::Literal(Sign::Not, pattern) => view.entry_of(pattern, &frame) == Some(absent),
        _ => false,
    })
}

/// The literals ℓ that the first round lacks, though `not ℓ` was assumed false. Their order
/// depends on them alone.
pub fn underived(view: &View<'_>, component: &[PredicateId]) -> Vec<Literal> {
    let mut literals = Vec::new();
    for signed in component.iter().copied().flat_map(Signed::both) {
        let relation = &view.relations[signed];
        let Some(hypotheses) = relation.hypotheses() else {
            continue;
        };
        for (arguments, fixed) in hypotheses.iter() {
            if !fixed.assumed && relation.get(arguments).is_none() {
                literals.push(Literal::new(signed, arguments));
            }
        }
    }

    literals.sort_by(|one, other| view.compare(one, other));
    literals
}
