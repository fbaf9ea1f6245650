//! Builds the argument for a question, as far as a reader is going to look. Start at `agenda`.

mod agenda;
mod chains;
mod opening;
mod others;
mod question;
mod reach;

pub use others::{Others, count_derivations, other_derivations};
pub use question::{inquire, subject_of};
pub use reach::Reach;
