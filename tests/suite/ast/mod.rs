//! Programs as the tests know them: `generate` makes them, `print` writes them for foursp and
//! clingo, and `reference` gives them their meaning. A new construct gets a case in each.

mod print;
mod syntax;

pub use print::{constant, inspection, joined, letter};
pub use syntax::*;
