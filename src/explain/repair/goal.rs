//! What a repair is to bring about.

use crate::engine::View;
use crate::logic::Value;
use crate::program::predicate::{Literal, Role};

pub struct Goal {
    pub literal: Literal,
    /// The value that it is to have: t, f or u. With none it is only to be out of trouble.
    pub wanted: Option<Value>,
}

impl Goal {
    /// Whether the literal stands for an instance of a constraint.
    pub fn is_constraint(&self, view: &View<'_>) -> bool {
        let role = &view.program.predicates[self.literal.signed].role;
        matches!(role, Role::Violation(..))
    }

    pub fn is_met(&self, view: &View<'_>) -> bool {
        let value = view.value(&self.literal);
        match self.wanted {
            Some(wanted) => value == wanted,
            None if self.is_constraint(view) => !value.designated(),
            None => value != Value::Inconsistent,
        }
    }

    /// Whether the two have the same atom.
    pub fn is_about(&self, literal: &Literal) -> bool {
        literal.signed.predicate() == self.literal.signed.predicate()
            && literal.arguments == self.literal.arguments
    }
}
