//! The loops of a join, run from start to end over many rows. A sweep only reads the model, so two
//! can run at once, and one can be run just to see what it costs. It serves the joins that take
//! nothing but scans and plain tests.

use super::conclusions::{Conclusions, Layout};
use crate::budget::Budget;
use crate::engine::join::Join;
use crate::engine::plan::{Action, Plan, Scan};
use crate::engine::reading::{Reading, is_plain};
use crate::engine::step::catch_up;
use crate::engine::storage::{BATCH, Relations, Row};
use crate::engine::view::View;
use crate::error::Result;
use crate::program::clause::Clause;
use crate::program::predicate::Signed;
use crate::program::term::Term;

/// A sweep that concludes more than this leaves its rows to a join, which knows the limits.
const MOST_CONCLUSIONS: usize = 1 << 19;
/// A sweep recurses on the steps of its plan.
const MOST_STEPS: usize = 32;
/// Once nearly all of a batch is new, this many batches are kept without being looked up.
const BATCHES_TRUSTED: usize = 15;

/// The sweep met a limit. A join will meet it again, and can say which rule is to blame.
pub struct GaveUp;

pub struct Sweep<'s> {
    clause: &'s Clause,
    plan: &'s Plan,
    reading: Reading,
    relations: &'s Relations,
    budget: Budget,
    frame: Vec<Term>,
    /// The rows tried and the tests made.
    moves: usize,
    most_moves: usize,
    /// Conclusions that have not been looked up yet.
    batch: Conclusions,
    /// Those that the model lacks, and perhaps some that it has.
    fresh: Conclusions,
    trusted_batches: usize,
}

/// Whether a sweep can do the work of `join`.
pub fn can_sweep(join: &Join<'_>) -> bool {
    let Some(plan) = join.plan() else {
        return false;
    };
    plan.steps.len() <= MOST_STEPS
        && plan.steps.iter().all(|step| match step.action {
            Action::Scan(_) => true,
            Action::Test => is_plain(&join.clause().items[step.item]),
            _ => false,
        })
}

/// Brings the join's indexes up to date, which a sweep cannot do for itself.
pub fn prepare(view: &mut View<'_>, join: &Join<'_>) -> Result<()> {
    for step in join.plan().into_iter().flat_map(|plan| &plan.steps) {
        if let Action::Scan(scan) = &step.action {
            catch_up(view, scan)?;
        }
    }
    Ok(())
}

impl<'s> Sweep<'s> {
    /// For a join that [`can_sweep`], once it is [`prepare`]d.
    pub fn new(view: &'s View<'_>, join: &'s Join<'_>) -> Sweep<'s> {
        Sweep {
            clause: join.clause(),
            plan: join.plan().expect("a join without a plan is not swept"),
            reading: join.reading(),
            relations: view.relations,
            budget: view.budget.clone(),
            frame: join.frame().to_vec(),
            moves: 0,
            most_moves: usize::MAX,
            batch: Conclusions::default(),
            fresh: Conclusions::default(),
            trusted_batches: 0,
        }
    }

    /// The conclusions from these rows of the driver, less most of those that the model has.
    pub fn conclusions(
        mut self,
        driver: Signed,
        rows: impl Iterator<Item = Row>,
    ) -> Result<Conclusions, GaveUp> {
        self.run(driver, rows)?;
        self.sift()?;
        Ok(self.fresh)
    }

    /// The moves that these rows of the driver take, unless they are more than `most`.
    pub fn cost(
        mut self,
        driver: Signed,
        rows: impl Iterator<Item = Row>,
        most: usize,
    ) -> Option<usize> {
        self.most_moves = most;
        self.run(driver, rows).ok()?;
        Some(self.moves).filter(|&moves| moves <= most)
    }

    fn run(&mut self, driver: Signed, rows: impl Iterator<Item = Row>) -> Result<(), GaveUp> {
        let relation = &self.relations[driver];
        for row in rows {
            if self
                .plan
                .entry
                .take(relation.arguments(row), &mut self.frame)
                && relation.is_present(row)
                && self.reading.accepts(relation, row)
            {
                self.descend(0)?;
            }
        }
        Ok(())
    }

    /// Runs the steps from `depth` on, and returns whether they gave a conclusion.
    #[inline(always)]
    fn descend(&mut self, mut depth: usize) -> Result<bool, GaveUp> {
        let plan = self.plan;
        while let Some(step) = plan.steps.get(depth) {
            self.moves += 1;
            if let Action::Scan(scan) = &step.action {
                return self.scan(scan, depth);
            }
            let item = &self.clause.items[step.item];
            if self
                .reading
                .test(item, step.horizon, &self.frame, self.relations)
                != Some(true)
            {
                return Ok(false);
            }
            depth += 1;
        }

        self.batch.push_instance(self.clause, &self.frame);
        if self.batch.len() == BATCH {
            self.sift()?;
        }
        Ok(true)
    }

    fn scan(&mut self, scan: &Scan, depth: usize) -> Result<bool, GaveUp> {
        let step = &self.plan.steps[depth];
        let relation = &self.relations[scan.signed];

        let mut has_concluded = false;
        let mut rows = scan.begin(relation, step.horizon, &self.frame);
        while let Some(row) = scan.next(&mut rows, relation, &mut self.frame) {
            self.moves += 1;
            if self.budget.count_tick()
                && (self.moves > self.most_moves || self.budget.check_join().is_err())
            {
                return Err(GaveUp);
            }
            if !self.reading.accepts(relation, row) {
                continue;
            }

            has_concluded |= self.descend(depth + 1)?;
            // Another row would only give the same head again.
            if step.one_match_suffices || (has_concluded && depth >= self.plan.head_known) {
                break;
            }
        }
        Ok(has_concluded)
    }

    /// Drops from the batch the heads that the model has, which spares the one core that inserts.
    /// Where nearly all are new that is work done twice, so then only some batches are looked up.
    fn sift(&mut self) -> Result<(), GaveUp> {
        if self.trusted_batches > 0 {
            self.trusted_batches -= 1;
            self.fresh.append(&self.batch);
        } else {
            let kept_before = self.fresh.len();
            let known = self.relations[self.clause.head.signed].table();
            known.warm(self.batch.hashes());
            for conclusion in self.batch.iter(Layout::of(self.clause)) {
                if known
                    .find_hashed(conclusion.head.iter().copied(), conclusion.hash)
                    .is_none()
                {
                    self.fresh.push(conclusion);
                }
            }
            if self.fresh.len() - kept_before > BATCH * 7 / 8 {
                self.trusted_batches = BATCHES_TRUSTED;
            }
        }
        self.batch.clear();

        if self.fresh.len() > MOST_CONCLUSIONS {
            return Err(GaveUp);
        }
        Ok(())
    }
}
