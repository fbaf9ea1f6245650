//! Sets of little weight that have a member of each of some sets. Start at `solve`.

mod exact;
mod family;
mod local;
mod reduce;
mod solve;

pub use family::Family;
pub use solve::{Effort, lightest};
