//! The terms that are read without the grammar.

use std::borrow::Cow;

use crate::value::Decimal;

/// A term with no parts, as plain facts and table cells have them. It borrows from the text, since
/// there may be millions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Simple<'a> {
    Integer(i64),
    /// It may be whole.
    Number(Decimal),
    Constant(&'a str),
    Text(Cow<'a, str>),
}
