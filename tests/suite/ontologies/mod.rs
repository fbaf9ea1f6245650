//! Ontologies and alignments: reading them, the OWL library, and what is said about them.

mod alignments;
mod bad_input;
mod explaining;
mod fuzz;
mod harness;
mod reading;
mod reasoning;
mod repairing;
mod sessions;
mod soundness;
mod worlds;
