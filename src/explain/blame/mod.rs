//! Which suspects take part in the conflicts, and how much. Start at `ranking`.
//!
//! `circles` rids the lineage of derivations that need their own conclusion, `shares` finds the
//! suspects below each conflict, and `cover` and `groups` sum those up.

mod circles;
mod cover;
mod groups;
mod outcome;
mod ranking;
mod shares;

pub(crate) use groups::Key;
pub use outcome::{Blame, BlameGroup, Cause, Culprit, Grouping};
pub(crate) use ranking::blame;
