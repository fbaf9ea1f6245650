//! Clark's completion: a literal holds exactly where one of its conjunctions does. Reading `not ℓ`
//! as "ℓ does not hold" makes every hypothesis one that is borne out.

use super::circuit::Circuit;
use super::gates::Premises;
use super::solver::Lit;
use crate::budget::{Budget, Interruption};
use crate::ground::{Conjunction, Ground, Node};

/// A ground program in a circuit.
pub struct Encoding<'a> {
    pub ground: &'a Ground,
    pub circuit: Circuit,
    pub premises: Premises,
    bodies: Vec<Lit>,
}

impl<'a> Encoding<'a> {
    /// Gives every conjunction its literal. Nothing ties a node to those before [`Encoding::complete`].
    pub fn new(
        ground: &'a Ground,
        circuit: Circuit,
        budget: &mut Budget,
    ) -> Result<Encoding<'a>, Interruption> {
        Encoding::with_loose_hypotheses(ground, &[], circuit, budget)
    }

    /// As [`Encoding::new`], but the hypotheses on `loose` need not be borne out.
    pub fn with_loose_hypotheses(
        ground: &'a Ground,
        loose: &[Node],
        mut circuit: Circuit,
        budget: &mut Budget,
    ) -> Result<Encoding<'a>, Interruption> {
        let rules = &ground.rules;
        let mut premises = Premises::encode(ground, &mut circuit, budget)?;
        for &node in loose {
            premises.loosen(node, &mut circuit);
        }

        let mut bodies = Vec::with_capacity(rules.conjunctions().len());
        for conjunction in rules.conjunctions().iter() {
            budget.tick()?;
            bodies.push(premises.all(rules.premises(conjunction), &mut circuit));
        }

        Ok(Encoding {
            ground,
            circuit,
            premises,
            bodies,
        })
    }

    /// True where the model has the node.
    pub fn node(&self, node: Node) -> Lit {
        self.premises.node(node)
    }

    /// Whether the solver's last model has the node.
    pub fn holds(&self, node: Node) -> bool {
        self.circuit.solver.holds(self.node(node))
    }

    /// True where the conjunction is.
    pub fn body(&self, conjunction: Conjunction) -> Lit {
        self.bodies[conjunction]
    }

    /// Requires the node to hold if one of its conjunctions does, and only then.
    pub fn complete(&mut self, node: Node) {
        let head = self.node(node);
        let conjunctions = self.ground.rules.deriving(node).iter();
        let bodies = conjunctions.map(|&conjunction| self.bodies[conjunction]);

        for body in bodies.clone() {
            self.circuit.require([!body, head]);
        }
        self.circuit.require(bodies.chain([!head]));
    }
}
