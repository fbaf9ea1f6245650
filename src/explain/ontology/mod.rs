//! What the OWL library's literals mean to someone who edits ontologies.
//!
//! `manchester` writes a class, a property or an individual, and `statements` a whole literal.
//! `nearest` finds the axioms that meet in a clash.

mod manchester;
mod nearest;
mod statements;

pub use nearest::nearest_axioms;
pub use statements::{Axiom, axiom, is_scaffolding, sentence, stated_axiom, stranger};
