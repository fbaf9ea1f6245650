//! Why an operation has no result.

use super::store::{Term, Terms};
use crate::value::{Decimal, NoQuotient};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    /// An operand is not of the kind that is needed.
    Not(Kind, Term),
    DivisionByZero,
    /// No decimal is the exact quotient.
    Endless,
    Overflow,
    TooManyDigits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Integer,
    Number,
}

impl Undefined {
    /// Whether there is a result, which is past a limit. To drop the instance would be wrong.
    pub fn is_error(self) -> bool {
        matches!(self, Undefined::Overflow | Undefined::TooManyDigits)
    }
}

impl From<NoQuotient> for Undefined {
    fn from(why: NoQuotient) -> Undefined {
        match why {
            NoQuotient::ByZero => Undefined::DivisionByZero,
            NoQuotient::Endless => Undefined::Endless,
            NoQuotient::TooManyDigits => Undefined::TooManyDigits,
        }
    }
}

/// Operands and results.
impl Terms {
    pub(super) fn needed_integer(&self, term: Term) -> Result<i64, Undefined> {
        self.as_integer(term)
            .ok_or(Undefined::Not(Kind::Integer, term))
    }

    pub(super) fn needed_number(&self, term: Term) -> Result<Decimal, Undefined> {
        self.as_number(term)
            .ok_or(Undefined::Not(Kind::Number, term))
    }

    /// The term for a number that was calculated.
    pub fn result(&mut self, number: Decimal) -> Result<Term, Undefined> {
        if !number.can_be_term() {
            return Err(Undefined::Overflow);
        }
        Ok(self.number(number))
    }
}
