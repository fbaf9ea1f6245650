//! What is assumed of `not ℓ`, for the literals of a relation.

use super::Relation;
use crate::engine::storage::hypotheses::{Fixed, Hypotheses};
use crate::engine::storage::table::Table;
use crate::program::term::Term;

impl Relation {
    #[inline]
    pub fn hypotheses(&self) -> Option<&Hypotheses> {
        self.hypotheses.as_deref()
    }

    #[inline]
    pub fn fixed(&self, arguments: impl Iterator<Item = Term> + Clone) -> Option<Fixed> {
        self.hypotheses()?.get(arguments)
    }

    /// The value assumed for `not ℓ`: the fixed one, or else the one that the first round bears out.
    #[inline]
    pub fn assumed(&self, arguments: impl Iterator<Item = Term> + Clone) -> bool {
        if let Some(hypotheses) = self.hypotheses() {
            match hypotheses.get(arguments.clone()) {
                Some(fixed) => return fixed.assumed,
                None if hypotheses.is_complete() => return true,
                None => {}
            }
        }
        self.find(arguments)
            .is_none_or(|row| !self.in_first_round(row))
    }

    /// Fixes a hypothesis, unless it is fixed already.
    pub fn fix(&mut self, arguments: &[Term], fixed: Fixed) {
        if self.fixed(arguments.iter().copied()).is_none() {
            self.set_fixed(arguments, Some(fixed));
        }
    }

    pub fn is_chosen(&self) -> bool {
        self.is_chosen
    }

    /// Records that every literal of the first round has a fixed hypothesis.
    pub fn declare_hypotheses_complete(&mut self) {
        if let Some(hypotheses) = &mut self.hypotheses {
            hypotheses.declare_complete();
        }
    }

    /// Empties the relation of its possible literals, which it returns, to have hypotheses chosen.
    pub fn take_literals(&mut self, arity: usize) -> Table {
        let emptied = Relation {
            hypotheses: self.hypotheses.take(),
            is_chosen: true,
            ..Relation::new(arity)
        };
        std::mem::replace(self, emptied).table
    }
}
