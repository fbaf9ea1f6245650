//! Brings a model up to date with the program, recomputing only the components that an edit reaches.

use hashbrown::{HashMap, HashSet};

use super::generate::{Generator, Goal};
use super::relation::Assumption;
use super::{Database, Pair, View};
use crate::budget::Budget;
use crate::error::Result;
use crate::id::Id;
use crate::program::Program;
use crate::program::predicate::{PredicateId, Signed};
use crate::program::schedule::{Schedule, Trial};
use crate::program::term::Terms;

#[derive(Default)]
pub struct Solution {
    pub schedule: Schedule,
    pub db: Database,
}

/// What an update replaced. It is enough to compare the two models, and to go back.
#[derive(Default)]
pub struct Displaced {
    schedule: Schedule,
    pub relations: HashMap<PredicateId, Pair>,
}

impl Solution {
    /// The warnings that computing has given since the last call.
    pub fn take_warnings(&mut self) -> Vec<crate::error::Diagnostic> {
        std::mem::take(&mut self.db.warnings)
    }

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
            db: &mut self.db,
            budget,
        }
    }

    /// On failure the model is as it was.
    pub fn update(
        &mut self,
        program: &Program,
        terms: &mut Terms,
        budget: &mut Budget,
        trial: &Trial,
    ) -> Result<Displaced> {
        let schedule = std::mem::replace(&mut self.schedule, Schedule::new(program, terms, trial));
        let mut displaced = Displaced {
            schedule,
            relations: HashMap::new(),
        };
        match self.recompute(program, terms, budget, &mut displaced) {
            Ok(()) => Ok(displaced),
            Err(error) => {
                self.restore(displaced);
                Err(error)
            }
        }
    }

    pub fn restore(&mut self, displaced: Displaced) {
        self.schedule = displaced.schedule;
        for (predicate, pair) in displaced.relations {
            self.db.swap(predicate, pair);
        }
        self.db.forget_derived();
    }

    fn recompute(
        &mut self,
        program: &Program,
        terms: &mut Terms,
        budget: &mut Budget,
        displaced: &mut Displaced,
    ) -> Result<()> {
        let predicates = crate::id::Ids::all(program.predicates.len()).iter();
        let mut stale: Vec<_> = predicates
            .map(|predicate| !same_definition(&self.schedule, &displaced.schedule, predicate))
            .collect();
        loop {
            self.view(program, terms, budget)
                .evaluate_stale(&mut stale, &mut displaced.relations)?;
            // Which instances a pattern pins depends on the model, and they may change it.
            let pinned = self.pin_instances(program, terms, budget)?;
            if pinned.is_empty() {
                return Ok(());
            }
            stale.iter_mut().enumerate().for_each(|(predicate, stale)| {
                *stale = pinned.contains(&PredicateId::new(predicate))
            });
            budget.release(budget.stored(), 0);
        }
    }

    /// Returns the predicates that gained pins.
    fn pin_instances(
        &mut self,
        program: &Program,
        terms: &mut Terms,
        budget: &mut Budget,
    ) -> Result<HashSet<PredicateId>> {
        let mut pinned = HashSet::new();
        if self.schedule.patterns.is_empty() {
            return Ok(pinned);
        }
        let wanted: HashSet<_> = self
            .schedule
            .patterns
            .iter()
            .map(|&id| program.clause(id).head.signed)
            .collect();
        let mut view = self.view(program, terms, budget);
        let rules = view
            .schedule
            .all_clauses()
            .filter(|&id| program.clause(id).statement != crate::program::StatementId::QUESTION);
        for literal in view.default_literals(rules, |signed| wanted.contains(&signed))? {
            if self.schedule.pin(&literal).is_none()
                && let Some(pin) =
                    self.schedule
                        .pattern_pin(program, terms, literal.signed, &literal.arguments)
            {
                pinned.insert(literal.signed.predicate());
                self.schedule
                    .pins
                    .entry(literal.signed.predicate())
                    .or_default()
                    .insert(literal, pin);
            }
        }
        Ok(pinned)
    }
}

fn same_definition(new: &Schedule, old: &Schedule, predicate: PredicateId) -> bool {
    let same_pins = match (new.pins.get(&predicate), old.pins.get(&predicate)) {
        (Some(new), Some(old)) => {
            new.len() == old.len()
                && new.iter().all(|(literal, pin)| {
                    old.get(literal)
                        .is_some_and(|other| other.assumed == pin.assumed)
                })
        }
        (new, old) => new.is_none() && old.is_none(),
    };
    same_pins && new.ingredients.get(predicate) == old.ingredients.get(predicate)
}

impl View<'_> {
    fn evaluate_stale(
        &mut self,
        stale: &mut [bool],
        displaced: &mut HashMap<PredicateId, Pair>,
    ) -> Result<()> {
        let (program, schedule) = (self.program, self.schedule);
        self.db.forget_derived();
        for component in schedule.components.members.iter() {
            if !component
                .iter()
                .copied()
                .chain(schedule.inputs(program, component))
                .any(|predicate| stale[predicate])
            {
                self.budget.inherit(
                    component
                        .iter()
                        .copied()
                        .flat_map(Signed::both)
                        .map(|signed| self.db[signed].len() as usize)
                        .sum(),
                );
                continue;
            }
            for &predicate in component {
                stale[predicate] = true;
                let old = self.db.swap(predicate, [None, None]);
                displaced.entry(predicate).or_insert(old);
            }
            self.evaluate(component)?;
        }
        Ok(())
    }

    fn evaluate(&mut self, component: &[PredicateId]) -> Result<()> {
        let (program, schedule) = (self.program, self.schedule);
        self.budget.check()?;
        for (literal, pin) in component
            .iter()
            .filter_map(|predicate| schedule.pins.get(predicate))
            .flatten()
        {
            self.relation_mut(literal.signed).assume(
                &literal.arguments,
                Assumption {
                    assumed: pin.assumed,
                    guessed: false,
                },
            );
        }
        let is_cyclic = schedule
            .clauses_of(component)
            .any(|id| schedule.has_default_cycle(program.clause(id)));
        let guessed = is_cyclic && self.choose(component)?;

        let mut generator = Generator::new(Goal::FirstRound);
        generator.add_facts(self, component)?;
        generator.saturate(self, schedule.clauses_of(component), |_| true)?;
        self.correct(component, &generator.conflicts)?;

        if guessed
            || schedule
                .inputs(program, component)
                .any(|input| self.db[Signed::of(input, false)].rests_on_guess)
        {
            component.iter().for_each(|&predicate| {
                self.relation_mut(Signed::of(predicate, false))
                    .rests_on_guess = true
            });
        }
        Ok(())
    }
}

/// A solution with what is needed to read it, and to try changes on it.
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
        let displaced = self
            .solution
            .update(self.program, self.terms, &mut self.budget, trial)?;
        let seen = look(&mut self.view(), &displaced);
        self.solution.restore(displaced);
        seen
    }
}
