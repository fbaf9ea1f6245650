//! Boolean circuits on top of the SAT solver. Each connective returns a literal that is equivalent
//! to it, and makes no variable where its inputs decide it.

use super::solver::{Lit, Solver};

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
        for &part in &parts {
            self.require([!output, part]);
        }
        self.require(parts.iter().map(|&part| !part).chain([output]));
        output
    }

    pub fn or(&mut self, any: impl IntoIterator<Item = Lit>) -> Lit {
        !self.and(any.into_iter().map(|part| !part))
    }

    pub fn xor(&mut self, one: Lit, other: Lit) -> Lit {
        let any = self.or([one, other]);
        let both = self.and([one, other]);
        self.and([any, !both])
    }

    /// `high` where `test` holds and `low` where it does not, given that `low` implies `high`.
    pub fn monotone_choice(&mut self, test: Lit, high: Lit, low: Lit) -> Lit {
        if high == low {
            return low;
        }
        if high == self.truth && low == !self.truth {
            return test;
        }

        let output = self.input();
        self.require([!low, output]);
        self.require([!test, !high, output]);
        self.require([high, !output]);
        self.require([test, low, !output]);
        output
    }
}
