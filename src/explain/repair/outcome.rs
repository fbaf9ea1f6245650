//! Repairs, as the library and JSON give them.

use serde::Serialize;

use crate::error::Location;
use crate::explain::diff::Difference;
use crate::explain::ontology::Axiom;
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::predicate::Literal;
use crate::value::Decimal;

/// Changes that together meet the goal of a search, and none of which can be left out.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Repair {
    /// What to do.
    pub changes: Vec<Change>,
    /// The literal's value afterwards.
    pub value: Value,
    /// How many other atoms change their value, apart from the very facts that come or go.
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
    /// The REPL command that makes it: `:drop …`, `:add …`, `:hyp …` or `:choose …`.
    pub command: String,
    /// The fact or the literal that it is about, in the words of a `#describe`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sentence: Option<String>,
    /// Where the fact or rule to drop stands.
    pub source: Option<Location>,
    /// The numbers with which the repair works: those that a fact to add may have, or those that a
    /// fact to drop could be kept with.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub bounds: Vec<Bound>,
    #[serde(skip)]
    pub(crate) action: Action,
    /// The axiom or the mapping that it drops.
    #[serde(skip)]
    pub(crate) axiom: Option<Axiom>,
}

/// The range of one number in a fact, while the rest of a [`Repair`] stays as it is. Its ends are
/// found by bisection, so not every number between them has been tried.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Bound {
    /// The fact with `N` for the number, as in `income(ben,N)`.
    pub fact: String,
    /// The range in words, as in `N < 20000`.
    pub condition: String,
    /// The least that will do, if there is one. It has no more places than the numbers that it is
    /// compared with.
    pub at_least: Option<Decimal>,
    /// The greatest, if there is one.
    pub at_most: Option<Decimal>,
}

/// The outcome of a search for repairs.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Repairs {
    /// The literal to make consistent, or to give a value.
    pub literal: String,
    /// That literal in the words of a `#describe`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sentence: Option<String>,
    /// The value to give it, if one was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wanted: Option<Value>,
    /// The best come first: those that remove a root cause, and change least.
    pub repairs: Vec<Repair>,
    /// Whether the time ran out, so that there may be others.
    pub timed_out: bool,
    /// Whether the search had too many candidates to try them all, so that there may be others.
    pub cut_short: bool,
    /// Whether that is because the model is large, and there are repairs that drop no rule.
    #[serde(skip)]
    pub(crate) spares_rules: bool,
    /// Whether it is because new facts were tried with only some of the terms of a column.
    #[serde(skip)]
    pub(crate) samples_terms: bool,
    /// Whether the literal is not as it should be.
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
    /// Adds a fact.
    Add(Literal),
    /// Pins `not literal` to true or to false.
    Pin(Literal, bool),
}

/// An action in the user's terms, from which its command is made.
pub(crate) enum Proposal {
    Drop {
        statement: String,
    },
    Add {
        fact: String,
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
