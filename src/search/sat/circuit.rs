//! Boolean circuits on top of the SAT solver. Each connective returns a literal that is equivalent
//! to it, and makes no variable where its inputs decide it.

use super::solver::{Lit, Solver};

#[derive(Clone)]
pub struct Circuit {
    pub solver: Solver,
    truth: Lit,
}

impl Circuit {
    pub fn new(mut solver: Solver) -> Circuit {
        let truth = solver.new_variable();
        solver.add_clause([truth]);
        Circuit { solver, truth }
    }

    pub fn input(&mut self) -> Lit {
        self.solver.new_variable()
    }

    pub fn constant(&self, value: bool) -> Lit {
        self.truth.is(value)
    }

    /// Requires at least one of the literals to hold.
    pub fn require(&mut self, any: impl IntoIterator<Item = Lit>) {
        self.solver.add_clause(any);
    }

    pub fn and(&mut self, all: impl IntoIterator<Item = Lit>) -> Lit {
        let parts: Vec<_> = all.into_iter().filter(|&part| part != self.truth).collect();
        match parts[..] {
            [] => return self.truth,
            [only] => return only,
            _ if parts.contains(&!self.truth) => return !self.truth,
            _ => {}
        }

        let output = self.input();
        // That a conjunction holds tells the solver more than that it fails.
        self.solver.prefer(output);
        self.define(output, parts.into_iter());
        output
    }

    /// Requires `output` to hold exactly where all the parts do.
    pub fn define(&mut self, output: Lit, parts: impl Iterator<Item = Lit> + Clone) {
        for part in parts.clone() {
            self.require([!output, part]);
        }
        self.require(parts.map(|part| !part).chain([output]));
    }

    pub fn or(&mut self, any: impl IntoIterator<Item = Lit>) -> Lit {
        !self.and(any.into_iter().map(|part| !part))
    }

    pub fn xor(&mut self, one: Lit, other: Lit) -> Lit {
        let any = self.or([one, other]);
        let both = self.and([one, other]);
        self.and([any, !both])
    }
}
