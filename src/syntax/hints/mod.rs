//! Syntax errors in the user's words.
//!
//! The grammar knows only the token at which it stopped. A better account is looked for among the
//! `slips` that people make, and failing that, the `misplaced`
//! token is described.

mod explain;
mod misplaced;
mod names;
mod slips;
mod unsupported;

pub use explain::explain;
pub use names::{lower_first, not_an_atom};
pub use unsupported::refuse_unsupported;
