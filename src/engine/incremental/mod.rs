//! Updates one component in place, in time that follows what changes. Start at `edit.rs`.

mod adjustments;
mod edit;
mod first_round;
mod reach;
mod reopen;
mod supports;
mod touched;
mod work;

pub use edit::{Edited, edit};
pub use work::{Driver, Work};
