//! The paper's algorithm on a ground program, which `steps.rs` spells out. The search runs it on
//! each candidate, and `:trace` listens to it.

mod gates;
mod state;
mod steps;

pub use state::Rounds;
pub use steps::{Event, Progress};
