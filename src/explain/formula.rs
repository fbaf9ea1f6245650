//! Evaluates formulas in the paper's logics.

use crate::logic::{Logic, Value};
use crate::syntax::ast::{Connective, Formula, Term};
use crate::syntax::{Fault, Span};

/// The value of `formula`, given that of each `atom`. The parser bounds how deep a formula is.
pub fn evaluate(
    formula: &Formula,
    logic: Logic,
    atom: &mut impl FnMut(&Term) -> Result<Value, Fault>,
) -> Result<Value, Fault> {
    match formula {
        Formula::Atom(term) => within(logic, atom(term)?, term, term.span),
        Formula::Truth(value, span) => within(logic, *value, value.constant(), *span),
        Formula::Compound {
            connective,
            operands,
            ..
        } => {
            let left = evaluate(&operands[0], logic, atom)?;
            let right = match operands.get(1) {
                Some(operand) => evaluate(operand, logic, atom)?,
                None => left,
            };
            Ok(apply(*connective, logic, left, right))
        }
    }
}

/// Refuses an operand whose value the logic does not have.
fn within(
    logic: Logic,
    value: Value,
    operand: impl std::fmt::Display,
    span: Span,
) -> Result<Value, Fault> {
    if logic.has(value) {
        return Ok(value);
    }
    let message = format!("`{operand}` is {value}, a value that {logic} lacks");
    Err(Fault::new(span, message).hint("L4 and B4 have all four values"))
}

/// A negation ignores `right`.
pub fn apply(connective: Connective, logic: Logic, left: Value, right: Value) -> Value {
    match connective {
        Connective::Negate => left.negate(),
        Connective::Not => left.default_negate(),
        Connective::And => logic.and(left, right),
        Connective::Or => logic.or(left, right),
        Connective::Implies => left.implies(right),
    }
}
