//! Checks the JSON of a refutation against the reference's ground rules: each step of its argument
//! by itself, and by search that its core is minimal and that its sources have no answer set.

mod answer;
mod core;
mod knowledge;
mod steps;

pub use self::core::{check_core, check_sources, has_answer_set};
pub use answer::{Refutation, StepKind};
pub use knowledge::Values;
pub use steps::check_argument;
