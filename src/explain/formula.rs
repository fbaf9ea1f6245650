//! Evaluates formulas in the paper's logics.

use crate::logic::{Logic, Value};
use crate::syntax::ast::{Connective, Formula, Term};
use crate::syntax::{Fault, Span};

pub fn evaluate(
    formula: &Formula,
    logic: Logic,
    atom: &mut impl FnMut(&Term) -> Result<Value, Fault>,
) -> Result<Value, Fault> {
    let within = |value: Value, what: String, span: Span| {
        let lacking = Fault::new(
            span,
            format!("{what} is {value}, a value that {logic} lacks"),
        );
        if logic.has(value) {
            Ok(value)
        } else {
            Err(lacking.hint("L4 and B4 have all four values"))
        }
    };
    match formula {
        Formula::Atom(term) => within(atom(term)?, format!("`{term}`"), term.span),
        Formula::Truth(value, span) => within(*value, format!("`{}`", value.constant()), *span),
        Formula::Compound {
            connective,
            operands,
            ..
        } => {
            let values = operands
                .iter()
                .map(|operand| evaluate(operand, logic, atom))
                .collect::<Result<Vec<_>, _>>()?;
            Ok(apply(
                *connective,
                logic,
                values[0],
                values[values.len() - 1],
            ))
        }
    }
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
