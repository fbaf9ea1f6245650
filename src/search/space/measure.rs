//! The criteria of a search, as weights on the literals of a space.

use super::status::{Cost, Possible, Status};
use crate::explain::listing;
use crate::ground::{Node, Rounds};
use crate::logic::Value;
use crate::program::predicate::{Role, Signed};
use crate::search::rank::{Count, Criterion, Summand};

#[derive(Clone, Copy)]
pub struct Weighted {
    pub node: Node,
    pub weight: i64,
}

/// A number for each model, which is to be low.
#[derive(Default)]
pub struct Measure {
    /// What the settled literals add.
    pub constant: i128,
    pub when_true: Vec<Weighted>,
    when_inconsistent: Vec<Weighted>,
}

/// The measures of a search, the most important first.
pub struct Measures {
    pub all: Vec<Measure>,
    /// The position of the first that is [`Criterion::Conflicts`]. There always is one.
    pub conflicts: usize,
}

impl Measures {
    /// The user's criteria, then conflicts and costs unless they are among them.
    pub fn new(possible: Possible<'_, '_>, given: &[Criterion]) -> Measures {
        let mut criteria = given.to_vec();
        for default in [Criterion::Conflicts, Criterion::Cost] {
            if !criteria.contains(&default) {
                criteria.push(default);
            }
        }

        let mut all = Vec::new();
        let mut conflicts = None;
        for criterion in criteria {
            match criterion {
                Criterion::Sum(summands) => all.push(Measure::of_sum(possible, &summands)),
                Criterion::Conflicts => {
                    conflicts.get_or_insert(all.len());
                    all.push(Measure::of_sum(possible, &Summand::conflicts(1)));
                }
                Criterion::Cost => {
                    for level in possible.cost_levels() {
                        all.push(Measure::of_costs(&level));
                    }
                }
            }
        }

        let conflicts = conflicts.expect("it is added if the user has not given it");
        Measures { all, conflicts }
    }
}

impl Measure {
    /// The measure of the model that `rounds` has computed.
    pub fn of(&self, rounds: &Rounds<'_>) -> i128 {
        let paid = |weights: &[Weighted], value: Value| -> i128 {
            let has_value = |one: &&Weighted| Status::Open(one.node).value(rounds) == value;
            let paid = weights.iter().filter(has_value);
            paid.map(|one| i128::from(one.weight)).sum()
        };

        self.constant
            + paid(&self.when_true, Value::True)
            + paid(&self.when_inconsistent, Value::Inconsistent)
    }

    /// No model is below this.
    pub fn floor(&self) -> i128 {
        let weights = self.when_true.iter().chain(&self.when_inconsistent);
        let gains: i128 = weights.map(|one| i128::from(one.weight.min(0))).sum();
        self.constant + gains
    }

    fn of_costs(costs: &[Cost]) -> Measure {
        let mut measure = Measure::default();
        for cost in costs {
            measure.add(cost.status, Value::True, cost.weight);
            measure.add(cost.status, Value::Inconsistent, cost.weight);
        }
        measure
    }

    fn of_sum(possible: Possible<'_, '_>, summands: &[Summand]) -> Measure {
        let view = possible.view;
        let all_predicates = || listing::predicates_where(view, |role| *role == Role::Visible);

        let mut measure = Measure::default();
        for Summand { weight, count } in summands {
            let (value, predicates) = match count {
                Count::Violated => (Value::True, listing::constraints(view)),
                Count::Atoms(value, Some(named)) => (*value, named.clone()),
                Count::Atoms(value, None) => (*value, all_predicates()),
            };
            for predicate in predicates {
                measure.count_atoms(possible, predicate, value, *weight);
            }
        }
        measure
    }

    /// Adds `weight` for each atom of `predicate` that has `value`.
    fn count_atoms(
        &mut self,
        possible: Possible<'_, '_>,
        predicate: Signed,
        value: Value,
        weight: i64,
    ) {
        let (literals, value) = match value {
            Value::True | Value::Inconsistent => (predicate, value),
            Value::False => (predicate.complement(), Value::True),
            Value::Unknown => return self.count_unknown(possible, predicate, weight),
        };
        for status in possible.statuses(literals) {
            self.add(status, value, weight);
        }
    }

    /// Counts, of the atoms that some model has, those that this one has not: all of them, less
    /// those that are true, inconsistent or false.
    fn count_unknown(&mut self, possible: Possible<'_, '_>, predicate: Signed, weight: i64) {
        let is_open = |status: &Status| matches!(status, Status::Open(_));
        let refund = weight.saturating_neg();

        for status in possible.statuses(predicate).filter(is_open) {
            self.constant += i128::from(weight);
            self.add(status, Value::True, refund);
            self.add(status, Value::Inconsistent, refund);
        }
        for status in possible.statuses(predicate.complement()).filter(is_open) {
            self.add(status, Value::True, refund);
        }
    }

    /// Adds `weight` wherever a literal has `value`, which is true or inconsistent.
    fn add(&mut self, status: Status, value: Value, weight: i64) {
        debug_assert!(value.designated());
        match status {
            Status::Settled(settled) if settled == value => self.constant += i128::from(weight),
            Status::Settled(_) => {}
            Status::Open(node) if value == Value::True => {
                self.when_true.push(Weighted { node, weight });
            }
            Status::Open(node) => self.when_inconsistent.push(Weighted { node, weight }),
        }
    }
}
