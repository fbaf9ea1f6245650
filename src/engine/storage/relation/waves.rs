//! A relation while it is generated: its rows come in waves.

use super::Relation;
use crate::engine::storage::slots::Row;
use crate::engine::storage::support::Supports;
use crate::engine::storage::table::{Inserted, Table};
use crate::id::{Id, Ids};
use crate::program::term::Term;

/// What the rows of a relation are at the moment.
#[derive(Clone, Copy)]
pub(super) enum Phase {
    /// Literals that some choice of hypotheses would give, for the grounder. The first `certain`
    /// of them hold under any.
    Possible { waves: Waves, certain: usize },
    /// The first round, as far as *generate least* has come.
    Generating(Waves),
    /// The whole first round, and whatever *correct* has added to it.
    Generated,
}

/// How far semi-naive evaluation has come. The rows after the current wave wait for the next.
#[derive(Clone, Copy, Default)]
pub(super) struct Waves {
    start: u32,
    end: u32,
}

/// How far a join reads a relation that is being generated. The current *wave* is the rows that
/// are being joined with the rules for the first time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Horizon {
    BeforeWave,
    ThroughWave,
}

impl Relation {
    /// Lets an empty relation take literals that are merely possible.
    pub fn start_possible(&mut self) {
        debug_assert_eq!(self.len(), 0);
        self.phase = Phase::Possible {
            waves: Waves::default(),
            certain: 0,
        };
    }

    /// Records that the possible literals so far hold under any hypotheses.
    pub fn declare_certain(&mut self) {
        if let Phase::Possible { certain, .. } = &mut self.phase {
            *certain = self.table.len();
        }
    }

    #[inline]
    pub fn is_possible(&self) -> bool {
        matches!(self.phase, Phase::Possible { .. })
    }

    /// Whether this possible literal holds under any hypotheses.
    #[inline]
    pub fn is_certain(&self, arguments: impl Iterator<Item = Term> + Clone) -> bool {
        let Phase::Possible { certain, .. } = self.phase else {
            return false;
        };
        certain > 0
            && self
                .find(arguments)
                .is_some_and(|row| row.index() < certain)
    }

    /// Makes ready for `more` rows, which will wait for the next wave.
    #[inline]
    pub fn prepare_to_add(&mut self, more: usize) {
        if let Phase::Generated = self.phase {
            debug_assert_eq!(self.len(), 0, "a relation is generated once");
            self.phase = Phase::Generating(Waves::default());
        }
        self.table.reserve(more);
    }

    /// What new rows change, once it is prepared for them.
    #[inline(always)]
    pub fn parts_to_fill(&mut self) -> (&mut Table, &mut Supports<Row>) {
        debug_assert!(!matches!(self.phase, Phase::Generated));
        (&mut self.table, &mut self.supports)
    }

    #[inline(always)]
    pub fn add(&mut self, arguments: &[Term], hash: u64) -> Inserted {
        debug_assert!(!matches!(self.phase, Phase::Generated));
        self.table.insert_hashed(arguments, hash)
    }

    /// Joins may read the rows below this.
    #[inline]
    pub fn readable(&self, horizon: Horizon) -> usize {
        match (self.phase, horizon) {
            (Phase::Generated, _) => self.len(),
            (Phase::Possible { waves, .. } | Phase::Generating(waves), Horizon::BeforeWave) => {
                waves.start.index()
            }
            (Phase::Possible { waves, .. } | Phase::Generating(waves), Horizon::ThroughWave) => {
                waves.end.index()
            }
        }
    }

    #[inline]
    pub fn has_waiting_rows(&self) -> bool {
        self.readable(Horizon::ThroughWave) < self.len()
    }

    /// Makes the waiting rows the current wave, and returns them.
    #[inline]
    pub fn next_wave(&mut self) -> Ids<Row> {
        let (Phase::Possible { waves, .. } | Phase::Generating(waves)) = &mut self.phase else {
            return Ids::default();
        };
        waves.start = waves.end;
        waves.end = u32::new(self.table.len());
        Ids::at(waves.start.index()..waves.end.index())
    }

    pub fn finish_generating(&mut self) {
        debug_assert!(!self.has_waiting_rows() && !self.is_possible());
        self.phase = Phase::Generated;
    }
}
