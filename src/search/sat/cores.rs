//! A ground program whose requirements can be waived, to find out which of them conflict.

use super::circuit::Circuit;
use super::completion::Encoding;
use super::requirements::spoils_head;
use super::solver::{Core, Lit, Memory, Solver, Verdict};
use crate::budget::{Budget, Interruption};
use crate::explain::refutation::{Demand, Need};
use crate::ground::{Conjunction, Ground, Node};
use crate::program::StatementId;

pub struct Cores<'a> {
    encoding: Encoding<'a>,
}

impl<'a> Cores<'a> {
    /// `loose` are the literals whose hypotheses must be borne out only where that is demanded.
    pub fn new(
        ground: &'a Ground,
        loose: &[Node],
        mut budget: Budget,
    ) -> Result<Cores<'a>, Interruption> {
        let circuit = Circuit::new(Solver::new(budget.clone(), Memory::Growing));
        let mut encoding = Encoding::new(ground, loose, circuit, &mut budget)?;
        encoding.require_external_support();
        Ok(Cores { encoding })
    }

    /// True where a demand is met.
    pub fn meets(
        &mut self,
        Demand { subject, need }: Demand<Node>,
        statement_of: impl Fn(Conjunction) -> StatementId,
    ) -> Lit {
        let encoding = &mut self.encoding;
        let ground = encoding.ground;
        let holds = encoding.node(subject);

        match need {
            Need::Unviolated(_) => !holds,
            Need::NoClash(_) => {
                let other = ground.complement(subject).expect("a clash has two sides");
                let sides = [holds, encoding.node(other)];
                !encoding.circuit.and(sides)
            }
            Need::BorneOut(_) => {
                let is_assumed_absent = encoding.premises.default(subject);
                encoding.circuit.xor(holds, is_assumed_absent)
            }
            Need::Unspoilt(rule) => {
                let mut spoilers = Vec::new();
                for &branch in ground.rules.deriving(subject) {
                    if statement_of(branch) == rule && ground.has_inconsistent_premise(branch) {
                        spoilers.push(spoils_head(branch, encoding));
                    }
                }
                !encoding.circuit.or(spoilers)
            }
            Need::Pinned { holds: wanted, .. } | Need::Assumed { holds: wanted } => {
                holds.is(wanted)
            }
        }
    }

    /// Those of the `assumptions` that are to blame, if they cannot all hold.
    pub fn among(&mut self, assumptions: &[Lit]) -> Result<Option<Core>, Interruption> {
        let solver = &mut self.encoding.circuit.solver;
        Ok(match solver.solve(assumptions)? {
            Verdict::Satisfiable => None,
            Verdict::Unsatisfiable => Some(solver.core()),
        })
    }
}
