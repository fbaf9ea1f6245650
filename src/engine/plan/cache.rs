//! Keeps joins ready to run. Along a chain each join takes one row, so starting one must cost
//! next to nothing: no planning, no hashing and no allocation.

use super::compile::Planner;
use super::steps::{Cursor, Plan};
use super::task::{Start, Task};
use crate::id::Id;
use crate::program::clause::{Clause, ClauseId};
use crate::program::term::Term;

/// A plan serves until the runs so far have grown by this factor. By then the relations have
/// grown too, and an index may have become worth building.
const REPLAN_FACTOR: usize = 3;

/// What a join borrows while it runs.
pub struct Prepared {
    /// A clause without variables needs none.
    pub plan: Option<Plan>,
    pub frame: Vec<Term>,
    /// One for each step of the plan.
    pub cursors: Vec<Cursor>,
    home: Home,
}

/// Where a [`Prepared`] goes back to.
#[derive(Clone, Copy)]
enum Home {
    /// This place among its clause's cached joins.
    Cached(usize),
    /// The spares for clauses without variables.
    Spares,
    Nowhere,
}

impl Prepared {
    /// For a join that is not worth keeping.
    pub fn single_use(clause: &Clause, plan: Plan) -> Box<Prepared> {
        Prepared::new(clause, plan, Home::Nowhere)
    }

    fn new(clause: &Clause, plan: Plan, home: Home) -> Box<Prepared> {
        Box::new(Prepared {
            cursors: vec![Cursor::Done; plan.steps.len()],
            plan: Some(plan),
            frame: clause.frame.to_vec(),
            home,
        })
    }
}

struct Cached {
    start: Start,
    lower_first: bool,
    runs: usize,
    /// The number of runs up to which the plan serves.
    planned_for: usize,
    /// Absent while it runs.
    idle: Option<Box<Prepared>>,
}

impl Cached {
    #[inline]
    fn serves(&self, task: &Task<'_>) -> bool {
        self.start == task.start && self.lower_first == task.lower_first
    }
}

#[derive(Default)]
pub struct JoinCache {
    by_clause: Vec<Vec<Cached>>,
    /// The clauses that have any, so that clearing costs no more than filling did.
    used: Vec<ClauseId>,
    #[expect(clippy::vec_box, reason = "a join passes its box around")]
    spares: Vec<Box<Prepared>>,
}

impl JoinCache {
    /// What a join needs for `runs` more runs. Hand it back with [`JoinCache::give_back`].
    #[inline(always)]
    pub fn borrow(
        &mut self,
        id: ClauseId,
        task: Task<'_>,
        runs: usize,
        planner: Planner<'_>,
    ) -> Box<Prepared> {
        if task.clause.is_ground {
            return self.spare(task.clause);
        }

        if let Some(all) = self.by_clause.get_mut(id.index())
            && let Some(cached) = all.iter_mut().find(|cached| cached.serves(&task))
            && cached.runs + runs <= cached.planned_for
            && let Some(prepared) = cached.idle.take()
        {
            cached.runs += runs;
            return prepared;
        }
        self.prepare(id, task, runs, planner)
    }

    #[inline(always)]
    pub fn give_back(&mut self, id: ClauseId, prepared: Box<Prepared>) {
        match prepared.home {
            Home::Cached(place) => self.by_clause[id][place].idle = Some(prepared),
            Home::Spares => self.spares.push(prepared),
            Home::Nowhere => {}
        }
    }

    pub fn clear(&mut self) {
        for id in self.used.drain(..) {
            self.by_clause[id].clear();
        }
    }

    fn spare(&mut self, clause: &Clause) -> Box<Prepared> {
        let mut prepared = self.spares.pop().unwrap_or_else(|| {
            Box::new(Prepared {
                plan: None,
                frame: Vec::new(),
                cursors: Vec::new(),
                home: Home::Spares,
            })
        });
        prepared.frame.clear();
        prepared.frame.extend_from_slice(&clause.frame);
        prepared
    }

    #[cold]
    fn prepare(
        &mut self,
        id: ClauseId,
        task: Task<'_>,
        runs: usize,
        mut planner: Planner<'_>,
    ) -> Box<Prepared> {
        // Such a join goes through whole relations, beside which planning costs nothing.
        if task.start == Start::Nothing {
            return Prepared::single_use(task.clause, planner.plan(task, 1));
        }

        let place = self.place_for(id, task);
        let cached = &mut self.by_clause[id][place];
        cached.runs += runs;
        cached.planned_for = REPLAN_FACTOR * cached.runs;
        Prepared::new(
            task.clause,
            planner.plan(task, cached.runs),
            Home::Cached(place),
        )
    }

    fn place_for(&mut self, id: ClauseId, task: Task<'_>) -> usize {
        if self.by_clause.len() <= id.index() {
            self.by_clause.resize_with(id.index() + 1, Vec::new);
        }
        let all = &mut self.by_clause[id];
        if let Some(place) = all.iter().position(|cached| cached.serves(&task)) {
            return place;
        }

        if all.is_empty() {
            self.used.push(id);
        }
        all.push(Cached {
            start: task.start,
            lower_first: task.lower_first,
            runs: 0,
            planned_for: 0,
            idle: None,
        });
        all.len() - 1
    }
}
