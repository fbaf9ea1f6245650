//! Picks the repairs to report, says what each would change, and puts the gentlest first.

use std::time::Duration;

use super::offers::{Doubt, is_constraint, is_troubled};
use super::outcome::{Action, Change, Proposal, Repair, Repairs};
use super::strategy::{Findings, MOST_REPAIRS, find_repairs};
use super::trials::{ActionSet, Trials};
use crate::engine::{View, Workspace};
use crate::error::Result;
use crate::explain::diff::differences;
use crate::explain::proof::is_offered_by_choice;
use crate::logic::Value;
use crate::program::predicate::Literal;
use crate::program::schedule::Trial;

const EFFECTS_SHOWN: usize = 6;

/// Gives the REPL command that carries out a proposal.
type Wording = fn(&Proposal) -> String;

/// Searches for at most `time` for repairs of `target`.
pub fn search(
    workspace: &mut Workspace<'_>,
    target: &Literal,
    time: Duration,
    command: Wording,
) -> Result<Repairs> {
    let view = workspace.view();
    let literal = view.show(target);
    let is_needed = is_troubled(&view, target);
    let is_constraint = is_constraint(&view, target);

    let mut trials = Trials::new(workspace, target);
    let findings = if is_needed {
        find_repairs(&mut trials, time)?
    } else {
        Findings::default()
    };

    let mut ranked = Vec::new();
    for set in worth_reporting(&trials, &findings.repairs) {
        let repair = describe(&mut trials, set, command)?;
        ranked.push((weight(&trials, set) + repair.other_changes, repair));
    }
    ranked.sort_by_key(|&(upheaval, _)| upheaval);

    Ok(Repairs {
        literal,
        repairs: ranked.into_iter().map(|(_, repair)| repair).collect(),
        timed_out: findings.timed_out,
        is_needed,
        is_constraint,
    })
}

/// The smallest of the sets that include no other. Data is likelier to be wrong than a rule, so
/// those that drop no rule are the first to get a place.
fn worth_reporting<'f>(trials: &Trials<'_, '_>, found: &'f [ActionSet]) -> Vec<&'f ActionSet> {
    let is_minimal = |set: &&ActionSet| {
        !found
            .iter()
            .any(|other| other != *set && set.includes(other))
    };
    let drops_rule = |set: &ActionSet| {
        let mut actions = set.actions().iter();
        actions.any(|&action| trials.doubt(action) == Doubt::Rule)
    };

    let mut sets: Vec<_> = found.iter().filter(is_minimal).collect();
    sets.sort_by_key(|set| (drops_rule(set), set.len()));
    sets.truncate(MOST_REPAIRS);
    sets
}

/// The actions themselves weigh as much as this many changed atoms.
fn weight(trials: &Trials<'_, '_>, set: &ActionSet) -> usize {
    let weight_of = |&action| match trials.doubt(action) {
        Doubt::Hypothesis => 0,
        Doubt::Fact => 2,
        Doubt::Rule => 4,
    };
    set.actions().iter().map(weight_of).sum()
}

fn describe(trials: &mut Trials<'_, '_>, set: &ActionSet, command: Wording) -> Result<Repair> {
    let mut changes = Vec::new();
    for &id in set.actions() {
        let action = trials.action(id).clone();
        changes.push(change(&trials.workspace.view(), action, command));
    }

    let trial = trials.trial(set);
    let target = trials.target;
    trials.workspace.try_out(&trial, |view, displaced| {
        let mut no_news = vanished_facts(view, &trial);
        no_news.push(target.clone());
        let effects = differences(view, displaced, &no_news, EFFECTS_SHOWN);
        Ok(Repair {
            changes,
            value: view.value(target),
            other_changes: effects.total,
            effects: effects.first,
            revision: u64::MAX,
        })
    })
}

/// The facts that `trial` drops, and that have become unknown.
fn vanished_facts(view: &View<'_>, trial: &Trial) -> Vec<Literal> {
    let mut vanished = Vec::new();
    for &id in &trial.dropped {
        if let Some((signed, arguments)) = view.program.fact(id) {
            let fact = Literal::new(signed, arguments);
            if view.value(&fact) == Value::Unknown {
                vanished.push(fact);
            }
        }
    }
    vanished
}

fn change(view: &View<'_>, action: Action, command: Wording) -> Change {
    let source = match action {
        Action::Drop(statement) => Some(view.program.location(statement)),
        Action::Pin(..) => None,
    };
    Change {
        command: command(&proposal(view, &action)),
        source,
        action,
    }
}

fn proposal(view: &View<'_>, action: &Action) -> Proposal {
    let program = view.program;
    match action {
        Action::Drop(id) => Proposal::Drop {
            statement: program.text(*id, view.terms),
        },
        Action::Pin(pinned, assumed) => {
            let literal = program
                .predicates
                .source(pinned.signed, &pinned.arguments, view.terms);
            if is_offered_by_choice(view, pinned.signed) {
                let is_taken = !assumed;
                Proposal::Choose { literal, is_taken }
            } else {
                let assumed = Value::classical(*assumed);
                Proposal::Assume { literal, assumed }
            }
        }
    }
}
