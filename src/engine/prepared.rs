//! Keeps joins ready to run. Along a chain each join takes one row, so starting one must cost
//! next to nothing: no planning, no hashing and no allocation.

use super::View;
use super::join::Cursor;
use super::plan::{Plan, Start, Task};
use crate::id::Id;
use crate::program::clause::{Clause, ClauseId};
use crate::program::term::Term;

/// What a join borrows while it runs.
#[derive(Clone, Default)]
pub struct Prepared {
    /// A clause without variables needs none.
    pub plan: Option<Box<Plan>>,
    pub frame: Vec<Term>,
    pub cursors: Vec<Cursor>,
    /// Its place among the clause's cached joins.
    pub home: Option<usize>,
}

impl Prepared {
    pub fn new(clause: &Clause, plan: Plan, home: Option<usize>) -> Box<Prepared> {
        let cursors = vec![Cursor::default(); plan.steps.len()];
        Box::new(Prepared {
            plan: Some(Box::new(plan)),
            frame: clause.frame.to_vec(),
            cursors,
            home,
        })
    }
}

struct Cached {
    key: (Start, bool),
    runs: usize,
    planned_for: usize,
    /// Absent while it runs.
    idle: Option<Box<Prepared>>,
}

#[derive(Default)]
pub struct Cache {
    by_clause: Vec<Vec<Cached>>,
    /// For clauses without variables. They stay boxed because a join passes its box around.
    #[expect(clippy::vec_box)]
    spare: Vec<Box<Prepared>>,
}

impl View<'_> {
    /// A join for `runs` more runs. It is planned anew as the runs add up, since by then the
    /// relations have grown and an index may have become worth building.
    #[inline(always)]
    pub(super) fn borrow_join(
        &mut self,
        id: ClauseId,
        task: Task<'_>,
        runs: usize,
    ) -> Box<Prepared> {
        let cache = &mut self.db.joins;
        if task.clause.is_ground {
            let mut prepared = cache.spare.pop().unwrap_or_default();
            prepared.frame.extend_from_slice(&task.clause.frame);
            return prepared;
        }
        let mut all = cache.by_clause.get_mut(id.index()).into_iter().flatten();
        if let Some(cached) = all.find(|cached| cached.key == (task.start, task.lower_first))
            && cached.runs + runs <= cached.planned_for
            && let Some(prepared) = cached.idle.take()
        {
            cached.runs += runs;
            return prepared;
        }
        self.prepare(id, task, runs)
    }

    #[cold]
    fn prepare(&mut self, id: ClauseId, task: Task<'_>, runs: usize) -> Box<Prepared> {
        if task.start == Start::Nothing {
            return Prepared::new(task.clause, self.plan(task, 1.0), None);
        }
        let (by_clause, key) = (&mut self.db.joins.by_clause, (task.start, task.lower_first));
        by_clause.resize_with(by_clause.len().max(id.index() + 1), Vec::new);
        let all = &mut by_clause[id.index()];
        let home = all
            .iter()
            .position(|cached| cached.key == key)
            .unwrap_or_else(|| {
                all.push(Cached {
                    key,
                    runs: 0,
                    planned_for: 0,
                    idle: None,
                });
                all.len() - 1
            });
        let runs = all[home].runs + runs;
        (all[home].runs, all[home].planned_for) = (runs, 3 * runs);
        Prepared::new(task.clause, self.plan(task, runs as f64), Some(home))
    }

    #[inline(always)]
    pub(super) fn return_join(&mut self, id: ClauseId, mut prepared: Box<Prepared>) {
        match prepared.home {
            Some(home) => self.db.joins.by_clause[id.index()][home].idle = Some(prepared),
            None if prepared.plan.is_none() => {
                prepared.frame.clear();
                self.db.joins.spare.push(prepared);
            }
            None => {}
        }
    }
}
