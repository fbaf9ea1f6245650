//! What the `@` functions do.

use super::store::{Term, Terms};
use super::undefined::Undefined;
use crate::syntax::ast::{Builtin, Call};
use crate::value::{Decimal, Rounding};

impl Terms {
    /// A call has two operands, as any operation has. Of three or more arguments, `right` is the
    /// tuple of all but the first.
    #[inline(never)]
    pub(super) fn call(&mut self, call: Call, left: Term, right: Term) -> Result<Term, Undefined> {
        let rest = match call.arity {
            1 => Vec::new(),
            2 => vec![right],
            _ => self.shape(right).parts().to_vec(),
        };

        match call.function {
            Builtin::Div => self.divide(left, rest[0], rest.get(1).copied()),
            Builtin::Round => self.round(left, &rest, Rounding::Nearest),
            Builtin::Floor => self.round(left, &rest, Rounding::Down),
            Builtin::Ceil => self.round(left, &rest, Rounding::Up),
        }
    }

    fn divide(
        &mut self,
        dividend: Term,
        divisor: Term,
        places: Option<Term>,
    ) -> Result<Term, Undefined> {
        let dividend = self.needed_number(dividend)?;
        let divisor = self.needed_number(divisor)?;
        let quotient = match places {
            Some(places) => {
                dividend.rounded_quotient(divisor, self.places(places)?, Rounding::Nearest)?
            }
            None => dividend.exact_quotient(divisor)?,
        };
        self.result(quotient)
    }

    fn round(
        &mut self,
        number: Term,
        rest: &[Term],
        rounding: Rounding,
    ) -> Result<Term, Undefined> {
        let number = self.needed_number(number)?;
        let places = self.places(rest.first().copied().unwrap_or(Term::ZERO))?;
        self.result(number.rounded_quotient(Decimal::ONE, places, rounding)?)
    }

    fn places(&self, term: Term) -> Result<i32, Undefined> {
        let places = self.needed_integer(term)?;
        places.try_into().or(Err(Undefined::TooManyDigits))
    }
}
