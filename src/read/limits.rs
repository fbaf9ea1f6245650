//! How far a compressed file may expand.

use crate::error::Diagnostic;
use crate::words::number;

const MIB: u64 = 1 << 20;

/// Tables shrink to about a tenth, and only made-up files to less than this part.
const LARGEST_RATIO: u64 = 200;
const ALWAYS_ALLOWED: u64 = 64 * MIB;
const NEVER_ALLOWED: u64 = 1024 * MIB;

/// The most bytes that `packed` may be unpacked to.
pub fn most_unpacked(packed: &[u8]) -> u64 {
    let in_proportion = LARGEST_RATIO.saturating_mul(packed.len() as u64);
    in_proportion.clamp(ALWAYS_ALLOWED, NEVER_ALLOWED)
}

/// The refusal of a file that passes [`most_unpacked`].
pub fn expands_too_far(file: &str, packed: &[u8]) -> Diagnostic {
    let limit = number((most_unpacked(packed) / MIB) as usize);
    Diagnostic::new(format!(
        "{file} expands to more than {limit} MiB, the limit for a compressed file of its size"
    ))
}
