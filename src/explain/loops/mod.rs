//! Loops of the dependency graph, and their external support R⁻(L,Π).
//!
//! The graph has an arc from the head of each rule instance to each positive literal of its body,
//! whether or not the rule fires. A loop is a strongly connected component that has a cycle.

mod all;
mod around;
mod members;
mod support;

pub(crate) use all::largest_loops;
pub(crate) use around::loop_of;
pub use support::Loop;
pub(crate) use support::{Outside, external_support};
