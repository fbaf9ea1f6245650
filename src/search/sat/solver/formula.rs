//! The three kinds of constraint, behind one way to propagate, to explain and to backtrack.

use super::clauses::{Clauses, Memory};
use super::limits::Limits;
use super::literal::Lit;
use super::sources::Sources;
use super::trail::{Implication, Reason, Trail};

#[derive(Clone)]
pub struct Formula {
    pub clauses: Clauses,
    pub limits: Limits,
    pub sources: Sources,
}

impl Formula {
    pub fn new(memory: Memory) -> Formula {
        Formula {
            clauses: Clauses::new(memory),
            limits: Limits::default(),
            sources: Sources::default(),
        }
    }

    /// Draws all conclusions, by the cheapest means first, unless it comes to a conflict.
    pub fn propagate(&mut self, trail: &mut Trail, work: &mut u64) -> Result<(), Implication> {
        loop {
            self.clauses.propagate(trail, work)?;
            let known = trail.literals().len();

            self.limits.propagate(trail, work)?;
            if trail.literals().len() > known {
                continue;
            }

            self.sources.propagate(trail, work)?;
            if trail.literals().len() == known {
                return Ok(());
            }
        }
    }

    /// Adds to `clause` false literals, of which the formula needs one or else the implied literal.
    #[inline]
    pub fn explain(&self, implied: Implication, trail: &Trail, clause: &mut Vec<Lit>) {
        match implied.reason {
            Reason::Decision => debug_assert!(false, "a decision has no explanation"),
            Reason::Pair(other) => clause.push(other),
            Reason::Clause(id) => clause.extend(&self.clauses.literals(id)[1..]),
            Reason::Limit(id) => self.limits.explain(id, !implied.literal, trail, clause),
            Reason::Unfounded(id) => clause.extend(self.sources.external_bodies(id)),
        }
    }

    /// To be called just before the trail goes back to `level`.
    pub fn backtrack(&mut self, level: usize, trail: &Trail) {
        let kept = trail.len_at(level);
        self.clauses.backtrack(kept);
        self.limits.backtrack(kept, trail);
        self.sources.backtrack(level, kept);
    }
}
