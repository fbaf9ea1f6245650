//! Puts conclusions in their relations, and notes what is new.

use std::collections::VecDeque;
use std::sync::mpsc;

use super::added::{Added, Origin};
use super::conclusions::{Conclusions, Layout};
use super::parallel;
use crate::engine::reading::Reading;
use crate::engine::storage::{self, Entry, Relation, Relations};
use crate::program::clause::ClauseId;
use crate::program::predicate::Signed;
use crate::program::term::Term;

/// How often the core that adds rows hands some to the other. Each time it may have to wake that.
const HANDOVERS: usize = 8;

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

pub struct Inserter {
    pub goal: Goal,
    /// The relations with rows that no wave has joined yet.
    pub waiting: VecDeque<Signed>,
    /// Literals that met their complement or refuted a hypothesis, in the order derived.
    pub conflicts: Vec<Entry>,
    /// By the last insertion.
    added: Added,
}

impl Inserter {
    pub fn new(goal: Goal) -> Inserter {
        Inserter {
            goal,
            waiting: VecDeque::new(),
            conflicts: Vec::new(),
            added: Added::default(),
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

        let (table, supports) = relation.parts_to_fill();
        self.added.add(table, conclusions, layout);
        if self.added.rows.is_empty() {
            return 0;
        }

        // Nothing supports a literal that is merely possible, unless it is a fact.
        if self.goal == Goal::FirstRound || matches!(origin, Origin::Facts(_)) {
            self.added.support(supports, conclusions, layout, origin);
        }
        if !was_waiting {
            self.waiting.push_back(signed);
        }
        if self.goal == Goal::FirstRound {
            self.note_conflicts(relations, signed, conclusions, layout);
        }
        self.added.rows.len()
    }

    /// Whether [`Inserter::insert_on_two_cores`] can add to the relation.
    pub fn can_share(&self, relation: &Relation) -> bool {
        self.goal == Goal::FirstRound && relation.hypotheses().is_none()
    }

    /// As [`Inserter::insert`] for each of the `batches` of clause `id` in turn. One core adds the
    /// rows, and the other follows it with their supports and clashes.
    pub fn insert_on_two_cores(
        &mut self,
        relations: &mut Relations,
        signed: Signed,
        batches: &[Conclusions],
        layout: Layout,
        id: ClauseId,
    ) -> usize {
        let (relation, opposite) = relations.with_opposite(signed, layout.arity);
        debug_assert!(self.can_share(relation));
        relation.prepare_to_add(0);
        let was_waiting = relation.has_waiting_rows();
        let known = relation.len();

        let (table, supports) = relation.parts_to_fill();
        let (sender, receiver) = mpsc::channel();
        let lead = move || {
            for group in batches.chunks(batches.len().div_ceil(HANDOVERS)) {
                let mut done = Vec::new();
                for batch in group {
                    let mut added = Added::with_room(batch.len());
                    added.add(table, batch, layout);
                    done.push((batch, added));
                }
                // Only a panic ends the follower early, and that is passed on.
                let _ = sender.send(done);
            }
        };
        let conflicts = &mut self.conflicts;
        let follow = move || {
            for (batch, added) in receiver.into_iter().flatten() {
                added.support(supports, batch, layout, Origin::Clause(id));
                added.note_clashes(signed, opposite.table(), batch, layout, conflicts);
            }
        };
        parallel::side_by_side(lead, follow);

        let count = relation.len() - known;
        if count > 0 && !was_waiting {
            self.waiting.push_back(signed);
        }
        count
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
    fn note_conflicts(
        &mut self,
        relations: &Relations,
        signed: Signed,
        conclusions: &Conclusions,
        layout: Layout,
    ) {
        let relation = &relations[signed];
        let opposite = &relations[signed.complement()];
        if opposite.len() == 0 && relation.hypotheses().is_none() {
            return;
        }

        if self.added.rows.len() > 1 && relation.hypotheses().is_none() {
            let conflicts = &mut self.conflicts;
            self.added
                .note_clashes(signed, opposite.table(), conclusions, layout, conflicts);
            return;
        }

        for row in self.added.rows.iter() {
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
}
