//! The warnings that computing a model gives, one for each place in a statement.

use hashbrown::HashSet;

use crate::error::Diagnostic;
use crate::program::StatementId;
use crate::syntax::Span;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    pub statement: StatementId,
    pub span: Span,
}

#[derive(Default)]
pub struct Warnings {
    warned_of: HashSet<Place>,
    /// Those that nobody has taken yet.
    pending: Vec<(Place, Diagnostic)>,
}

/// The number of warnings that were pending at some moment.
#[derive(Clone, Copy)]
pub struct Moment(usize);

impl Warnings {
    /// Gives the warning, unless the place has had one.
    pub fn warn(&mut self, place: Place, warning: impl FnOnce() -> Diagnostic) {
        if self.warned_of.insert(place) {
            self.pending.push((place, warning()));
        }
    }

    pub fn take(&mut self) -> Vec<Diagnostic> {
        let pending = self.pending.drain(..);
        pending.map(|(_, warning)| warning).collect()
    }

    pub fn now(&self) -> Moment {
        Moment(self.pending.len())
    }

    /// Ends a trial that began at `start`. Its warnings are about a program that was only tried,
    /// so they go, apart from those about a query. Each place may be warned of again.
    pub fn end_trial(&mut self, start: Moment) {
        for (place, warning) in self.pending.split_off(start.0) {
            self.warned_of.remove(&place);

            // A query is tried once for each sign, and would warn twice.
            let is_new = self.pending.iter().all(|(_, other)| *other != warning);
            if place.statement == StatementId::QUESTION && is_new {
                self.pending.push((place, warning));
            }
        }
    }
}
