//! The three things to do for a batch of conclusions: add the new ones as rows, give those their
//! supports, and see which of them clash. Only the first touches their table.

use super::conclusions::{Conclusions, Layout};
use crate::engine::storage::{BATCH, Entry, Row, Support, Supports, Table};
use crate::id::{Id, Ids};
use crate::program::StatementId;
use crate::program::clause::ClauseId;
use crate::program::predicate::Signed;

/// Where a batch of conclusions comes from.
#[derive(Clone, Copy)]
pub enum Origin<'o> {
    /// The statement of each.
    Facts(&'o [StatementId]),
    Clause(ClauseId),
}

/// The conclusions of a batch that were new.
#[derive(Default)]
pub struct Added {
    pub rows: Ids<Row>,
    /// For each row, the place of its conclusion in the batch, and its hash.
    positions: Vec<u32>,
    hashes: Vec<u64>,
}

impl Added {
    pub fn with_room(conclusions: usize) -> Added {
        Added {
            rows: Ids::default(),
            positions: Vec::with_capacity(conclusions),
            hashes: Vec::with_capacity(conclusions),
        }
    }

    /// Adds the `conclusions` that `table` lacks, and becomes those.
    #[inline(always)]
    pub fn add(&mut self, table: &mut Table, conclusions: &Conclusions, layout: Layout) {
        let known = table.len();
        self.positions.clear();
        self.hashes.clear();

        let hashes = conclusions.hashes();
        for position in 0..conclusions.len() {
            if position.is_multiple_of(BATCH) {
                let batch = &hashes[position..hashes.len().min(position + BATCH)];
                if table.len() - known >= position * 3 / 4 && conclusions.len() > BATCH {
                    // Most are new, and so have no row to be compared with.
                    table.warm_for_misses(batch);
                } else {
                    table.warm(batch);
                }
            }

            let conclusion = conclusions.get(position, layout);
            if table.insert_hashed(conclusion.head, conclusion.hash).is_new {
                self.positions.push(u32::new(position));
                self.hashes.push(conclusion.hash);
            }
        }
        self.rows = Ids::at(known..table.len());
    }

    #[inline(always)]
    pub fn support(
        &self,
        supports: &mut Supports<Row>,
        conclusions: &Conclusions,
        layout: Layout,
        origin: Origin<'_>,
    ) {
        for (row, position) in self.rows.iter().zip(&self.positions) {
            let support = match origin {
                Origin::Facts(statements) => Support::Fact(statements[position.index()]),
                Origin::Clause(id) => {
                    let existential = conclusions.get(position.index(), layout).existential;
                    Support::Rule(supports.pack(id, existential.iter().copied()))
                }
            };
            supports.set(row, support);
        }
    }

    /// Looks up all the rows together in the table of the `opposite` sign.
    pub fn note_clashes(
        &self,
        signed: Signed,
        opposite: &Table,
        conclusions: &Conclusions,
        layout: Layout,
        conflicts: &mut Vec<Entry>,
    ) {
        if opposite.len() == 0 {
            return;
        }
        let sieve = opposite.sieve();

        let mut rows = self.rows.iter().zip(&self.positions);
        for hashes in self.hashes.chunks(BATCH) {
            if sieve.is_none() {
                opposite.warm_for_misses(hashes);
            }
            for (&hash, (row, position)) in hashes.iter().zip(&mut rows) {
                if sieve.is_some_and(|sieve| !sieve.may_have(hash)) {
                    continue;
                }
                let head = conclusions.get(position.index(), layout).head;
                if opposite.find_hashed(head.iter().copied(), hash).is_some() {
                    conflicts.push(Entry { signed, row });
                }
            }
        }
    }
}
