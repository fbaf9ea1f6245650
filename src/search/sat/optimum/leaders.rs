//! The best models so far, and how much is proved of them.

use std::collections::BTreeSet;

use super::objective::Solution;

/// A model is *wanted* if it is not among the leaders, and there is room for it or it beats the last.
/// A search may rule out any other for good, since no model ever becomes wanted again.
#[derive(Clone)]
pub struct Leaders {
    size: usize,
    solutions: BTreeSet<Solution>,
    levels: usize,
    /// On this many of the first levels, every wanted model ties with the last leader.
    settled: usize,
    /// Whether a search has run out of models.
    is_exhausted: bool,
}

impl Leaders {
    /// Room for `size` models, with a total on each of `levels`.
    pub fn new(size: usize, levels: usize) -> Leaders {
        Leaders {
            size,
            solutions: BTreeSet::new(),
            levels,
            settled: 0,
            is_exhausted: false,
        }
    }

    pub fn offer(&mut self, solution: Solution) {
        self.solutions.insert(solution);
        if self.solutions.len() > self.size {
            self.solutions.pop_last();
        }
    }

    pub fn best(&self) -> Option<&Solution> {
        self.solutions.first()
    }

    /// The totals to beat, once there is no more room.
    pub fn worst(&self) -> Option<&[i128]> {
        if self.solutions.len() < self.size {
            return None;
        }
        Some(&self.solutions.last()?.totals)
    }

    pub fn settled(&self) -> usize {
        self.settled
    }

    /// Takes note that no wanted model beats the last leader on the first `levels`.
    pub fn settle(&mut self, levels: usize) {
        debug_assert!(self.worst().is_some());
        self.settled = self.settled.max(levels);
    }

    /// Takes note that no model is wanted.
    pub fn exhaust(&mut self) {
        self.is_exhausted = true;
    }

    pub fn are_proved_best(&self) -> bool {
        self.is_exhausted || self.settled == self.levels && self.worst().is_some()
    }

    /// Takes in what another search has found and proved.
    pub fn merge(&mut self, other: Leaders) {
        for solution in other.solutions {
            self.offer(solution);
        }
        self.settled = self.settled.max(other.settled);
        self.is_exhausted |= other.is_exhausted;
    }

    /// The best first.
    pub fn into_solutions(self) -> Vec<Solution> {
        self.solutions.into_iter().collect()
    }
}
