//! clingo's arithmetic, except that overflow is reported and that numbers may be decimals. An
//! operator means the same whether or not its operands are whole.

use super::store::{Shape, Term, Terms};
use super::undefined::{Kind, Undefined};
use crate::syntax::ast::Operator;
use crate::value::Decimal;

impl Terms {
    /// A unary operator gets its operand twice. For a call, see [`Terms::call`].
    pub fn calculate(
        &mut self,
        operator: Operator,
        left: Term,
        right: Term,
    ) -> Result<Term, Undefined> {
        if let Operator::Call(call) = operator {
            return self.call(call, left, right);
        }
        if let (Some(left), Some(right)) = (self.as_integer(left), self.as_integer(right)) {
            return Ok(self.integer(on_integers(operator, left, right)?));
        }
        self.calculate_other(operator, left, right)
    }

    #[inline(never)]
    fn calculate_other(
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

        let one = self.needed_number(left)?;
        let other = self.needed_number(right)?;
        let result = match operator {
            Operator::Negate => one.negated(),
            Operator::Absolute => one.negated().map(|negated| negated.max(one)),
            Operator::Add => one.plus(other),
            Operator::Subtract => other.negated().and_then(|negated| one.plus(negated)),
            Operator::Multiply => one.times(other),
            // Its right operand is the variable.
            Operator::Multiple => one.times(self.needed_integer(right)?.into()),
            Operator::Divide => Some(one.whole_quotient(other)?),
            Operator::Remainder => Some(one.remainder(other)?),
            Operator::Power => Some(decimal_power(one, self.needed_integer(right)?)?),
            Operator::Complement | Operator::And | Operator::Or | Operator::Xor => {
                self.needed_integer(left)?;
                return Err(Undefined::Not(Kind::Integer, right));
            }
            Operator::Call(_) => unreachable!("a call is no arithmetic"),
        };
        self.result(result.ok_or(Undefined::TooManyDigits)?)
    }
}

fn decimal_power(base: Decimal, exponent: i64) -> Result<Decimal, Undefined> {
    let magnitude = u32::try_from(exponent.unsigned_abs()).ok();
    let power = magnitude.and_then(|magnitude| base.power(magnitude));
    let power = power.ok_or(Undefined::TooManyDigits)?;

    // As with integers, a negative power is a quotient without its fraction.
    if exponent < 0 {
        return Ok(Decimal::ONE.whole_quotient(power)?);
    }
    Ok(power)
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
        Operator::Multiply | Operator::Multiple => left.checked_mul(right),
        Operator::Divide => left.checked_div(right),
        Operator::Remainder => Some(left.wrapping_rem(right)),
        Operator::And => Some(left & right),
        Operator::Or => Some(left | right),
        Operator::Xor => Some(left ^ right),
        Operator::Call(_) => unreachable!("a call is no arithmetic"),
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
