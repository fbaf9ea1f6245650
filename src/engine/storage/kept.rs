//! The totals that a relation keeps for the aggregates in its rules, so that an edit can adjust
//! them and need not read their groups again (`incremental/adjustments.rs`).
//!
//! They go with the relation because they hold for as long as it does: whatever changes the
//! elements of an aggregate also edits the relation of its head, or replaces it.

use hashbrown::HashMap;

use crate::engine::totals::{AggregateInstance, Totals};

/// A smaller group is soon read again, and there may be millions of those.
const LARGE_GROUP: usize = 64;
/// So many groups are kept whatever their size. Small programs then take the same path as large
/// ones, which lets the property tests cover it.
const FEW_GROUPS: usize = 16;

pub type KeptTotals = HashMap<AggregateInstance, Totals>;

/// Whether to keep the totals of a group of so many `tuples`, beside some `others`.
pub fn is_worth_keeping(tuples: usize, others: usize) -> bool {
    tuples >= LARGE_GROUP || others < FEW_GROUPS
}
