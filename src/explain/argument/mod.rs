//! The shape of an answer to `:why`: what is claimed, and what each claim rests on. It is small,
//! has no text, and is valid only for the model that it was made from.
//!
//! An [`Argument`] has two kinds of node.
//!
//! - A *step* proves something of a literal that has a value. It comes after its premises, so
//!   steps never go in a circle.
//! - An *unknown* is a literal that has none. It gets its id when it is first cited, and its
//!   [`Blockage`] later, so unknowns can wait for each other in a loop.
//!
//! Citing an unknown does no work, and proving a step follows no unknown. Whatever cites either,
//! an argument of any depth is therefore built by two flat loops: `proof::prover` and
//! `why_not::blocked`.

mod blockage;
mod graph;
mod inference;

pub use blockage::{Blockage, BlockedRule, Blocker, Hint, NearMiss, Obstacle, Slip, UnknownId};
pub use graph::Argument;
pub use inference::{Application, Claim, Element, GroundItem, Inference, Name, StepId, Tally};
