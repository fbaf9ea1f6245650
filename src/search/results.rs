//! What a search finds, and how it ends.

use std::sync::Arc;

use serde::Serialize;

use crate::budget::Interruption;
use crate::explain::listing::Model;
use crate::program::predicate::Literal;

/// A model that a search found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Candidate {
    /// The model.
    #[serde(flatten)]
    pub model: Model,
    /// In a search for the best, its total under each criterion. Lower is better.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub score: Vec<i128>,
    /// The hypotheses that give it. Their ids mean something only in the session that searched.
    #[serde(skip)]
    pub(crate) pins: Vec<Pin>,
    /// Tells the candidates of one search from those of any other, in any session.
    #[serde(skip)]
    pub(crate) search: u64,
    /// The state of the program that was searched. The session sets it.
    #[serde(skip)]
    pub(crate) revision: u64,
}

/// A hypothesis that has to be pinned for the engine to compute a candidate's model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pin {
    /// The literal under `not`, shared among the candidates of a search.
    pub literal: Arc<Literal>,
    /// The value of `not literal`.
    pub assumed: bool,
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// It is complete: these are all the models or answer sets, or provably the best.
    Complete,
    /// It reached its limit, or the caller had enough.
    Limit,
    /// The time ran out.
    Time,
    /// It was cancelled. What it had found has been delivered.
    Cancelled,
}

impl Ending {
    pub(super) fn after(interruption: Interruption) -> Ending {
        match interruption {
            Interruption::Finished => Ending::Complete,
            Interruption::Cancelled => Ending::Cancelled,
            Interruption::OutOfTime | Interruption::OutOfSteps => Ending::Time,
        }
    }
}

/// How a search went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The number of models delivered.
    pub found: usize,
    /// Why it ended.
    pub ending: Ending,
    /// When there is no answer set, the best model that a short search found.
    pub nearest: Option<Candidate>,
}
