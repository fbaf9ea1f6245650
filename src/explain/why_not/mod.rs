//! Why nothing concludes a literal. `misses` finds where a rule fails, `blocked` says why it fails
//! there, and `slips` whether the user may have mistyped something. Start at `blocked`.

mod blocked;
mod conjunction;
mod cycles;
mod misses;
mod neighbours;
mod slips;

pub use blocked::Blocking;
pub use cycles::Cycles;
pub use misses::{cited_misses, misses_of_rules_for, near_misses, spell_miss};
pub use slips::{literal_meant, predicate_meant};
