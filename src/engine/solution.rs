//! Brings a model up to date with the program, recomputing only the components that an edit reaches.

use hashbrown::HashSet;

use super::changes::Displaced;
use super::component;
use super::storage::{Pair, Relations};
use super::view::{Scratch, View};
use crate::budget::Budget;
use crate::error::{Diagnostic, Result};
use crate::id::Ids;
use crate::program::predicate::{PredicateId, Signed};
use crate::program::schedule::{Schedule, Trial};
use crate::program::term::Terms;
use crate::program::{Program, StatementId};

/// A model, and the schedule of the program that it is the model of.
#[derive(Default)]
pub struct Solution {
    pub schedule: Schedule,
    relations: Relations,
    pub(super) scratch: Scratch,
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
    ) -> Result<Displaced> {
        let schedule = Schedule::new(program, terms, trial);
        let mut displaced = Displaced {
            schedule: std::mem::replace(&mut self.schedule, schedule),
            ..Displaced::default()
        };

        match self.recompute(program, terms, budget, &mut displaced) {
            Ok(()) => Ok(displaced),
            Err(error) => {
                self.restore(displaced);
                Err(error)
            }
        }
    }

    /// Takes back the last update.
    pub fn restore(&mut self, displaced: Displaced) {
        self.schedule = displaced.schedule;
        for (predicate, pair) in displaced.relations {
            self.relations.replace(predicate, pair);
        }
        self.scratch.forget_relations();
    }

    fn recompute(
        &mut self,
        program: &Program,
        terms: &mut Terms,
        budget: &mut Budget,
        displaced: &mut Displaced,
    ) -> Result<()> {
        let predicates = Ids::<PredicateId>::all(program.predicates.len());
        let is_redefined =
            |predicate| !same_definition(&self.schedule, &displaced.schedule, predicate);
        let mut is_stale: Vec<_> = predicates.iter().map(is_redefined).collect();

        // Which instances a pattern pins depends on the model, and pinning them may change it.
        loop {
            evaluate_stale(
                &mut self.view(program, terms, budget),
                &mut is_stale,
                displaced,
            )?;

            let newly_pinned = self.pin_instances(program, terms, budget)?;
            if newly_pinned.is_empty() {
                return Ok(());
            }
            is_stale.fill(false);
            for predicate in newly_pinned {
                is_stale[predicate] = true;
            }
            budget.release_down_to(0);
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
        if wanted.is_empty() {
            return Ok(Vec::new());
        }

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

/// Whether the predicate has the same facts, rules and pins in both.
fn same_definition(new: &Schedule, old: &Schedule, predicate: PredicateId) -> bool {
    if new.ingredients.get(predicate) != old.ingredients.get(predicate) {
        return false;
    }

    match (new.pins.get(&predicate), old.pins.get(&predicate)) {
        (None, None) => true,
        (Some(new), Some(old)) if new.len() == old.len() => new.iter().all(|(literal, pin)| {
            old.get(literal)
                .is_some_and(|other| other.assumed == pin.assumed)
        }),
        _ => false,
    }
}

/// Evaluates, lowest first, the components that have a stale predicate or read one.
fn evaluate_stale(
    view: &mut View<'_>,
    is_stale: &mut [bool],
    displaced: &mut Displaced,
) -> Result<()> {
    let program = view.program;
    let schedule = view.schedule;

    for component in schedule.components.members.iter() {
        let own = component.iter().copied();
        let mut involved = own.clone().chain(schedule.inputs(program, component));
        if !involved.any(|predicate| is_stale[predicate]) {
            let sizes = own
                .flat_map(Signed::both)
                .map(|signed| view.counts(signed).total());
            view.budget.inherit(sizes.sum());
            continue;
        }

        for &predicate in component {
            is_stale[predicate] = true;
            let old = view.replace_relations(predicate, Pair::default());
            // If the component is evaluated again for new pins, what counts is the first old pair.
            displaced.relations.entry(predicate).or_insert(old);
        }
        component::evaluate(view, component)?;
    }
    Ok(())
}
