//! Matches one step of a join. `join.rs` decides which step comes next.

mod context;
mod matching;
mod oddities;
mod prefetch;
mod rows;
mod terms;

pub use context::{Attempt, Context, Mode, Wanted};
pub use oddities::{check_cost, check_weight};
pub use prefetch::look_ahead;
pub use rows::catch_up;
