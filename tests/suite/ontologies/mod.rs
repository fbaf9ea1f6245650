//! Ontologies and alignments: reading them, the OWL library, and what is said about them.

mod harness;
mod reading;
mod reasoning;
mod soundness;
mod worlds;
