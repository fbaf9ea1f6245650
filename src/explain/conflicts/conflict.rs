//! A root cause, as the library and JSON give it.

use serde::Serialize;

use crate::error::Location;
use crate::program::predicate::Literal;
use crate::typed::Atom;

/// What kind of trouble a [`Conflict`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ConflictKind {
    /// An atom and its negation both follow.
    Clash,
    /// A hypothesis is not borne out.
    Refuted,
    /// A rule has `#incons` in its body.
    Declared,
    /// A constraint is violated.
    Violated,
}

/// A root cause: trouble that is no mere consequence of other trouble.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Conflict {
    /// Its kind.
    pub kind: ConflictKind,
    /// The literal, or the text of the constraint.
    pub literal: String,
    /// The literal, or else its complement, in the words of a `#describe`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sentence: Option<String>,
    /// The inconsistent atoms that it reaches, itself included; for a constraint, its violated instances.
    pub spoils: usize,
    /// The facts, rules and hypotheses that meet in it.
    pub sources: Vec<Location>,
    /// The literal to explain or repair: for a constraint, that of its first violated instance.
    #[serde(skip)]
    pub(crate) target: Literal,
    /// Whether it is a class or an individual of an ontology, of which its sentence says it all.
    #[serde(skip)]
    pub(crate) is_incoherence: bool,
    #[serde(skip)]
    pub(super) atom: Option<Atom>,
}

impl Conflict {
    /// [`Conflict::literal`] as a value that can be taken apart, with its sign. A constraint has none.
    pub fn atom(&self) -> Option<&Atom> {
        self.atom.as_ref()
    }
}
