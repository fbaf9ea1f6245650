//! What a model says and why, as data. `render` turns it into sentences and pictures.
//!
//! `:why` is answered in two stages. `proof` and `why_not` work out an `argument`: which claims
//! rest on which, with no text in it. `explanation` then spells out its literals and rules.

mod argument;
mod audience;
mod bindings;
pub mod conflicts;
pub mod diff;
pub mod explanation;
pub mod formula;
mod instance;
pub mod listing;
pub mod loops;
pub mod picture;
mod proof;
pub mod query;
pub mod repair;
mod shortlist;
pub mod suspects;
pub mod trace;
mod why_not;

pub(crate) use argument::UnknownId;
pub(crate) use audience::Audience;
pub(crate) use bindings::Bindings;
pub(crate) use explanation::explain;
pub use explanation::{Blocked, Explanation, Step, StepKind};
pub use loops::Loop;
pub(crate) use proof::Origin;
pub(crate) use shortlist::Shortlist;
