//! Checks the JSON of an explanation against the reference's ground rules. It knows nothing of how
//! proofs are made.
//!
//! A new kind of step gets a variant in `answer` and a case in `steps::follows`, and a new kind of
//! reason one in `reasons`.

mod aggregates;
mod answer;
mod blocked;
mod circles;
mod loops;
mod patterns;
mod proof;
mod reasons;
mod recursion;
pub mod refutation;
mod steps;
mod world;

pub use answer::{Answer, Kind, Reason};
pub use blocked::check_every_conjunction_is_blocked;
pub use loops::check_loop;
pub use proof::{check_answer, check_violation};
pub use world::{Verdict, World};
