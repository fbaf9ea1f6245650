//! Why an operation has no result.

use super::store::{Term, Terms};
use crate::value::{Decimal, NoQuotient, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    /// An operand is not of the kind that is needed.
    Not(Kind, Term),
    DivisionByZero,
    /// No decimal is the exact quotient.
    Endless,
    /// A text means two values of the type.
    Ambiguous(Type, Term),
    /// `@extract` has found nothing, which is as ordinary as a test that fails.
    NoMatch,
    Overflow,
    TooManyDigits,
    TooLong,
    BadPattern(Term),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Integer,
    Of(Type),
    /// The name of one of its styles.
    Style(Type),
}

impl Undefined {
    /// Whether the fault is in the program and not in the data, so that it ends the computation.
    pub fn is_error(self) -> bool {
        matches!(
            self,
            Undefined::Overflow
                | Undefined::TooManyDigits
                | Undefined::TooLong
                | Undefined::BadPattern(_)
        )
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
            .ok_or(Undefined::Not(Kind::Of(Type::Number), term))
    }

    /// The term for a number that was calculated.
    pub fn result(&mut self, number: Decimal) -> Result<Term, Undefined> {
        if !number.can_be_term() {
            return Err(Undefined::Overflow);
        }
        Ok(self.number(number))
    }
}
