//! The hash table under tables and indexes. It holds only row numbers, four bytes each.

use crate::id::{Id, id_type};

id_type! {
    /// The place of a literal in its relation.
    pub struct Row;
}

/// How many rows to hash ahead of looking them up.
pub const BATCH: usize = 128;

/// Odd, so that probing reaches every slot, and longer than a run of neighbours, so that a run
/// which collides moves on as one.
const STRIDE: usize = 9;
const SLOTS_PER_LINE: usize = 16;
/// Not 0, since the system maps zeroed memory twice: when it is first read, and when it is written.
const FREE: u32 = u32::MAX;

/// Open addressing over row numbers. The bits of a slot that the row does not need hold part of
/// the hash, its tag. So a probe costs one cache miss, and that one can be started early.
pub struct Slots {
    /// Each is `FREE`, or a tag and a row. No row has all the bits of the mask.
    slots: Vec<u32>,
    row_mask: u32,
}

/// Where a search ended.
pub struct Probe {
    position: usize,
    /// The row that matched. Without one, the position is free.
    pub row: Option<Row>,
}

impl Slots {
    /// It has to be replaced before anything is looked up.
    pub const NONE: Slots = Slots {
        slots: Vec::new(),
        row_mask: 0,
    };

    /// Room for so many `entries`, whose row numbers are below `rows`.
    pub fn with_room(entries: usize, rows: usize) -> Slots {
        let size = (entries * 4).div_ceil(3).next_power_of_two().max(4);
        let row_numbers = (rows + 1).next_power_of_two().max(size);
        Slots {
            slots: vec![FREE; size],
            row_mask: u32::new(row_numbers - 1),
        }
    }

    #[inline]
    pub fn has_room(&self, entries: usize, rows: usize) -> bool {
        entries * 4 <= self.slots.len() * 3 && rows <= self.row_mask.index()
    }

    #[inline]
    fn start(&self, hash: u64) -> usize {
        (hash >> 32) as usize & (self.slots.len() - 1)
    }

    #[inline]
    fn tag(&self, bits: u32) -> u32 {
        bits & !self.row_mask
    }

    /// Looks for a row with this hash that `matches`.
    #[inline(always)]
    pub fn probe(&self, hash: u64, matches: impl Fn(Row) -> bool) -> Probe {
        let tag = self.tag(hash as u32);
        let mut position = self.start(hash);
        loop {
            let slot = self.slots[position];
            if slot == FREE {
                return Probe {
                    position,
                    row: None,
                };
            }

            if self.tag(slot) == tag {
                let row = Row::new((slot & self.row_mask).index());
                if matches(row) {
                    return Probe {
                        position,
                        row: Some(row),
                    };
                }
            }
            position = (position + STRIDE) & (self.slots.len() - 1);
        }
    }

    /// Puts `row` where the probe for `hash` ended.
    #[inline]
    pub fn set(&mut self, probe: &Probe, hash: u64, row: Row) {
        self.slots[probe.position] = self.tag(hash as u32) | u32::new(row.index());
    }

    /// Reads the slots of `hashes` in a loop without branches, so that their cache misses overlap.
    #[inline]
    pub fn warm(&self, hashes: &[u64]) {
        if hashes.len() <= 1 || self.slots.is_empty() {
            return;
        }
        let mut seen = 0;
        for &hash in hashes {
            seen |= self.slots[self.start(hash)];
        }
        std::hint::black_box(seen);
    }

    /// As [`Slots::warm`], for hashes of which few will be found. Such a probe goes on until it
    /// meets a free slot, which is often in the next line of the cache.
    #[inline]
    pub fn warm_for_misses(&self, hashes: &[u64]) {
        if hashes.len() <= 1 || self.slots.is_empty() {
            return;
        }
        let mut seen = 0;
        for &hash in hashes {
            let start = self.start(hash);
            seen |=
                self.slots[start] | self.slots[(start + SLOTS_PER_LINE) & (self.slots.len() - 1)];
        }
        std::hint::black_box(seen);
    }

    /// Adds rows that are known to differ.
    pub fn fill(&mut self, mut rows: impl Iterator<Item = Row>, hash_of: impl Fn(Row) -> u64) {
        let mut batch = [Row::new(0); BATCH];
        let mut hashes = [0; BATCH];
        loop {
            let mut count = 0;
            for row in rows.by_ref().take(BATCH) {
                batch[count] = row;
                hashes[count] = hash_of(row);
                count += 1;
            }

            self.warm(&hashes[..count]);
            for (&hash, &row) in hashes[..count].iter().zip(&batch) {
                let free = self.probe(hash, |_| false);
                self.set(&free, hash, row);
            }

            if count < BATCH {
                return;
            }
        }
    }
}
