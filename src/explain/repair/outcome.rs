//! Repairs, as the library and JSON give them.

use serde::Serialize;

use crate::error::Location;
use crate::explain::diff::Difference;
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::predicate::Literal;

/// Changes that together make a literal consistent, and none of which can be left out.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Repair {
    /// What to do.
    pub changes: Vec<Change>,
    /// The literal's value afterwards.
    pub value: Value,
    /// How many other atoms change their value, apart from dropped facts becoming unknown.
    pub other_changes: usize,
    /// The first few of those.
    pub effects: Vec<Difference>,
    /// The state of the session that it is for.
    #[serde(skip)]
    pub(crate) revision: u64,
}

/// One part of a [`Repair`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The REPL command that makes it: `:drop …`, `:hyp …` or `:choose …`.
    pub command: String,
    /// Where the fact or rule to drop stands.
    pub source: Option<Location>,
    #[serde(skip)]
    pub(crate) action: Action,
}

/// The outcome of a search for repairs.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Repairs {
    /// The literal to make consistent.
    pub literal: String,
    /// Those that change least come first.
    pub repairs: Vec<Repair>,
    /// Whether the time ran out, so that there may be others.
    pub timed_out: bool,
    /// Whether there is anything wrong with the literal.
    #[serde(skip)]
    pub(crate) is_needed: bool,
    /// Whether it stands for an instance of a constraint.
    #[serde(skip)]
    pub(crate) is_constraint: bool,
}

/// What a [`Change`] does to the program.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    Drop(StatementId),
    /// Pins `not literal` to true or to false.
    Pin(Literal, bool),
}

/// An action in the user's terms, from which its command is made.
pub(crate) enum Proposal {
    Drop {
        statement: String,
    },
    /// Decides whether a choice rule takes the literal.
    Choose {
        literal: String,
        is_taken: bool,
    },
    Assume {
        literal: String,
        assumed: Value,
    },
}
