//! Proofs of true, false and inconsistent literals. Start at `prover`.
//!
//! A derivation cites only derivations, and the cause of an inconsistency only derivations and
//! earlier causes, so no proof goes in a circle.

mod assumption;
mod claims;
mod justify;
mod prover;
mod shortest;
mod tally;

pub use assumption::{Assumption, Origin, is_offered_by_choice};
pub use claims::claim_about;
pub use prover::{Prover, prove};
