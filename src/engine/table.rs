//! Sets of rows, stored flat, and hash indexes on them.

use crate::program::term::Term;

pub type Row = u32;

/// Rows that differ only in the last three bits of a first integer get neighbouring slots. Work
/// that goes along a chain cannot be batched, and this spares it most of its cache misses.
#[inline(always)]
pub fn hash(mut values: impl Iterator<Item = Term>) -> u64 {
    let mix = |hash: u64, word: u32| {
        (hash.rotate_left(29) ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    let first = values.next().map_or(0, |term| term.0);
    let mixed = values.fold(mix(0x243f_6a88_85a3_08d3, first & !0b1110), |hash, term| {
        mix(hash, term.0)
    });
    let wide = u128::from(mixed) * 0xd6e8_feb8_6659_fd93;
    (wide as u64 ^ (wide >> 64) as u64)
        .wrapping_add(u64::from(first >> 1 & 7) * (1 << 32 | 1 << 29))
}

/// Odd, so that probing reaches every slot, and longer than a run of neighbours, so that a run
/// which collides moves on as one.
const STRIDE: usize = 9;

/// Open addressing over row numbers. The bits of a slot that the row does not need hold part of
/// the hash, so a probe costs one cache miss, and that one can be started early.
#[derive(Default)]
struct Slots {
    slots: Vec<u32>,
    row_mask: u32,
}

impl Slots {
    const fn new() -> Slots {
        Slots {
            slots: Vec::new(),
            row_mask: 0,
        }
    }

    fn fits(&self, entries: usize, rows: usize) -> bool {
        entries * 4 <= self.slots.len() * 3 && rows <= self.row_mask as usize
    }

    fn with_room(entries: usize, rows: usize) -> Slots {
        let size = (entries * 4).div_ceil(3).next_power_of_two().max(4);
        Slots {
            slots: vec![0; size],
            row_mask: ((rows + 1).next_power_of_two().max(size) - 1) as u32,
        }
    }

    #[inline]
    fn start(&self, hash: u64) -> usize {
        (hash >> 32) as usize & (self.slots.len() - 1)
    }

    /// The position of the row that `matches`, with that row, or else the free position for it.
    #[inline(always)]
    fn find(&self, hash: u64, matches: impl Fn(Row) -> bool) -> (usize, Option<Row>) {
        let (mut position, tag) = (self.start(hash), hash as u32 & !self.row_mask);
        loop {
            match self.slots[position] {
                0 => return (position, None),
                slot if slot & !self.row_mask == tag && matches((slot & self.row_mask) - 1) => {
                    return (position, Some((slot & self.row_mask) - 1));
                }
                _ => position = (position + STRIDE) & (self.slots.len() - 1),
            }
        }
    }

    #[inline]
    fn set(&mut self, position: usize, hash: u64, row: Row) {
        self.slots[position] = (hash as u32 & !self.row_mask) | (row + 1);
    }

    /// Reads the slots of `hashes` in a loop without branches, so that their misses overlap.
    #[inline]
    fn warm(&self, hashes: &[u64]) {
        if hashes.len() > 1 && !self.slots.is_empty() {
            std::hint::black_box(
                hashes
                    .iter()
                    .fold(0, |all, &hash| all | self.slots[self.start(hash)]),
            );
        }
    }

    /// Adds rows that are known to differ.
    fn fill(&mut self, mut rows: impl Iterator<Item = (u64, Row)>) {
        let (mut hashes, mut numbers) = ([0; BATCH], [0; BATCH]);
        loop {
            let mut count = 0;
            for (hash, row) in rows.by_ref().take(BATCH) {
                (hashes[count], numbers[count], count) = (hash, row, count + 1);
            }
            self.warm(&hashes[..count]);
            for (&hash, &row) in hashes[..count].iter().zip(&numbers) {
                let mut position = self.start(hash);
                while self.slots[position] != 0 {
                    position = (position + STRIDE) & (self.slots.len() - 1);
                }
                self.set(position, hash, row);
            }
            if count < BATCH {
                return;
            }
        }
    }
}

/// How many rows to hash ahead of inserting them.
pub const BATCH: usize = 128;

#[derive(Default)]
pub struct Table {
    arity: usize,
    len: Row,
    values: Vec<Term>,
    slots: Slots,
}

impl Table {
    pub const fn new(arity: usize) -> Table {
        Table {
            arity,
            len: 0,
            values: Vec::new(),
            slots: Slots::new(),
        }
    }

    #[inline]
    pub fn len(&self) -> Row {
        self.len
    }

    #[inline]
    pub fn row(&self, row: Row) -> &[Term] {
        &self.values[row as usize * self.arity..][..self.arity]
    }

    #[inline]
    pub fn find(&self, values: impl Iterator<Item = Term> + Clone) -> Option<Row> {
        if self.len == 0 {
            return None;
        }
        self.slots
            .find(hash(values.clone()), |row| {
                self.row(row)
                    .iter()
                    .zip(values.clone())
                    .all(|(one, other)| *one == other)
            })
            .1
    }

    #[inline]
    pub fn find_hashed(&self, values: &[Term], hash: u64) -> Option<Row> {
        (self.len > 0).then(|| {
            self.slots
                .find(hash, |row| {
                    self.row(row)
                        .iter()
                        .zip(values)
                        .all(|(one, other)| one == other)
                })
                .1
        })?
    }

    pub fn get(&self, values: &[Term]) -> Option<Row> {
        self.find(values.iter().copied())
    }

    #[inline]
    pub fn reserve(&mut self, more: usize) {
        let wanted = self.len as usize + more;
        if !self.slots.fits(wanted, wanted) {
            self.grow(wanted);
        }
    }

    #[cold]
    fn grow(&mut self, wanted: usize) {
        // The rows are enough to rebuild from, so the old slots are freed first.
        self.slots = Slots::new();
        let mut slots = Slots::with_room(wanted, wanted);
        slots.fill((0..self.len).map(|row| (hash(self.row(row).iter().copied()), row)));
        self.slots = slots;
    }

    #[inline]
    pub fn warm(&self, hashes: &[u64]) {
        self.slots.warm(hashes);
        if self.len > 1 << 15 && hashes.len() > 1 && self.arity > 0 {
            // A row that is there already has to be compared, which is a second miss.
            let likely = hashes
                .iter()
                .filter_map(|&hash| self.slots.find(hash, |_| true).1);
            std::hint::black_box(
                likely.fold(0, |all, row| all | self.values[row as usize * self.arity].0),
            );
        }
    }

    /// The row of `values`, and whether it is new.
    pub fn insert(&mut self, values: &[Term]) -> (Row, bool) {
        self.insert_hashed(values, hash(values.iter().copied()))
    }

    #[inline(always)]
    pub fn insert_hashed(&mut self, values: &[Term], hash: u64) -> (Row, bool) {
        self.reserve(1);
        let (position, found) = self.slots.find(hash, |row| {
            self.row(row)
                .iter()
                .zip(values)
                .all(|(one, other)| one == other)
        });
        if let Some(row) = found {
            return (row, false);
        }
        self.slots.set(position, hash, self.len);
        // Rows are short, so this beats a call to memcpy.
        values.iter().for_each(|&value| self.values.push(value));
        self.len += 1;
        (self.len - 1, true)
    }
}

/// The rows with each value of some columns, oldest first, as rings: a slot has the newest row of
/// its key, whose `next` is the oldest.
pub struct Index {
    pub columns: Box<[usize]>,
    slots: Slots,
    next: Vec<Row>,
    keys: usize,
}

impl Index {
    pub fn new(columns: Box<[usize]>) -> Index {
        Index {
            columns,
            slots: Slots::with_room(0, 0),
            next: Vec::new(),
            keys: 0,
        }
    }

    /// The average number of rows with one key, once there are rows.
    pub fn fan_out(&self) -> Option<f64> {
        (self.keys > 0).then(|| self.next.len() as f64 / self.keys as f64)
    }

    fn key<'a>(&'a self, table: &'a Table, row: Row) -> impl Iterator<Item = Term> + Clone + 'a {
        let values = table.row(row);
        self.columns.iter().map(move |&column| values[column])
    }

    #[inline]
    pub fn is_behind(&self, table: &Table) -> bool {
        self.next.len() < table.len as usize
    }

    /// Adds some of the rows that the table has gained, and returns how many. An index that no
    /// join reads thus costs nothing.
    pub fn catch_up(&mut self, table: &Table) -> usize {
        let rows = self.next.len() as Row..table.len.min(self.next.len() as Row + BATCH as Row);
        if !self.slots.fits(self.keys + rows.len(), table.len as usize) {
            let mut slots = Slots::with_room(self.keys + rows.len(), 2 * table.len as usize);
            // The newest row of a key is the one whose ring turns back.
            let newest = (0..rows.start).filter(|&row| self.next[row as usize] <= row);
            slots.fill(newest.map(|row| (hash(self.key(table, row)), row)));
            self.slots = slots;
        }
        let mut hashes = [0; BATCH];
        rows.clone()
            .zip(&mut hashes)
            .for_each(|(row, slot)| *slot = hash(self.key(table, row)));
        self.slots.warm(&hashes[..rows.len()]);
        for (row, hash) in rows.clone().zip(hashes) {
            let (position, newest) = self.slots.find(hash, |other| {
                self.key(table, other).eq(self.key(table, row))
            });
            self.slots.set(position, hash, row);
            let oldest = newest.map_or(row, |newest| {
                std::mem::replace(&mut self.next[newest as usize], row)
            });
            self.next.push(oldest);
            self.keys += usize::from(newest.is_none());
        }
        rows.len()
    }

    /// The oldest and the newest row with `key`.
    #[inline(always)]
    pub fn ends(
        &self,
        table: &Table,
        key: impl Iterator<Item = Term> + Clone,
    ) -> Option<(Row, Row)> {
        let newest = self
            .slots
            .find(hash(key.clone()), |row| {
                self.key(table, row)
                    .zip(key.clone())
                    .all(|(one, other)| one == other)
            })
            .1?;
        Some((self.next[newest as usize], newest))
    }

    #[inline]
    pub fn after(&self, row: Row) -> Row {
        self.next[row as usize]
    }
}
