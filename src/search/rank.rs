//! The criteria that say which models are best. Each is a weighted count, to be minimised.

use std::collections::BTreeMap;

use super::catalogue::Status;
use crate::engine::{Numbering, View};
use crate::error::{Diagnostic, Result};
use crate::explain::listing;
use crate::ground::Node;
use crate::ground::Rounds;
use crate::logic::Value;
use crate::program::Program;
use crate::program::predicate::{Role, Signed};

const FORMS: &str = "a criterion is `cost`, or a sum of `conflicts`, `violated` and counts such as `inconsistent`, `unknown:route` or `3*true:late/2`";

#[derive(Clone)]
pub enum Count {
    /// The atoms with a value, of some predicates or of all.
    Atoms(Value, Option<Vec<Signed>>),
    Violated,
}

#[derive(Clone)]
pub enum Criterion {
    Sum(Vec<(i64, Count)>),
    /// Inconsistent atoms and violated constraints.
    Conflicts,
    /// `#minimize` and `:~`, one level after another.
    Cost,
}

impl Criterion {
    pub fn parse(text: &str, program: &Program) -> Result<Criterion> {
        match text.trim() {
            "cost" => return Ok(Criterion::Cost),
            "conflicts" => return Ok(Criterion::Conflicts),
            _ => {}
        }
        let mut counts = Vec::new();
        for part in text.split('+').map(str::trim) {
            let malformed = || Diagnostic::new(format!("`{part}` is not a criterion")).hint(FORMS);
            let (weight, count) = part.split_once('*').unwrap_or(("1", part));
            let weight = weight.trim().parse().map_err(|_| malformed())?;
            let (word, predicate) = count
                .split_once(':')
                .map_or((count, None), |(word, predicate)| {
                    (word, Some(predicate.trim()))
                });
            match (word.trim(), predicate) {
                ("violated", None) => counts.push((weight, Count::Violated)),
                ("conflicts", None) => {
                    counts.extend(conflicts().into_iter().map(|(_, count)| (weight, count)))
                }
                (word, _) => {
                    let predicates = predicate
                        .map(|predicate| find(predicate, program))
                        .transpose()?;
                    counts.push((
                        weight,
                        Count::Atoms(Value::parse(word).ok_or_else(malformed)?, predicates),
                    ));
                }
            }
        }
        Ok(Criterion::Sum(counts))
    }
}

fn conflicts() -> Vec<(i64, Count)> {
    vec![
        (1, Count::Atoms(Value::Inconsistent, None)),
        (1, Count::Violated),
    ]
}

/// The predicates that `name` or `name/2` means.
fn find(wanted: &str, program: &Program) -> Result<Vec<Signed>> {
    let visible = || {
        program
            .predicates
            .iter()
            .filter(|(_, predicate)| predicate.role == Role::Visible)
    };
    let found: Vec<_> = visible()
        .filter(|&(signed, predicate)| {
            &*predicate.name == wanted || program.predicates.signature(signed) == wanted
        })
        .map(|(signed, _)| signed)
        .collect();
    if found.is_empty() {
        return Err(
            Diagnostic::new(format!("there is no predicate `{wanted}` to rank by"))
                .suggest(wanted, visible().map(|(_, predicate)| &*predicate.name))
                .into(),
        );
    }
    Ok(found)
}

/// A criterion over the literals of a space.
#[derive(Default)]
pub struct Measure {
    pub constant: i128,
    /// Weights for a literal being true.
    pub when_true: Vec<(Node, i64)>,
    /// Weights for a literal being inconsistent.
    pub when_inconsistent: Vec<(Node, i64)>,
    pub counts_conflicts: bool,
}

impl Measure {
    fn add(&mut self, status: Status, value: Value, weight: i64) {
        match status {
            Status::Settled(settled) => {
                self.constant += i128::from(if settled == value { weight } else { 0 })
            }
            Status::Open(node) if value == Value::True => self.when_true.push((node, weight)),
            Status::Open(node) => self.when_inconsistent.push((node, weight)),
        }
    }

    pub fn of(&self, rounds: &Rounds<'_>) -> i128 {
        let sum = |weights: &[(Node, i64)], value: Value| {
            weights
                .iter()
                .filter(|(node, _)| Status::Open(*node).value(rounds) == value)
                .map(|&(_, weight)| i128::from(weight))
                .sum::<i128>()
        };
        self.constant
            + sum(&self.when_true, Value::True)
            + sum(&self.when_inconsistent, Value::Inconsistent)
    }

    /// No model is below this.
    pub fn floor(&self) -> i128 {
        self.constant
            + self
                .when_true
                .iter()
                .chain(&self.when_inconsistent)
                .map(|&(_, weight)| i128::from(weight.min(0)))
                .sum::<i128>()
    }
}

/// The user's criteria, then conflicts and costs unless they are among them.
pub fn measures(view: &View<'_>, numbering: &Numbering, criteria: &[Criterion]) -> Vec<Measure> {
    let missing = [Criterion::Conflicts, Criterion::Cost]
        .into_iter()
        .filter(|default| {
            criteria
                .iter()
                .all(|given| std::mem::discriminant(given) != std::mem::discriminant(default))
        });
    let status = |entry| Status::of(view, numbering, entry);
    let mut measures = Vec::new();
    for criterion in criteria.iter().cloned().chain(missing) {
        match criterion {
            Criterion::Sum(counts) => measures.push(measure(view, numbering, &counts)),
            Criterion::Conflicts => measures.push(Measure {
                counts_conflicts: true,
                ..measure(view, numbering, &conflicts())
            }),
            Criterion::Cost => {
                let mut levels: BTreeMap<i64, Measure> = BTreeMap::new();
                for listing::Cost {
                    entry,
                    priority,
                    weight,
                } in listing::costs(view)
                {
                    [Value::True, Value::Inconsistent]
                        .into_iter()
                        .for_each(|value| {
                            levels
                                .entry(priority)
                                .or_default()
                                .add(status(entry), value, weight)
                        });
                }
                measures.extend(levels.into_values().rev());
            }
        }
    }
    measures
}

fn measure(view: &View<'_>, numbering: &Numbering, counts: &[(i64, Count)]) -> Measure {
    let mut measure = Measure::default();
    let statuses = |signed: Signed| {
        view.entries(signed)
            .map(|entry| Status::of(view, numbering, entry))
    };
    for (weight, count) in counts {
        let (value, predicates) = match count {
            Count::Violated => (Value::True, listing::constraints(view)),
            Count::Atoms(value, predicates) => (
                *value,
                predicates.clone().unwrap_or_else(|| {
                    listing::predicates_where(view, |role| *role == Role::Visible)
                }),
            ),
        };
        for signed in predicates {
            match value {
                Value::True | Value::Inconsistent => {
                    statuses(signed).for_each(|status| measure.add(status, value, *weight))
                }
                Value::False => statuses(signed.complement())
                    .for_each(|status| measure.add(status, Value::True, *weight)),
                // Of the atoms that some model has, those that this one has not.
                Value::Unknown => {
                    for status in
                        statuses(signed).filter(|status| matches!(status, Status::Open(_)))
                    {
                        measure.constant += i128::from(*weight);
                        [Value::True, Value::Inconsistent]
                            .into_iter()
                            .for_each(|value| measure.add(status, value, weight.saturating_neg()));
                    }
                    statuses(signed.complement())
                        .filter(|status| matches!(status, Status::Open(_)))
                        .for_each(|status| {
                            measure.add(status, Value::True, weight.saturating_neg())
                        });
                }
            }
        }
    }
    measure
}
