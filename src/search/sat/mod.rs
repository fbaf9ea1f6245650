//! Consistent models by SAT: Clark's completion as clauses, and external support for every loop.
//!
//! What an answer set has to meet beyond that is not built into the formula. Each such
//! [`Requirement`] has a literal that is true where it is broken, which a caller can forbid, assume
//! away, count, or find in a core.

mod answer_sets;
mod circuit;
mod completion;
mod cores;
mod enumeration;
mod gates;
mod loops;
mod nodes;
mod optimum;
mod requirements;
mod solver;
mod sums;

pub use answer_sets::AnswerSets;
pub use circuit::Circuit;
pub use cores::Cores;
pub use enumeration::Enumeration;
pub use optimum::{Ceiling, Objective, minimise};
pub use requirements::{Conflict, Requirement};
pub use solver::{Lit, Verdict};
pub use sums::Sum;
