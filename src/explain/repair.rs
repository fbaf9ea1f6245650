//! Minimal changes that make a literal consistent. A repair must break every proof of the
//! inconsistency, so candidates come from proofs, as in Reiter's hitting-set tree; each set of
//! them is tried by recomputing.

use std::collections::VecDeque;
use std::time::Duration;

use hashbrown::HashMap;
use serde::Serialize;

use super::diff::Difference;
use super::{Explainer, Step, StepKind};
use crate::budget::{Budget, Interruption};
use crate::engine::View;
use crate::engine::Workspace;
use crate::error::{Error, Location, Result};
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::Form;
use crate::program::predicate::{Literal, Role};
use crate::program::schedule::Trial;

const MOST_REPAIRS: usize = 8;
/// Sets of up to this many changes are searched completely; larger ones greedily.
const WIDEST: usize = 3;
const MOST_TRIALS: usize = 3000;
/// In ranking repairs, dropping a fact weighs like this many changed atoms, and a rule twice that.
const DROP_WEIGHT: usize = 2;
const EFFECTS_SHOWN: usize = 6;

/// Changes that together make a literal consistent, and none of which can be left out.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Repair {
    /// What to do.
    pub changes: Vec<Change>,
    /// The literal's value afterwards.
    pub value: Value,
    /// How many other atoms change their value, apart from dropped facts becoming unknown.
    pub other_changes: usize,
    /// The first few of those.
    pub effects: Vec<Difference>,
    /// The state of the session that it is for.
    #[serde(skip)]
    pub(crate) revision: u64,
}

/// One part of a [`Repair`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The REPL command that makes it: `:drop …`, `:hyp …` or `:choose …`.
    pub command: String,
    /// Where the fact or rule to drop stands.
    pub source: Option<Location>,
    #[serde(skip)]
    pub(crate) action: Action,
}

/// The outcome of a search for repairs.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Repairs {
    /// The literal to make consistent.
    pub literal: String,
    /// Those that change least come first.
    pub repairs: Vec<Repair>,
    /// Whether the time ran out, so that there may be others.
    pub timed_out: bool,
    #[serde(skip)]
    pub(crate) is_needed: bool,
    #[serde(skip)]
    pub(crate) is_constraint: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    Drop(StatementId),
    Pin(Literal, bool),
}

/// An action, and whether it drops a rule rather than a fact or a hypothesis.
type Candidate = (Action, bool);

struct Search<'w, 'a> {
    workspace: &'w mut Workspace<'a>,
    target: &'w Literal,
    budget: Budget,
    timed_out: bool,
    trials: usize,
    /// Every action seen. Sets of them are sorted lists of positions.
    actions: Vec<Candidate>,
    positions: HashMap<Action, usize>,
    /// For a set that is no repair, the actions that its remaining proof offers.
    tried: HashMap<Vec<usize>, Option<Vec<usize>>>,
    found: Vec<Vec<usize>>,
}

fn is_troubled(view: &View<'_>, target: &Literal) -> bool {
    let value = view.value(target);
    value == Value::Inconsistent
        || (value == Value::True
            && matches!(
                view.program.predicates[target.signed].role,
                Role::Violation(..)
            ))
}

/// The actions that would break the proof of `target`. Premises come first, so the root cause's own
/// facts are tried before a long chain.
fn offers(view: &mut View<'_>, target: &Literal) -> Result<Vec<Candidate>> {
    const MOST_ABSENT: usize = 12;
    let flip = |step: &Step| {
        step.detail()
            .free
            .as_ref()
            .map(|(literal, assumed)| (Action::Pin(literal.clone(), !assumed), false))
    };
    let mut explainer = Explainer::new(view);
    let steps = explainer.prove(target)?;
    let mut offered = Vec::new();
    // Where the proof needs a literal to be absent, another choice may supply it.
    for absent in steps
        .iter()
        .flat_map(|step| &step.detail().absent)
        .take(MOST_ABSENT)
    {
        if explainer.view.value(absent) == Value::Unknown {
            offered.extend(
                explainer
                    .why_not(absent)?
                    .1
                    .iter()
                    .filter(|step| step.kind == StepKind::Choice)
                    .filter_map(flip),
            );
        }
    }
    offered.extend(steps.iter().filter_map(|step| {
        step.statement
            .map(|id| (Action::Drop(id), step.kind != StepKind::Fact))
            .or_else(|| flip(step))
    }));
    Ok(offered)
}

fn with(set: &[usize], action: usize) -> Vec<usize> {
    let mut set = [set, &[action]].concat();
    set.sort_unstable();
    set
}

pub(crate) fn search(
    workspace: &mut Workspace<'_>,
    target: &Literal,
    time: Duration,
) -> Result<Repairs> {
    let view = workspace.view();
    let (literal, is_needed) = (view.show(target), is_troubled(&view, target));
    let is_constraint = matches!(
        view.program.predicates[target.signed].role,
        Role::Violation(..)
    );
    let budget = workspace.budget.renewed().within(time);
    let (actions, positions, tried, found) = Default::default();
    let mut search = Search {
        workspace,
        target,
        budget,
        timed_out: false,
        trials: 0,
        actions,
        positions,
        tried,
        found,
    };
    if is_needed {
        search.breadth_first(1)?;
        search.dive()?;
        search.breadth_first(WIDEST)?;
    }
    let mut sets = std::mem::take(&mut search.found);
    let all = sets.clone();
    sets.retain(|set| {
        !all.iter()
            .any(|other| other != set && other.iter().all(|action| set.contains(action)))
    });
    // Doubting the data is likelier than doubting a rule, so each kind keeps a place.
    sets.sort_by_key(|set| {
        (
            set.iter().any(|&action| search.actions[action].1),
            set.len(),
        )
    });
    sets.truncate(MOST_REPAIRS);
    let mut repairs = Vec::new();
    for set in &sets {
        let weight = |&action: &usize| match search.actions[action] {
            (Action::Pin(..), _) => 0,
            (_, is_rule) => DROP_WEIGHT << usize::from(is_rule),
        };
        let dropped: usize = set.iter().map(weight).sum();
        let repair = search.describe(set)?;
        repairs.push((dropped + repair.other_changes, repair));
    }
    repairs.sort_by_key(|(upheaval, _)| *upheaval);
    let repairs = repairs.into_iter().map(|(_, repair)| repair).collect();
    Ok(Repairs {
        literal,
        repairs,
        timed_out: search.timed_out,
        is_needed,
        is_constraint,
    })
}

impl Search<'_, '_> {
    fn trial(&self, set: &[usize]) -> Trial {
        let mut trial = Trial::default();
        for &action in set {
            match &self.actions[action].0 {
                Action::Drop(statement) => _ = trial.dropped.insert(*statement),
                Action::Pin(literal, assumed) => trial.pins.push((literal.clone(), *assumed)),
            }
        }
        trial
    }

    fn may_go_on(&mut self) -> bool {
        self.timed_out |= self.budget.check() == Err(Interruption::OutOfTime);
        !self.timed_out
    }

    /// `None` if the set is a repair, and otherwise the actions to go on with.
    fn attempt(&mut self, set: &[usize]) -> Result<Option<Vec<usize>>> {
        if let Some(known) = self.tried.get(set) {
            return Ok(known.clone());
        }
        self.trials += 1;
        let (trial, target) = (self.trial(set), self.target);
        let offered = self.workspace.try_out(&trial, |view, _| {
            if !is_troubled(view, target) {
                return Ok(None);
            }
            let mut offered = offers(view, target)?;
            offered.retain(|(action, _)| !matches!(action, Action::Pin(literal, _) if trial.pins.iter().any(|pin| pin.0 == *literal)));
            Ok(Some(offered))
        });
        let offered = match offered {
            // A change that makes the program run away, or overflow, is no repair.
            Err(Error::TooLarge(_) | Error::Input(_)) => Some(Vec::new()),
            other => other?,
        };
        let offered = offered.map(|candidates| {
            let mut seen = hashbrown::HashSet::new();
            candidates
                .into_iter()
                .map(|candidate| self.position(candidate))
                .filter(|&action| !set.contains(&action) && seen.insert(action))
                .collect::<Vec<_>>()
        });
        self.tried.insert(set.to_vec(), offered.clone());
        Ok(offered)
    }

    fn position(&mut self, candidate: Candidate) -> usize {
        *self
            .positions
            .entry(candidate.0.clone())
            .or_insert_with(|| {
                self.actions.push(candidate);
                self.actions.len() - 1
            })
    }

    fn contains_repair(&self, set: &[usize]) -> bool {
        self.found
            .iter()
            .any(|repair| repair.iter().all(|action| set.contains(action)))
    }

    fn has_enough(&self) -> bool {
        self.found.len() >= MOST_REPAIRS
    }

    fn breadth_first(&mut self, widest: usize) -> Result<()> {
        let mut queue = VecDeque::from([Vec::new()]);
        let mut seen = hashbrown::HashSet::new();
        while let Some(set) = queue.pop_front() {
            if self.has_enough() || self.trials > MOST_TRIALS || !self.may_go_on() {
                break;
            }
            if self.contains_repair(&set) {
                continue;
            }
            match self.attempt(&set)? {
                None => self.keep(set)?,
                Some(offered) if set.len() < widest => queue.extend(
                    offered
                        .into_iter()
                        .take(MOST_TRIALS)
                        .map(|action| with(&set, action))
                        .filter(|set| seen.insert(set.clone())),
                ),
                Some(_) => {}
            }
        }
        Ok(())
    }

    /// Twenty sources may have to be dropped at once, which is beyond a complete search. From each
    /// fact of the proof, this keeps dropping what takes its place in the next proof.
    fn dive(&mut self) -> Result<()> {
        let first = self.attempt(&[])?.unwrap_or_default();
        let facts: Vec<_> = first
            .iter()
            .enumerate()
            .filter(|&(_, &action)| !self.actions[action].1)
            .take(MOST_REPAIRS)
            .collect();
        for (place, &action) in facts {
            let mut set = vec![action];
            while !self.contains_repair(&set) && self.may_go_on() {
                let Some(offered) = self.attempt(&set)? else {
                    self.keep(set)?;
                    break;
                };
                let usable = offered.iter().enumerate().filter(|&(_, &action)| {
                    !self.actions[action].1 && !self.contains_repair(&with(&set, action))
                });
                let Some((_, &next)) = usable.min_by_key(|&(position, action)| {
                    (first.contains(action), position.abs_diff(place))
                }) else {
                    break;
                };
                set = with(&set, next);
            }
        }
        Ok(())
    }

    /// Records a repair, less whatever it can do without.
    fn keep(&mut self, mut set: Vec<usize>) -> Result<()> {
        let mut position = 0;
        while position < set.len() {
            if set.len() > 1 && !self.may_go_on() {
                return Ok(());
            }
            let smaller = [&set[..position], &set[position + 1..]].concat();
            (set, position) = if self.attempt(&smaller)?.is_none() {
                (smaller, 0)
            } else {
                (set, position + 1)
            };
        }
        if !self.found.contains(&set) {
            self.found.push(set);
        }
        Ok(())
    }

    fn describe(&mut self, set: &[usize]) -> Result<Repair> {
        let (program, target) = (self.workspace.program, self.target);
        let change = |&action: &usize| {
            let action = self.actions[action].0.clone();
            let (command, source) = match &action {
                Action::Drop(id) => (
                    format!(":drop {}", program.text(*id, self.workspace.terms)),
                    Some(program.location(*id)),
                ),
                Action::Pin(literal, assumed) => {
                    let predicate = literal.signed.predicate();
                    let literal = program.predicates.source(
                        literal.signed,
                        &literal.arguments,
                        self.workspace.terms,
                    );
                    let is_choice = self
                        .workspace
                        .view()
                        .schedule
                        .clauses(predicate)
                        .any(|id| program.clause(id).form == Form::Choice);
                    let choice = format!(":choose {}{literal}", if *assumed { "not " } else { "" });
                    (
                        if is_choice {
                            choice
                        } else {
                            format!(
                                ":hyp not {literal} = {}",
                                Value::classical(*assumed).letter()
                            )
                        },
                        None,
                    )
                }
            };
            Change {
                command,
                source,
                action,
            }
        };
        let changes = set.iter().map(change).collect();
        let trial = self.trial(set);
        self.workspace.try_out(&trial, |view, displaced| {
            // That a dropped fact is gone is no news.
            let facts = trial
                .dropped
                .iter()
                .filter_map(|&id| program.fact(id))
                .map(|(signed, arguments)| Literal::new(signed, arguments));
            let expected: Vec<_> = facts
                .filter(|fact| view.value(fact) == Value::Unknown)
                .chain([target.clone()])
                .collect();
            let (effects, other_changes) =
                super::diff::differences(view, displaced, &expected, EFFECTS_SHOWN);
            Ok(Repair {
                changes,
                value: view.value(target),
                other_changes,
                effects,
                revision: u64::MAX,
            })
        })
    }
}
