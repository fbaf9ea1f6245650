//! Why the rest of a rule does not make its head true, when one conjunction makes it inconsistent.
//! A body is the maximum of its conjunctions, so a single true one would have rescued the head.

use std::collections::VecDeque;

use super::describe::item_name;
use super::step::Branch;
use crate::engine::{Derivation, Entry, Instance, Reading, View};
use crate::error::Result;
use crate::explain::instance::speller;
use crate::explain::why_not::{near_misses, spell_miss};
use crate::logic::Value;
use crate::program::clause::{ClauseId, Item};

const MOST_BRANCHES: usize = 5;
/// How many literals are looked through for a way back to the head.
const MOST_SUPPORTS: usize = 200;

/// The other conjunctions and instances of the rule whose clause `spoiler` made `head` inconsistent.
pub fn other_branches(view: &mut View<'_>, spoiler: ClauseId, head: Entry) -> Result<Vec<Branch>> {
    let program = view.program;
    let siblings = program.clause(spoiler).siblings.iter();
    let conjunctions: Vec<ClauseId> = siblings
        .filter(|&sibling| program.clause(sibling).head.signed == head.signed)
        .collect();

    let mut branches = Vec::new();
    for (position, &id) in conjunctions.iter().enumerate() {
        if branches.len() == MOST_BRANCHES {
            branches.push(Branch::Remaining(conjunctions.len() - position));
            break;
        }

        if id == spoiler {
            if has_several_instances(view, id, head)? {
                branches.push(Branch::OtherInstances);
            }
        } else if let Some(instance) = first_instance(view, id, head)? {
            branches.extend(spoilt_branch(view, &instance, head)?);
        } else {
            branches.extend(blocked_branch(view, id, head)?);
        }
    }
    Ok(branches)
}

fn has_several_instances(view: &mut View<'_>, id: ClauseId, head: Entry) -> Result<bool> {
    let mut walk = view.clause_instances_with_head(id, head, Reading::Holds);
    Ok(walk.next()?.is_some() && walk.next()?.is_some())
}

fn first_instance(view: &mut View<'_>, id: ClauseId, head: Entry) -> Result<Option<Instance>> {
    let mut walk = view.clause_instances_with_head(id, head, Reading::Holds);
    Ok(walk.next()?.map(|found| found.to_instance()))
}

/// Names the first inconsistent item of an instance that holds.
fn spoilt_branch(view: &mut View<'_>, instance: &Instance, head: Entry) -> Result<Option<Branch>> {
    let Instance { clause: id, frame } = instance;
    for (position, item) in view.program.clause(*id).items.iter().enumerate() {
        if view.item_value(*id, position, frame)? != Value::Inconsistent {
            continue;
        }

        let premise = item
            .positive()
            .and_then(|pattern| view.entry_of(pattern, frame));
        let is_circular = premise.is_some_and(|premise| rests_on(view, premise, head));

        let speller = speller(view, *id, frame);
        let body = speller.body();
        let item = item_name(view, &speller, item);
        return Ok(Some(if is_circular {
            Branch::Circular { body, item }
        } else {
            Branch::Spoilt { body, item }
        }));
    }
    Ok(None)
}

/// Names an item that fails in a conjunction of which no instance holds.
fn blocked_branch(view: &mut View<'_>, id: ClauseId, head: Entry) -> Result<Option<Branch>> {
    let head = view.literal(head);
    let misses = near_misses(view, id, &head)?;
    let Some(miss) = misses.first() else {
        return Ok(None);
    };

    let speller = spell_miss(view, miss);
    Ok(miss.failing.first().map(|&position| Branch::Blocked {
        body: speller.body(),
        item: item_name(view, &speller, &speller.clause.items[position]),
    }))
}

/// Whether the first round's derivation of `premise` soon leads down to `head`.
fn rests_on(view: &View<'_>, premise: Entry, head: Entry) -> bool {
    let mut queue = VecDeque::from([premise]);
    for _ in 0..MOST_SUPPORTS {
        let Some(entry) = queue.pop_front() else {
            break;
        };
        let Some(Derivation::Rule(support)) = view.derivation(entry) else {
            continue;
        };
        if entry == head {
            return true;
        }

        let items = &view.program.clause(support.clause).items;
        for pattern in items.iter().filter_map(Item::positive) {
            // A lower component cannot lead back up to the head.
            if view.schedule.together(pattern.signed, head.signed) {
                queue.extend(view.entry_of(pattern, &support.frame));
            }
        }
    }
    false
}
