//! Why a literal is unknown. Start at `blocked`, which asks `misses` where a rule fails, and
//! `slips` whether the user may have mistyped something.

mod blocked;
mod misses;
mod slips;

pub use blocked::why_not;
pub use misses::{near_misses, spell_miss};
