//! Semi-naive evaluation of one component. New rows come in waves, and each wave is joined with
//! the rules that read it, so that an instance is found when the last of its premises arrives.

use super::added::Origin;
use super::conclusions::{Conclusions, Layout};
use super::facts;
use super::inserter::{Goal, Inserter};
use super::tuning::{self, Tuning, Wave};
use crate::budget::Stop;
use crate::engine::join::Join;
use crate::engine::plan::Start;
use crate::engine::reading::Reading;
use crate::engine::recursion::{Group, Recount};
use crate::engine::step::{Mode, Wanted, check_cost};
use crate::engine::storage::{BATCH, Entry, Horizon, Row};
use crate::engine::view::View;
use crate::error::Result;
use crate::id::{Id, Ids};
use crate::program::clause::{Clause, ClauseId, Item};
use crate::program::dispatch::Occurrence;
use crate::program::predicate::{Literal, PredicateId, Role, Signed};

/// Computes a component's first round. Returns its clashes and its refuted hypotheses `not ℓ = t`,
/// each by the literal that showed it.
pub fn first_round(view: &mut View<'_>, component: &[PredicateId]) -> Result<Vec<Entry>> {
    let schedule = view.schedule;
    let mut generator = Generator::new(view, Goal::FirstRound);
    generator.add_facts(component)?;
    generator.apply_once(schedule.clauses_of(component))?;
    generator.saturate(|_| true)?;

    for signed in component.iter().copied().flat_map(Signed::both) {
        if let Some(relation) = generator.view.relations.get_mut(signed) {
            relation.finish_generating();
        }
    }
    Ok(generator.inserter.conflicts)
}

pub struct Generator<'v, 'a> {
    pub view: &'v mut View<'a>,
    pub(super) inserter: Inserter,
    /// Conclusions of the join in hand.
    pub(super) pending: Conclusions,
    pub(super) tuning: Tuning,
    /// The rows of the waves that recursive aggregates have yet to take in.
    recount: Recount,
}

impl<'v, 'a> Generator<'v, 'a> {
    pub fn new(view: &'v mut View<'a>, goal: Goal) -> Self {
        Generator {
            view,
            inserter: Inserter::new(goal),
            pending: Conclusions::default(),
            tuning: Tuning::default(),
            recount: Recount::default(),
        }
    }

    pub fn add_facts(&mut self, component: &[PredicateId]) -> Result<()> {
        for &predicate in component {
            facts::add_facts(self.view, &mut self.inserter, predicate)?;
        }
        Ok(())
    }

    /// Makes a literal possible though nothing derives it, and returns whether it is new.
    pub fn add_possible(&mut self, literal: &Literal) -> bool {
        self.inserter
            .insert_possible(self.view.relations, literal.signed, &literal.arguments)
    }

    /// Turns to another component, in which rows may be waiting since they were added.
    pub fn turn_to(&mut self, component: &[PredicateId]) {
        self.inserter.waiting.clear();
        for signed in component.iter().copied().flat_map(Signed::both) {
            if self.view.relations[signed].has_waiting_rows() {
                self.inserter.waiting.push_back(signed);
            }
        }
    }

    /// Joins each clause with the components below, and with the waves so far.
    pub fn apply_once(&mut self, clauses: impl Iterator<Item = ClauseId>) -> Result<()> {
        self.view.forget_outlooks();
        for id in clauses {
            if self.inserter.goal == Goal::FirstRound && self.reads_nothing(id) {
                continue;
            }
            if let Some(groups) = self.view.groups_with_elements(id)? {
                for group in &groups {
                    self.apply_to_group(group)?;
                }
                continue;
            }

            let mut join = self.join(id, Start::Nothing, 1);
            if let Some(wave) = self.as_wave(&join) {
                self.drive_large(wave)?;
                continue;
            }
            self.conclude(&mut join)?;
            self.finish(join)?;
        }
        Ok(())
    }

    /// Whether one of the clause's literals has no rows yet, so that it need not even be planned.
    fn reads_nothing(&self, id: ClauseId) -> bool {
        let mut premises = self
            .view
            .program
            .clause(id)
            .items
            .iter()
            .filter_map(Item::positive);
        premises
            .any(|pattern| self.view.relations[pattern.signed].readable(Horizon::ThroughWave) == 0)
    }

    /// Applies the `enabled` clauses until nothing new follows. Recursive aggregates wait for the
    /// waves to run out, so that each is evaluated once for many new elements.
    pub fn saturate(&mut self, enabled: impl Fn(&Clause) -> bool) -> Result<()> {
        self.join_waves(&enabled)?;
        while self.recount.is_needed() {
            self.recount.start_batch(self.view)?;
            while let Some(group) = self.recount.next_group(self.view) {
                if enabled(self.view.program.clause(group.clause)) {
                    self.apply_to_group(&group)?;
                }
            }
            self.join_waves(&enabled)?;
        }
        Ok(())
    }

    fn apply_to_group(&mut self, group: &Group) -> Result<()> {
        let mode = self.mode();
        let mut join = group.join(self.view, mode);
        self.conclude(&mut join)?;
        self.finish(join)
    }

    /// Joins wave after wave with the positive literals of the `enabled` clauses.
    fn join_waves(&mut self, enabled: impl Fn(&Clause) -> bool) -> Result<()> {
        let program = self.view.program;
        let readers = &self.view.schedule.recursive;
        let is_driven = |reader: &&Occurrence| {
            let clause = program.clause(reader.clause);
            clause.items[reader.item.index()].positive().is_some() && enabled(clause)
        };

        while let Some(signed) = self.inserter.waiting.pop_front() {
            let wave = self.view.relation_mut(signed).next_wave();
            if self.inserter.goal == Goal::PossibleInAny {
                self.add_complements(signed, wave);
            }
            if self.view.may_be_counted(signed) {
                for row in wave.iter() {
                    self.recount.notice(self.view, Entry { signed, row });
                }
            }

            let driving = |reader: &Occurrence, rows| Wave {
                clause: reader.clause,
                position: reader.item.index(),
                signed,
                rows,
            };
            let is_large = wave.len() >= tuning::LEAST_ROWS;
            if !readers.is_crowded(signed) || (is_large && readers.is_mostly_general(signed)) {
                for reader in readers.all(signed).iter().filter(is_driven) {
                    self.drive(driving(reader, wave))?;
                }
                continue;
            }

            // Many rules read the relation, as in a ground program, and a row matches few of them.
            for row in wave.iter() {
                let matching =
                    readers.candidates(signed, self.view.relations[signed].arguments(row));
                for reader in matching.iter().filter(is_driven) {
                    self.drive(driving(reader, Ids::at(row.index()..row.index() + 1)))?;
                }
            }
        }
        Ok(())
    }

    /// An atom that turns inconsistent has both its literals in the model.
    fn add_complements(&mut self, signed: Signed, wave: Ids<Row>) {
        for row in wave.iter() {
            let arguments = self.view.relations[signed].arguments(row);
            self.add_possible(&Literal::new(signed.complement(), arguments));
        }
    }

    /// Draws the conclusions of the instances that have one of the wave's rows in its place.
    #[inline]
    fn drive(&mut self, wave: Wave) -> Result<()> {
        if wave.rows.len() >= tuning::LEAST_ROWS {
            if self.inserter.goal == Goal::FirstRound && self.reads_nothing(wave.clause) {
                return Ok(());
            }
            return self.drive_large(wave);
        }

        let mut join = self.join(wave.clause, Start::Item(wave.position), wave.rows.len());
        for row in wave.rows.iter() {
            join.enter_at(
                Entry {
                    signed: wave.signed,
                    row,
                },
                self.view,
            );
            self.conclude(&mut join)?;
        }
        self.finish(join)
    }

    #[inline(always)]
    fn join(&mut self, id: ClauseId, start: Start, runs: usize) -> Join<'a> {
        let mode = self.mode();
        Join::new(self.view, id, start, mode, runs)
    }

    #[inline(always)]
    pub(super) fn mode(&self) -> Mode {
        Mode::computing(self.inserter.goal.reading(), Wanted::EveryHead)
    }

    /// Runs the join to its end.
    #[inline]
    pub(super) fn conclude(&mut self, join: &mut Join<'a>) -> Result<()> {
        while join.next(self.view)? {
            self.pending.push_instance(join.clause(), join.frame());
            if self.pending.len() >= BATCH {
                self.flush(join)?;
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn finish(&mut self, join: Join<'a>) -> Result<()> {
        self.flush(&join)?;
        join.finish(self.view);
        Ok(())
    }

    /// Inserts the pending conclusions.
    pub(super) fn flush(&mut self, join: &Join<'a>) -> Result<()> {
        if self.pending.len() == 0 {
            return Ok(());
        }
        let clause = join.clause();
        let signed = clause.head.signed;
        let layout = Layout::of(clause);
        check_costs(self.view, clause, &self.pending);

        let origin = Origin::Clause(join.id());
        let added =
            self.inserter
                .insert(self.view.relations, signed, &self.pending, layout, origin);
        self.pending.clear();
        self.take_note_of(clause, added)
    }

    /// Follows up the last `added` rows of the clause's head.
    #[inline(always)]
    pub(super) fn take_note_of(&mut self, clause: &Clause, added: usize) -> Result<()> {
        let signed = clause.head.signed;
        if self.view.relations[signed].supports().is_full() {
            return Err(self.view.stopped(Stop::Memory, clause.statement));
        }
        if self.view.relations[signed].witnesses().is_some() {
            self.record_witnesses(signed, added)?;
        }
        self.view
            .store(added, Layout::of(clause).width(), clause.statement)
    }

    /// For the last `added` rows of a relation. No join sees them before their wave.
    #[cold]
    fn record_witnesses(&mut self, signed: Signed, added: usize) -> Result<()> {
        let end = self.view.relations[signed].len();
        for row in Ids::at(end - added..end).iter() {
            self.view
                .record_witnesses(Entry { signed, row }, Reading::FirstRound)?;
        }
        Ok(())
    }
}

#[inline(always)]
pub(super) fn check_costs(view: &mut View<'_>, clause: &Clause, conclusions: &Conclusions) {
    if matches!(view.program.predicates[clause.head.signed].role, Role::Cost) {
        for cost in conclusions.iter(Layout::of(clause)) {
            check_cost(view, clause.statement, cost.head);
        }
    }
}
