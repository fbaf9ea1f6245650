//! What gives a recursive aggregate its value.
//!
//! An aggregate over lower components may cite all of its elements. A recursive one may not, since
//! some of them follow from the very head that it is cited for. So it cites what a body would: the
//! derivations that came before the head, and hypotheses.
//!
//! `stance` picks the tuples that matter, `citing` finds what to cite for each, and `parts` is the
//! result.

mod citing;
mod parts;
mod stance;

pub use parts::{Cited, Grounds, Part};
pub use stance::{Stance, grounds, spoils_head};
