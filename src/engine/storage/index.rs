//! Finds the rows of a table by the values of some columns, their key.

use super::hash::hash;
use super::key::Field;
use super::sieve::{LazySieve, Sieve};
use super::slots::{BATCH, Row, Slots};
use super::table::{LONG, Table};
use crate::id::{Id, Ids, id_type};
use crate::program::term::{Term, Terms, Undefined};

const MOST_ODD_ROWS: usize = 8;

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
    fields: Box<[Field]>,
    /// Where the key stands in what [`Index::source`] gives.
    columns: Box<[usize]>,
    /// Unless the fields are whole columns, the key of each row that the index knows.
    projected: Option<Vec<Term>>,
    /// The first few rows whose key is undefined, as `X/0` is.
    odd_rows: Vec<Row>,
    /// How many look-ups joins have expected to make, with this index or for want of it.
    demand: f64,
    slots: Slots,
    /// For each row that the index knows, the next in its ring.
    next: Vec<Row>,
    keys: usize,
    sieve: LazySieve,
}

impl Index {
    pub fn new(fields: &[Field]) -> Index {
        let (columns, projected) = match fields.iter().map(Field::as_column).collect() {
            Some(columns) => (columns, None),
            None => ((0..fields.len()).collect(), Some(Vec::new())),
        };
        Index {
            fields: fields.into(),
            odd_rows: Vec::new(),
            columns,
            projected,
            demand: 0.0,
            slots: Slots::with_room(0, 0),
            next: Vec::new(),
            keys: 0,
            sieve: LazySieve::NONE,
        }
    }

    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    /// These match no key, but a join that meets one has something to tell the user.
    pub fn odd_rows(&self) -> &[Row] {
        &self.odd_rows
    }

    /// Adds to the look-ups that have been expected, and returns their total.
    pub fn expect(&mut self, look_ups: f64) -> f64 {
        self.demand += look_ups;
        self.demand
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
        self.first_hashed(table, key.clone(), hash(key))
    }

    #[inline(always)]
    pub fn first_hashed(
        &self,
        table: &Table,
        key: impl Iterator<Item = Term> + Clone,
        hash: u64,
    ) -> Option<Row> {
        debug_assert!(!self.is_behind(table));
        let probe = self
            .slots
            .probe(hash, |row| self.has_key(table, row, key.clone()));
        probe.row.map(|newest| self.next[newest])
    }

    /// Brings into the cache the slots that looking up these hashes will read.
    #[inline]
    pub fn warm(&self, hashes: &[u64]) {
        if self.keys > LONG {
            self.slots.warm(hashes);
        }
    }

    /// A sieve for the keys that it knows, if it has one that is up to date.
    #[inline]
    pub fn sieve(&self) -> Option<&Sieve> {
        self.sieve.covering(self.known_rows())
    }

    /// Brings the sieve up to date, if so many look-ups will repay that.
    pub fn offer_sieve(&mut self, table: &Table, look_ups: usize) {
        let mut sieve = std::mem::take(&mut self.sieve);
        let hash_of = |row| hash(self.key(table, row));
        sieve.offer(look_ups, self.known_rows(), self.keys, hash_of);
        self.sieve = sieve;
    }

    #[inline]
    pub fn known_rows(&self) -> usize {
        self.next.len()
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
    pub fn catch_up(&mut self, table: &Table, terms: &mut Terms) -> usize {
        let known = self.next.len();
        let rows = Ids::<Row>::at(known..table.len().min(known + BATCH));
        self.project(table, rows, terms);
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

    /// Works out the keys of new rows, unless the rows themselves have them.
    fn project(&mut self, table: &Table, rows: Ids<Row>, terms: &mut Terms) {
        let Some(projected) = &mut self.projected else {
            return;
        };
        for row in rows.iter() {
            for field in &self.fields {
                let value = field.value(table.row(row), terms);
                // A join calculates the key again, so any term will do for one that is undefined.
                projected.push(value.unwrap_or(Term::INFIMUM));

                let is_odd = value.is_err_and(|why| !matches!(why, Undefined::NoMatch));
                if is_odd && self.odd_rows.len() < MOST_ODD_ROWS {
                    self.odd_rows.push(row);
                }
            }
        }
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
        let values = self.source(table, row);
        self.columns.iter().map(move |&column| values[column])
    }

    #[inline(always)]
    fn source<'a>(&'a self, table: &'a Table, row: Row) -> &'a [Term] {
        match &self.projected {
            None => table.row(row),
            Some(keys) => &keys[row.index() * self.fields.len()..],
        }
    }

    #[inline(always)]
    fn has_key(&self, table: &Table, row: Row, key: impl Iterator<Item = Term>) -> bool {
        let mut pairs = self.key(table, row).zip(key);
        pairs.all(|(own, other)| own == other)
    }
}
