//! What the edits since the last model come to. An edit and its undo cancel out.

use std::collections::{BTreeMap, BTreeSet};

use super::ids::{SourceId, StatementId};
use super::outline::Place;

#[derive(Default)]
pub struct Backlog {
    /// The sources that have come or gone, each with the place that it had, if it was active.
    pub sources: BTreeMap<SourceId, Option<Place>>,
    /// The statements that have been dropped, or are dropped no longer.
    pub toggled: BTreeSet<StatementId>,
    /// Whether statements that stayed may mean something else, or come in another order.
    pub is_sweeping: bool,
}

impl Backlog {
    pub fn is_empty(&self) -> bool {
        self.sources.is_empty() && self.toggled.is_empty() && !self.is_sweeping
    }

    /// Takes note of a source that has come or gone.
    pub fn move_source(&mut self, source: SourceId, from: Option<Place>, to: Option<Place>) {
        let at_first = *self.sources.entry(source).or_insert(from);
        if at_first == to {
            self.sources.remove(&source);
        } else if at_first.is_some() && to.is_some() {
            self.is_sweeping = true;
        }
    }

    pub fn toggle(&mut self, statement: StatementId) {
        if !self.toggled.remove(&statement) {
            self.toggled.insert(statement);
        }
    }
}
