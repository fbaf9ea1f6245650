//! The formulas of the paper's logics, which `:eval` takes.

use super::term::{Term, depth_around};
use crate::logic::Value;
use crate::syntax::{Fault, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    /// Classical negation, `-`.
    Negate,
    /// Default negation, `not`.
    Not,
    And,
    Or,
    Implies,
}

#[derive(Clone, Debug)]
pub enum Formula {
    Atom(Term),
    Truth(Value, Span),
    Compound {
        connective: Connective,
        /// One for a negation, and otherwise two.
        operands: Vec<Formula>,
        depth: u16,
    },
}

impl Formula {
    /// Fails if the formula is nested too deep.
    pub fn compound(
        connective: Connective,
        operands: Vec<Formula>,
        span: Span,
    ) -> Result<Formula, Fault> {
        Ok(Formula::Compound {
            depth: depth_around(operands.iter().map(Formula::depth), span)?,
            connective,
            operands,
        })
    }

    fn depth(&self) -> u16 {
        match self {
            Formula::Atom(_) | Formula::Truth(..) => 0,
            Formula::Compound { depth, .. } => *depth,
        }
    }
}
