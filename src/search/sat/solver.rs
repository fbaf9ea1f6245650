//! The SAT solver. No other file knows which it is.

use batsat::{Callbacks, ClauseKind, SolverInterface, SolverOpts, lbool};
use hashbrown::HashSet;

use crate::budget::{Budget, Interruption};

/// The solver's own default depends on the size of the formula, and is too few for small, hard ones.
const LEAST_LEARNT_CLAUSES: i32 = 3000;

/// A variable or its negation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Lit(batsat::Lit);

impl std::ops::Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit(!self.0)
    }
}

impl Lit {
    /// The literal which says that this one has `value`.
    pub fn is(self, value: bool) -> Lit {
        if value { self } else { !self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Satisfiable,
    Unsatisfiable,
}

/// How many learnt clauses the solver keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Memory {
    /// Ever more, which a hard proof needs.
    Growing,
    /// A fixed number, however long it runs.
    Level,
}

/// Some assumptions that cannot all hold. It is empty if the clauses alone cannot.
pub struct Core(HashSet<batsat::Lit>);

impl Core {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether one of the assumptions is this literal or its negation.
    pub fn mentions(&self, literal: Lit) -> bool {
        self.has(literal) || self.has(!literal)
    }

    /// Whether this very literal is one of the assumptions.
    pub fn has(&self, literal: Lit) -> bool {
        self.0.contains(&literal.0)
    }
}

/// Makes the solver answer to a budget, in which a learnt clause is a step.
struct Watch(Budget);

impl Callbacks for Watch {
    fn on_new_clause(&mut self, _: &[batsat::Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            // The solver cannot be stopped from here, and asks `stop` soon enough.
            _ = self.0.tick();
        }
    }

    fn stop(&self) -> bool {
        self.0.check().is_err()
    }
}

pub struct Solver {
    inner: batsat::Solver<Watch>,
    buffer: Vec<batsat::Lit>,
}

impl Solver {
    pub fn new(budget: Budget, memory: Memory) -> Solver {
        let mut options = SolverOpts {
            min_learnts_lim: LEAST_LEARNT_CLAUSES,
            ..SolverOpts::default()
        };
        if memory == Memory::Level {
            options.learntsize_inc = 1.0;
        }

        Solver {
            inner: batsat::Solver::new(options, Watch(budget)),
            buffer: Vec::new(),
        }
    }

    /// Its steps are the clauses that the solver learns.
    pub fn budget(&mut self) -> &mut Budget {
        &mut self.inner.cb_mut().0
    }

    pub fn new_variable(&mut self) -> Lit {
        Lit(batsat::Lit::new(self.inner.new_var_default(), true))
    }

    pub fn add_clause(&mut self, any: impl IntoIterator<Item = Lit>) {
        self.fill_buffer(any);
        self.inner.add_clause_reuse(&mut self.buffer);
    }

    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<Verdict, Interruption> {
        self.fill_buffer(assumptions.iter().copied());
        loop {
            // Only the budget stops the solver, so the next check says why it did.
            self.budget().check()?;
            let outcome = self.inner.solve_limited(&self.buffer);
            if outcome == lbool::TRUE {
                return Ok(Verdict::Satisfiable);
            }
            if outcome == lbool::FALSE {
                return Ok(Verdict::Unsatisfiable);
            }
        }
    }

    /// The literal's value, after [`Verdict::Satisfiable`].
    pub fn holds(&self, literal: Lit) -> bool {
        self.inner.value_lit(literal.0) == lbool::TRUE
    }

    /// The assumptions to blame, after [`Verdict::Unsatisfiable`].
    pub fn core(&self) -> Core {
        // The solver gives the clause that it has proved, which has their negations.
        let clause = self.inner.unsat_core();
        Core(clause.iter().map(|&denial| !denial).collect())
    }

    fn fill_buffer(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.buffer.clear();
        self.buffer
            .extend(literals.into_iter().map(|Lit(inner)| inner));
    }
}
