//! The single steps of proofs of true, false and inconsistent literals. Start at `justify`.
//!
//! A derivation cites only derivations, and the cause of an inconsistency only derivations and
//! earlier causes, so premises never go in a circle.

mod assumption;
mod claims;
mod grounds;
mod justification;
mod justify;
mod recursive;
mod shortest;
mod tally;

pub use assumption::{Assumption, Origin, is_offered_by_choice};
pub use claims::{claim_about, claim_about_entry};
pub use grounds::{Cited, Stance, grounds};
pub use justification::Justification;
pub use justify::justify;
pub use recursive::Selection;
pub use shortest::Shortest;
