//! Inspections and aggregates in a ground program.

use super::{Node, Premise};
use crate::logic::{Value, ValueSet};
use crate::syntax::ast::{Comparison, Function};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Gate {
    /// `#incons`, or a literal that is inconsistent in every model.
    Inconsistent,
    /// The literal and its complement, where they are possible.
    Inspect([Option<Node>; 2], ValueSet),
    Aggregate {
        collection: u32,
        negated: bool,
        guards: Vec<(Comparison, i128)>,
    },
}

/// The elements of an aggregate. For `#min` and `#max`, weights are ranks in the order on terms.
pub struct Collection {
    pub function: Function,
    /// The value over no elements.
    pub neutral: i128,
    /// Each counts if one of its conditions holds.
    pub elements: Vec<(i64, Vec<Vec<Premise>>)>,
}

impl Collection {
    pub fn add(&self, total: i128, weight: i64) -> i128 {
        match self.function {
            Function::Min => total.min(weight.into()),
            Function::Max => total.max(weight.into()),
            _ => total + i128::from(weight),
        }
    }
}

/// The value of an aggregate, from whether it holds without and with its inconsistent elements.
pub fn verdict(negated: bool, holds: [bool; 2]) -> Value {
    match holds {
        [one, other] if one != other => Value::Inconsistent,
        [both, _] => Value::classical(both != negated),
    }
}
