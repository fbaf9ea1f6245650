//! Takes rows of a driving literal through the stages of a plan, and into the sink.

use super::frames::Frames;
use super::sink::Sink;
use super::stages::{MOST_FRAMES, Stage, holds};
use crate::budget::Budget;
use crate::engine::generate::conclusions::Conclusions;
use crate::engine::join::Join;
use crate::engine::plan::{Access, Action, Matcher};
use crate::engine::reading::{Reading, is_plain};
use crate::engine::step::catch_up;
use crate::engine::storage::{Relation, Row};
use crate::engine::view::View;
use crate::error::{Location, Result};
use crate::id::Ids;
use crate::program::clause::Slot;
use crate::program::predicate::Signed;
use crate::program::term::Term;

/// Rows that conclude more than this are left to a join, which stores as it goes.
const MOST_CONCLUSIONS: usize = 1 << 18;
/// A sweep recurses on the steps of its plan.
const MOST_STEPS: usize = 32;

/// Whether a sweep can do the work of `join`, in as few moves.
pub fn can_sweep(join: &Join<'_>) -> bool {
    let Some(plan) = join.plan() else {
        return false;
    };
    let mut steps = plan.steps.iter().enumerate();

    plan.steps.len() <= MOST_STEPS
        && steps.all(|(depth, step)| match &step.action {
            Action::Scan(scan) => {
                // A join stops at the first instance for a head, and a sweep cannot.
                let is_wasteful = depth >= plan.head_known && !step.one_match_suffices;
                let skips_rows =
                    scan.matcher.has_checks() || matches!(scan.access, Access::Filter(..));
                !is_wasteful && !skips_rows
            }
            Action::Test => is_plain(&join.clause().items[step.item]),
            _ => false,
        })
}

/// Brings the join's indexes up to date, which a sweep cannot do for itself. It also makes the
/// sieves that so many `rows` of the driver will repay.
pub fn prepare(view: &mut View<'_>, join: &Join<'_>, rows: usize) -> Result<()> {
    for step in join.plan().into_iter().flat_map(|plan| &plan.steps) {
        let item = &join.clause().items[step.item];
        if let Action::Scan(scan) = &step.action {
            catch_up(view, scan)?;
            if let Access::Index(index, _) = scan.access {
                view.relation_mut(scan.signed).offer_sieve_to(index, rows);
            }
        } else if let Some(pattern) = item.positive() {
            view.relation_mut(pattern.signed).offer_sieve(rows);
        }
    }
    Ok(())
}

/// What some rows of the driver came to.
pub struct Swept {
    /// Less most of those that the model has.
    pub conclusions: Conclusions,
    /// The frames that went through a stage.
    pub moves: usize,
}

pub struct Sweep<'s> {
    entrance: Entrance<'s>,
    stages: Vec<Stage<'s>>,
    exit: Exit<'s>,
}

/// Makes frames of the driver's rows.
struct Entrance<'s> {
    driver: &'s Relation,
    matcher: &'s Matcher,
    reading: Reading,
    constants: Vec<(Slot, Term)>,
    rows: Vec<Row>,
    frames: Frames,
    /// Room for one frame, with its constants.
    frame: Vec<Term>,
}

/// Collects what the stages do, and says when they have done too much.
struct Exit<'s> {
    sink: Sink<'s>,
    budget: Budget,
    place: Option<Location>,
    moves: usize,
    most_moves: usize,
}

/// The sweep met a limit. A join will meet it again, and can say which rule is to blame.
struct GaveUp;

impl<'s> Sweep<'s> {
    /// For a join that [`can_sweep`], once it is [`prepare`]d.
    pub fn new(view: &'s View<'_>, join: &'s Join<'_>, driver: Signed) -> Sweep<'s> {
        let clause = join.clause();
        let plan = join.plan().expect("a join without a plan is not swept");
        let reading = join.reading();
        let relations = &*view.relations;

        let slots = Ids::<Slot>::all(clause.frame.len()).iter();
        let constants = slots.filter_map(|slot| Some((slot, clause.constant(slot)?)));
        let stage = |step| Stage::new(clause, step, reading, relations);

        Sweep {
            entrance: Entrance {
                driver: &relations[driver],
                matcher: &plan.entry,
                reading,
                constants: constants.collect(),
                rows: Vec::new(),
                frames: Frames::new(clause.frame.len()),
                frame: clause.frame.to_vec(),
            },
            stages: plan.steps.iter().map(stage).collect(),
            exit: Exit {
                sink: Sink::new(clause, relations[clause.head.signed].table()),
                budget: view.budget.clone(),
                place: view.place_to_report(clause.statement),
                moves: 0,
                most_moves: usize::MAX,
            },
        }
    }

    /// Makes [`Sweep::run`] give up after so many moves.
    pub fn within(mut self, moves: usize) -> Sweep<'s> {
        self.exit.most_moves = moves;
        self
    }

    /// Joins these rows of the driver, unless that meets a limit.
    pub fn run(&mut self, rows: &[Row]) -> Option<Swept> {
        let outcome = self.pass_on(rows);
        let swept = Swept {
            conclusions: std::mem::take(&mut self.exit.sink.fresh),
            moves: std::mem::take(&mut self.exit.moves),
        };
        outcome.ok().map(|()| swept)
    }

    fn pass_on(&mut self, rows: &[Row]) -> Result<(), GaveUp> {
        for batch in rows.chunks(MOST_FRAMES) {
            if let Some(frames) = self.entrance.admit(batch) {
                descend(&mut self.stages, frames, &mut self.exit)?;
            }
        }
        Ok(())
    }
}

/// Takes `frames` through the stages. Each batch that comes out of the first goes through all the
/// others before the next, which keeps the order of a join and bounds the memory.
fn descend(stages: &mut [Stage<'_>], frames: &Frames, exit: &mut Exit<'_>) -> Result<(), GaveUp> {
    exit.count(frames.len())?;
    let Some((stage, later)) = stages.split_first_mut() else {
        exit.sink.take(frames);
        return Ok(());
    };

    stage.take(frames);
    while let Some(batch) = stage.next_batch(frames) {
        descend(later, batch, exit)?;
    }
    Ok(())
}

impl Entrance<'_> {
    /// The frames of those rows that match, if any do.
    fn admit(&mut self, rows: &[Row]) -> Option<&Frames> {
        let driver = self.driver;
        self.rows.clear();

        if driver.is_untroubled() && !self.matcher.has_checks() {
            self.rows.extend_from_slice(rows);
        } else {
            for &row in rows {
                if holds(self.reading, driver, row)
                    && self.matcher.take(driver.arguments(row), &mut self.frame)
                {
                    self.rows.push(row);
                }
            }
        }
        if self.rows.is_empty() {
            return None;
        }

        self.frames.start(self.rows.len(), &self.constants);
        self.frames.bind(self.matcher, driver.table(), &self.rows);
        Some(&self.frames)
    }
}

impl Exit<'_> {
    fn count(&mut self, moves: usize) -> Result<(), GaveUp> {
        self.moves += moves;
        if self.moves > self.most_moves || self.sink.fresh.len() > MOST_CONCLUSIONS {
            return Err(GaveUp);
        }

        for _ in 0..self.budget.count_ticks(moves) {
            self.budget.report_place(self.place.clone());
            self.budget.check_join().map_err(|_| GaveUp)?;
        }
        Ok(())
    }
}
