//! The literals of one signed predicate, each with its support and its standing.

mod assumed;
mod halves;
mod waves;

pub use waves::Horizon;
use waves::Phase;

use super::hypotheses::Hypotheses;
use super::index::{Index, IndexId};
use super::kept::KeptTotals;
use super::key::Field;
use super::marks::{Cause, Marks, Standing};
use super::slots::Row;
use super::support::{PackedInstance, Support, Supports};
use super::table::Table;
use super::witnesses::Witnesses;
use crate::engine::totals::{AggregateInstance, Totals};
use crate::id::Id;
use crate::program::clause::ClauseId;
use crate::program::term::{Term, Terms};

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
