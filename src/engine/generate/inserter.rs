//! Puts conclusions in their relations, and notes what is new.

use std::collections::VecDeque;

use super::conclusions::{Conclusions, Layout};
use crate::engine::reading::Reading;
use crate::engine::storage::{self, BATCH, Entry, Relation, Relations, Row, Support};
use crate::id::Ids;
use crate::program::StatementId;
use crate::program::clause::ClauseId;
use crate::program::predicate::Signed;
use crate::program::term::Term;

/// What is being generated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The first round, with supports.
    FirstRound,
    /// The literals that the first round has under some hypotheses.
    PossibleInFirstRound,
    /// Those of some consistent model.
    PossibleIfConsistent,
    /// Those of any model, in which an atom may have both signs.
    PossibleInAny,
}

impl Goal {
    /// How to read the components below.
    pub fn reading(self) -> Reading {
        match self {
            Goal::FirstRound | Goal::PossibleInFirstRound => Reading::FirstRound,
            Goal::PossibleIfConsistent | Goal::PossibleInAny => Reading::Holds,
        }
    }
}

/// Where a batch of conclusions comes from.
#[derive(Clone, Copy)]
pub enum Origin<'o> {
    /// The statement of each.
    Facts(&'o [StatementId]),
    Clause(ClauseId),
}

pub struct Inserter {
    pub goal: Goal,
    /// The relations with rows that no wave has joined yet.
    pub waiting: VecDeque<Signed>,
    /// Literals that met their complement or refuted a hypothesis, in the order derived.
    pub conflicts: Vec<Entry>,
    /// Of the rows that the last insertion added.
    new_hashes: Vec<u64>,
}

impl Inserter {
    pub fn new(goal: Goal) -> Inserter {
        Inserter {
            goal,
            waiting: VecDeque::new(),
            conflicts: Vec::new(),
            new_hashes: Vec::new(),
        }
    }

    /// Returns how many of the conclusions were new.
    #[inline(always)]
    pub fn insert(
        &mut self,
        relations: &mut Relations,
        signed: Signed,
        conclusions: &Conclusions,
        layout: Layout,
        origin: Origin<'_>,
    ) -> usize {
        let relation = relations.get_or_create(signed, layout.arity);
        relation.prepare_to_add(0);
        let was_waiting = relation.has_waiting_rows();
        let known = relation.len();

        self.new_hashes.clear();
        let hashes = conclusions.hashes();
        for position in 0..conclusions.len() {
            if position.is_multiple_of(BATCH) {
                let batch = &hashes[position..hashes.len().min(position + BATCH)];
                if relation.len() - known >= position * 3 / 4 && conclusions.len() > BATCH {
                    // Most are new, and so have no row to be compared with.
                    relation.table().warm_for_misses(batch);
                } else {
                    relation.table().warm(batch);
                }
            }

            let conclusion = conclusions.get(position, layout);
            let inserted = relation.add(conclusion.head, conclusion.hash);
            if !inserted.is_new {
                continue;
            }

            self.new_hashes.push(conclusion.hash);
            let supports = relation.supports_mut();
            let support = match origin {
                Origin::Facts(statements) => Support::Fact(statements[position]),
                Origin::Clause(id) if self.goal == Goal::FirstRound => {
                    Support::Rule(supports.pack(id, conclusion.existential.iter().copied()))
                }
                // Nothing supports a literal that is merely possible.
                Origin::Clause(_) => continue,
            };
            supports.set(inserted.row, support);
        }

        let new_rows = Ids::at(known..relation.len());
        if new_rows.is_empty() {
            return 0;
        }
        if !was_waiting {
            self.waiting.push_back(signed);
        }
        if self.goal == Goal::FirstRound {
            self.note_conflicts(relations, signed, new_rows);
        }
        new_rows.len()
    }

    /// Makes a literal possible though nothing derives it, and returns whether it is new.
    pub fn insert_possible(
        &mut self,
        relations: &mut Relations,
        signed: Signed,
        arguments: &[Term],
    ) -> bool {
        let relation = relations.get_or_create(signed, arguments.len());
        debug_assert!(relation.is_possible());
        let was_waiting = relation.has_waiting_rows();

        let hash = storage::hash(arguments.iter().copied());
        let is_new = relation.add(arguments, hash).is_new;
        if is_new && !was_waiting {
            self.waiting.push_back(signed);
        }
        is_new
    }

    #[inline]
    fn note_conflicts(&mut self, relations: &Relations, signed: Signed, new_rows: Ids<Row>) {
        let relation = &relations[signed];
        let opposite = &relations[signed.complement()];
        if opposite.len() == 0 && relation.hypotheses().is_none() {
            return;
        }

        if new_rows.len() > 1 && relation.hypotheses().is_none() {
            self.note_clashes(relation, opposite, signed, new_rows);
            return;
        }

        for row in new_rows.iter() {
            let arguments = relation.arguments(row);
            let is_assumed_absent = || {
                let fixed = relation.fixed(arguments.iter().copied());
                fixed.is_some_and(|fixed| fixed.assumed)
            };
            if opposite.get(arguments).is_some() || is_assumed_absent() {
                self.conflicts.push(Entry { signed, row });
            }
        }
    }

    /// Looks up many rows in the opposite relation together.
    fn note_clashes(
        &mut self,
        relation: &Relation,
        opposite: &Relation,
        signed: Signed,
        rows: Ids<Row>,
    ) {
        debug_assert_eq!(rows.len(), self.new_hashes.len());
        let table = opposite.table();
        let sieve = table.sieve();

        let mut rows = rows.iter();
        for hashes in self.new_hashes.chunks(BATCH) {
            if sieve.is_none() {
                table.warm_for_misses(hashes);
            }
            for (&hash, row) in hashes.iter().zip(&mut rows) {
                if sieve.is_none_or(|sieve| sieve.may_have(hash))
                    && table
                        .find_hashed(relation.arguments(row).iter().copied(), hash)
                        .is_some()
                {
                    self.conflicts.push(Entry { signed, row });
                }
            }
        }
    }
}
