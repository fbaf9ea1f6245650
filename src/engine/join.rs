//! Enumerates the instances of a clause: the ways to give its variables values so that every item
//! of its body holds. This is what the paper leaves to grounding.
//!
//! A join is a set of nested loops, one for each step of its plan. For
//! `path(X,Z) :- path(X,Y), edge(Y,Z), not closed(Z)`, started from the literal `path(a,b)`:
//!
//! ```text
//! enter    X = a, Y = b
//! step 0   for each row edge(b,Z)        a scan, by an index on the first column
//! step 1       if not closed(Z) holds    a test, which has one match or none
//!                  an instance
//! ```
//!
//! The values go into a *frame*, which has a slot for each variable and constant of the clause.
//! The loops are turned inside out, so that [`Join::next`] can return at each instance and go on
//! from there: each step keeps its place in a cursor. Cursors hold only row numbers, so the caller
//! is free to add rows between instances. While a relation is being generated, a join reads it only
//! up to a [`Horizon`], so it does not see those rows: they come in the next wave.
//!
//! `plan/` chooses the steps, `step/` matches one, and a [`Reading`] says what it means to hold.

use super::plan::{Cursor, Plan, Prepared, Start, Task};
use super::reading::Reading;
use super::step::{Attempt, Context, Mode, Wanted, look_ahead};
use super::storage::{Entry, Horizon};
use super::view::View;
use crate::error::Result;
use crate::program::clause::{Clause, ClauseId};
use crate::program::term::Term;

pub struct Join<'a> {
    context: Context<'a>,
    start: Start,
    /// The plan, the frame and the cursors.
    prepared: Box<Prepared>,
    progress: Progress,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    /// No step has been tried.
    Entered,
    /// Every step has a match, and the frame is an instance.
    AtInstance,
    Exhausted,
}

impl<'a> Join<'a> {
    /// A join that will be entered about `runs` times, which tells whether an index will pay. From
    /// [`Start::Nothing`] it needs no entering. Give it up with [`Join::finish`].
    #[inline(always)]
    pub fn new(
        view: &mut View<'a>,
        id: ClauseId,
        start: Start,
        mode: Mode,
        runs: usize,
    ) -> Join<'a> {
        let clause = view.program.clause(id);
        let task = Task {
            // In the dependency graph, what lower literals can bind is not left to the others.
            lower_first: mode.reading == Reading::Graph,
            ..Task::new(clause, start)
        };
        let (cache, planner) = view.planning();
        let prepared = cache.borrow(id, task, runs, planner);
        Join::with(id, clause, start, mode, prepared)
    }

    /// As [`Join::new`], but it takes the literals at the positions of `opening` first.
    pub fn with_opening(
        view: &mut View<'a>,
        id: ClauseId,
        start: Start,
        mode: Mode,
        runs: usize,
        opening: &[usize],
    ) -> Join<'a> {
        let clause = view.program.clause(id);
        let task = Task {
            opening,
            ..Task::new(clause, start)
        };
        let (_, mut planner) = view.planning();
        let prepared = Prepared::single_use(clause, planner.plan(task, runs));
        Join::with(id, clause, start, mode, prepared)
    }

    /// A join for `task`, whose given slots have the values that they have in `frame`.
    pub fn from_frame(
        view: &mut View<'a>,
        id: ClauseId,
        task: Task<'_>,
        frame: &[Term],
        mode: Mode,
        runs: usize,
    ) -> Join<'a> {
        let clause = view.program.clause(id);
        let (_, mut planner) = view.planning();
        let mut prepared = Prepared::single_use(clause, planner.plan(task, runs));
        prepared.frame.copy_from_slice(frame);
        Join::with(id, clause, task.start, mode, prepared)
    }

    #[inline(always)]
    fn with(
        id: ClauseId,
        clause: &'a Clause,
        start: Start,
        mode: Mode,
        prepared: Box<Prepared>,
    ) -> Join<'a> {
        let items = start.items(clause);
        Join {
            context: Context {
                id,
                clause,
                items,
                mode,
            },
            start,
            prepared,
            progress: Progress::Entered,
        }
    }

    /// Keeps the plan for the next join like this one.
    #[inline(always)]
    pub fn finish(self, view: &mut View<'_>) {
        view.scratch.joins.give_back(self.context.id, self.prepared);
    }

    #[inline]
    pub fn id(&self) -> ClauseId {
        self.context.id
    }

    #[inline]
    pub fn clause(&self) -> &'a Clause {
        self.context.clause
    }

    pub fn reading(&self) -> Reading {
        self.context.mode.reading
    }

    /// A clause without variables has none.
    pub fn plan(&self) -> Option<&Plan> {
        self.prepared.plan.as_ref()
    }

    /// The values of the current instance.
    #[inline]
    pub fn frame(&self) -> &[Term] {
        &self.prepared.frame
    }

    /// Starts over, with `arguments` for the head or the driving literal.
    #[inline]
    pub fn enter(&mut self, arguments: &[Term]) {
        let Prepared { plan, frame, .. } = &mut *self.prepared;
        let fits = match (plan, self.start.pattern(self.context.clause)) {
            (Some(plan), _) => plan.entry.take(arguments, frame),
            (None, Some(pattern)) => pattern.values(frame).eq(arguments.iter().copied()),
            (None, None) => true,
        };
        self.progress = if fits {
            Progress::Entered
        } else {
            Progress::Exhausted
        };
    }

    #[inline]
    pub fn enter_at(&mut self, entry: Entry, view: &View<'_>) {
        self.enter(view.relations.arguments(entry));
    }

    /// Starts a join that is given the global variables of an aggregate, from another frame of its clause.
    pub fn enter_within(&mut self, outer: &[Term]) {
        debug_assert!(matches!(
            self.start,
            Start::Element(_) | Start::Tuple(_) | Start::AroundElement(..)
        ));
        self.prepared.frame.copy_from_slice(outer);
        self.progress = Progress::Entered;
    }

    /// Moves to the next instance, and returns whether there is one.
    #[inline(always)]
    pub fn next(&mut self, view: &mut View<'a>) -> Result<bool> {
        if self.progress == Progress::Exhausted {
            return Ok(false);
        }

        let Prepared {
            plan,
            frame,
            cursors,
            ..
        } = &mut *self.prepared;
        let attempt = Attempt {
            context: &self.context,
            frame,
            view,
        };
        let found = match plan {
            Some(plan) => Loops {
                attempt,
                plan,
                cursors,
            }
            .next_instance(self.progress)?,
            // A clause without variables has one instance at most.
            None if self.progress == Progress::AtInstance => false,
            None => ground_instance_holds(attempt, self.start)?,
        };

        self.progress = if found {
            Progress::AtInstance
        } else {
            Progress::Exhausted
        };
        Ok(found)
    }
}

/// The nested loops of a join, while they run.
struct Loops<'j, 'a> {
    attempt: Attempt<'j, 'a>,
    plan: &'j Plan,
    cursors: &'j mut [Cursor],
}

impl Loops<'_, '_> {
    /// Throughout, `matched` is the number of steps, from the first on, that have a match.
    #[inline(always)]
    fn next_instance(&mut self, progress: Progress) -> Result<bool> {
        let steps = &self.plan.steps;
        let mut matched = 0;

        if progress == Progress::AtInstance {
            let worth_varying = match self.attempt.context.mode.wanted {
                Wanted::EveryInstance => steps.len(),
                // Other matches of the later steps would only give the same head again.
                Wanted::EveryHead => self.plan.head_known,
            };
            match self.backtrack(worth_varying)? {
                Some(still_matched) => matched = still_matched,
                None => return Ok(false),
            }
        } else {
            tick(&mut self.attempt)?;
        }

        while let Some(step) = steps.get(matched) {
            if self.attempt.first_match(step, &mut self.cursors[matched])? {
                matched += 1;
                continue;
            }
            match self.backtrack(matched)? {
                Some(still_matched) => matched = still_matched,
                None => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Moves the innermost of the first `matched` steps that has another match on to it. Returns
    /// how many steps have a match then, or `None` if all of them have run out.
    #[inline(always)]
    fn backtrack(&mut self, matched: usize) -> Result<Option<usize>> {
        let wants_heads = self.attempt.context.mode.wanted == Wanted::EveryHead;

        for depth in (0..matched).rev() {
            let step = &self.plan.steps[depth];
            if wants_heads && step.one_match_suffices {
                continue;
            }

            tick(&mut self.attempt)?;
            if depth == 0 {
                look_ahead(&mut self.attempt, self.plan, &self.cursors[0]);
            }
            if self.attempt.next_match(step, &mut self.cursors[depth])? {
                return Ok(Some(depth + 1));
            }
        }
        Ok(None)
    }
}

/// Whether the body of a clause without variables holds, apart from its driving literal.
fn ground_instance_holds(mut attempt: Attempt<'_, '_>, start: Start) -> Result<bool> {
    tick(&mut attempt)?;
    // The dependency graph has the arcs of a ground rule whether or not its body holds.
    if attempt.context.mode.reading == Reading::Graph {
        return Ok(true);
    }

    for position in 0..attempt.context.items.len() {
        if start.driver() != Some(position) && !attempt.holds(position, Horizon::ThroughWave)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether the item at `position` of clause `id` holds under `frame`, which gives its slots values.
pub fn item_holds(
    view: &mut View<'_>,
    id: ClauseId,
    position: usize,
    frame: &mut [Term],
    reading: Reading,
) -> Result<bool> {
    let clause = view.program.clause(id);
    let context = Context {
        id,
        clause,
        items: &clause.items,
        mode: Mode::revisiting(reading, Wanted::EveryInstance),
    };
    let mut attempt = Attempt {
        context: &context,
        frame,
        view,
    };
    attempt.holds(position, Horizon::ThroughWave)
}

/// A join can run away, so each of its moves counts against the budget.
#[inline(always)]
fn tick(attempt: &mut Attempt<'_, '_>) -> Result<()> {
    if attempt.view.budget.count_tick() {
        attempt.view.check_in(attempt.context.clause.statement)?;
    }
    Ok(())
}
