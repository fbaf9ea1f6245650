//! The paper's *generate least*: semi-naive evaluation of one component, in waves of new rows.

use std::collections::VecDeque;
use std::ops::Range;

use super::conclusions::{Conclusions, SHARED_ROWS, in_parallel};
use super::join::{Join, Reading, Start};
use super::relation::Support;
use super::table::{self, BATCH, Row};
use super::{Entry, View};
use crate::budget::Stop;
use crate::error::Result;
use crate::program::clause::{Clause, ClauseId};
use crate::program::dispatch::Occurrence;
use crate::program::predicate::{PredicateId, Role, Signed};
use crate::program::schedule::Ingredient;
use crate::program::term::Term;
use crate::syntax::ast::Function;

/// What is being generated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The first round, with supports.
    FirstRound,
    /// The literals that the first round has under some hypotheses.
    Possible,
    /// Those of some consistent model.
    PossibleIfConsistent,
    /// Those of any model, in which an atom may have both signs.
    PossibleInAny,
}

impl Goal {
    pub fn reading(self) -> Reading {
        if matches!(self, Goal::FirstRound | Goal::Possible) {
            Reading::FirstRound
        } else {
            Reading::Holds
        }
    }
}

pub struct Generator {
    goal: Goal,
    /// Relations with rows that have not been joined yet.
    dirty: VecDeque<Signed>,
    pending: Conclusions,
    /// Literals that met their complement or refuted a hypothesis, in the order derived.
    pub conflicts: Vec<Entry>,
}

impl Generator {
    pub fn new(goal: Goal) -> Generator {
        Generator {
            goal,
            dirty: VecDeque::new(),
            pending: Conclusions::default(),
            conflicts: Vec::new(),
        }
    }

    pub fn add_facts(&mut self, view: &mut View<'_>, predicates: &[PredicateId]) -> Result<()> {
        let (program, schedule) = (view.program, view.schedule);
        for &predicate in predicates {
            let ingredients = schedule.ingredients.get(predicate);
            let dropped = ingredients.iter().filter_map(|ingredient| {
                if let Ingredient::Without(id) = ingredient {
                    Some(*id)
                } else {
                    None
                }
            });
            let dropped: Vec<_> = dropped.collect();
            for &ingredient in ingredients {
                let Ingredient::Facts(source, block, _) = ingredient else {
                    continue;
                };
                let facts = program.block(source, block);
                let constants = program.constants_for(source);
                // Not `View::store`: an empty table has no statement to name.
                view.budget
                    .store(facts.ids.len(), facts.arity)
                    .map_err(|stop| view.stopped(stop, facts.ids[0]))?;
                view.relation_mut(facts.signed)
                    .table
                    .reserve(facts.ids.len());
                let mut kept = facts
                    .iter()
                    .filter(|(id, _)| dropped.binary_search(id).is_err())
                    .peekable();
                let mut ids = Vec::new();
                while kept.peek().is_some() {
                    view.budget.check()?;
                    ids.clear();
                    for (id, arguments) in kept.by_ref().take(BATCH) {
                        let value = |term: &Term| {
                            *constants
                                .and_then(|constants| constants.get(term))
                                .unwrap_or(term)
                        };
                        self.pending.values.extend(arguments.iter().map(value));
                        self.pending
                            .hashes
                            .push(table::hash(arguments.iter().map(value)));
                        ids.push(id);
                    }
                    self.insert_pending(view, facts.signed, facts.arity, 0, |_, n, _| {
                        Support::fact(ids[n])
                    });
                }
                view.relation_mut(facts.signed).facts = view.db[facts.signed].len();
            }
        }
        Ok(())
    }

    /// Makes a literal possible though nothing derives it.
    fn add_possible(&mut self, view: &mut View<'_>, signed: Signed, arguments: &[Term]) {
        let relation = view.relation_mut(signed);
        let (row, new) = relation.table.insert(arguments);
        if new && row == relation.first {
            self.dirty.push_back(signed);
        }
    }

    /// Queues the rows that were added to a component from outside.
    pub fn resume(&mut self, view: &View<'_>, predicates: &[PredicateId]) {
        self.dirty = predicates
            .iter()
            .copied()
            .flat_map(Signed::both)
            .filter(|&signed| view.db[signed].first < view.db[signed].len())
            .collect();
    }

    /// Joins `seeds` with the rows joined before, then `enabled` clauses with new rows until there are none.
    pub fn saturate(
        &mut self,
        view: &mut View<'_>,
        seeds: impl Iterator<Item = ClauseId>,
        enabled: impl Fn(&Clause) -> bool,
    ) -> Result<()> {
        let (program, schedule) = (view.program, view.schedule);
        for id in seeds.filter(|&id| enabled(program.clause(id))) {
            if program
                .clause(id)
                .items
                .iter()
                .filter_map(|item| item.positive())
                .all(|pattern| self.goal != Goal::FirstRound || view.db[pattern.signed].first > 0)
            {
                let mut join = self.join(view, id, Start::Nothing, 1);
                self.conclude(view, &mut join)?;
                self.finish(view, join)?;
            }
        }
        let drives = |found: &&Occurrence| {
            let clause = program.clause(found.clause);
            clause.items[found.item as usize].positive().is_some() && enabled(clause)
        };
        while let Some(signed) = self.dirty.pop_front() {
            let relation = view.relation_mut(signed);
            let wave = relation.first..relation.len();
            (relation.wave, relation.first) = (wave.start, wave.end);
            if self.goal == Goal::PossibleInAny {
                for row in wave.clone() {
                    let arguments = view.db[signed].table.row(row).to_vec();
                    self.add_possible(view, signed.complement(), &arguments);
                }
            }
            if schedule.recursive.is_crowded(signed) {
                for row in wave {
                    let found = schedule
                        .recursive
                        .candidates(signed, view.db[signed].table.row(row));
                    found
                        .iter()
                        .filter(drives)
                        .try_for_each(|found| self.drive(view, found, signed, row..row + 1))?;
                }
            } else {
                schedule
                    .recursive
                    .all(signed)
                    .iter()
                    .filter(drives)
                    .try_for_each(|found| self.drive(view, found, signed, wave.clone()))?;
            }
        }
        Ok(())
    }

    fn join<'a>(&self, view: &mut View<'a>, id: ClauseId, start: Start, runs: usize) -> Join<'a> {
        let mut join = view.join(id, start, self.goal.reading(), runs);
        (join.heads_only, join.in_wave, join.reports) = (true, true, true);
        join
    }

    fn drive(
        &mut self,
        view: &mut View<'_>,
        found: &Occurrence,
        signed: Signed,
        rows: Range<Row>,
    ) -> Result<()> {
        let mut join = self.join(view, found.clause, Start::Item(found.item), rows.len());
        let mut next = rows.start;
        while next < rows.end {
            let block = next..rows.end.min(next + SHARED_ROWS.end);
            next = block.end;
            let is_large = block.end - block.start >= SHARED_ROWS.start;
            if let Some(halves) = is_large
                .then(|| in_parallel(view, &join, signed, block.clone()))
                .flatten()
            {
                for half in halves {
                    self.flush(view, &join)?;
                    self.pending = half;
                }
                self.flush(view, &join)?;
                continue;
            }
            for row in block {
                join.enter(view.db[signed].table.row(row));
                self.conclude(view, &mut join)?;
            }
        }
        self.finish(view, join)
    }

    #[inline]
    fn conclude<'a>(&mut self, view: &mut View<'a>, join: &mut Join<'a>) -> Result<()> {
        while join.next(view)? {
            self.pending.push(join.clause, join.frame());
            if self.pending.hashes.len() == BATCH {
                self.flush(view, join)?;
            }
        }
        Ok(())
    }

    fn finish(&mut self, view: &mut View<'_>, join: Join<'_>) -> Result<()> {
        if !self.pending.hashes.is_empty() {
            self.flush(view, &join)?;
        }
        view.recycle(join);
        Ok(())
    }

    fn flush(&mut self, view: &mut View<'_>, join: &Join<'_>) -> Result<()> {
        let (head, existential) = (&join.clause.head, join.clause.existential.len());
        if matches!(view.program.predicates[head.signed].role, Role::Cost) {
            let span = view
                .program
                .written(join.clause.statement)
                .map(|written| written.span)
                .unwrap_or_default();
            self.pending
                .values
                .chunks(3 + existential)
                .for_each(|cost| {
                    view.check_weight(join.clause.statement, span, Function::Sum, cost[1])
                });
        }
        let added = self.insert_pending(
            view,
            head.signed,
            head.slots.len(),
            existential,
            |relation, _, values| relation.pack(join.id, values.iter().copied()),
        );
        let stored = if view.db[head.signed].is_full() {
            Err(Stop::Memory)
        } else {
            view.budget.store(added, head.slots.len() + existential)
        };
        stored.map_err(|stop| join.stopped(view, stop))
    }

    /// Returns how many rows were new. `support` gets a row's position and existential values.
    #[inline]
    fn insert_pending(
        &mut self,
        view: &mut View<'_>,
        signed: Signed,
        arity: usize,
        existential: usize,
        support: impl Fn(&mut super::Relation, usize, &[Term]) -> Support,
    ) -> usize {
        let relation = view.relation_mut(signed);
        let before = relation.len();
        let Conclusions {
            values: all,
            hashes,
        } = &self.pending;
        for (n, &hash) in hashes.iter().enumerate() {
            if n.is_multiple_of(BATCH) {
                relation.table.warm(&hashes[n..hashes.len().min(n + BATCH)]);
            }
            let (head, values) =
                all[n * (arity + existential)..][..arity + existential].split_at(arity);
            if relation.table.insert_hashed(head, hash).1 && self.goal == Goal::FirstRound {
                let support = support(relation, n, values);
                relation.supports.push(support);
            }
        }
        let (relation, opposite) = (&view.db[signed], &view.db[signed.complement()]);
        if before == relation.first && relation.len() > before {
            self.dirty.push_back(signed);
        }
        if self.goal == Goal::FirstRound && (opposite.len() > 0 || relation.assumptions.is_some()) {
            opposite.table.warm(hashes);
            let conflicts = (before..relation.len()).filter(|&row| {
                let values = relation.table.row(row).iter().copied();
                opposite.table.find(values.clone()).is_some()
                    || relation
                        .assumption(values)
                        .is_some_and(|fixed| fixed.assumed)
            });
            self.conflicts
                .extend(conflicts.map(|row| Entry { signed, row }));
        }
        self.pending.clear();
        (relation.len() - before) as usize
    }
}
