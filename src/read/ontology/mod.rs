//! Ontologies and their alignments as facts.
//!

pub mod vocabulary;
