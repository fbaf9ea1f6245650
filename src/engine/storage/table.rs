//! A set of rows, stored flat.

use std::ops::Range;

use super::hash::hash;
use super::sieve::{LazySieve, Sieve};
use super::slots::{Row, Slots};
use crate::id::{Id, Ids};
use crate::program::term::Term;

/// The rows of a table this long no longer fit the nearer caches.
pub const LONG: usize = 1 << 15;

pub struct Table {
    arity: usize,
    len: usize,
    /// One row after another.
    values: Vec<Term>,
    slots: Slots,
    sieve: LazySieve,
}

/// What became of a row that was inserted.
#[derive(Clone, Copy)]
pub struct Inserted {
    pub row: Row,
    pub is_new: bool,
}

impl Table {
    pub const fn new(arity: usize) -> Table {
        Table {
            arity,
            len: 0,
            values: Vec::new(),
            slots: Slots::NONE,
            sieve: LazySieve::NONE,
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn rows(&self) -> Ids<Row> {
        Ids::all(self.len)
    }

    #[inline]
    pub fn row(&self, row: Row) -> &[Term] {
        &self.values[row.index() * self.arity..][..self.arity]
    }

    /// What some rows have in one column.
    #[inline]
    pub fn column<'t>(&'t self, column: usize, rows: &'t [Row]) -> impl Iterator<Item = Term> + 't {
        let values = &self.values[..];
        let arity = self.arity;
        rows.iter()
            .map(move |row| values[row.index() * arity + column])
    }

    /// Rows are short, so a loop beats a call to `memcmp`.
    #[inline(always)]
    fn row_is(&self, row: Row, values: impl Iterator<Item = Term>) -> bool {
        let mut pairs = self.row(row).iter().zip(values);
        pairs.all(|(&own, other)| own == other)
    }

    #[inline(always)]
    pub fn find(&self, values: impl Iterator<Item = Term> + Clone) -> Option<Row> {
        if self.len == 0 {
            return None;
        }
        self.find_hashed(values.clone(), hash(values))
    }

    #[inline(always)]
    pub fn find_hashed(
        &self,
        values: impl Iterator<Item = Term> + Clone,
        hash: u64,
    ) -> Option<Row> {
        if self.len == 0 {
            return None;
        }
        let probe = self
            .slots
            .probe(hash, |row| self.row_is(row, values.clone()));
        probe.row
    }

    /// The first of `rows` that has `value` in `column`.
    pub fn first_with(&self, column: usize, value: Term, rows: Range<usize>) -> Option<Row> {
        let values = &self.values[rows.start * self.arity..rows.end * self.arity];
        let offset = values
            .chunks_exact(self.arity)
            .position(|row| row[column] == value)?;
        Some(Row::new(rows.start + offset))
    }

    #[inline]
    pub fn is_long(&self) -> bool {
        self.len > LONG
    }

    /// A sieve for its rows, if it has one that is up to date.
    #[inline]
    pub fn sieve(&self) -> Option<&Sieve> {
        self.sieve.covering(self.len)
    }

    /// Brings the sieve up to date, if so many look-ups will repay that.
    pub fn offer_sieve(&mut self, look_ups: usize) {
        let mut sieve = std::mem::take(&mut self.sieve);
        let hash_of = |row| hash(self.row(row).iter().copied());
        sieve.offer(look_ups, self.len, self.len, hash_of);
        self.sieve = sieve;
    }

    /// As [`Table::warm`], for hashes of which few will be found.
    #[inline]
    pub fn warm_for_misses(&self, hashes: &[u64]) {
        self.slots.warm(hashes);
    }

    /// Brings into the cache what looking up these hashes will read.
    #[inline]
    pub fn warm(&self, hashes: &[u64]) {
        self.slots.warm(hashes);
        if !self.is_long() || hashes.len() <= 1 {
            return;
        }

        // A row that is there already has to be compared, which is a second miss.
        let mut seen = 0;
        for &hash in hashes {
            if let Some(likely) = self.slots.probe(hash, |_| true).row {
                seen |= self.values[likely.index() * self.arity].0;
            }
        }
        std::hint::black_box(seen);
    }

    #[inline]
    pub fn reserve(&mut self, more: usize) {
        let wanted = self.len + more;
        if !self.slots.has_room(wanted, wanted) {
            self.grow(wanted);
        }
    }

    #[cold]
    fn grow(&mut self, wanted: usize) {
        let mut slots = std::mem::replace(&mut self.slots, Slots::NONE);
        let hash_of = |row| hash(self.row(row).iter().copied());

        if wanted <= 2 * self.len && slots.can_double() {
            slots.double(hash_of);
        } else {
            // The rows are enough to rebuild from, so the old slots are freed first.
            drop(slots);
            slots = Slots::with_room(wanted, wanted);
            slots.fill(self.rows().iter(), hash_of);
        }
        self.slots = slots;
    }

    pub fn insert(&mut self, values: &[Term]) -> Inserted {
        self.insert_hashed(values, hash(values.iter().copied()))
    }

    #[inline(always)]
    pub fn insert_hashed(&mut self, values: &[Term], hash: u64) -> Inserted {
        debug_assert_eq!(values.len(), self.arity);
        self.reserve(1);

        let probe = self
            .slots
            .probe(hash, |row| self.row_is(row, values.iter().copied()));
        if let Some(row) = probe.row {
            return Inserted { row, is_new: false };
        }

        let row = Row::new(self.len);
        self.slots.set(&probe, hash, row);
        // Rows are short, so a loop beats a call to `memcpy`.
        for &value in values {
            self.values.push(value);
        }
        self.len += 1;
        Inserted { row, is_new: true }
    }
}
