//! Finds the hypotheses behind an answer that clingo printed.

mod find;
mod read;

pub use find::find;
pub use read::read;
