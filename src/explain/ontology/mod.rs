//! What the OWL library's literals mean to someone who edits ontologies.
//!
//! `manchester` writes a class, a property or an individual, and `statements` a whole literal.

mod manchester;
mod statements;

pub use statements::{Axiom, axiom, is_scaffolding, sentence, stated_axiom, stranger};
