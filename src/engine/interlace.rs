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

/// What is wrong with a literal of the first round.
#[derive(Clone, Copy)]
pub enum Conflict {
    /// It and its complement are both derived.
    Clash([Entry; 2]),
    /// This literal is derived, though `not` of it was assumed true.
    Refuted(Entry),
}

impl Conflict {
    /// The conflict that *generate* noted when it derived `entry`.
    pub fn at(view: &View<'_>, entry: Entry) -> Conflict {
        let complement = view.relations.complement(entry);
        let Some(opposite) = complement.filter(|&opposite| view.in_first_round(opposite)) else {
            return Conflict::Refuted(entry);
        };

        // In `p :- not -p. -p.`, the hypothesis is to blame rather than the rules.
        if assumes_absent(view, opposite, entry) {
            Conflict::Refuted(entry)
        } else if assumes_absent(view, entry, opposite) {
            Conflict::Refuted(opposite)
        } else {
            Conflict::Clash([entry, opposite])
        }
    }

    pub fn reason(self) -> Reason {
        match self {
            Conflict::Clash(_) => Reason::Clash,
            Conflict::Refuted(entry) => Reason::Refuted(entry.signed),
        }
    }

    /// The literals whose derivations show it.
    pub fn witnesses(&self) -> &[Entry] {
        match self {
            Conflict::Clash(sides) => sides,
            Conflict::Refuted(entry) => std::slice::from_ref(entry),
        }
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
