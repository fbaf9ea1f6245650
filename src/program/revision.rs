//! How one schedule differs from the one before it, which is all that the engine needs to know of
//! an edit.

use hashbrown::HashSet;

use super::clause::ClauseId;
use super::ids::StatementId;
use super::predicate::{Literal, PredicateId};
use super::schedule::{Ingredient, Schedule, Trial};
use super::store::Program;
use super::term::Terms;
use crate::id::Ids;

/// A block of more facts than this is not listed one by one.
const MOST_LISTED: usize = 4096;

#[derive(Default)]
pub struct Changes {
    /// Literals for which [`Schedule::stating`] may have another answer.
    pub facts: Vec<Literal>,
    /// Predicates whose plain facts have changed too much to list.
    pub refilled: Vec<PredicateId>,
    pub added: Vec<ClauseId>,
    pub removed: Vec<ClauseId>,
    /// Literals whose hypothesis is pinned to another value, or newly, or no longer.
    pub pins: Vec<Literal>,
    /// Predicates whose component may have other members than it had.
    pub regrouped: Vec<PredicateId>,
}

/// An update of a schedule, which can be taken back.
pub struct Revision {
    pub changes: Changes,
    earlier: Schedule,
}

impl Schedule {
    /// Becomes the schedule of `program` with the changes of `trial`.
    pub fn update(&mut self, program: &Program, terms: &Terms, trial: &Trial) -> Revision {
        let earlier = std::mem::replace(self, Schedule::new(program, terms, trial));
        let mut changes = Changes::default();
        for predicate in Ids::<PredicateId>::all(program.predicates.len()).iter() {
            changes.compare_ingredients(program, &earlier, self, predicate);
            changes.compare_pins(&earlier, self, predicate);
            if earlier.ingredients.keys().contains(predicate)
                && earlier.members(predicate) != self.members(predicate)
            {
                changes.regrouped.push(predicate);
            }
        }
        Revision { changes, earlier }
    }

    /// Takes back the last update.
    pub fn restore(&mut self, revision: Revision) {
        *self = revision.earlier;
    }

    fn members(&self, predicate: PredicateId) -> HashSet<PredicateId> {
        self.components
            .members
            .get(self.components.of(predicate))
            .iter()
            .copied()
            .collect()
    }

    /// The first plain fact or table row that states the literal.
    pub fn stating(&self, program: &Program, literal: &Literal) -> Option<StatementId> {
        let ingredients = self.ingredients.get(literal.signed.predicate());
        for &ingredient in ingredients {
            let Ingredient::Facts(source, block, _) = ingredient else {
                continue;
            };
            for (statement, _) in program.block(source, block).iter() {
                if stated(program, statement).as_ref() == Some(literal)
                    && !ingredients.contains(&Ingredient::Without(statement))
                {
                    return Some(statement);
                }
            }
        }
        None
    }
}

fn stated(program: &Program, statement: StatementId) -> Option<Literal> {
    let (signed, written) = program.fact(statement)?;
    let constants = program.constants_for(program.source_id(statement));
    let value = |term| *constants.and_then(|all| all.get(term)).unwrap_or(term);
    Some(Literal {
        signed,
        arguments: written.iter().map(value).collect(),
    })
}

impl Changes {
    /// The predicates whose definitions, or components, have changed in any way.
    pub fn predicates(&self, program: &Program) -> Vec<PredicateId> {
        let literals = self
            .facts
            .iter()
            .chain(&self.pins)
            .map(|literal| literal.signed);
        let heads = self
            .added
            .iter()
            .chain(&self.removed)
            .map(|&id| program.clause(id).head.signed);
        let wholes = self.refilled.iter().chain(&self.regrouped).copied();
        literals
            .chain(heads)
            .map(|signed| signed.predicate())
            .chain(wholes)
            .collect()
    }

    fn compare_ingredients(
        &mut self,
        program: &Program,
        old: &Schedule,
        new: &Schedule,
        predicate: PredicateId,
    ) {
        let old = old.ingredients.get(predicate);
        let new = new.ingredients.get(predicate);
        if old == new {
            return;
        }

        let in_old: HashSet<_> = old.iter().collect();
        let in_new: HashSet<_> = new.iter().collect();
        let kept_by_old = old.iter().filter(|one| in_new.contains(one));
        if !kept_by_old.eq(new.iter().filter(|one| in_old.contains(one))) {
            self.refilled.push(predicate);
        }

        for &ingredient in in_old.symmetric_difference(&in_new) {
            match *ingredient {
                Ingredient::Clause(id) if in_new.contains(ingredient) => self.added.push(id),
                Ingredient::Clause(id) => self.removed.push(id),
                Ingredient::Without(statement) => self.facts.extend(stated(program, statement)),
                Ingredient::Facts(source, block, version) => {
                    let ids = &program.block(source, block).ids;
                    let current = program
                        .constants_for(source)
                        .map_or(0, |_| program.constants_version);
                    if ids.len() > MOST_LISTED || version != current {
                        self.refilled.push(predicate);
                    } else {
                        self.facts.extend(
                            ids.iter()
                                .filter_map(|&statement| stated(program, statement)),
                        );
                    }
                }
            }
        }
        self.added.sort_unstable();
    }

    fn compare_pins(&mut self, old: &Schedule, new: &Schedule, predicate: PredicateId) {
        for schedule in [old, new] {
            for literal in schedule
                .pins
                .get(&predicate)
                .into_iter()
                .flat_map(|pins| pins.keys())
            {
                let assumed = |schedule: &Schedule| schedule.pin(literal).map(|pin| pin.assumed);
                if assumed(old) != assumed(new) {
                    self.pins.push(literal.clone());
                }
            }
        }
    }
}
