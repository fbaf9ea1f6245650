//! What a model says and why, as data. `render` turns it into sentences and pictures.
//!
//! `:why` is answered in two stages. An `inquiry` works out an `argument`: which claims rest on
//! which, with no text in it. It gets each step from `proof`, what blocks a rule from `why_not`, and
//! on a cycle through `not` their order from `founded`. `explanation` then spells it all out.

mod argument;
mod audience;
mod bindings;
pub mod blame;
pub mod conflicts;
pub mod diff;
pub mod explanation;
pub mod formula;
mod founded;
mod inquiry;
mod instance;
pub mod lineage;
pub mod listing;
pub mod loops;
pub mod ontology;
pub mod picture;
mod proof;
pub mod query;
pub mod refutation;
pub mod repair;
mod shortlist;
pub mod suspects;
pub mod trace;
mod why_not;

pub(crate) use argument::{Extent, Sides, Sought, Subject};
pub(crate) use audience::Audience;
pub(crate) use bindings::Bindings;
pub use explanation::{Absence, Blocked, Explanation, Reason, Step, StepKind};
pub(crate) use explanation::{Content, Request, Target, Voice, explain, explain_rest};
pub(crate) use inquiry::Reach;
pub use loops::Loop;
pub(crate) use proof::Origin;
pub(crate) use shortlist::Shortlist;
