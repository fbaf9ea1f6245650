//! Conclusions that wait to be inserted together, and how two cores draw those of a large wave.

use std::ops::Range;
use std::sync::LazyLock;

use super::join::{Join, Progress};
use super::table::{self, BATCH, Row, Table};
use super::{Database, View};
use crate::budget::Budget;
use crate::program::clause::Clause;
use crate::program::predicate::Signed;
use crate::program::term::Term;

/// The rows that two threads share at a time. Fewer would not repay starting a thread.
pub const SHARED_ROWS: Range<Row> = 8192..131_072;
/// A thread that concludes more than this leaves its rows to the insertions, which know the limits.
const MOST_CONCLUSIONS: usize = 1 << 19;

#[derive(Default)]
pub struct Conclusions {
    /// For each, its head and then its existential values.
    pub values: Vec<Term>,
    /// Of the heads.
    pub hashes: Vec<u64>,
}

impl Conclusions {
    #[inline(always)]
    pub fn push(&mut self, clause: &Clause, frame: &[Term]) {
        self.hashes.push(table::hash(clause.head.values(frame)));
        for &slot in clause.head.slots.iter().chain(&clause.existential) {
            self.values.push(frame[slot]);
        }
    }

    pub fn clear(&mut self) {
        self.values.clear();
        self.hashes.clear();
    }

    /// Moves to `fresh` those whose heads `known` lacks.
    fn sift(&mut self, clause: &Clause, known: &Table, fresh: &mut Conclusions) {
        let (arity, width) = (
            clause.head.slots.len(),
            clause.head.slots.len() + clause.existential.len(),
        );
        known.warm(&self.hashes);
        for (n, &hash) in self.hashes.iter().enumerate() {
            let values = &self.values[n * width..][..width];
            if known.find_hashed(&values[..arity], hash).is_none() {
                values.iter().for_each(|&value| fresh.values.push(value));
                fresh.hashes.push(hash);
            }
        }
        self.clear();
    }
}

/// Joins each half of `rows` on a core of its own, and returns the conclusions that are new, in the
/// order in which one core would have found them. `None` means that one core has to.
pub fn in_parallel(
    view: &View<'_>,
    join: &Join<'_>,
    driver: Signed,
    rows: Range<Row>,
) -> Option<[Conclusions; 2]> {
    static HAS_CORES: LazyLock<bool> =
        LazyLock::new(|| std::thread::available_parallelism().is_ok_and(|cores| cores.get() > 1));
    let only_reads = join
        .clause
        .items
        .iter()
        .all(|item| join.test(item, false, view.db).is_some());
    if !only_reads || !*HAS_CORES {
        return None;
    }
    let (db, middle) = (&*view.db, rows.start.midpoint(rows.end));
    let (second_join, second_budget) = (join.fork(), view.budget.clone());
    std::thread::scope(|scope| {
        let second = std::thread::Builder::new()
            .spawn_scoped(scope, move || {
                draw(db, second_join, second_budget, driver, middle..rows.end)
            })
            .ok()?;
        let first = draw(
            db,
            join.fork(),
            view.budget.clone(),
            driver,
            rows.start..middle,
        );
        Some([first?, second.join().ok()??])
    })
}

fn draw(
    db: &Database,
    mut join: Join<'_>,
    mut budget: Budget,
    driver: Signed,
    rows: Range<Row>,
) -> Option<Conclusions> {
    let (clause, mut batch, mut fresh) =
        (join.clause, Conclusions::default(), Conclusions::default());
    let known = &db[clause.head.signed].table;
    for row in rows {
        join.enter(db[driver].table.row(row));
        loop {
            match join.read_on(db, &mut budget).ok()? {
                Progress::Found => batch.push(clause, join.frame()),
                Progress::Exhausted => break,
                Progress::NeedsEngine => return None,
            }
            if batch.hashes.len() == BATCH {
                batch.sift(clause, known, &mut fresh);
                (fresh.hashes.len() < MOST_CONCLUSIONS).then_some(())?;
            }
        }
    }
    batch.sift(clause, known, &mut fresh);
    Some(fresh)
}
