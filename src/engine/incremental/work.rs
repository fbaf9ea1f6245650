//! What has changed for one component.

use crate::program::clause::ClauseId;
use crate::program::predicate::Literal;

#[derive(Default)]
pub struct Work {
    /// Its literals that have gained or lost a plain fact.
    pub facts: Vec<Literal>,
    /// Its literals whose hypotheses were pinned or unpinned.
    pub pins: Vec<Literal>,
    pub added: Vec<ClauseId>,
    pub removed: Vec<ClauseId>,
    /// The places in its rules that read a changed atom of a lower component.
    pub drivers: Vec<Driver>,
}

/// A literal of a changed atom, and an item that it may match or stand in.
pub struct Driver {
    pub clause: ClauseId,
    pub position: usize,
    pub literal: Literal,
}

impl Work {
    pub fn len(&self) -> usize {
        self.facts.len()
            + self.pins.len()
            + self.added.len()
            + self.removed.len()
            + self.drivers.len()
    }
}
