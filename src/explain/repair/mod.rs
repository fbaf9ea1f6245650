//! Minimal changes that make a literal consistent, satisfy a constraint, or give a literal a value.
//!
//! The search is Reiter's hitting-set tree. Where a set of actions misses the `goal`, `offers` works
//! back from it to the actions of which every larger set that meets it must have one. `strategy`
//! decides which sets to try, `trials` tries each by updating the model, `ranking` picks the best,
//! and `bounds` finds out which other numbers would do.

// What is asked, and what is answered.
mod goal;
mod outcome;

// The actions that could help.
mod survey;
mod wishes;

mod branches;
mod sorts;

mod offers;

// Trying them.
mod describe;
mod sets;

mod trials;

mod bounds;
mod strategy;

mod ranking;

pub(crate) use describe::of_drops;
pub(crate) use goal::Goal;
pub(crate) use outcome::{Action, Proposal};
pub use outcome::{Bound, Change, Repair, Repairs};
pub(crate) use ranking::search;
pub(crate) use sorts::TERMS_PER_COLUMN;
pub(crate) use trials::Task;
