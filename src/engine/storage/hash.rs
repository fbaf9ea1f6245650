//! The hash of a row.

use crate::program::term::Term;

/// In a term that is a small integer, the six lowest bits of the number.
const NEIGHBOUR_BITS: u32 = 0b111_1110;
/// Adding this to a hash moves it to the next bucket, and changes the bits that others go by.
const NEXT_BUCKET: u64 = 1 << 57 | 1 << 32 | 1;

/// Rows that differ only in the last six bits of a first integer get neighbouring buckets. Work
/// that goes along a chain cannot be batched, and this lets the processor fetch ahead for it.
#[inline(always)]
pub fn hash(mut values: impl Iterator<Item = Term>) -> u64 {
    let first = values.next().map_or(0, |term| term.0);

    let mut state = mix(0x243f_6a88_85a3_08d3, first & !NEIGHBOUR_BITS);
    for term in values {
        state = mix(state, term.0);
    }

    let neighbour = u64::from((first & NEIGHBOUR_BITS) >> 1);
    fold(state).wrapping_add(neighbour * NEXT_BUCKET)
}

#[inline(always)]
fn mix(state: u64, word: u32) -> u64 {
    (state.rotate_left(29) ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// Lets every bit of `state` reach every bit of the result.
#[inline(always)]
fn fold(state: u64) -> u64 {
    let wide = u128::from(state) * 0xd6e8_feb8_6659_fd93;
    wide as u64 ^ (wide >> 64) as u64
}
