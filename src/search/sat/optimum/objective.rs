//! What is to be minimised, and what is kept of a model.

use std::sync::Arc;

use crate::search::sat::circuit::Circuit;
use crate::search::sat::solver::Lit;
use crate::search::sat::sums::Sum;

pub struct Objective {
    /// The most important first.
    pub levels: Vec<Sum>,
    /// The literals that tell one model from another.
    pub choices: Vec<Lit>,
}

/// A model. The lesser of two is at least as good.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Solution {
    /// For each level.
    pub totals: Vec<i128>,
    /// The value of each choice.
    pub choices: Arc<[bool]>,
}

impl Objective {
    /// The solver's last model.
    pub(super) fn read(&self, circuit: &Circuit) -> Solution {
        let choices = self.choices.iter();
        Solution {
            totals: self.levels.iter().map(|sum| sum.total(circuit)).collect(),
            choices: choices.map(|&one| circuit.solver.holds(one)).collect(),
        }
    }

    /// Requires each total to be at most the solution's.
    pub fn require_no_worse(&self, solution: &Solution, circuit: &mut Circuit) {
        for (level, &total) in self.levels.iter().zip(&solution.totals) {
            level.require_at_most(total, circuit);
        }
    }

    /// Requires some choice to differ from the solution's.
    pub(super) fn exclude(&self, solution: &Solution, circuit: &mut Circuit) {
        let made = self.choices.iter().zip(solution.choices.iter());
        circuit.require(made.map(|(choice, &value)| choice.is(!value)));
    }
}
