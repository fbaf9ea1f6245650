//! A model with what is needed to read it, and to try changes on it.

use super::solution::Solution;
use super::update::Displaced;
use super::view::View;
use crate::budget::Budget;
use crate::error::Result;
use crate::program::Program;
use crate::program::schedule::Trial;
use crate::program::term::Terms;

pub struct Workspace<'a> {
    pub program: &'a Program,
    pub terms: &'a mut Terms,
    pub solution: &'a mut Solution,
    pub budget: Budget,
}

impl Workspace<'_> {
    pub fn view(&mut self) -> View<'_> {
        self.solution
            .view(self.program, self.terms, &mut self.budget)
    }

    /// Lets `look` at the model that `trial` gives, and at what that replaced, then goes back.
    pub fn try_out<T>(
        &mut self,
        trial: &Trial,
        look: impl FnOnce(&mut View<'_>, &Displaced) -> Result<T>,
    ) -> Result<T> {
        self.budget = self.budget.renewed();
        let start = self.solution.scratch.warnings.now();

        let updated = self
            .solution
            .try_out(self.program, self.terms, &mut self.budget, trial);
        let seen = updated.and_then(|update| {
            let seen = look(&mut self.view(), &update.displaced);
            self.solution.restore(self.program, update);
            seen
        });

        self.solution.scratch.warnings.end_trial(start);
        seen
    }
}
