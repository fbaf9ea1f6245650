//! Terms and atoms for users of the library.
//!
//! A session's own terms are ids that mean nothing without it. These are ids too, into a copy of
//! just what they need, which they share. So they outlive the session, and cloning or dropping one
//! never looks at its parts.

mod atom;
mod export;
mod term;

pub use atom::Atom;
pub(crate) use export::{Exporter, export_literals};
pub use term::{Term, TermKind};
