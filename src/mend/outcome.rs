//! The repair of a whole program, as the library and JSON give it.

use serde::Serialize;

use crate::explain::repair::Repair;

/// What a search for a [`WholeRepair`] came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum RepairStatus {
    /// There is a repair.
    Repaired,
    /// The program has an answer set as it is.
    NothingWrong,
    /// It has none, whichever suspects are dropped.
    NothingHelps,
    /// The search found no repair within its limits of time and size.
    Unfinished,
}

/// The suspects of least weight without which a program has an answer set.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct WholeRepair {
    /// Always `all`, so that the JSON has every field of that for one literal.
    literal: &'static str,
    /// Whether there is a repair, and if not, why.
    pub status: RepairStatus,
    /// The best that was found, if any was. It has been checked by recomputing.
    pub repairs: Vec<Repair>,
    /// Whether no repair is lighter.
    pub proved_best: bool,
    /// Whether the time ran out before the search was complete.
    pub timed_out: bool,
    /// That of the suspects which the repair drops. Where none were declared, a fact weighs 1 and
    /// a rule more than all facts together.
    pub weight: f64,
    /// No repair is lighter than this.
    pub lower_bound: f64,
    /// Whether the automatic hypotheses still give conflicts, and it takes a search to find an answer set.
    pub needs_search: bool,
    /// A conflict that follows whichever suspects are dropped, if one is known.
    pub obstacle: Option<String>,
    #[serde(skip)]
    pub(crate) scope: Scope,
}

/// What a search was allowed to drop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Declared,
    Mappings,
    Facts,
    /// Dropping facts alone does not help.
    FactsAndRules,
}

impl WholeRepair {
    /// One that has no repair yet.
    pub(super) fn new(status: RepairStatus, scope: Scope) -> WholeRepair {
        WholeRepair {
            literal: "all",
            status,
            repairs: Vec::new(),
            proved_best: matches!(status, RepairStatus::NothingWrong),
            timed_out: false,
            weight: 0.0,
            lower_bound: 0.0,
            needs_search: false,
            obstacle: None,
            scope,
        }
    }
}
