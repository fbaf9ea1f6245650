//! The public face of the library: a program under edit, and its model on demand.

mod ask;
mod atoms;
mod blame;
mod compare;
mod edit;
mod files;
mod history;
mod hypotheses;
mod ontologies;
mod repair;
mod search;
mod solve;
mod state;
mod suspects;
mod why;
mod write;

#[cfg(test)]
mod tests;

pub(crate) use files::{Kept, Saved, Written};
pub(crate) use history::{Deed, Subject};
pub use state::Session;
pub(crate) use write::{Destination, Replacement, write_atomically};
