//! The terms that are read without the grammar.

use std::borrow::Cow;

use crate::value::{Date, Decimal, Scalar, Time};

/// A term such as plain facts and table cells have. It borrows from the text, since
/// there may be millions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Simple<'a> {
    Integer(i64),
    /// It may be whole.
    Number(Decimal),
    Date(Date),
    Time(Time),
    Constant(&'a str),
    Text(Cow<'a, str>),
}

impl From<Scalar> for Simple<'_> {
    fn from(scalar: Scalar) -> Self {
        match scalar {
            Scalar::Number(number) => Simple::Number(number),
            Scalar::Date(date) => Simple::Date(date),
            Scalar::Time(time) => Simple::Time(time),
        }
    }
}
