//! clingo's arithmetic, except that overflow is reported.

use super::store::{Shape, Term, Terms};
use crate::syntax::ast::Operator;

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    NotInteger(Term),
    DivisionByZero,
    Overflow,
}

impl Terms {
    /// A unary operator gets its operand twice.
    pub fn calculate(
        &mut self,
        operator: Operator,
        left: Term,
        right: Term,
    ) -> Result<Term, Undefined> {
        if operator == Operator::Negate
            && let Shape::Function {
                negative,
                name,
                parts,
            } = self.shape(left)
        {
            let parts = parts.to_vec();
            return Ok(self.function(!negative, name, &parts));
        }

        let number = |term| self.as_integer(term).ok_or(Undefined::NotInteger(term));
        let result = on_integers(operator, number(left)?, number(right)?)?;
        Ok(self.integer(result))
    }
}

#[inline]
fn on_integers(operator: Operator, left: i64, right: i64) -> Result<i64, Undefined> {
    let result = match operator {
        Operator::Divide | Operator::Remainder if right == 0 => {
            return Err(Undefined::DivisionByZero);
        }
        Operator::Power => return power(left, right),
        Operator::Negate => left.checked_neg(),
        Operator::Complement => Some(!left),
        Operator::Absolute => left.checked_abs(),
        Operator::Add => left.checked_add(right),
        Operator::Subtract => left.checked_sub(right),
        Operator::Multiply => left.checked_mul(right),
        Operator::Divide => left.checked_div(right),
        Operator::Remainder => Some(left.wrapping_rem(right)),
        Operator::And => Some(left & right),
        Operator::Or => Some(left | right),
        Operator::Xor => Some(left ^ right),
    };
    result.ok_or(Undefined::Overflow)
}

fn power(base: i64, exponent: i64) -> Result<i64, Undefined> {
    // Past 64 only 0, 1 and -1 have powers that fit, and for them parity decides.
    let capped = exponent.min(64 + exponent % 2);
    match u32::try_from(capped) {
        Ok(exponent) => base.checked_pow(exponent).ok_or(Undefined::Overflow),
        Err(_) if base == 0 => Err(Undefined::DivisionByZero),
        // clingo takes every negative power to be 0.
        Err(_) => Ok(0),
    }
}
