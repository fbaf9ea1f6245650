//! Every derivation of some conflicts, down to the suspects. A proof shows one derivation, but
//! blame and repair have to know them all.
//!
//! `trace` makes the `graph` from a model, and `closure` finds what follows in it from some of the
//! suspects.

mod blockers;
mod closure;
mod graph;
mod influence;
mod roster;
mod trace;

pub use closure::Closure;
pub use graph::{Lineage, Meaning, Step, Vertex};
pub use influence::Influence;
pub use roster::{Roster, SuspectId, Tier};
pub use trace::{Follow, Tracer, Trouble};
