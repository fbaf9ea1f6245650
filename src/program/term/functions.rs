//! What the `@` functions do.

use super::store::{Term, Terms};
use super::undefined::Undefined;
use crate::syntax::ast::{Builtin, Call};
use crate::value::{Decimal, Rounding, Type};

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

            Builtin::Lower => Ok(self.change_text(left, str::to_lowercase)),
            Builtin::Upper => Ok(self.change_text(left, str::to_uppercase)),
            Builtin::Trim => Ok(self.change_text(left, |text| text.trim().to_owned())),
            Builtin::Length => Ok(self.change_text(left, |text| text.chars().count().to_string())),
            Builtin::Concat => self.concat(left, &rest),
            Builtin::Contains => Ok(self.truth(self.text_of(left).contains(&self.text_of(right)))),
            Builtin::Matches => self.matches(left, right),
            Builtin::Extract => self.extract(left, right),
            Builtin::Replace => self.replace(left, rest[0], rest[1]),

            Builtin::Text => Ok(self.text(&self.text_of(left))),
            Builtin::Number => self.convert(left, Type::Number, rest.first().copied()),
            Builtin::Date => self.convert(left, Type::Date, rest.first().copied()),
            Builtin::Time => self.convert(left, Type::Time, rest.first().copied()),
            Builtin::Days => {
                let days = self.needed_date(left)?.days_until(self.needed_date(right)?);
                Ok(self.integer(days))
            }
            Builtin::Seconds => {
                let seconds = self
                    .needed_time(left)?
                    .seconds_until(self.needed_time(right)?);
                Ok(self.number(seconds))
            }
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
