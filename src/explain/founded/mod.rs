//! Reasons that do not go in a circle, on a cycle through `not`.
//!
//! ```text
//! p :- not q.     q :- not p, x.
//! ```
//!
//! `p` is true as `q` is absent. Two items block `q`, but `not p` is no reason: it fails only
//! because `q` is absent. The well-founded semantics settles `x`, then `q`, then `p`, and each may
//! cite only what was settled before it. The engine keeps no such order, so it is worked out here
//! for the literals near the question, with pins and guesses taken as given.
//!
//! `region` gathers what those literals could cite, with `junctions` for recursive aggregates,
//! `ranks` orders them, and `foundations` keeps the result. Start there.

mod foundations;
mod junctions;
mod ranks;
mod region;

pub use foundations::Foundations;
