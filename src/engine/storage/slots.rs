//! The hash table under tables and indexes. It holds only row numbers, four bytes each.
//!
//! Slots come in buckets, which are searched without a branch: the compiler makes vector
//! instructions of the loops over one. A full bucket sends its rows on to another.

use crate::id::{Id, id_type};

id_type! {
    /// The place of a literal in its relation.
    pub struct Row;
}

/// How many rows to hash ahead of looking them up.
pub const BATCH: usize = 128;

/// From its lowest bit up: one more than a row, then as many bits of the row's hash as fit, which
/// are its *tag*, and then [`SENT_ON`].
type Slot = u32;
const FREE: Slot = 0;
/// The row is not in the bucket that its hash names.
const SENT_ON: Slot = 1 << 31;

/// Its free slots come last.
type Bucket = [Slot; WIDTH];
const WIDTH: usize = 8;
/// Two buckets share a line of the cache.
const LINE: usize = 2 * WIDTH;
/// In buckets. Twice an odd number, so that a search reaches every line, and longer than a run of
/// neighbours (see `hash.rs`), whose buckets fill up together.
const STRIDE: usize = 66;

pub struct Slots {
    /// The buckets, after some padding that makes them start on a line.
    words: Vec<Slot>,
    padding: u8,
    /// One less than the number of buckets, which is a power of two.
    bucket_mask: u32,
    row_mask: u32,
}

/// Where a search ended.
pub struct Probe {
    bucket: usize,
    /// The row that matched. Without one, the bucket has a free slot.
    pub row: Option<Row>,
}

impl Slots {
    /// It has to be replaced before anything is looked up.
    pub const NONE: Slots = Slots {
        words: Vec::new(),
        padding: 0,
        bucket_mask: 0,
        row_mask: 0,
    };

    /// Room for so many `entries`, whose row numbers are below `rows`.
    pub fn with_room(entries: usize, rows: usize) -> Slots {
        let size = (entries * 4).div_ceil(3).next_power_of_two().max(WIDTH);
        let row_numbers = (rows + 1).next_power_of_two().max(size);

        let mut slots = Slots::NONE;
        slots.row_mask = u32::new(row_numbers - 1);
        slots.resize(size);
        slots
    }

    #[inline]
    pub fn has_room(&self, entries: usize, rows: usize) -> bool {
        entries * 4 <= self.size() * 3 && rows <= self.row_mask.index()
    }

    #[inline]
    fn size(&self) -> usize {
        (self.bucket_mask.index() + 1) * WIDTH
    }

    /// Adds free slots.
    fn resize(&mut self, size: usize) {
        let old_start = usize::from(self.padding);
        let old_slots = old_start..self.words.len().min(old_start + self.size());
        let most_padding = if size > LINE { LINE - 1 } else { 0 };

        self.words.truncate(old_slots.end);
        self.words
            .reserve_exact(size + most_padding - old_slots.end);
        let to_line = self.words.as_ptr().align_offset(LINE * size_of::<Slot>());
        let start = to_line.min(most_padding);

        self.words.resize(start + size, FREE);
        if start != old_start {
            self.words.copy_within(old_slots.clone(), start);
            self.words[start + old_slots.len()..].fill(FREE);
        }
        self.padding = start as u8;
        self.bucket_mask = u32::new(size / WIDTH - 1);
    }

    #[inline(always)]
    fn bucket(&self, number: usize) -> &Bucket {
        let rest = &self.words[usize::from(self.padding) + number * WIDTH..];
        rest.first_chunk().expect("the slots are whole buckets")
    }

    #[inline(always)]
    fn bucket_mut(&mut self, number: usize) -> &mut Bucket {
        let rest = &mut self.words[usize::from(self.padding) + number * WIDTH..];
        rest.first_chunk_mut().expect("the slots are whole buckets")
    }

    #[inline(always)]
    fn home(&self, hash: u64) -> usize {
        ((hash >> 32) as u32 & self.bucket_mask).index()
    }

    #[inline(always)]
    fn tag_mask(&self) -> Slot {
        !self.row_mask & !SENT_ON
    }

    /// Where there are as many row numbers as slots, these are the bits that follow those of
    /// [`Slots::home`]. [`Slots::double`] relies on that.
    #[inline(always)]
    fn tag(&self, hash: u64) -> Slot {
        ((hash >> 32) as u32) << WIDTH.ilog2() & self.tag_mask()
    }

    #[inline(always)]
    fn row_in(&self, slot: Slot) -> Option<Row> {
        let number = (slot & self.row_mask).checked_sub(1)?;
        Some(Row::new(number.index()))
    }
}

// Looking up and adding.
impl Slots {
    /// Looks for a row with this hash that `matches`.
    #[inline(always)]
    pub fn probe(&self, hash: u64, matches: impl Fn(Row) -> bool) -> Probe {
        let tag = self.tag(hash);
        let home = self.home(hash);
        let mut bucket = home;
        loop {
            let slots = self.bucket(bucket);
            let row = self.find_in(slots, tag, &matches);
            if row.is_some() || slots[WIDTH - 1] == FREE {
                return Probe { bucket, row };
            }

            // First the other bucket of the line, and then another line.
            let is_second_of_line = (bucket ^ home) & 1 == 1;
            let leap = if is_second_of_line { STRIDE } else { 0 };
            bucket = ((bucket ^ 1) + leap) & self.bucket_mask.index();
        }
    }

    /// Tries the rows that have `tag`, from the highest down. There is seldom more than one.
    #[inline(always)]
    fn find_in(&self, slots: &Bucket, tag: Slot, matches: impl Fn(Row) -> bool) -> Option<Row> {
        let tag_mask = self.tag_mask();
        // Signed, since not every processor compares unsigned vectors.
        let mut untried = [0; WIDTH];
        for (number, &slot) in untried.iter_mut().zip(slots) {
            if slot & tag_mask == tag {
                *number = (slot & self.row_mask).cast_signed();
            }
        }

        loop {
            let highest = untried.iter().fold(0, |highest, &one| highest.max(one));
            let row = self.row_in(highest.cast_unsigned())?;
            if matches(row) {
                return Some(row);
            }
            untried = untried.map(|one| if one == highest { 0 } else { one });
        }
    }

    /// Puts `row` where the probe for `hash` ended, in place of the row that it found, if any.
    #[inline(always)]
    pub fn set(&mut self, probe: &Probe, hash: u64, row: Row) {
        let mut new = self.tag(hash) | u32::new(row.index() + 1);
        if probe.bucket != self.home(hash) {
            new |= SENT_ON;
        }

        let row_mask = self.row_mask;
        let slots = self.bucket_mut(probe.bucket);
        match probe.row {
            Some(old) => {
                let old = u32::new(old.index() + 1);
                *slots = slots.map(|slot| if slot & row_mask == old { new } else { slot });
            }
            None => {
                // Moving them all up is quicker than finding the first free slot.
                slots.copy_within(..WIDTH - 1, 1);
                slots[0] = new;
            }
        }
    }

    /// Reads the buckets of `hashes` in a loop without branches, so that their cache misses overlap.
    #[inline]
    pub fn warm(&self, hashes: &[u64]) {
        if hashes.len() <= 1 || self.words.is_empty() {
            return;
        }
        let mut seen = 0;
        for &hash in hashes {
            seen |= self.bucket(self.home(hash))[0];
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

// Growing in place.
impl Slots {
    /// Whether the tags have the bit that tells where each row goes in a table of twice the size.
    pub fn can_double(&self) -> bool {
        self.row_mask.index() + 1 == self.size() && self.tag_mask() != 0
    }

    /// Doubles the slots and the row numbers. Each bucket is split by the lowest bit of its tags, in
    /// one pass that reads no row. Only the few that were sent on have to be hashed again.
    pub fn double(&mut self, hash_of: impl Fn(Row) -> u64) {
        debug_assert!(self.can_double());
        let buckets = self.size() / WIDTH;
        let deciding_bit = self.row_mask + 1;
        self.resize(2 * self.size());

        let mut sent_on = Vec::new();
        for number in 0..buckets {
            let slots = *self.bucket(number);
            let [lower, upper] = split(slots, deciding_bit);
            *self.bucket_mut(number) = lower;
            *self.bucket_mut(number + buckets) = upper;

            if slots.iter().fold(0, |bits, slot| bits | slot) & SENT_ON != 0 {
                let strays = slots.into_iter().filter(|slot| slot & SENT_ON != 0);
                sent_on.extend(strays.filter_map(|slot| self.row_in(slot)));
            }
        }

        self.row_mask |= deciding_bit;
        self.fill(sent_on.into_iter(), hash_of);
    }
}

/// The slots that lack `bit`, and those that have it, which lose it. Those that were sent on are
/// left out. Which way a slot goes cannot be predicted, so this counts and does not branch.
#[inline(always)]
fn split(slots: Bucket, bit: Slot) -> [Bucket; 2] {
    let mut halves = [[FREE; WIDTH]; 2];
    let mut counts = [0; 2];
    for slot in slots {
        let kept = if slot & SENT_ON == 0 {
            slot & !bit
        } else {
            FREE
        };
        let half = usize::from(slot & bit != 0);
        halves[half][counts[half] % WIDTH] = kept;
        counts[half] += usize::from(kept != FREE);
    }
    halves
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Adds so many rows, doubling as a table does, and looks for each after every doubling.
    fn grow_and_find(count: usize, hash_of: impl Fn(Row) -> u64 + Copy) {
        let find = |slots: &Slots, row: Row| slots.probe(hash_of(row), |other| other == row);
        let mut slots = Slots::with_room(1, 1);

        for row in (0..count).map(Row::new) {
            if !slots.has_room(row.index() + 1, row.index() + 1) {
                slots.double(hash_of);
                for known in (0..row.index()).map(Row::new) {
                    assert_eq!(find(&slots, known).row, Some(known));
                }
                let taken = slots.words[usize::from(slots.padding)..].iter();
                assert_eq!(taken.filter(|&&slot| slot != FREE).count(), row.index());
            }

            let probe = find(&slots, row);
            assert_eq!(probe.row, None);
            slots.set(&probe, hash_of(row), row);
        }
    }

    fn scattered(number: usize) -> u64 {
        fastrand::Rng::with_seed(number as u64).u64(..)
    }

    #[test]
    fn doubling_keeps_every_row_once() {
        grow_and_find(20_000, |row| scattered(row.index()));
    }

    #[test]
    fn rows_with_one_hash_are_sent_on_and_found() {
        grow_and_find(2000, |row| scattered(row.index() % 40));
        grow_and_find(200, |_| 0);
        grow_and_find(200, |_| u64::MAX);
    }
}
