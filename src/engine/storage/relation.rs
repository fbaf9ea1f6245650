//! The literals of one signed predicate, each with its support and its standing.

use super::hypotheses::{Fixed, Hypotheses};
use super::index::{Index, IndexId};
use super::kept::KeptTotals;
use super::key::Field;
use super::marks::{Cause, Marks, Spoilt, Standing};
use super::slots::Row;
use super::support::{PackedInstance, Support, Supports};
use super::table::{Inserted, Table};
use super::witnesses::Witnesses;
use crate::engine::totals::{AggregateInstance, Totals};
use crate::id::{Id, Ids};
use crate::program::clause::ClauseId;
use crate::program::term::{Term, Terms};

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

/// How far a join reads a relation that is being generated. The current *wave* is the rows that
/// are being joined with the rules for the first time.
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
    /// Only in a component with a recursive aggregate.
    witnesses: Option<Box<Witnesses>>,
    kept_totals: Option<Box<KeptTotals>>,
    /// Whether other automatic hypotheses could have given other rows.
    rests_on_guess: bool,
    /// Whether it lies on a cycle through `not`, so that its hypotheses were chosen all together.
    is_chosen: bool,
    /// One more than the highest order that any of its causes has had.
    next_order: u32,
    /// Existential values and hypotheses that edits may have left behind.
    leftovers: u32,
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
            witnesses: None,
            kept_totals: None,
            rests_on_guess: false,
            is_chosen: false,
            next_order: 0,
            leftovers: 0,
        }
    }

    #[inline]
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The number of rows, absent ones included.
    #[inline]
    pub fn len(&self) -> usize {
        self.table.len()
    }

    /// The number of literals.
    #[inline]
    pub fn count(&self) -> usize {
        self.len() - self.marks.absent_rows()
    }

    #[inline]
    pub fn is_present(&self, row: Row) -> bool {
        self.marks.is_present(row)
    }

    /// The rows of its literals.
    pub fn rows(&self) -> impl Iterator<Item = Row> + Clone {
        self.table.rows().iter().filter(|&row| self.is_present(row))
    }

    #[inline]
    pub fn arguments(&self, row: Row) -> &[Term] {
        self.table.row(row)
    }

    /// The row of a literal, if the relation has it.
    #[inline(always)]
    pub fn find(&self, arguments: impl Iterator<Item = Term> + Clone) -> Option<Row> {
        self.table
            .find(arguments)
            .filter(|&row| self.is_present(row))
    }

    #[inline]
    pub fn get(&self, arguments: &[Term]) -> Option<Row> {
        self.find(arguments.iter().copied())
    }

    #[inline]
    pub fn index(&self, id: IndexId) -> &Index {
        &self.indexes[id]
    }

    /// The rows of the literals that have `key` in an index that has caught up.
    pub fn rows_with(
        &self,
        id: IndexId,
        key: impl Iterator<Item = Term> + Clone,
    ) -> impl Iterator<Item = Row> {
        let index = self.index(id);
        let first = index.first(&self.table, key);
        let rows = std::iter::successors(first, |&row| index.after(row));
        rows.filter(|&row| self.is_present(row))
    }

    pub fn index_on(&self, fields: &[Field]) -> Option<IndexId> {
        let position = self
            .indexes
            .iter()
            .position(|index| index.fields() == fields)?;
        Some(IndexId::new(position))
    }

    /// The index for a join that expects so many look-ups, and how many all such joins have expected.
    pub fn ask_for_index(&mut self, fields: &[Field], look_ups: f64) -> (IndexId, f64) {
        let id = self.index_on(fields).unwrap_or_else(|| {
            self.indexes.push(Index::new(fields));
            IndexId::new(self.indexes.len() - 1)
        });
        (id, self.indexes[id].expect(look_ups))
    }

    #[inline]
    pub fn is_index_behind(&self, id: IndexId) -> bool {
        self.indexes[id].is_behind(&self.table)
    }

    /// Makes a sieve for its rows, if so many look-ups will repay that.
    pub fn offer_sieve(&mut self, look_ups: usize) {
        self.table.offer_sieve(look_ups);
    }

    /// Likewise for the keys of an index.
    pub fn offer_sieve_to(&mut self, id: IndexId, look_ups: usize) {
        self.indexes[id].offer_sieve(&self.table, look_ups);
    }

    /// Tells an index of some more rows, and returns how many.
    pub fn catch_up(&mut self, id: IndexId, terms: &mut Terms) -> usize {
        self.indexes[id].catch_up(&self.table, terms)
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
        // Only correction and edits leave other rows, and they mark them.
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

    /// Packs an instance that may come to replace another.
    #[inline]
    pub fn repack(
        &mut self,
        clause: ClauseId,
        values: impl ExactSizeIterator<Item = Term>,
    ) -> PackedInstance {
        if values.len() > 1 {
            self.leftovers = self.leftovers.saturating_add(1);
        }
        self.supports.pack(clause, values)
    }

    #[inline]
    pub fn witnesses(&self) -> Option<&Witnesses> {
        self.witnesses.as_deref()
    }

    /// From the first call on, it has [`Relation::witnesses`].
    pub fn witnesses_mut(&mut self) -> &mut Witnesses {
        self.witnesses.get_or_insert_default()
    }

    pub fn rests_on_guess(&self) -> bool {
        self.rests_on_guess
    }

    pub fn next_order(&self) -> u32 {
        self.next_order
    }
}

// Changing one half of an atom. `Relations` keeps the two signs in step, and keeps the journal.
impl Relation {
    pub(super) fn derive(&mut self, arguments: &[Term], support: Support) -> Row {
        debug_assert!(matches!(self.phase, Phase::Generated));
        let row = self.table.insert(arguments).row;
        self.marks.revive(row);
        self.supports.set(row, support);
        row
    }

    pub(super) fn withdraw(&mut self, row: Row) {
        self.supports.clear(row);
        if self.standing(row) != Standing::Inconsistent {
            self.marks.remove(row);
        }
    }

    /// Adds the literal if need be, and marks it. Returns its row, and how that stood before.
    #[inline]
    pub(super) fn spoil(&mut self, arguments: &[Term]) -> (Row, Standing) {
        debug_assert!(matches!(self.phase, Phase::Generated));
        let row = self.table.insert(arguments).row;
        let earlier = self.standing(row);
        self.marks.spoil(row);
        (row, earlier)
    }

    pub(super) fn unspoil(&mut self, atom: Spoilt) {
        let row = self.marks.unspoil(atom);
        if self.support(row).is_none() {
            self.marks.remove(row);
        }
        if !self.causes.is_empty() {
            self.causes.swap_remove(atom.index());
        }
    }

    #[inline]
    pub(super) fn push_cause(&mut self, cause: Cause) {
        self.next_order = self.next_order.max(cause.order + 1);
        self.causes.push(cause);
    }

    pub(super) fn cause(&self, atom: Spoilt) -> Cause {
        self.causes[atom]
    }

    /// For a row of a positive relation.
    pub(super) fn cause_at(&self, row: Row) -> Option<Cause> {
        Some(self.cause(self.marks.spoilt_atom(row)?))
    }

    #[inline]
    pub(super) fn marks(&self) -> &Marks {
        &self.marks
    }

    #[inline]
    pub(super) fn marks_mut(&mut self) -> &mut Marks {
        &mut self.marks
    }

    pub(super) fn set_fixed(&mut self, arguments: &[Term], fixed: Option<Fixed>) {
        let was_fixed = self.fixed(arguments.iter().copied()).is_some();
        if !was_fixed && fixed.is_none() {
            return;
        }
        if fixed.is_none() {
            self.leftovers = self.leftovers.saturating_add(1);
        }
        let new = || Box::new(Hypotheses::new(arguments.len()));
        self.hypotheses
            .get_or_insert_with(new)
            .set(arguments, fixed);
    }

    pub(super) fn set_rests_on_guess(&mut self, rests: bool) {
        self.rests_on_guess = rests;
    }

    /// About how many rows' worth of memory serves nothing.
    pub(super) fn waste(&self) -> usize {
        self.marks.absent_rows() + self.leftovers.index()
    }

    /// Takes over what `old` knew besides its literals.
    pub(super) fn inherit_from(&mut self, old: &Relation) {
        debug_assert!(!old.is_chosen, "such a relation is never edited");
        self.rests_on_guess = old.rests_on_guess;
        self.kept_totals = old.kept_totals.clone();
    }
}

// The totals of its rules' aggregates.
impl Relation {
    #[inline]
    pub fn kept_totals(&self) -> Option<&KeptTotals> {
        self.kept_totals.as_deref()
    }

    /// Returns those that it had.
    pub(super) fn replace_totals(
        &mut self,
        instance: AggregateInstance,
        totals: Option<Totals>,
    ) -> Option<Totals> {
        let kept = self.kept_totals.get_or_insert_default();
        match totals {
            Some(totals) => kept.insert(instance, totals),
            None => kept.remove(&instance),
        }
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
        if self.fixed(arguments.iter().copied()).is_none() {
            self.set_fixed(arguments, Some(fixed));
        }
    }

    pub fn is_chosen(&self) -> bool {
        self.is_chosen
    }

    /// Records that every literal of the first round has a fixed hypothesis.
    pub fn declare_hypotheses_complete(&mut self) {
        if let Some(hypotheses) = &mut self.hypotheses {
            hypotheses.declare_complete();
        }
    }

    /// Empties the relation of its possible literals, which it returns, to have hypotheses chosen.
    pub fn take_literals(&mut self, arity: usize) -> Table {
        let emptied = Relation {
            hypotheses: self.hypotheses.take(),
            is_chosen: true,
            ..Relation::new(arity)
        };
        std::mem::replace(self, emptied).table
    }
}
