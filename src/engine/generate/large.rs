//! How the generator takes a large wave: it is swept a round at a time, and what each round finds
//! is inserted before the next.

use super::conclusions::{Conclusions, Layout};
use super::generator::{Generator, check_costs};
use super::parallel::{self, Chunk};
use super::sweep::{self, Swept};
use super::tuning::{self, Wave};
use crate::engine::join::Join;
use crate::engine::plan::{Access, Action, Scan};
use crate::engine::storage::{Entry, Horizon, Row};
use crate::error::Result;
use crate::id::{Id, Ids};
use crate::program::clause::Clause;
use crate::program::predicate::Signed;

/// Fewer conclusions do not repay a thread for their insertion.
const LEAST_SHARED: usize = 1 << 14;

impl<'a> Generator<'_, 'a> {
    /// A join that starts by going through all of a large relation from below can take that as a
    /// wave, and so be tuned and shared between cores.
    pub(super) fn as_wave(&self, join: &Join<'_>) -> Option<Wave> {
        let plan = join.plan()?;
        let first = plan.steps.first()?;
        let Action::Scan(
            scan @ Scan {
                access: Access::Every,
                ..
            },
        ) = &first.action
        else {
            return None;
        };

        let relation = &self.view.relations[scan.signed];
        let is_lower = !self
            .view
            .schedule
            .together(scan.signed, join.clause().head.signed);
        let needs_every_row = !first.one_match_suffices && plan.head_known > 0;
        if !is_lower
            || !needs_every_row
            || relation.len() < tuning::LEAST_ROWS
            || !sweep::can_sweep(join)
        {
            return None;
        }
        Some(Wave {
            clause: join.id(),
            position: first.item,
            signed: scan.signed,
            rows: Ids::all(relation.readable(Horizon::ThroughWave)),
        })
    }

    pub(super) fn drive_large(&mut self, wave: Wave) -> Result<()> {
        let Wave {
            signed, mut rows, ..
        } = wave;
        let mode = self.mode();
        let mut join = self.tuning.join(self.view, wave, mode)?;
        if !sweep::can_sweep(&join) {
            self.join_each(&mut join, signed, rows)?;
            return self.finish(join);
        }

        // How many rounds this takes depends on the cores. Each ends with the indexes up to date,
        // so that the estimates for later joins do not.
        self.prepare_to_sweep(&join, wave)?;
        while !rows.is_empty() {
            let chunks = parallel::sweep_some(self.view, &join, signed, rows);
            let last = chunks.last().expect("one row at least is swept");
            rows = Ids::at(last.rows.end().index()..rows.end().index());

            if self.is_worth_sharing(join.clause(), &chunks) {
                self.take_on_two_cores(&join, chunks)?;
            } else {
                for chunk in chunks {
                    self.take_chunk(&mut join, signed, chunk)?;
                }
            }
            self.prepare_to_sweep(&join, wave)?;
        }
        self.finish(join)
    }

    fn prepare_to_sweep(&mut self, join: &Join<'a>, wave: Wave) -> Result<()> {
        // Each new row is looked up in the opposite relation, to see whether it clashes. That is worth
        // a sieve on the smaller of the two.
        let head = join.clause().head.signed;
        let own_rows = self.view.relations[head].len();
        if let Some(opposite) = self.view.relations.get_mut(head.complement())
            && opposite.len() < own_rows
        {
            opposite.offer_sieve(wave.rows.len());
        }
        sweep::prepare(self.view, join, wave.rows.len())
    }

    fn take_chunk(&mut self, join: &mut Join<'a>, driver: Signed, chunk: Chunk) -> Result<()> {
        let Some(swept) = chunk.swept else {
            return self.join_each(join, driver, chunk.rows);
        };

        self.pending = self.charge_for(join.clause(), swept)?;
        self.flush(join)
    }

    fn is_worth_sharing(&self, clause: &Clause, chunks: &[Chunk]) -> bool {
        let size = |chunk: &Chunk| Some(chunk.swept.as_ref()?.conclusions.len());
        let conclusions: Option<usize> = chunks.iter().map(size).sum();
        conclusions.is_some_and(|count| count >= LEAST_SHARED)
            && self
                .inserter
                .can_share(&self.view.relations[clause.head.signed])
    }

    /// For `chunks` that have all been swept.
    fn take_on_two_cores(&mut self, join: &Join<'a>, chunks: Vec<Chunk>) -> Result<()> {
        let clause = join.clause();
        let mut batches = Vec::new();
        for swept in chunks.into_iter().filter_map(|chunk| chunk.swept) {
            let batch = self.charge_for(clause, swept)?;
            check_costs(self.view, clause, &batch);
            batches.push(batch);
        }

        let added = self.inserter.insert_on_two_cores(
            self.view.relations,
            clause.head.signed,
            &batches,
            Layout::of(clause),
            join.id(),
        );
        self.take_note_of(clause, added)
    }

    /// Counts the moves of a sweep against the budget, and returns what it found.
    fn charge_for(&mut self, clause: &Clause, swept: Swept) -> Result<Conclusions> {
        for _ in 0..self.view.budget.count_ticks(swept.moves) {
            self.view.check_in(clause.statement)?;
        }
        Ok(swept.conclusions)
    }

    /// Joins rows of the driver one by one.
    fn join_each(&mut self, join: &mut Join<'a>, signed: Signed, rows: Ids<Row>) -> Result<()> {
        for row in rows.iter() {
            let relation = &self.view.relations[signed];
            if relation.is_present(row) && join.reading().accepts(relation, row) {
                join.enter_at(Entry { signed, row }, self.view);
                self.conclude(join)?;
            }
        }
        self.flush(join)
    }
}
