//! The main loop: propagate, learn from a conflict or else decide, and now and then start again.

use super::analysis::Analysis;
use super::clauses::{Memory, Standing};
use super::formula::Formula;
use super::limits::Addend;
use super::literal::Lit;
use super::order::Order;
use super::restarts::Restarts;
use super::sources::{Loops, Sources};
use super::trail::{Implication, LimitId, Reason, Trail};
use super::verdict::{Core, Verdict};
use crate::budget::{Budget, Interruption};
use crate::ground::Truth;
use crate::id::Id;

/// How much work passes between two looks at the budget.
const WORK_BETWEEN_CHECKS: u64 = 50_000;

/// What level 0 has settled is cleared away once there has been this much work for each literal.
const WORK_BETWEEN_TIDYINGS: u64 = 30;

/// Going back over more levels than this undoes much that had no part in the conflict.
const LONG_JUMP: usize = 160;

/// Constraints can be added between searches. A search keeps what earlier ones have learnt, and
/// goes on from as many of their assumptions as it shares.
#[derive(Clone)]
pub struct Solver {
    formula: Formula,
    trail: Trail,
    order: Order,
    analysis: Analysis,
    restarts: Restarts,
    budget: Budget,
    /// Those of the latest search. Each has a level of its own, from 1.
    assumptions: Vec<Lit>,
    /// Whether the constraints are known to have no model, whatever is assumed.
    is_refuted: bool,
    /// For each literal, its value in the last model.
    model: Vec<Truth>,
    core: Core,
    /// The part of [`Solver::work`] that is not analysis.
    work: u64,
    tidied: Tidied,
    /// Room for a clause that is being added.
    clause: Vec<Lit>,
}

/// How things stood when the formula was last tidied.
#[derive(Clone, Copy, Default)]
struct Tidied {
    /// How many literals level 0 had.
    settled: usize,
    /// The work at which tidying is worth its cost again.
    next_at: u64,
}

impl Solver {
    pub fn new(budget: Budget, memory: Memory) -> Solver {
        Solver {
            formula: Formula::new(memory),
            trail: Trail::default(),
            order: Order::new(),
            analysis: Analysis::default(),
            restarts: Restarts::new(),
            budget,
            assumptions: Vec::new(),
            is_refuted: false,
            model: Vec::new(),
            core: Core::default(),
            work: 0,
            tidied: Tidied::default(),
            clause: Vec::new(),
        }
    }

    /// Its steps are the clauses that the solver learns.
    pub fn budget(&mut self) -> &mut Budget {
        &mut self.budget
    }

    /// A count of steps so far. It grows about as time does, but is the same on every run.
    pub fn work(&self) -> u64 {
        self.work + self.analysis.work
    }

    pub fn new_variable(&mut self) -> Lit {
        let variable = self.trail.add_variable();
        self.formula.clauses.add_variable();
        self.order.add_variable(variable);
        self.analysis.add_variable();
        variable.literal()
    }

    /// Has the literal tried before its negation, until the search finds reason to change that.
    pub fn prefer(&mut self, literal: Lit) {
        self.backtrack(0);
        self.order.prefer(literal);
    }

    pub fn add_clause(&mut self, any: impl IntoIterator<Item = Lit>) {
        self.backtrack(0);
        let clause = &mut self.clause;
        clause.clear();
        clause.extend(any.into_iter().filter(|&one| !self.trail.is_false(one)));
        clause.sort_unstable();
        clause.dedup();

        let always_holds = clause.iter().any(|&one| self.trail.is_true(one))
            || clause.windows(2).any(|pair| pair[0] == !pair[1]);
        match clause[..] {
            _ if always_holds => {}
            [] => self.is_refuted = true,
            [only] => self.trail.assign(only, Reason::Decision),
            _ => _ = self.formula.clauses.add(clause, Standing::Given),
        }
    }

    /// Holds the sum to at most `bound` wherever `condition` is true. Returns the limit, if it takes
    /// one to say so.
    pub fn add_limit(&mut self, condition: Lit, sum: &[Addend], bound: i128) -> Option<LimitId> {
        self.backtrack(0);
        let total: i128 = sum.iter().map(|addend| addend.weight).sum();
        if total <= bound {
            return None;
        }

        // The condition weighs just enough to use up the room between the bound and the total.
        let mut addends = sum.to_vec();
        addends.push(Addend {
            literal: condition,
            weight: total - bound,
        });
        self.work += 20 * addends.len() as u64;

        let limit = self.formula.limits.add(addends, total, &mut self.trail);
        self.is_refuted |= limit.is_none();
        limit
    }

    /// Drops a limit that other constraints have come to imply. What was learnt from it stays.
    pub fn remove_limit(&mut self, limit: LimitId) {
        self.backtrack(0);
        self.formula.limits.remove(limit);
    }

    /// Requires every loop to have external support.
    pub fn set_loops(&mut self, loops: Loops) {
        self.backtrack(0);
        self.formula.sources = Sources::new(loops);
    }

    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<Verdict, Interruption> {
        let verdict = self.solve_until(u64::MAX, assumptions)?;
        Ok(verdict.expect("the work never comes to that"))
    }

    /// Looks for a model with one of the literals, and by preference with many. Later searches are
    /// not held to that.
    pub fn solve_for_any(&mut self, literals: &[Lit]) -> Result<Verdict, Interruption> {
        let is_asked = self.new_variable();
        self.add_clause(literals.iter().copied().chain([!is_asked]));
        for &literal in literals {
            self.prefer(literal);
        }

        let verdict = self.solve(&[is_asked]);
        self.add_clause([!is_asked]);
        verdict
    }

    /// As [`Solver::solve`], but pauses once [`Solver::work`] has reached `end`. The next search
    /// with the same assumptions goes on from there.
    pub fn solve_until(
        &mut self,
        end: u64,
        assumptions: &[Lit],
    ) -> Result<Option<Verdict>, Interruption> {
        self.assume(assumptions);

        let mut next_check = 0;
        while !self.is_refuted {
            if self.work() >= next_check {
                self.budget.check()?;
                next_check = self.work() + WORK_BETWEEN_CHECKS;
            }

            if let Err(conflict) = self.formula.propagate(&mut self.trail, &mut self.work) {
                self.learn(conflict);
                self.budget.tick()?;
            } else if self.work() >= end {
                return Ok(None);
            } else if self.needs_tidying() {
                self.tidy();
            } else if self.restarts.take_due() {
                self.backtrack(self.assumptions.len());
            } else if let Some(verdict) = self.decide() {
                return Ok(Some(verdict));
            }
        }

        self.core = Core::default();
        Ok(Some(Verdict::Unsatisfiable))
    }

    /// The literal's value, after [`Verdict::Satisfiable`].
    pub fn holds(&self, literal: Lit) -> bool {
        self.model.get(literal.index()) == Some(&Truth::True)
    }

    /// Whether the literal is known to hold in every model.
    pub fn has_settled(&self, literal: Lit) -> bool {
        self.trail.is_true(literal) && self.trail.level_of(literal) == 0
    }

    /// The assumptions to blame, after [`Verdict::Unsatisfiable`].
    pub fn core(&self) -> Core {
        self.core.clone()
    }

    /// What propagation concludes from the literal and not without it, or `None` if that is a conflict.
    pub fn consequences(&mut self, literal: Lit) -> Option<&[Lit]> {
        self.backtrack(0);
        self.assumptions.clear();
        self.propagate_for_good();
        if self.is_refuted || self.trail.is_false(literal) {
            return None;
        }

        self.assumptions.push(literal);
        self.open_level_for(literal);
        let outcome = self.formula.propagate(&mut self.trail, &mut self.work);
        if outcome.is_err() {
            self.add_clause([!literal]);
            return None;
        }
        Some(&self.trail.literals()[self.trail.len_at(0)..])
    }

    /// Adds to the assumptions of the last search as many of `literals`, which its model must have,
    /// as it takes for all of them to follow. Returns those.
    pub fn assume_enough_for(&mut self, literals: &[Lit]) -> &[Lit] {
        let given = self.assumptions.len();
        self.backtrack(given);

        for &literal in literals {
            debug_assert!(self.holds(literal));
            if self.trail.is_open(literal) {
                self.assumptions.push(literal);
                self.open_level_for(literal);
                let outcome = self.formula.propagate(&mut self.trail, &mut self.work);
                debug_assert!(outcome.is_ok(), "part of a model leads to no conflict");
            }
        }
        &self.assumptions[given..]
    }

    /// Goes back to where the assumptions differ from those of the last search, if they do.
    fn assume(&mut self, assumptions: &[Lit]) {
        let pairs = self.assumptions.iter().zip(assumptions);
        let shared = pairs.take_while(|(old, new)| old == new).count();
        if shared < self.assumptions.len().max(assumptions.len()) {
            self.backtrack(shared);
            self.assumptions.truncate(shared);
            self.assumptions.extend(&assumptions[shared..]);
        }
        self.work += 20 + assumptions.len() as u64 / 2;
    }

    /// Opens a level for the next assumption or decision, unless the search is at its end.
    fn decide(&mut self) -> Option<Verdict> {
        if let Some(&assumption) = self.assumptions.get(self.trail.level()) {
            if self.trail.is_false(assumption) {
                self.core = self.analysis.blame(assumption, &self.formula, &self.trail);
                return Some(Verdict::Unsatisfiable);
            }
            self.open_level_for(assumption);
        } else if let Some(literal) = self.order.next(&self.trail, &mut self.work) {
            self.open_level_for(literal);
        } else {
            self.trail.values().clone_into(&mut self.model);
            return Some(Verdict::Satisfiable);
        }
        None
    }

    fn open_level_for(&mut self, literal: Lit) {
        self.work += 4;
        self.trail.open_level();
        if !self.trail.is_true(literal) {
            self.trail.assign(literal, Reason::Decision);
        }
    }

    /// Adds a clause against the conflict, and goes back to where that first has something to say.
    fn learn(&mut self, conflict: Implication) {
        let Solver {
            formula,
            trail,
            order,
            ..
        } = self;
        let Some(lesson) = self.analysis.learn(conflict, formula, trail, order) else {
            self.is_refuted = true;
            return;
        };
        order.decay();
        self.restarts.count_conflict();

        let implied = lesson.clause[0];
        let level = lesson.implies_at;
        let reason = match lesson.clause {
            [_] => Reason::Decision,
            clause => formula.clauses.learn(clause, lesson.levels),
        };
        self.backtrack(level);
        self.trail.assign(implied, reason);
    }

    fn backtrack(&mut self, level: usize) {
        if level >= self.trail.level() {
            return;
        }

        // Values are worth trying again if they are near a model, or took many decisions to get.
        let keeps_values = !self.model.is_empty() || self.trail.level() - level > LONG_JUMP;
        for &literal in &self.trail.literals()[self.trail.len_at(level)..] {
            self.order.insert(literal.variable());
            if keeps_values {
                self.order.prefer(literal);
            }
        }
        self.formula.backtrack(level, &self.trail);
        self.trail.backtrack(level);
    }

    fn needs_tidying(&self) -> bool {
        let has_settled_more = self.trail.len_at(0) > self.tidied.settled;
        self.formula.clauses.is_crowded() || has_settled_more && self.work() >= self.tidied.next_at
    }

    fn tidy(&mut self) {
        self.backtrack(0);
        self.propagate_for_good();
        if self.is_refuted {
            return;
        }

        self.formula.clauses.tidy(&self.trail);
        self.formula.limits.tidy(&self.trail);

        let size = self.formula.clauses.size() as u64;
        self.work += size;
        self.tidied = Tidied {
            settled: self.trail.len_at(0),
            next_at: self.work() + WORK_BETWEEN_TIDYINGS * size,
        };
    }

    /// Propagates level 0, where a conflict leaves no model.
    fn propagate_for_good(&mut self) {
        debug_assert_eq!(self.trail.level(), 0);
        if !self.is_refuted {
            let outcome = self.formula.propagate(&mut self.trail, &mut self.work);
            self.is_refuted = outcome.is_err();
        }
    }
}
