//! How far a file may expand, and how deep it may be.

use crate::error::Diagnostic;
use crate::words::number;

pub const MIB: u64 = 1 << 20;

/// For the elements of XML and the brackets of Turtle.
pub const MOST_NESTING: usize = 1000;

/// Tables shrink to about a tenth, and only made-up files to less than this part.
const LARGEST_RATIO: u64 = 200;
const ALWAYS_ALLOWED: u64 = 64 * MIB;
const NEVER_ALLOWED: u64 = 1024 * MIB;

/// The most bytes that `packed` may be unpacked to.
pub fn most_unpacked(packed: &[u8]) -> u64 {
    let in_proportion = LARGEST_RATIO.saturating_mul(packed.len() as u64);
    in_proportion.clamp(ALWAYS_ALLOWED, NEVER_ALLOWED)
}

/// `64 MiB`
pub fn in_mib(bytes: u64) -> String {
    format!("{} MiB", number((bytes / MIB) as usize))
}

/// The refusal of a file that passes [`most_unpacked`].
pub fn expands_too_far(file: &str, packed: &[u8]) -> Diagnostic {
    let limit = in_mib(most_unpacked(packed));
    Diagnostic::new(format!(
        "{file} expands to more than {limit}, the limit for a compressed file of its size"
    ))
}
