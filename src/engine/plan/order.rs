//! Orders the items of a clause greedily: every test as soon as it can run, and then whichever
//! item is cheapest to match.

use super::estimate::{Estimate, Estimator, MATCH_COST};
use super::task::{Start, Task};
use crate::engine::storage::Relations;
use crate::program::clause::{Clause, Item, Readiness};
use crate::program::schedule::Schedule;
use crate::program::term::Terms;

/// Beyond this many literals, trying each in the first place would cost more than it saves.
const SMALL_BODY: usize = 10;
/// Keeps a product of estimates finite.
const MOST_FRAMES: f64 = 1e100;
/// Between items that cost the same, the one that makes the head known sooner wins.
const HEAD_DISCOUNT: f64 = 0.99;

/// An item in its place.
pub struct Placed {
    pub position: usize,
    /// The number of frames that are expected to reach it.
    pub inflow: f64,
}

struct Order {
    placed: Vec<Placed>,
    cost: f64,
}

/// What comes before cost, in choosing the next item.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Priority {
    /// It is next in an opening that is being tried.
    Forced,
    Ordinary,
    /// It is of the head's component, and the task wants those last.
    Recursive,
    /// Arithmetic for the head waits, so that it cannot overflow in an instance that fails. A term
    /// that is given is another matter: taking it apart gives its variables their values.
    ForHead,
    /// A recursive aggregate gives a variable its values only if nothing else can.
    Counted,
}

struct Candidate {
    position: usize,
    priority: Priority,
    estimate: Estimate,
}

pub struct Orderer<'a> {
    task: Task<'a>,
    schedule: &'a Schedule,
    estimator: Estimator<'a>,
    /// For each item, whether it only computes a term that no other item reads.
    is_for_head: Vec<bool>,
}

impl<'a> Orderer<'a> {
    pub fn new(
        task: Task<'a>,
        schedule: &'a Schedule,
        relations: &'a Relations,
        terms: &'a Terms,
    ) -> Orderer<'a> {
        Orderer {
            task,
            schedule,
            estimator: Estimator {
                clause: task.clause,
                items: task.items(),
                relations,
                terms,
                takes_samples: task.items().len() <= 2 * SMALL_BODY,
            },
            is_for_head: only_for_head(task),
        }
    }

    /// The cheapest order found, for a join that is run `runs` times with the slots in `bound`.
    /// An item that never gets the values that it needs is left out.
    pub fn best(&self, bound: &[bool], runs: f64) -> Vec<Placed> {
        let mut best = self.greedy(bound.to_vec(), runs, self.task.opening);
        for first in self.possible_firsts() {
            let order = self.greedy(bound.to_vec(), runs, &[first]);
            if order.cost < best.cost {
                best = order;
            }
        }
        best.placed
    }

    /// With nothing bound, the first literal matters most, so each is tried in that place.
    fn possible_firsts(&self) -> Vec<usize> {
        if self.task.start != Start::Nothing || self.task.lower_first {
            return Vec::new();
        }

        let items = self.task.items();
        let mut literals = self.task.positions();
        literals.retain(|&position| items[position].positive().is_some());
        if !(2..=SMALL_BODY).contains(&literals.len()) {
            literals.clear();
        }
        literals
    }

    fn greedy(&self, mut bound: Vec<bool>, mut inflow: f64, opening: &[usize]) -> Order {
        let items = self.task.items();
        let mut waiting = self.task.positions();
        let mut order = Order {
            placed: Vec::new(),
            cost: 0.0,
        };

        loop {
            let readiness = |position: usize| self.task.clause.readiness(&items[position], &bound);
            for position in
                waiting.extract_if(.., |&mut position| readiness(position) == Readiness::Tests)
            {
                order.placed.push(Placed { position, inflow });
                order.cost += MATCH_COST * inflow;
            }

            let first = opening
                .iter()
                .copied()
                .find(|position| waiting.contains(position));
            let Some(next) = self.cheapest(&waiting, &bound, inflow, first) else {
                return order;
            };
            order.placed.push(Placed {
                position: next.position,
                inflow,
            });
            order.cost += next.estimate.cost;

            waiting.retain(|&position| position != next.position);
            for slot in items[next.position].slots() {
                bound[slot] = true;
            }
            inflow = (inflow * next.estimate.fan_out).min(MOST_FRAMES);
        }
    }

    /// The best of the waiting items that can bind a slot.
    fn cheapest(
        &self,
        waiting: &[usize],
        bound: &[bool],
        inflow: f64,
        first: Option<usize>,
    ) -> Option<Candidate> {
        let clause = self.task.clause;
        let merit = |candidate: &Candidate| (candidate.priority, candidate.estimate.cost);

        let mut best = None;
        for &position in waiting {
            let item = &self.task.items()[position];
            if clause.readiness(item, bound) != Readiness::Binds {
                continue;
            }

            let mut estimate = self.estimator.estimate(item, bound, inflow);
            if item
                .slots()
                .any(|slot| !bound[slot] && clause.head.slots.contains(&slot))
            {
                estimate.cost *= HEAD_DISCOUNT;
            }
            let candidate = Candidate {
                position,
                priority: self.priority(position, first, bound),
                estimate,
            };
            if best
                .as_ref()
                .is_none_or(|best| merit(&candidate) < merit(best))
            {
                best = Some(candidate);
            }
        }
        best
    }

    fn priority(&self, position: usize, first: Option<usize>, bound: &[bool]) -> Priority {
        let item = &self.task.items()[position];
        // The dependency graph does not solve for a variable, or `n(X+1) :- n(X)` would lead on to
        // ever smaller numbers.
        let waits = self.task.lower_first || item.result().is_some_and(|result| !bound[result]);

        if first == Some(position) {
            Priority::Forced
        } else if self.is_for_head[position] && waits {
            Priority::ForHead
        } else if self.task.lower_first && is_recursive(self.task.clause, item, self.schedule) {
            Priority::Recursive
        } else if item
            .aggregate()
            .is_some_and(|one| self.schedule.is_recursive(self.task.clause, one))
        {
            Priority::Counted
        } else {
            Priority::Ordinary
        }
    }
}

/// Whether the item is a positive literal of the head's component.
pub fn is_recursive(clause: &Clause, item: &Item, schedule: &Schedule) -> bool {
    item.positive()
        .is_some_and(|pattern| schedule.together(pattern.signed, clause.head.signed))
}

fn only_for_head(task: Task<'_>) -> Vec<bool> {
    let items = task.items();
    let mut is_read = vec![false; task.clause.slots.len()];
    let mut is_for_head = vec![false; items.len()];

    // An item comes after those that compute its operands.
    for position in task.positions().into_iter().rev() {
        let item = &items[position];
        if item.result().is_some_and(|result| !is_read[result]) {
            is_for_head[position] = true;
            continue;
        }
        for slot in item.slots() {
            is_read[slot] = true;
        }
    }
    is_for_head
}
