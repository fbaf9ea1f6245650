//! Holds a solver to models that beat some totals, the first level first.

use crate::search::sat::circuit::Circuit;
use crate::search::sat::solver::{Addend, LimitId, Lit};
use crate::search::sat::sums::Sum;

/// What one level asks, of a model that ties on those before it.
struct Step {
    bound: i128,
    /// True where the model may tie on this level too. Otherwise it is below the bound.
    ties: Lit,
    limit: Option<LimitId>,
}

pub struct Ceiling<'a> {
    levels: &'a [Sum],
    /// One for each level, or none before there are totals to beat.
    steps: Vec<Step>,
}

impl<'a> Ceiling<'a> {
    pub fn new(levels: &'a [Sum]) -> Ceiling<'a> {
        Ceiling {
            levels,
            steps: Vec::new(),
        }
    }

    /// Totals that are no better than the last ones change nothing, so what was learnt stays true.
    pub fn lower_to(&mut self, totals: &[i128], circuit: &mut Circuit) {
        if self.levels.is_empty() {
            return circuit.require([]);
        }

        let pairs = self.steps.iter().zip(totals);
        let unchanged = pairs
            .take_while(|&(step, &total)| step.bound == total)
            .count();
        if let Some(step) = self.steps.get(unchanged)
            && step.bound < totals[unchanged]
        {
            return;
        }

        for step in self.steps.drain(unchanged..) {
            circuit.require([!step.ties]);
            if let Some(limit) = step.limit {
                circuit.solver.remove_limit(limit);
            }
        }

        for &bound in &totals[unchanged..] {
            self.add_step(bound, circuit);
        }
    }

    fn add_step(&mut self, bound: i128, circuit: &mut Circuit) {
        let level = self.steps.len();
        let ties = if level + 1 < self.levels.len() {
            circuit.input()
        } else {
            circuit.constant(false)
        };

        let sum = &self.levels[level];
        let mut addends = sum.addends().to_vec();
        addends.push(Addend {
            literal: !ties,
            weight: 1,
        });

        let applies = self.ties_on(level, circuit);
        let room = bound - sum.least();
        let limit = circuit.solver.add_limit(applies, &addends, room);
        self.steps.push(Step { bound, ties, limit });
    }

    /// False only where the model beats the totals on one of the first `levels`, given that it is
    /// true for one level fewer.
    pub(super) fn ties_on(&self, levels: usize, circuit: &Circuit) -> Lit {
        match self.steps[..levels].last() {
            Some(step) => step.ties,
            None => circuit.constant(true),
        }
    }
}
