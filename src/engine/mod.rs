//! Computes the model of a program, one component of the predicate graph at a time, and lets the
//! rest of the crate read it through a [`View`].
//!
//! To follow a computation, start at `component.rs`, which calls the paper's steps in order. Each
//! group below builds on the groups before it.

// Where literals are kept.
mod storage;

mod literals;
mod warnings;

// Finding the instances of a clause.
mod plan;
mod reading;

mod view;

mod step;

mod join;

// Reading a model.
mod aggregate;
mod changes;
mod defaults;
mod elements;
mod read;
mod reasons;
mod walk;

// The paper's steps.
mod generate;

mod interlace;
mod retract;

mod correct;

// Choosing hypotheses.
mod grounding;

mod choose;

// The whole program.
mod component;
mod solution;
mod workspace;

pub use changes::{Changed, Displaced};
pub use elements::FoundElement;
pub use grounding::{Cone, Grounding, Numbering, Scope};
pub use literals::Literals;
pub use read::Counts;
pub use reading::Reading;
pub use reasons::{Derivation, Inconsistency};
pub use solution::Solution;
pub use storage::Entry;
pub use view::{Totals, View};
pub use walk::{Found, Instance, Partial};
pub use workspace::Workspace;
