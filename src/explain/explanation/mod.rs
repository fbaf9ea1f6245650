//! The answer to `:why` with its literals and rules spelt out, so that it outlives the model.
//! Start at `assemble`.

mod absence;
mod answer;
mod assemble;
mod branches;
mod describe;
mod library;
mod request;
mod spell_absences;
mod spell_steps;
mod spelling;
mod step;
mod typed;

pub use absence::{Absence, Blocked, Reason};
pub(crate) use absence::{Blocker, Link};
pub use answer::Explanation;
pub(crate) use answer::OtherProofs;
pub(crate) use assemble::{explain, explain_rest};
pub(crate) use describe::sentence;
pub(crate) use request::{Content, Request, Target, Voice};
pub(crate) use step::{
    AggregateReading, Branch, Condition, Derivations, NamedElement, Part, Reading, Rest, Settled,
};
pub use step::{Step, StepKind};
