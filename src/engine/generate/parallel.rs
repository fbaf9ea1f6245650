//! Shares a large wave between two cores. Threads may only read the model, so this serves the
//! joins that take nothing but scans and plain tests, and leaves inserting to the caller.

use std::ops::Range;
use std::sync::LazyLock;

use super::conclusions::{Conclusions, Layout};
use crate::budget::Budget;
use crate::engine::join::Join;
use crate::engine::plan::{Action, Plan};
use crate::engine::reading::{Reading, is_plain};
use crate::engine::step::catch_up;
use crate::engine::storage::{BATCH, Relations, Row};
use crate::engine::view::View;
use crate::error::Result;
use crate::id::Ids;
use crate::program::clause::Clause;
use crate::program::predicate::Signed;
use crate::program::term::Term;

/// The rows that two threads share at a time. Fewer would not repay starting a thread.
pub const SHARED_ROWS: Range<usize> = 8192..131_072;
/// A thread that concludes more than this leaves its rows to one core, which knows the limits.
const MOST_CONCLUSIONS: usize = 1 << 19;
/// A sweep recurses on the steps of its plan.
const MOST_STEPS: usize = 32;

static HAS_CORES: LazyLock<bool> =
    LazyLock::new(|| std::thread::available_parallelism().is_ok_and(|cores| cores.get() > 1));

/// Drives `join` with each half of `rows` on a core of its own, and returns the conclusions that
/// are new, in the order in which one core would have found them. `None` means that one core has to.
pub fn conclude(
    view: &mut View<'_>,
    join: &Join<'_>,
    driver: Signed,
    rows: Ids<Row>,
) -> Result<Option<[Conclusions; 2]>> {
    let Some(plan) = join
        .plan()
        .filter(|plan| *HAS_CORES && only_reads(plan, join.clause()))
    else {
        return Ok(None);
    };
    for step in &plan.steps {
        if let Action::Scan(scan) = &step.action {
            catch_up(view, scan)?;
        }
    }

    let sweep = || Sweep {
        clause: join.clause(),
        plan,
        reading: join.reading(),
        relations: view.relations,
        budget: view.budget.clone(),
        frame: join.frame().to_vec(),
        batch: Conclusions::default(),
        fresh: Conclusions::default(),
    };
    let Range { start, end } = rows.positions();
    let middle = start.midpoint(end);

    Ok(std::thread::scope(|scope| {
        let second_sweep = sweep();
        let second_half = move || second_sweep.run(driver, Ids::at(middle..end));
        let second = std::thread::Builder::new()
            .spawn_scoped(scope, second_half)
            .ok()?;

        let first = sweep().run(driver, Ids::at(start..middle));
        let second = second.join().ok()?;
        Some([first.ok()?, second.ok()?])
    }))
}

fn only_reads(plan: &Plan, clause: &Clause) -> bool {
    plan.steps.len() <= MOST_STEPS
        && plan.steps.iter().all(|step| match step.action {
            Action::Scan(_) => true,
            Action::Test => is_plain(&clause.items[step.item]),
            _ => false,
        })
}

/// The sweep met a limit. One core will meet it again, and can say which rule is to blame.
struct GaveUp;

/// One thread's share of a wave: the loops of a join, run from start to end.
struct Sweep<'s> {
    clause: &'s Clause,
    plan: &'s Plan,
    reading: Reading,
    relations: &'s Relations,
    budget: Budget,
    frame: Vec<Term>,
    /// Conclusions that have not been looked up yet.
    batch: Conclusions,
    /// Those that the model lacks.
    fresh: Conclusions,
}

impl Sweep<'_> {
    fn run(mut self, driver: Signed, rows: Ids<Row>) -> Result<Conclusions, GaveUp> {
        let relation = &self.relations[driver];
        for row in rows.iter() {
            if self
                .plan
                .entry
                .take(relation.arguments(row), &mut self.frame)
            {
                self.descend(0)?;
            }
        }
        self.sift()?;
        Ok(self.fresh)
    }

    /// Runs the steps from `depth` on, and returns whether they gave a conclusion.
    fn descend(&mut self, mut depth: usize) -> Result<bool, GaveUp> {
        let plan = self.plan;
        while let Some(step) = plan.steps.get(depth) {
            if let Action::Scan(_) = step.action {
                return self.scan(depth);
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

    #[inline(always)]
    fn scan(&mut self, depth: usize) -> Result<bool, GaveUp> {
        let step = &self.plan.steps[depth];
        let Action::Scan(scan) = &step.action else {
            unreachable!("the caller has found a scan");
        };
        let relation = &self.relations[scan.signed];

        let mut has_concluded = false;
        let mut rows = scan.begin(relation, step.horizon, &self.frame);
        while let Some(row) = scan.next(&mut rows, relation, &mut self.frame) {
            self.budget.tick_join().map_err(|_| GaveUp)?;
            if !self.reading.accepts(relation, row) {
                continue;
            }

            has_concluded |= self.descend(depth + 1)?;
            // Another row would only give the same head again.
            if step.is_existential || (has_concluded && depth >= self.plan.head_known) {
                break;
            }
        }
        Ok(has_concluded)
    }

    /// Keeps those of the batch whose heads the model lacks.
    fn sift(&mut self) -> Result<(), GaveUp> {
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
        self.batch.clear();

        if self.fresh.len() > MOST_CONCLUSIONS {
            return Err(GaveUp);
        }
        Ok(())
    }
}
