//! A model that follows its program through edits.

use hashbrown::HashSet;

use super::storage::Relations;
use super::update::{Displaced, Updater};
use super::view::{Scratch, View};
use crate::budget::Budget;
use crate::error::{Diagnostic, Result};
use crate::program::predicate::PredicateId;
use crate::program::revision::{Changes, Revision};
use crate::program::schedule::{Schedule, Trial};
use crate::program::term::Terms;
use crate::program::{Program, StatementId};

/// A model, and the schedule of the program that it is the model of.
#[derive(Default)]
pub struct Solution {
    pub schedule: Schedule,
    relations: Relations,
    /// The number of literals, unless no model has been computed yet.
    size: Option<usize>,
    pub(super) scratch: Scratch,
}

/// An update that can be taken back.
pub struct Update {
    pub displaced: Displaced,
    revision: Revision,
    earlier_size: Option<usize>,
}

impl Solution {
    pub fn view<'a>(
        &'a mut self,
        program: &'a Program,
        terms: &'a mut Terms,
        budget: &'a mut Budget,
    ) -> View<'a> {
        View {
            program,
            schedule: &self.schedule,
            terms,
            budget,
            relations: &mut self.relations,
            scratch: &mut self.scratch,
        }
    }

    /// The warnings that computing has given since the last call.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.scratch.warnings.take()
    }

    /// Becomes the model of `program` with the changes of `trial`. On failure the model is as it was.
    pub fn update(
        &mut self,
        program: &Program,
        terms: &mut Terms,
        budget: &mut Budget,
        trial: &Trial,
    ) -> Result<Update> {
        let mut revision = self.schedule.update(program, terms, trial);
        let changes = std::mem::take(&mut revision.changes);
        let mut update = Update {
            displaced: Displaced::default(),
            revision,
            earlier_size: self.size,
        };

        budget.inherit(self.size.unwrap_or(0));
        let outcome = if self.schedule.patterns.is_empty() {
            self.follow(changes, program, terms, budget, &mut update.displaced)
        } else {
            self.follow_with_patterns(&changes, program, terms, budget, &mut update.displaced)
        };

        if let Err(error) = outcome {
            self.restore(update);
            return Err(error);
        }
        self.size = Some(
            update
                .displaced
                .size_after(self.size.unwrap_or(0), &self.relations),
        );
        Ok(update)
    }

    /// Takes back the last update.
    pub fn restore(&mut self, update: Update) {
        self.schedule.restore(update.revision);
        update
            .displaced
            .restore(&mut self.relations, &mut self.scratch);
        self.size = update.earlier_size;
    }

    fn follow(
        &mut self,
        changes: Changes,
        program: &Program,
        terms: &mut Terms,
        budget: &mut Budget,
        displaced: &mut Displaced,
    ) -> Result<()> {
        let is_first = self.size.is_none();
        let mut view = self.view(program, terms, budget);
        let updater = Updater::new(&mut view, displaced);
        if is_first {
            updater.evaluate_all()
        } else {
            updater.apply(changes)
        }
    }

    /// Which instances a pattern pins depends on the model, and pinning them may change it. So the
    /// model is computed without them, and again as long as more are pinned.
    fn follow_with_patterns(
        &mut self,
        changes: &Changes,
        program: &Program,
        terms: &mut Terms,
        budget: &mut Budget,
        displaced: &mut Displaced,
    ) -> Result<()> {
        let mut stale = changes.predicates(program);
        let mut replaced = HashSet::new();
        loop {
            let mut view = self.view(program, terms, budget);
            Updater::new(&mut view, displaced).evaluate_from(&stale, &mut replaced)?;

            stale = self.pin_instances(program, terms, budget)?;
            if stale.is_empty() {
                return Ok(());
            }
        }
    }

    /// Pins the default literals that match a pattern, and returns the predicates that gained pins.
    fn pin_instances(
        &mut self,
        program: &Program,
        terms: &mut Terms,
        budget: &mut Budget,
    ) -> Result<Vec<PredicateId>> {
        let patterns = self.schedule.patterns.iter();
        let wanted: HashSet<_> = patterns.map(|&id| program.clause(id).head.signed).collect();

        // Asking about `not q` must not pin anything.
        let mut view = self.view(program, terms, budget);
        let clauses = view.schedule.all_clauses();
        let rules = clauses.filter(|&id| program.clause(id).statement != StatementId::QUESTION);
        let literals = view.default_literals(rules, |signed| wanted.contains(&signed))?;

        let mut pinned = Vec::new();
        for literal in literals {
            if self.schedule.pin(&literal).is_some() {
                continue;
            }
            if let Some(pin) =
                self.schedule
                    .pattern_pin(program, terms, literal.signed, &literal.arguments)
            {
                let predicate = literal.signed.predicate();
                self.schedule
                    .pins
                    .entry(predicate)
                    .or_default()
                    .insert(literal, pin);
                pinned.push(predicate);
            }
        }
        Ok(pinned)
    }
}
