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
        mut circuit: Circuit,
        budget: &mut Budget,
    ) -> Result<Encoding<'a>, Interruption> {
        let rules = &ground.rules;
        let premises = Premises::encode(ground, &mut circuit, budget)?;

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
