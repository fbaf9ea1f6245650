//! Computes the model of a program, one component of the predicate graph at a time, and lets the
//! rest of the crate read it through a [`View`].
//!
//! To follow a computation, start at `component.rs`, which calls the paper's steps in order. Each
//! group below builds on the groups before it.

// Where literals are kept.
mod storage;

mod warnings;

// Finding the instances of a clause.
mod plan;
mod reading;

mod totals;

mod view;

mod step;

mod join;
mod kept_totals;
mod members;

// Reading a model.
mod aggregate;
mod defaults;
mod elements;
mod probe;
mod read;
mod reasons;
mod recursion;
mod walk;

// The paper's steps.
mod generate;

mod interlace;
mod retract;

mod correct;

// Choosing hypotheses.
mod grounding;

mod choose;

// One component: afresh, or from the model that is there.
mod component;
mod incremental;

// The whole program.
mod update;

mod solution;
mod workspace;

pub use elements::FoundElement;
pub use grounding::{Cone, ConeBuilder, Grounding, Numbering, Scope};
pub use members::Member;
pub use plan::ElementAt;
pub use probe::{Probe, Probed};
pub use reading::Reading;
pub use reasons::{Derivation, Inconsistency};
pub use recursion::{Leaf, Recursive};
pub use solution::Solution;
pub use storage::{Entry, Literals};
pub use totals::{Condition, Totals, Tuple};
pub use update::{Changed, Displaced};
pub use view::View;
pub use walk::{Found, Instance};
pub use workspace::Workspace;
