//! The shape of an answer to `:why`: what is claimed, and what each claim rests on. It has no
//! text, and is valid only for the model that it was made from.
//!
//! An [`Argument`] has two kinds of [`Node`].
//!
//! - A *step* proves something of a literal that has a value, from its *premises*, which are steps.
//!   One about `not`, an inspection or an aggregate also has *reasons*, which are nodes of any kind.
//! - An *absence* is a literal that nothing concludes. Its [`Blockage`] cites further nodes.
//!
//! The only circles are those of absences that wait for each other: loops without support.
//!
//! Citing a node does no work. `inquiry` decides which of them to go into, and in what order.

mod blockage;
mod graph;
mod inference;
mod order;

pub use blockage::{
    AbsenceId, Blockage, BlockedRule, Blocker, ElementPlace, Expectation, Hint, NearMiss, Obstacle,
    Sides, Slip, Sought,
};
pub use graph::{Argument, Node, Opening, Progress, Subject};
pub use inference::{
    Application, Claim, Element, Extent, GroundItem, Inference, Name, Shortfall, StepId, Tally,
};
pub use order::Order;
