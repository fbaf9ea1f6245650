//! Boolean circuits on top of the SAT solver.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts};

use crate::budget::Budget;

pub struct Interrupt<'a> {
    budget: &'a Budget,
    /// How many more clauses the solver may learn before it gives up.
    pub patience: u64,
}

impl Callbacks for Interrupt<'_> {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.patience = self
            .patience
            .saturating_sub(u64::from(matches!(kind, ClauseKind::Learnt)));
    }

    fn stop(&self) -> bool {
        self.patience == 0 || self.budget.check().is_err()
    }
}

pub struct Circuit<'a> {
    pub solver: Solver<Interrupt<'a>>,
    pub truth: Lit,
    buffer: Vec<Lit>,
}

impl<'a> Circuit<'a> {
    /// With `level_memory` the solver keeps a fixed number of learnt clauses, however long it runs.
    pub fn new(budget: &'a Budget, level_memory: bool) -> Circuit<'a> {
        let mut options = SolverOpts {
            min_learnts_lim: 3000,
            ..SolverOpts::default()
        };
        if level_memory {
            options.learntsize_inc = 1.0;
        }
        let mut solver = Solver::new(
            options,
            Interrupt {
                budget,
                patience: u64::MAX,
            },
        );
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Circuit {
            solver,
            truth,
            buffer: Vec::new(),
        }
    }

    pub fn fresh(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    pub fn constant(&self, value: bool) -> Lit {
        if value { self.truth } else { !self.truth }
    }

    pub fn require(&mut self, any: impl IntoIterator<Item = Lit>) {
        self.buffer.clear();
        self.buffer.extend(any);
        self.solver.add_clause_reuse(&mut self.buffer);
    }

    pub fn and(&mut self, all: impl IntoIterator<Item = Lit>) -> Lit {
        let all: Vec<_> = all.into_iter().filter(|&part| part != self.truth).collect();
        match all[..] {
            [] => self.truth,
            [only] => only,
            _ if all.contains(&!self.truth) => !self.truth,
            _ => {
                let gate = self.fresh();
                all.iter().for_each(|&part| self.require([!gate, part]));
                self.require(all.iter().map(|&part| !part).chain([gate]));
                gate
            }
        }
    }

    pub fn or(&mut self, any: impl IntoIterator<Item = Lit>) -> Lit {
        !self.and(any.into_iter().map(|part| !part))
    }

    /// `test ? high : low`, where `low` implies `high`.
    pub fn monotone_choice(&mut self, test: Lit, high: Lit, low: Lit) -> Lit {
        if high == low {
            return low;
        } else if (high, low) == (self.truth, !self.truth) {
            return test;
        }
        let gate = self.fresh();
        self.require([!low, gate]);
        self.require([!test, !high, gate]);
        self.require([high, !gate]);
        self.require([test, low, !gate]);
        gate
    }

    pub fn xor(&mut self, one: Lit, other: Lit) -> Lit {
        let (any, both) = (self.or([one, other]), self.and([one, other]));
        self.and([any, !both])
    }
}
