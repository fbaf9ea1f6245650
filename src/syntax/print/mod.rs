//! Statements back to text. `;` between conjunctions is printed only for OR, and a conditional
//! literal goes in brackets when more follows, so the text means the same at the prompt.

mod input;
mod statement;
mod term;

pub use statement::body;
pub use term::{call, quoted};
