//! The program in force, arranged for evaluation. `whole` has the arrangement, and `update` makes
//! it follow an edit or a trial in time that depends on what has changed.

// The parts of a schedule.
mod arcs;
mod occurrences;
mod order;
mod parts;
mod reorder;
mod whole;

// Making and changing one.
mod amendment;
mod build;
mod changes;
mod compare;
mod pins;
mod revision;
mod update;

#[cfg(test)]
mod tests;

pub use amendment::{Amendment, Trial};
pub use changes::Changes;
pub use order::Stage;
pub use parts::{Feature, Pin};
pub use revision::Revision;
pub use whole::Schedule;
