//! Blame, as the library and JSON give it.

use serde::Serialize;

use crate::error::Location;
use crate::program::predicate::Literal;

/// The suspects that take part in a model's conflicts. A *conflict* is here a root cause of
/// inconsistency, or one violated instance of a constraint.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Blame {
    /// Those in most conflicts come first, and among equals those with the greatest share.
    #[serde(rename = "blame")]
    pub culprits: Vec<Culprit>,
    /// A few of them, such that every conflict that has a culprit has one of these.
    pub cover: Vec<Cause>,
    /// Empty unless a [`Grouping`] was asked for. The greatest share comes first.
    pub groups: Vec<BlameGroup>,
    /// How many conflicts the model has.
    pub conflicts: usize,
    /// How many of those no suspect takes part in.
    pub unblamed: usize,
    #[serde(skip)]
    pub(crate) is_grouped: bool,
    /// The literal to explain for each conflict. The root causes of inconsistency come first, in
    /// the order of their list.
    #[serde(skip)]
    pub(crate) targets: Vec<Literal>,
}

/// A suspect that some derivation of a conflict uses.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Culprit {
    /// The fact without its full stop, or the text of a rule.
    pub fact: String,
    /// The same as an ontology editor would show it, if it is an axiom or a mapping.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axiom: Option<String>,
    /// Where it stands.
    pub source: Location,
    /// How many conflicts it takes part in.
    pub conflicts: usize,
    /// The same count, in which a conflict has only the part of its derivations that use the
    /// suspect. Where one fact contradicts twenty, it has a share of 1 and each of them 0.05.
    pub share: f64,
    /// What dropping it costs.
    pub weight: f64,
    /// A few of its conflicts, as positions in [`Blame::targets`]: those that need it most.
    #[serde(skip)]
    pub(crate) examples: Vec<usize>,
}

/// A member of [`Blame::cover`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Cause {
    /// As [`Culprit::fact`].
    pub fact: String,
    /// As [`Culprit::axiom`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axiom: Option<String>,
    /// Where it stands.
    pub source: Location,
    /// How many conflicts it takes part in that no earlier member does.
    pub conflicts: usize,
    /// Its position in [`Blame::culprits`].
    #[serde(skip)]
    pub(crate) rank: usize,
    /// Those conflicts, as positions in [`Blame::targets`].
    #[serde(skip)]
    pub(crate) covered: Vec<usize>,
}

impl Culprit {
    /// What people call it.
    pub(crate) fn name(&self) -> &str {
        self.axiom.as_ref().unwrap_or(&self.fact)
    }
}

impl Cause {
    /// What people call it.
    pub(crate) fn name(&self) -> &str {
        self.axiom.as_ref().unwrap_or(&self.fact)
    }
}

/// What culprits are summed up by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grouping {
    /// The file that each stands in.
    File,
    /// The predicate of a fact, or of a rule's head.
    Predicate,
    /// The predicate, and the argument at this position, counted from 1.
    Argument(usize),
}

/// The culprits that have a file, a predicate or an argument in common.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BlameGroup {
    /// `times.csv`, `says/3` or `says(board,_,_)`.
    pub group: String,
    /// How many culprits it has.
    pub facts: usize,
    /// How many conflicts some of them take part in.
    pub conflicts: usize,
    /// The sum of their shares, in which no conflict counts for more than 1.
    pub share: f64,
}
