//! Minimal changes that make a literal consistent, or satisfy a constraint.
//!
//! A repair must break every proof of the trouble, so the candidates come from proofs (`offers`),
//! as in Reiter's hitting-set tree. `strategy` decides which sets of them to try, `trials` tries
//! each by recomputing the model, and `ranking` reports the best.

mod offers;
mod outcome;
mod ranking;
mod strategy;
mod trials;

pub(crate) use outcome::{Action, Proposal};
pub use outcome::{Change, Repair, Repairs};
pub(crate) use ranking::search;
