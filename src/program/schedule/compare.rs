//! Finds the changes by comparing two whole schedules, where an edit is too large to follow.

use hashbrown::HashSet;

use super::changes::Changes;
use super::whole::Schedule;
use crate::program::Program;
use crate::program::predicate::PredicateId;

/// `new` is the schedule of `program`.
pub fn compare(program: &Program, old: &Schedule, new: &Schedule) -> Changes {
    let mut changes = Changes::default();
    for predicate in new.components.predicates().iter() {
        if !has_same_facts(program, old, new, predicate) {
            changes.refilled.push(predicate);
        }
        compare_rules(old, new, predicate, &mut changes);
    }
    changes.added.sort_unstable();

    compare_pins(old, new, &mut changes);
    compare_components(old, new, &mut changes);
    changes
}

fn has_same_facts(program: &Program, old: &Schedule, new: &Schedule, of: PredicateId) -> bool {
    let mut sources = new.blocks(of).iter().map(|block| block.source);
    let has_other_constants = old.constants_version != new.constants_version
        && sources.any(|source| !program.source(source).is_data());

    !has_other_constants && old.blocks(of) == new.blocks(of) && old.holes(of) == new.holes(of)
}

fn compare_rules(old: &Schedule, new: &Schedule, predicate: PredicateId, changes: &mut Changes) {
    let old = old.clauses(predicate);
    let new = new.clauses(predicate);
    if old.clone().eq(new.clone()) {
        return;
    }

    let in_old: HashSet<_> = old.clone().collect();
    let in_new: HashSet<_> = new.clone().collect();
    changes
        .removed
        .extend(old.filter(|id| !in_new.contains(id)));
    changes.added.extend(new.filter(|id| !in_old.contains(id)));
}

fn compare_pins(old: &Schedule, new: &Schedule, changes: &mut Changes) {
    for (literal, pin) in old.pins.values().flatten() {
        if new
            .pin(literal)
            .is_none_or(|now| now.assumed != pin.assumed)
        {
            changes.pins.push(literal.clone());
        }
    }
    for (literal, _) in new.pins.values().flatten() {
        if old.pin(literal).is_none() {
            changes.pins.push(literal.clone());
        }
    }
}

fn compare_components(old: &Schedule, new: &Schedule, changes: &mut Changes) {
    for members in old.components.iter() {
        if !new.components.has_component(members) {
            changes.regrouped.extend(members);
        }
    }
}
