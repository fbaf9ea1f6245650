//! A model that follows its program through edits.

use hashbrown::HashSet;

use super::storage::Relations;
use super::update::{Displaced, Instances, Updater, instances};
use super::view::{Scratch, View};
use crate::budget::Budget;
use crate::error::{Diagnostic, Error, Result};
use crate::program::Program;
use crate::program::predicate::PredicateId;
use crate::program::schedule::{Revision, Schedule, Trial};
use crate::program::term::Terms;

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
    pub revision: Revision,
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

    /// Plans go by the ids of clauses, so this is needed before an id is given to another clause.
    pub fn forget_plans(&mut self) {
        self.scratch.forget_relations();
    }

    /// Becomes the model of `program`, being that from before the edits in its backlog. On failure
    /// the model is as it was.
    pub fn catch_up(
        &mut self,
        program: &Program,
        terms: &mut Terms,
        budget: &mut Budget,
    ) -> Result<Update> {
        let revision = match self.size {
            None => self.schedule.start(program, terms),
            Some(_) => self.schedule.catch_up(program, terms),
        };
        self.follow(revision, program, terms, budget)
    }

    /// Lets `look` at the model that [`Solution::catch_up`] would give, and at what that would
    /// replace, but stays as it is.
    pub fn peek<T>(
        &mut self,
        program: &Program,
        terms: &mut Terms,
        budget: &mut Budget,
        look: impl FnOnce(&View<'_>, &Displaced) -> T,
    ) -> Result<T> {
        let start = self.scratch.warnings.now();
        let seen = self.catch_up(program, terms, budget).map(|update| {
            let seen = look(&self.view(program, terms, budget), &update.displaced);
            self.restore(program, update);
            seen
        });
        self.scratch.warnings.end_trial(start);
        seen
    }

    /// Makes the changes of `trial` to the model of `program`. On failure the model is as it was.
    pub fn try_out(
        &mut self,
        program: &Program,
        terms: &mut Terms,
        budget: &mut Budget,
        trial: &Trial,
    ) -> Result<Update> {
        let revision = self.schedule.try_out(program, terms, trial);
        self.follow(revision, program, terms, budget)
    }

    /// Takes back the last update.
    pub fn restore(&mut self, program: &Program, update: Update) {
        self.schedule.restore(program, update.revision);
        update
            .displaced
            .restore(&mut self.relations, &mut self.scratch);
        self.size = update.earlier_size;
    }

    /// Brings the model in line with the schedule, or else takes the schedule's revision back.
    fn follow(
        &mut self,
        revision: Revision,
        program: &Program,
        terms: &mut Terms,
        budget: &mut Budget,
    ) -> Result<Update> {
        let old_size = self.size.unwrap_or(0);
        budget.inherit(old_size);
        let mut update = Update {
            displaced: Displaced::default(),
            revision,
            earlier_size: self.size,
        };

        let mut following = Following {
            solution: self,
            update: &mut update,
            program,
            terms,
            budget,
        };
        if let Err(error) = following.run() {
            self.restore(program, update);
            return Err(error);
        }

        self.size = Some(update.displaced.size_after(old_size, &self.relations));
        Ok(update)
    }
}

/// An update whose schedule is done, and whose model is under way.
struct Following<'f> {
    solution: &'f mut Solution,
    update: &'f mut Update,
    program: &'f Program,
    terms: &'f mut Terms,
    budget: &'f mut Budget,
}

impl Following<'_> {
    fn run(&mut self) -> Result<()> {
        if self.solution.size.is_none() {
            return self.first_model();
        }
        match Instances::after(self.program, &self.solution.schedule, &self.update.revision) {
            Instances::Stay => self.in_place(),
            Instances::MayChange => self.in_place_with_instances(),
            Instances::FeedBack => self.afresh_with_instances(),
        }
    }

    fn view(&mut self) -> View<'_> {
        self.solution.view(self.program, self.terms, self.budget)
    }

    fn with_updater(&mut self, work: impl FnOnce(Updater<'_, '_>) -> Result<()>) -> Result<()> {
        let mut view = self.solution.view(self.program, self.terms, self.budget);
        work(Updater::new(&mut view, &mut self.update.displaced))
    }

    fn first_model(&mut self) -> Result<()> {
        let schedule = &self.solution.schedule;
        if schedule.patterns.is_empty() {
            return self.with_updater(|updater| updater.evaluate_all());
        }
        let everything = schedule.components.iter().flatten().copied().collect();
        self.pin_round_by_round(everything)
    }

    fn in_place(&mut self) -> Result<()> {
        let changes = self.update.revision.changes.clone();
        self.with_updater(|updater| updater.apply(changes))
    }

    /// A first pass under the old instances shows the new ones, which are mostly the same.
    fn in_place_with_instances(&mut self) -> Result<()> {
        let mut wanted = match self.in_place().and_then(|()| instances(&mut self.view())) {
            Ok(wanted) => wanted,
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            // An instance that is pinned no longer may be to blame.
            Err(_) => {
                self.start_over();
                return self.afresh_with_instances();
            }
        };

        let schedule = &mut self.solution.schedule;
        let revision = &mut self.update.revision;
        let known_changes = revision.changes.pins.len();

        let gone = schedule
            .instances()
            .filter(|&one| !wanted.contains_key(one));
        for literal in Vec::from_iter(gone.cloned()) {
            schedule.set_instance(literal, None, revision);
        }
        wanted.retain(|literal, pin| schedule.pin(literal) != Some(*pin));
        for (literal, pin) in wanted {
            schedule.set_instance(literal, Some(pin), revision);
        }

        if revision.changes.pins.len() == known_changes {
            return Ok(());
        }
        self.start_over();
        self.in_place()
    }

    /// Puts the old model back, under the new schedule.
    fn start_over(&mut self) {
        let solution = &mut *self.solution;
        let displaced = std::mem::take(&mut self.update.displaced);
        displaced.restore(&mut solution.relations, &mut solution.scratch);

        self.budget.release_down_to(0);
        self.budget.inherit(solution.size.unwrap_or(0));
    }

    fn afresh_with_instances(&mut self) -> Result<()> {
        let schedule = &mut self.solution.schedule;
        let revision = &mut self.update.revision;
        for literal in Vec::from_iter(schedule.instances().cloned()) {
            schedule.set_instance(literal, None, revision);
        }

        let stale = revision.changes.predicates(self.program);
        self.pin_round_by_round(stale)
    }

    /// Computes the `stale` predicates and their readers with no instance pinned, and again as long
    /// as the model has more instances to pin.
    fn pin_round_by_round(&mut self, mut stale: Vec<PredicateId>) -> Result<()> {
        let mut replaced = HashSet::new();
        loop {
            self.with_updater(|updater| updater.evaluate_from(&stale, &mut replaced))?;

            stale.clear();
            for (literal, pin) in instances(&mut self.view())? {
                let schedule = &mut self.solution.schedule;
                if schedule.pin(&literal).is_none() {
                    stale.push(literal.signed.predicate());
                    schedule.set_instance(literal, Some(pin), &mut self.update.revision);
                }
            }
            if stale.is_empty() {
                return Ok(());
            }
        }
    }
}
