//! How one schedule differs from the one before it, which is all that the engine needs to know of
//! an edit.

use super::parts::Parts;
use crate::program::Program;
use crate::program::clause::ClauseId;
use crate::program::predicate::{Literal, PredicateId};

/// A block of more facts than this is not listed one by one.
const MOST_LISTED: usize = 4096;

#[derive(Clone, Default)]
pub struct Changes {
    /// Literals that another plain fact may state than before, or none.
    pub facts: Vec<Literal>,
    /// Predicates whose plain facts have changed too much to list.
    pub refilled: Vec<PredicateId>,
    /// Ascending.
    pub added: Vec<ClauseId>,
    pub removed: Vec<ClauseId>,
    /// Literals whose hypothesis is pinned to another value, or newly, or no longer.
    pub pins: Vec<Literal>,
    /// Predicates whose component has other members than it had.
    pub regrouped: Vec<PredicateId>,
}

impl Changes {
    /// The predicates whose definitions, or components, have changed in any way.
    pub fn predicates(&self, program: &Program) -> Vec<PredicateId> {
        let literals = self.facts.iter().chain(&self.pins);
        let clauses = self.added.iter().chain(&self.removed);

        let mut predicates = [&self.refilled[..], &self.regrouped].concat();
        predicates.extend(literals.map(|literal| literal.signed.predicate()));
        predicates.extend(clauses.map(|&id| program.clause(id).head.signed.predicate()));
        predicates
    }

    /// Takes note of blocks, holes and facts that have come or gone.
    pub(super) fn add_facts(&mut self, program: &Program, parts: &Parts) {
        for &(predicate, block) in &parts.blocks {
            let statements = &program.block(block.source, block.block).ids;
            if statements.len() > MOST_LISTED {
                self.refilled.push(predicate);
            } else {
                let literals = statements.iter().filter_map(|&id| program.stated_by(id));
                self.facts.extend(literals);
            }
        }
        for &(_, statement) in &parts.holes {
            self.facts.extend(program.stated_by(statement));
        }
        self.facts.extend_from_slice(&parts.supposed);
    }
}
