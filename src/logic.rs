//! Truth values, and the connectives of the paper's four logics.

use std::fmt;

use crate::words::joined;
use Value::{False, Inconsistent, True, Unknown};

/// A truth value. The order is that of L4: f < u < i < t.
// Exhaustive on purpose: the language is defined by having exactly these four.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    /// Only the complement is in the model.
    False,
    /// Neither the literal nor its complement is in the model.
    Unknown,
    /// Both the literal and its complement are in the model.
    Inconsistent,
    /// Only the literal is in the model.
    True,
}

impl Value {
    pub(crate) const ALL: [Value; 4] = [False, Unknown, Inconsistent, True];

    /// The value of a literal, given whether it and its complement are in the model.
    pub(crate) fn of(holds: bool, opposed: bool) -> Value {
        match (holds, opposed) {
            (true, false) => True,
            (true, true) => Inconsistent,
            (false, true) => False,
            (false, false) => Unknown,
        }
    }

    pub(crate) fn classical(holds: bool) -> Value {
        if holds { True } else { False }
    }

    pub(crate) fn parse(word: &str) -> Option<Value> {
        match word {
            "t" | "true" => Some(True),
            "f" | "false" => Some(False),
            "u" | "unknown" => Some(Unknown),
            "i" | "incons" | "inconsistent" => Some(Inconsistent),
            _ => None,
        }
    }

    pub(crate) fn letter(self) -> &'static str {
        match self {
            False => "f",
            Unknown => "u",
            Inconsistent => "i",
            True => "t",
        }
    }

    /// The truth constant as it is written in a rule.
    pub(crate) fn constant(self) -> &'static str {
        match self {
            False => "#false",
            Unknown => "#unknown",
            Inconsistent => "#incons",
            True => "#true",
        }
    }

    /// What it means for a constraint that its body has this value.
    pub(crate) fn as_constraint(self) -> &'static str {
        match self {
            False | Unknown => "satisfied",
            Inconsistent => "in doubt",
            True => "violated",
        }
    }

    /// Classical negation.
    pub(crate) fn negate(self) -> Value {
        match self {
            False => True,
            Unknown | Inconsistent => self,
            True => False,
        }
    }

    /// Default negation: "is not true".
    pub(crate) fn default_negate(self) -> Value {
        match self {
            False | Unknown => True,
            Inconsistent => Inconsistent,
            True => False,
        }
    }

    /// Whether the value acts as true, which is when the literal is in the model.
    pub(crate) fn designated(self) -> bool {
        self >= Inconsistent
    }

    /// The paper's implication, which is always t or f.
    pub(crate) fn implies(self, conclusion: Value) -> Value {
        Value::classical(match self {
            False | Unknown => true,
            Inconsistent => conclusion == Inconsistent,
            True => conclusion.designated(),
        })
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            False => "false",
            Unknown => "unknown",
            Inconsistent => "inconsistent",
            True => "true",
        })
    }
}

impl serde::Serialize for Value {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.letter())
    }
}

/// The right side of an inspection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ValueSet(u8);

impl ValueSet {
    pub fn contains(self, value: Value) -> bool {
        self.0 & ValueSet::bit(value) != 0
    }

    pub fn complement(self) -> ValueSet {
        ValueSet(!self.0 & 0b1111)
    }

    fn bit(value: Value) -> u8 {
        match value {
            False => 0b0001,
            Unknown => 0b0010,
            Inconsistent => 0b0100,
            True => 0b1000,
        }
    }
}

impl FromIterator<Value> for ValueSet {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        let mut bits = 0;
        for value in values {
            bits |= ValueSet::bit(value);
        }
        ValueSet(bits)
    }
}

impl fmt::Display for ValueSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let members = Value::ALL.into_iter().filter(|&value| self.contains(value));
        write!(f, "{{{}}}", joined(members.map(Value::letter), ", "))
    }
}

/// A logic in which a formula can be evaluated. Rules are always read in L4.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Logic {
    /// The four values in a line, f < u < i < t.
    #[default]
    L4,
    /// Kleene's three values, f < u < t.
    K3,
    /// Priest's three values, f < i < t.
    P3,
    /// Belnap's four values, in which u and i are incomparable.
    B4,
}

impl Logic {
    pub(crate) const ALL: [Logic; 4] = [Logic::L4, Logic::K3, Logic::P3, Logic::B4];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Logic::L4 => "L4",
            Logic::K3 => "K3",
            Logic::P3 => "P3",
            Logic::B4 => "B4",
        }
    }

    pub(crate) fn parse(word: &str) -> Option<Logic> {
        let is_named = |logic: &Logic| logic.name().eq_ignore_ascii_case(word);
        Logic::ALL.into_iter().find(is_named)
    }

    /// Whether `value` is one of its truth values.
    pub(crate) fn has(self, value: Value) -> bool {
        match self {
            Logic::L4 | Logic::B4 => true,
            Logic::K3 => value != Inconsistent,
            Logic::P3 => value != Unknown,
        }
    }

    /// The greatest lower bound in its order.
    pub(crate) fn and(self, left: Value, right: Value) -> Value {
        if self.incomparable(left, right) {
            False
        } else {
            left.min(right)
        }
    }

    /// The least upper bound in its order.
    pub(crate) fn or(self, left: Value, right: Value) -> Value {
        if self.incomparable(left, right) {
            True
        } else {
            left.max(right)
        }
    }

    fn incomparable(self, left: Value, right: Value) -> bool {
        self == Logic::B4
            && matches!(
                (left, right),
                (Unknown, Inconsistent) | (Inconsistent, Unknown)
            )
    }
}

impl fmt::Display for Logic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
