//! The functions that start with `@`.

use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Div,
    Round,
    Floor,
    Ceil,
}

/// A built-in function, and how many arguments it is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call {
    pub function: Builtin,
    pub arity: u8,
}

impl Builtin {
    pub const ALL: [Builtin; 4] = [Builtin::Div, Builtin::Round, Builtin::Floor, Builtin::Ceil];

    /// With its `@`.
    pub fn name(self) -> &'static str {
        match self {
            Builtin::Div => "@div",
            Builtin::Round => "@round",
            Builtin::Floor => "@floor",
            Builtin::Ceil => "@ceil",
        }
    }

    pub fn arities(self) -> RangeInclusive<u8> {
        match self {
            Builtin::Round | Builtin::Floor | Builtin::Ceil => 1..=2,
            Builtin::Div => 2..=3,
        }
    }
}
