//! Runs the search, and picks the repairs to report.

use std::time::Duration;

use hashbrown::HashMap;

use super::bounds::{at_bounds, bounds};
use super::outcome::{Repair, Repairs};
use super::sets::ActionSet;
use super::strategy::{Kinship, MOST_REPAIRS, MOST_VARIANTS, find_repairs};
use super::trials::{Doubt, Task, Trials};
use crate::engine::Workspace;
use crate::error::Result;
use crate::explain::explanation::sentence;
use crate::explain::suspects::Weight;

/// Of the repairs that add numbers, many come to the same once those are moved to their bounds.
const MOST_MOVED: usize = 4 * MOST_REPAIRS;

/// Searches for at most `time` for ways to meet a goal.
pub fn search(workspace: &mut Workspace<'_>, task: Task<'_>, time: Duration) -> Result<Repairs> {
    let view = workspace.view();
    let mut found = Repairs {
        literal: view.show(&task.goal.literal),
        sentence: sentence(
            &view,
            task.goal.literal.signed,
            &task.goal.literal.arguments,
        ),
        wanted: task.goal.wanted,
        repairs: Vec::new(),
        timed_out: false,
        cut_short: false,
        spares_rules: false,
        samples_terms: false,
        is_needed: !task.goal.is_met(&view),
        is_constraint: task.goal.is_constraint(&view),
    };
    if !found.is_needed {
        return Ok(found);
    }

    let deadline = workspace.budget.renewed().within(time);
    let mut trials = Trials::new(workspace, task, deadline);
    found.repairs = match task.goal.wanted {
        Some(_) => ways_to_a_value(&mut trials, time)?,
        None => ways_out_of_trouble(&mut trials)?,
    };
    found.timed_out = trials.timed_out;
    found.cut_short = trials.is_cut_short || trials.has_spared_rules || trials.samples_terms;
    found.samples_terms = trials.samples_terms;
    found.spares_rules = trials.has_spared_rules;
    Ok(found)
}

/// What speaks against a repair, the gravest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Demerit {
    leaves_root: bool,
    makes_trouble: bool,
    /// Data is likelier to be wrong than a rule.
    drops_rule: bool,
    weight: Weight,
    /// A hypothesis or a choice is more lightly changed than a statement.
    statements: usize,
    upheaval: usize,
}

impl Demerit {
    fn of(trials: &Trials<'_, '_>, set: &ActionSet) -> Demerit {
        let success = trials.success(set);
        let prices = || set.actions().iter().map(|&action| trials.price(action));
        Demerit {
            leaves_root: success.leaves_root,
            makes_trouble: success.makes_trouble,
            drops_rule: prices().any(|price| price.doubt == Doubt::Rule),
            weight: prices().map(|price| price.weight).sum(),
            statements: prices()
                .filter(|price| price.doubt != Doubt::Hypothesis)
                .count(),
            upheaval: success.upheaval,
        }
    }
}

fn ways_out_of_trouble(trials: &mut Trials<'_, '_>) -> Result<Vec<Repair>> {
    let mut sets = find_repairs(trials)?;
    sets.sort_by_cached_key(|set| Demerit::of(trials, set));

    let best = sets.iter().take(MOST_REPAIRS);
    Ok(best.map(|set| trials.success(set).repair.clone()).collect())
}

fn ways_to_a_value(trials: &mut Trials<'_, '_>, time: Duration) -> Result<Vec<Repair>> {
    // The last quarter of the time is kept for the bounds.
    let deadline = trials.deadline.clone();
    trials.deadline = deadline.clone().within(time - time / 4);
    let mut sets = find_repairs(trials)?;
    if sets.is_empty() && !trials.is_cut_short {
        trials.widen_supply();
        sets = find_repairs(trials)?;
    }
    let timed_out = std::mem::take(&mut trials.timed_out);
    trials.deadline = deadline;

    put_least_first(trials, &mut sets);
    let mut distinct = Vec::new();
    for set in varied(trials, sets).iter().take(MOST_MOVED) {
        let moved = at_bounds(trials, set)?;
        if !distinct.contains(&moved) {
            distinct.push(moved);
        }
    }

    let mut sets = varied(trials, distinct);
    sets.truncate(MOST_REPAIRS);
    put_least_first(trials, &mut sets);
    let repairs = sets.iter().map(|set| with_bounds(trials, set)).collect();
    trials.timed_out |= timed_out;
    repairs
}

fn put_least_first(trials: &Trials<'_, '_>, sets: &mut [ActionSet]) {
    sets.sort_by_cached_key(|set| {
        let demerit = Demerit::of(trials, set);
        (demerit.weight, demerit)
    });
}

/// The sets in their order, except that a crowd of variants waits until the others have had a turn.
fn varied(trials: &Trials<'_, '_>, mut sets: Vec<ActionSet>) -> Vec<ActionSet> {
    let mut counts = HashMap::<Kinship, usize>::new();
    let is_one_too_many = |set: &mut ActionSet| {
        let count = counts.entry(Kinship::of(trials, set)).or_default();
        *count += 1;
        *count > MOST_VARIANTS
    };
    let crowd: Vec<_> = sets.extract_if(.., is_one_too_many).collect();
    sets.extend(crowd);
    sets
}

fn with_bounds(trials: &mut Trials<'_, '_>, set: &ActionSet) -> Result<Repair> {
    let mut repair = trials.success(set).repair.clone();
    for (change, &action) in repair.changes.iter_mut().zip(set.actions()) {
        change.bounds = bounds(trials, set, action)?;
    }
    Ok(repair)
}
