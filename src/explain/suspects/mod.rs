//! What may be blamed or dropped, and what dropping it costs.
//!
//! `declared` asks each `#suspect` which statements it means, and `whole` has the outcome.

mod axioms;
mod declared;
mod weight;
mod whole;

pub use crate::program::suspicions::Kind;
pub use declared::find;
pub use weight::Weight;
pub use whole::{Suspect, Suspects};
