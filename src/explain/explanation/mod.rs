//! The answer to `:why` with its literals and rules spelt out, so that it outlives the model.
//! Start at `answer`.

mod answer;
mod branches;
mod describe;
mod spell_steps;
mod spell_unknowns;
mod step;
mod typed;
mod unknown;

pub use answer::Explanation;
pub(crate) use answer::explain;
pub(crate) use describe::sentence;
pub(crate) use step::{AggregateReading, Branch, Condition, NamedElement, Reading, Settled};
pub use step::{Step, StepKind};
pub use unknown::Blocked;
pub(crate) use unknown::{Blocker, Link, Unknown};
