//! Finds the rows of a table by the values of some columns, their key.

use super::hash::hash;
use super::slots::{BATCH, Row, Slots};
use super::table::Table;
use crate::id::{Ids, id_type};
use crate::program::term::Term;

id_type! {
    /// One of a relation's indexes.
    pub struct IndexId;
}

/// The rows of each key form a ring, oldest first. A key's slot has its newest row, which leads
/// back to the oldest, so a row is appended without walking the ring.
///
/// An index learns of new rows only when it is told to catch up. One that no join reads thus costs
/// nothing.
pub struct Index {
    columns: Box<[usize]>,
    slots: Slots,
    /// For each row that the index knows, the next in its ring.
    next: Vec<Row>,
    keys: usize,
}

impl Index {
    pub fn new(columns: &[usize]) -> Index {
        Index {
            columns: columns.into(),
            slots: Slots::with_room(0, 0),
            next: Vec::new(),
            keys: 0,
        }
    }

    pub fn columns(&self) -> &[usize] {
        &self.columns
    }

    /// The average number of rows with one key, once there are rows.
    pub fn fan_out(&self) -> Option<f64> {
        if self.keys == 0 {
            return None;
        }
        Some(self.next.len() as f64 / self.keys as f64)
    }

    /// The oldest row with `key`.
    #[inline(always)]
    pub fn first(&self, table: &Table, key: impl Iterator<Item = Term> + Clone) -> Option<Row> {
        debug_assert!(!self.is_behind(table));
        let probe = self.slots.probe(hash(key.clone()), |row| {
            self.has_key(table, row, key.clone())
        });
        probe.row.map(|newest| self.next[newest])
    }

    /// The next row with the same key.
    #[inline(always)]
    pub fn after(&self, row: Row) -> Option<Row> {
        Some(self.next[row]).filter(|&next| next > row)
    }

    #[inline]
    pub fn is_behind(&self, table: &Table) -> bool {
        self.next.len() < table.len()
    }

    /// Adds a batch of the rows that the table has gained, and returns how many.
    pub fn catch_up(&mut self, table: &Table) -> usize {
        let known = self.next.len();
        let rows = Ids::<Row>::at(known..table.len().min(known + BATCH));
        if !self.slots.has_room(self.keys + rows.len(), table.len()) {
            self.grow(table, self.keys + rows.len());
        }

        let mut hashes = [0; BATCH];
        for (row, slot) in rows.iter().zip(&mut hashes) {
            *slot = hash(self.key(table, row));
        }
        self.slots.warm(&hashes[..rows.len()]);

        for (row, &hash) in rows.iter().zip(&hashes) {
            self.append(table, row, hash);
        }
        rows.len()
    }

    #[inline]
    fn append(&mut self, table: &Table, row: Row, hash: u64) {
        let probe = self.slots.probe(hash, |other| {
            self.has_key(table, other, self.key(table, row))
        });
        self.slots.set(&probe, hash, row);

        match probe.row {
            Some(newest) => {
                let oldest = std::mem::replace(&mut self.next[newest], row);
                self.next.push(oldest);
            }
            None => {
                self.next.push(row);
                self.keys += 1;
            }
        }
    }

    #[cold]
    fn grow(&mut self, table: &Table, keys: usize) {
        let known = Ids::<Row>::all(self.next.len()).iter();
        let newest = known.filter(|&row| self.after(row).is_none());

        let mut slots = Slots::with_room(keys, 2 * table.len());
        slots.fill(newest, |row| hash(self.key(table, row)));
        self.slots = slots;
    }

    #[inline(always)]
    fn key<'a>(&'a self, table: &'a Table, row: Row) -> impl Iterator<Item = Term> + Clone + 'a {
        let values = table.row(row);
        self.columns.iter().map(move |&column| values[column])
    }

    #[inline(always)]
    fn has_key(&self, table: &Table, row: Row, key: impl Iterator<Item = Term>) -> bool {
        let mut pairs = self.key(table, row).zip(key);
        pairs.all(|(own, other)| own == other)
    }
}
