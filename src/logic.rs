//! Truth values, and the connectives of the paper's four logics.

use std::fmt;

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

use Value::{False, Inconsistent, True, Unknown};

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
        ["f", "u", "i", "t"][self as usize]
    }

    /// The truth constant as it is written in a rule.
    pub(crate) fn constant(self) -> &'static str {
        ["#false", "#unknown", "#incons", "#true"][self as usize]
    }

    /// What it means for a constraint that its body has this value.
    pub(crate) fn as_constraint(self) -> &'static str {
        ["satisfied", "satisfied", "in doubt", "violated"][self as usize]
    }

    /// Classical negation.
    pub(crate) fn negate(self) -> Value {
        [True, Unknown, Inconsistent, False][self as usize]
    }

    /// Default negation: "is not true".
    pub(crate) fn default_negate(self) -> Value {
        [True, True, Inconsistent, False][self as usize]
    }

    /// Whether the value acts as true, which is when the literal is in the model.
    pub(crate) fn designated(self) -> bool {
        self >= Inconsistent
    }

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
        f.pad(["false", "unknown", "inconsistent", "true"][*self as usize])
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
        self.0 >> value as u8 & 1 == 1
    }

    pub fn complement(self) -> ValueSet {
        ValueSet(!self.0 & 0b1111)
    }
}

impl FromIterator<Value> for ValueSet {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        ValueSet(
            values
                .into_iter()
                .fold(0, |set, value| set | 1 << value as u8),
        )
    }
}

impl fmt::Display for ValueSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let members = Value::ALL.into_iter().filter(|&value| self.contains(value));
        write!(
            f,
            "{{{}}}",
            members.map(Value::letter).collect::<Vec<_>>().join(", ")
        )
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
    pub(crate) fn parse(word: &str) -> Option<Logic> {
        let mut all = [Logic::L4, Logic::K3, Logic::P3, Logic::B4].into_iter();
        all.find(|logic| logic.to_string().eq_ignore_ascii_case(word))
    }

    pub(crate) fn has(self, value: Value) -> bool {
        !matches!(
            (self, value),
            (Logic::K3, Inconsistent) | (Logic::P3, Unknown)
        )
    }

    pub(crate) fn and(self, left: Value, right: Value) -> Value {
        if self.incomparable(left, right) {
            False
        } else {
            left.min(right)
        }
    }

    pub(crate) fn or(self, left: Value, right: Value) -> Value {
        if self.incomparable(left, right) {
            True
        } else {
            left.max(right)
        }
    }

    fn incomparable(self, left: Value, right: Value) -> bool {
        self == Logic::B4 && (left.min(right), left.max(right)) == (Unknown, Inconsistent)
    }
}

impl fmt::Display for Logic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
