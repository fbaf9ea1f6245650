//! The paper's *generate least*: all that follows from a component's facts and rules, with `-p`
//! read as an atom of its own and `not ℓ` by its hypothesis. Start at `generator.rs`.

mod added;
mod conclusions;
mod facts;
mod generator;
mod inserter;
mod large;
mod parallel;
mod sweep;
mod tuning;

pub use generator::{Generator, first_round};
pub use inserter::Goal;
