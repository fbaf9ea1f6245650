//! Goes through the models of a formula that differ on some literals, once each.
//!
//! A clause against each model leaves the solver free to look anywhere for the next, but every
//! clause slows down all later searches. So only the first few models get one. The others are the
//! leaves of a tree of assumptions, which is walked depth first and takes no memory but its path.

use super::solver::{Lit, Solver, Verdict};
use crate::budget::Interruption;

/// How many models are ruled out by a clause.
const MOST_CLAUSES: usize = 100;

/// Which of its two values an assumption is at.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    First,
    Second,
}

pub struct Enumeration {
    /// The literals that tell one model from another.
    telling: Vec<Lit>,
    clauses_left: usize,
    /// The assumptions that lead to the part of the tree that comes next.
    path: Vec<Lit>,
    /// For each of those.
    turns: Vec<Turn>,
    /// What the last search found, if there has been one.
    last: Option<Verdict>,
}

impl Enumeration {
    pub fn new(telling: Vec<Lit>) -> Enumeration {
        Enumeration {
            telling,
            clauses_left: MOST_CLAUSES,
            path: Vec::new(),
            turns: Vec::new(),
            last: None,
        }
    }

    /// Makes the next model the solver's, unless there is none left. The solver must not be used
    /// for other searches in between.
    pub fn next(&mut self, solver: &mut Solver) -> Result<Verdict, Interruption> {
        loop {
            let goes_on = match self.last {
                None => true,
                Some(Verdict::Satisfiable) => self.leave_model(solver),
                Some(Verdict::Unsatisfiable) => self.turn(),
            };
            if !goes_on {
                return Ok(Verdict::Unsatisfiable);
            }

            let verdict = solver.solve(&self.path)?;
            self.last = Some(verdict);
            if verdict == Verdict::Satisfiable {
                return Ok(verdict);
            }
        }
    }

    /// Rules out the solver's model. Returns whether there may be others.
    fn leave_model(&mut self, solver: &mut Solver) -> bool {
        let as_in_model = |&literal: &Lit| literal.is(solver.holds(literal));
        let model: Vec<_> = self.telling.iter().map(as_in_model).collect();

        if self.clauses_left > 0 {
            self.clauses_left -= 1;
            solver.add_clause(model.iter().map(|&literal| !literal));
            return true;
        }

        self.path.extend(solver.assume_enough_for(&model));
        self.turns.resize(self.path.len(), Turn::First);
        self.turn()
    }

    /// Reverses the last assumption that is at its first turn. Returns whether there is one.
    fn turn(&mut self) -> bool {
        let Some(last) = self.turns.iter().rposition(|&turn| turn == Turn::First) else {
            return false;
        };
        self.path.truncate(last + 1);
        self.turns.truncate(last + 1);

        self.path[last] = !self.path[last];
        self.turns[last] = Turn::Second;
        true
    }
}

#[cfg(test)]
mod tests {
    use super::super::solver::Memory;
    use super::*;
    use crate::budget::Budget;

    const VARIABLES: usize = 9;

    /// A variable's number and the value that it is to have.
    type Clause = [(usize, bool); 3];

    /// The values of the first `telling` variables in all models, as bits.
    fn by_brute_force(clauses: &[Clause], telling: usize) -> Vec<u32> {
        let mut all = Vec::new();
        for bits in 0..1 << VARIABLES {
            let holds = |&(variable, value): &(usize, bool)| (bits >> variable & 1 == 1) == value;
            if clauses.iter().all(|clause| clause.iter().any(holds)) {
                all.push(bits % (1 << telling));
            }
        }
        all.sort_unstable();
        all.dedup();
        all
    }

    fn by_enumeration(clauses: &[Clause], telling: usize, most_clauses: usize) -> Vec<u32> {
        let mut solver = Solver::new(Budget::unlimited(), Memory::Growing);
        let variables = [(); VARIABLES].map(|()| solver.new_variable());
        for clause in clauses {
            solver.add_clause(clause.map(|(variable, value)| variables[variable].is(value)));
        }

        let mut enumeration = Enumeration::new(variables[..telling].to_vec());
        enumeration.clauses_left = most_clauses;
        let mut all = Vec::new();
        while enumeration.next(&mut solver) == Ok(Verdict::Satisfiable) {
            let held = (0..telling).filter(|&variable| solver.holds(variables[variable]));
            all.push(held.map(|variable| 1 << variable).sum());
        }
        all.sort_unstable();
        all
    }

    #[test]
    fn each_projection_of_the_models_comes_once() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let mut clauses = Vec::new();
            for _ in 0..random.usize(..40) {
                clauses.push([(); 3].map(|()| (random.usize(..VARIABLES), random.bool())));
            }
            let telling = random.usize(..=VARIABLES);

            let found = by_enumeration(&clauses, telling, random.usize(..4));
            assert_eq!(found, by_brute_force(&clauses, telling));
        }
    }
}
