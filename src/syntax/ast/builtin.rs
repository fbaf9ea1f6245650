//! The functions that start with `@`.

use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Div,
    Round,
    Floor,
    Ceil,
    Lower,
    Upper,
    Trim,
    Length,
    Concat,
    Contains,
    Matches,
    Extract,
    Replace,
    Text,
    Number,
    Date,
    Time,
    Days,
    Seconds,
}

/// A built-in function, and how many arguments it is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call {
    pub function: Builtin,
    pub arity: u8,
}

impl Builtin {
    pub const ALL: [Builtin; 19] = [
        Builtin::Div,
        Builtin::Round,
        Builtin::Floor,
        Builtin::Ceil,
        Builtin::Lower,
        Builtin::Upper,
        Builtin::Trim,
        Builtin::Length,
        Builtin::Concat,
        Builtin::Contains,
        Builtin::Matches,
        Builtin::Extract,
        Builtin::Replace,
        Builtin::Text,
        Builtin::Number,
        Builtin::Date,
        Builtin::Time,
        Builtin::Days,
        Builtin::Seconds,
    ];

    /// With its `@`.
    pub fn name(self) -> &'static str {
        match self {
            Builtin::Div => "@div",
            Builtin::Round => "@round",
            Builtin::Floor => "@floor",
            Builtin::Ceil => "@ceil",
            Builtin::Lower => "@lower",
            Builtin::Upper => "@upper",
            Builtin::Trim => "@trim",
            Builtin::Length => "@length",
            Builtin::Concat => "@concat",
            Builtin::Contains => "@contains",
            Builtin::Matches => "@matches",
            Builtin::Extract => "@extract",
            Builtin::Replace => "@replace",
            Builtin::Text => "@text",
            Builtin::Number => "@number",
            Builtin::Date => "@date",
            Builtin::Time => "@time",
            Builtin::Days => "@days",
            Builtin::Seconds => "@seconds",
        }
    }

    pub fn arities(self) -> RangeInclusive<u8> {
        match self {
            Builtin::Lower | Builtin::Upper | Builtin::Trim | Builtin::Length => 1..=1,
            Builtin::Text => 1..=1,
            Builtin::Round | Builtin::Floor | Builtin::Ceil => 1..=2,
            Builtin::Number | Builtin::Date | Builtin::Time => 1..=2,
            Builtin::Contains | Builtin::Matches | Builtin::Extract => 2..=2,
            Builtin::Days | Builtin::Seconds => 2..=2,
            Builtin::Div => 2..=3,
            Builtin::Replace => 3..=3,
            Builtin::Concat => 1..=u8::MAX,
        }
    }

    /// Whether it gives a text, which is read as an untyped cell would be.
    pub fn gives_cell(self) -> bool {
        use Builtin::{Concat, Extract, Lower, Replace, Trim, Upper};
        matches!(self, Lower | Upper | Trim | Concat | Extract | Replace)
    }

    /// Whether it gives `true` or `false`, and so can stand in a body by itself.
    pub fn is_test(self) -> bool {
        matches!(self, Builtin::Contains | Builtin::Matches)
    }
}
