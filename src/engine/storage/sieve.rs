//! A Bloom filter over the hashes of some keys.
//!
//! Most look-ups of a long join find nothing, and that is where a hash table is slowest: it probes
//! on until it meets a free slot. A sieve turns away nearly all of them with one read and no branch.

use super::slots::Row;
use crate::id::Ids;

const BITS_PER_KEY: usize = 8;
/// Turning a look-up away saves about as much as taking in so many rows costs.
const ROWS_PER_LOOK_UP: usize = 8;
/// Small sets can afford a finer sieve.
const LEAST_WORDS: usize = 512;

#[derive(Default)]
pub struct Sieve {
    /// Their number is a power of two. A key has two bits, both in one word.
    words: Vec<u64>,
    /// The rows whose keys it has.
    rows: usize,
}

/// A sieve that is kept only while look-ups come in numbers.
#[derive(Default)]
pub struct LazySieve(Option<Box<Sieve>>);

impl LazySieve {
    pub const NONE: LazySieve = LazySieve(None);

    /// The sieve, if it has the keys of all the rows below `rows`.
    #[inline]
    pub fn covering(&self, rows: usize) -> Option<&Sieve> {
        self.0.as_deref().filter(|sieve| sieve.rows == rows)
    }

    /// Takes in the rows below `rows`, if so many `look_ups` will repay that.
    pub fn offer(
        &mut self,
        look_ups: usize,
        rows: usize,
        keys: usize,
        hash_of: impl Fn(Row) -> u64,
    ) {
        let known = self.0.as_ref().map_or(0, |sieve| sieve.rows);
        if rows > known && rows - known <= look_ups * ROWS_PER_LOOK_UP {
            self.0.get_or_insert_default().catch_up(rows, keys, hash_of);
        }
    }
}

impl Sieve {
    /// Takes in the rows below `rows`, which have no more than `keys` different keys.
    fn catch_up(&mut self, rows: usize, keys: usize, hash_of: impl Fn(Row) -> u64) {
        let size = (keys * BITS_PER_KEY).div_ceil(64).max(LEAST_WORDS);
        if size > self.words.len() {
            *self = Sieve::default();
            self.words = vec![0; size.next_power_of_two()];
        }

        for row in Ids::<Row>::at(self.rows..rows).iter() {
            let hash = hash_of(row);
            let word = self.word(hash);
            self.words[word] |= bits(hash);
        }
        self.rows = rows;
    }

    /// If not, none of its rows has a key with this hash.
    #[inline(always)]
    pub fn may_have(&self, hash: u64) -> bool {
        self.words[self.word(hash)] & bits(hash) == bits(hash)
    }

    #[inline(always)]
    fn word(&self, hash: u64) -> usize {
        (hash >> 32) as usize & (self.words.len() - 1)
    }
}

#[inline(always)]
fn bits(hash: u64) -> u64 {
    1 << (hash & 63) | 1 << (hash >> 6 & 63)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::storage::hash;
    use crate::id::Id;
    use crate::program::term::Term;

    fn hash_of(number: usize) -> u64 {
        hash([Term(u32::new(number)), Term(7)].into_iter())
    }

    #[test]
    fn it_passes_all_of_its_keys_and_few_others_as_it_grows() {
        let mut sieve = Sieve::default();
        for keys in [1, 100, 4096, 4097, 50_000] {
            sieve.catch_up(keys, keys, |row| hash_of(row.index()));

            assert!((0..keys).all(|key| sieve.may_have(hash_of(key))));
            let others = keys..keys + 10_000;
            assert!(others.filter(|&key| sieve.may_have(hash_of(key))).count() < 1000);
        }
    }
}
