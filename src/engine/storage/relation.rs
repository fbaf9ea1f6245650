//! The literals of one signed predicate, each with its support and its standing.

use super::hypotheses::{Fixed, Hypotheses};
use super::index::{Index, IndexId};
use super::marks::{Cause, Marks, Standing};
use super::slots::Row;
use super::support::{Support, Supports};
use super::table::{Inserted, Table};
use crate::id::{Id, Ids};
use crate::program::term::Term;

/// What the rows of a relation are at the moment.
#[derive(Clone, Copy)]
enum Phase {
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
struct Waves {
    start: u32,
    end: u32,
}

/// How far a join reads a relation whose rows come in waves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Horizon {
    BeforeWave,
    ThroughWave,
}

pub struct Relation {
    phase: Phase,
    table: Table,
    indexes: Vec<Index>,
    /// A literal is in the first round if it has a support.
    supports: Supports<Row>,
    marks: Marks,
    /// For each inconsistent atom. Only the positive relation has them.
    causes: Vec<Cause>,
    hypotheses: Option<Box<Hypotheses>>,
    /// Whether other automatic hypotheses could have given other rows.
    rests_on_guess: bool,
}

// Rows and indexes.
impl Relation {
    pub const fn new(arity: usize) -> Relation {
        Relation {
            phase: Phase::Generated,
            table: Table::new(arity),
            indexes: Vec::new(),
            supports: Supports::new(),
            marks: Marks::new(),
            causes: Vec::new(),
            hypotheses: None,
            rests_on_guess: false,
        }
    }

    #[inline]
    pub fn table(&self) -> &Table {
        &self.table
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.table.len()
    }

    pub fn rows(&self) -> impl Iterator<Item = Row> + Clone + use<> {
        self.table.rows().iter()
    }

    #[inline]
    pub fn arguments(&self, row: Row) -> &[Term] {
        self.table.row(row)
    }

    /// The row of a literal, if the relation has it.
    #[inline]
    pub fn find(&self, arguments: impl Iterator<Item = Term> + Clone) -> Option<Row> {
        self.table.find(arguments)
    }

    #[inline]
    pub fn get(&self, arguments: &[Term]) -> Option<Row> {
        self.find(arguments.iter().copied())
    }

    #[inline]
    pub fn index(&self, id: IndexId) -> &Index {
        &self.indexes[id]
    }

    pub fn index_on(&self, columns: &[usize]) -> Option<IndexId> {
        let mut indexes = self.indexes.iter();
        let position = indexes.position(|index| index.columns() == columns)?;
        Some(IndexId::new(position))
    }

    pub fn ensure_index_on(&mut self, columns: &[usize]) -> IndexId {
        self.index_on(columns).unwrap_or_else(|| {
            self.indexes.push(Index::new(columns));
            IndexId::new(self.indexes.len() - 1)
        })
    }

    #[inline]
    pub fn is_index_behind(&self, id: IndexId) -> bool {
        self.indexes[id].is_behind(&self.table)
    }

    /// Tells an index of some more rows, and returns how many.
    pub fn catch_up(&mut self, id: IndexId) -> usize {
        self.indexes[id].catch_up(&self.table)
    }
}

// Generating: rows come in waves.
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

// Supports and standings.
impl Relation {
    #[inline]
    pub fn supports(&self) -> &Supports<Row> {
        &self.supports
    }

    #[inline]
    pub fn supports_mut(&mut self) -> &mut Supports<Row> {
        &mut self.supports
    }

    /// Among possible literals, only facts have a support.
    #[inline]
    pub fn support(&self, row: Row) -> Option<Support> {
        self.supports.get(row)
    }

    #[inline]
    pub fn in_first_round(&self, row: Row) -> bool {
        // Only correction adds other rows, and it marks them.
        self.marks.is_empty() || self.support(row).is_some()
    }

    /// Whether every row is true, without having to look at any.
    #[inline]
    pub fn is_untroubled(&self) -> bool {
        self.marks.is_empty()
    }

    #[inline]
    pub fn standing(&self, row: Row) -> Standing {
        self.marks.standing(row)
    }

    pub fn inconsistent_rows(&self) -> &[Row] {
        self.marks.inconsistent_rows()
    }

    #[inline]
    pub fn doubt(&mut self, row: Row) {
        self.marks.doubt(row);
    }

    /// Makes a doubted literal true again.
    #[inline]
    pub fn trust(&mut self, row: Row) {
        self.marks.trust(row);
    }

    pub fn rests_on_guess(&self) -> bool {
        self.rests_on_guess
    }

    pub fn declare_resting_on_guess(&mut self) {
        self.rests_on_guess = true;
    }
}

// One half of an inconsistent atom. `Relations` keeps the two signs in step.
impl Relation {
    /// Adds the literal if need be, and marks it.
    #[inline]
    pub(super) fn spoil(&mut self, arguments: &[Term]) -> Row {
        debug_assert!(matches!(self.phase, Phase::Generated));
        let row = self.table.insert(arguments).row;
        self.marks.spoil(row);
        row
    }

    #[inline]
    pub(super) fn marks(&self) -> &Marks {
        &self.marks
    }

    pub(super) fn causes(&self) -> &[Cause] {
        &self.causes
    }

    #[inline]
    pub(super) fn causes_mut(&mut self) -> &mut Vec<Cause> {
        &mut self.causes
    }
}

// Hypotheses.
impl Relation {
    #[inline]
    pub fn hypotheses(&self) -> Option<&Hypotheses> {
        self.hypotheses.as_deref()
    }

    #[inline]
    pub fn fixed(&self, arguments: impl Iterator<Item = Term> + Clone) -> Option<Fixed> {
        self.hypotheses()?.get(arguments)
    }

    /// The value assumed for `not ℓ`: the fixed one, or else the one that the first round bears out.
    #[inline]
    pub fn assumed(&self, arguments: impl Iterator<Item = Term> + Clone) -> bool {
        if let Some(hypotheses) = self.hypotheses() {
            match hypotheses.get(arguments.clone()) {
                Some(fixed) => return fixed.assumed,
                None if hypotheses.is_complete() => return true,
                None => {}
            }
        }
        self.find(arguments)
            .is_none_or(|row| !self.in_first_round(row))
    }

    /// Fixes a hypothesis, unless it is fixed already.
    pub fn fix(&mut self, arguments: &[Term], fixed: Fixed) {
        let new = || Box::new(Hypotheses::new(arguments.len()));
        self.hypotheses
            .get_or_insert_with(new)
            .fix(arguments, fixed);
    }

    /// Records that every literal of the first round has a fixed hypothesis.
    pub fn declare_hypotheses_complete(&mut self) {
        if let Some(hypotheses) = &mut self.hypotheses {
            hypotheses.declare_complete();
        }
    }

    /// Empties the relation of all but its hypotheses, and returns the literals that it had.
    pub fn take_literals(&mut self, arity: usize) -> Table {
        let emptied = Relation {
            hypotheses: self.hypotheses.take(),
            ..Relation::new(arity)
        };
        std::mem::replace(self, emptied).table
    }
}
