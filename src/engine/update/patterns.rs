//! Pins with variables. A pattern pins the default literals of the ground program that match it,
//! and which those are depends on the model.

use hashbrown::{HashMap, HashSet};

use crate::engine::view::View;
use crate::error::Result;
use crate::program::clause::{Aggregate, Clause, ClauseId, Item};
use crate::program::predicate::{Literal, PredicateId, Signed};
use crate::program::schedule::{Pin, Revision, Schedule};
use crate::program::{Program, StatementId};

/// What an update may do to the instances that patterns pin.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Instances {
    Stay,
    /// They may change, but not through what is pinned, so any model of the new rules shows them.
    MayChange,
    /// They may change, and pinning one may bring another about.
    FeedBack,
}

impl Instances {
    pub fn after(program: &Program, schedule: &Schedule, revision: &Revision) -> Instances {
        let patterned = patterned(program, schedule);
        if patterned.is_empty() && !revision.changes_directives() {
            return Instances::Stay;
        }

        let changes = &revision.changes;
        let grounds = grounds(program, schedule, &patterned);
        let mut clauses = changes.added.iter().chain(&changes.removed);
        let is_patterned = |signed: Signed| patterned.contains(&signed);
        let may_change = revision.changes_directives()
            || changes
                .pins
                .iter()
                .any(|pinned| is_patterned(pinned.signed))
            // An aggregate may have become recursive, or ceased to be.
            || patterned.iter().any(|one| changes.regrouped.contains(&one.predicate()))
            || clauses.any(|&id| defaults(program.clause(id)).any(is_patterned))
            || changes
                .predicates(program)
                .iter()
                .any(|one| grounds.contains(one));

        if !may_change {
            Instances::Stay
        } else if patterned
            .iter()
            .any(|one| grounds.contains(&one.predicate()))
        {
            Instances::FeedBack
        } else {
            Instances::MayChange
        }
    }
}

/// The relations that some pattern is about.
fn patterned(program: &Program, schedule: &Schedule) -> HashSet<Signed> {
    let patterns = schedule.patterns.iter();
    patterns.map(|&id| program.clause(id).head.signed).collect()
}

/// The relations that a rule may read by hypotheses. Asking about `not q` must not pin anything.
fn defaults(clause: &Clause) -> impl Iterator<Item = Signed> {
    let is_rule = clause.statement != StatementId::QUESTION;
    let items = clause.items.iter().filter(move |_| is_rule);
    let assumed = items
        .clone()
        .filter_map(Item::aggregate)
        .flat_map(Aggregate::defaults);
    items
        .filter_map(Item::default)
        .chain(assumed)
        .map(|one| one.signed)
}

/// The rules that have one of the relations under `not`.
fn rules_on(schedule: &Schedule, relations: &HashSet<Signed>) -> Vec<ClauseId> {
    let found = relations
        .iter()
        .flat_map(|&one| schedule.rules_with_default(one));
    let mut rules = Vec::from_iter(found);
    rules.sort_unstable();
    rules.dedup();
    rules
}

/// The predicates whose values decide which default literals of the `patterned` relations there are.
fn grounds(
    program: &Program,
    schedule: &Schedule,
    patterned: &HashSet<Signed>,
) -> HashSet<PredicateId> {
    let mut waiting = Vec::new();
    for id in rules_on(schedule, patterned) {
        let items = program.clause(id).items.iter();
        let others = items.filter(|item| item.default().is_none());
        let patterns = others.flat_map(Item::with_nested).filter_map(Item::pattern);
        waiting.extend(patterns.map(|pattern| pattern.signed.predicate()));
    }

    let mut grounds = HashSet::new();
    while let Some(predicate) = waiting.pop() {
        if grounds.insert(predicate) {
            waiting.extend(schedule.inputs(program, &[predicate]));
        }
    }
    grounds
}

/// The default literals of this model that match a pattern and have no pin of their own.
pub fn instances(view: &mut View<'_>) -> Result<HashMap<Literal, Pin>> {
    let schedule = view.schedule;
    let patterned = patterned(view.program, schedule);
    let rules = rules_on(schedule, &patterned);
    let literals = view.default_literals(rules.into_iter(), |one| patterned.contains(&one))?;

    let mut instances = HashMap::new();
    for literal in literals {
        let has_own_pin = schedule.pin(&literal).is_some_and(|pin| !pin.is_instance());
        let pin =
            schedule.pattern_pin(view.program, view.terms, literal.signed, &literal.arguments);
        if !has_own_pin && let Some(pin) = pin {
            instances.insert(literal, pin);
        }
    }
    Ok(instances)
}
