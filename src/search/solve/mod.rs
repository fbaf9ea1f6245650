//! `solve`: one answer set, or the reason why there is none.
//!
//! | File | Holds |
//! |---|---|
//! | `question`, `solved` | What is asked for, and what comes back |
//! | `find` | The search for the best answer set, and among those the nearest |
//! | `requirements`, `shrink`, `core` | What an answer set has to meet, and a part of it that none can |
//! | `closure`, `sources` | The statements that a core depends on, and those that it needs |
//! | `assemble`, `refute` | From "there is none" to a core, its argument and its sources |

mod assemble;
mod closure;
mod core;
mod find;
mod question;
mod refute;
mod requirements;
mod shrink;
mod solved;
mod sources;

pub(crate) use assemble::assumed;
pub(crate) use find::{
    Best, Finding, Prospect, Wanted, current_literals, find, is_offered, prospect,
};
pub use question::Solve;
pub(crate) use refute::{Refuter, pins};
pub use solved::{AnswerSet, Refutation, Requirement, Solved};
pub(crate) use solved::{Latitude, Nearness, Source};
