//! The parts of a line.

use std::borrow::Cow;

use crate::error::Location;
use crate::logic::Value;

/// One line of a proof.
#[derive(Default)]
pub struct Words<'a> {
    /// What it claims.
    pub label: Cow<'a, str>,
    /// The value whose colour the label takes.
    pub value: Option<Value>,
    /// Why, most often by the text of a rule.
    pub reason: Cow<'a, str>,
    pub source: Option<&'a Location>,
    pub bindings: String,
    /// Further lines, to stand under it.
    pub notes: Vec<String>,
}
