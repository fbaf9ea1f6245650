//! Clark's completion: a literal holds exactly where one of its conjunctions does. Reading `not ℓ`
//! as "ℓ does not hold" makes every hypothesis one that is borne out.

use super::circuit::Circuit;
use super::gates::Premises;
use super::loops;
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
    /// The hypotheses on `loose` need not be borne out. A program that may have loops also needs
    /// [`Encoding::require_external_support`].
    pub fn new(
        ground: &'a Ground,
        loose: &[Node],
        mut circuit: Circuit,
        budget: &mut Budget,
    ) -> Result<Encoding<'a>, Interruption> {
        let rules = &ground.rules;
        let mut encoding = Encoding {
            ground,
            premises: Premises::encode(ground, loose, &mut circuit, budget)?,
            circuit,
            bodies: Vec::with_capacity(rules.conjunctions().len()),
        };

        for conjunction in rules.conjunctions().iter() {
            budget.tick()?;
            encoding.add_body(conjunction);
        }
        for node in rules.nodes().iter() {
            budget.tick()?;
            encoding.complete(node);
        }
        Ok(encoding)
    }

    /// A conjunction that is the only one of its head needs no literal of its own.
    fn add_body(&mut self, conjunction: Conjunction) {
        let rules = &self.ground.rules;
        let head = rules.head(conjunction);
        let premises = rules.premises(conjunction);

        if rules.deriving(head).len() > 1 {
            let body = self.premises.all(premises, &mut self.circuit);
            self.bodies.push(body);
        } else {
            let parts = premises.map(|premise| self.premises.one(premise));
            self.circuit.define(self.premises.node(head), parts);
            self.bodies.push(self.node(head));
        }
    }

    /// Requires a node with several conjunctions to hold if one of them does, and only then.
    fn complete(&mut self, node: Node) {
        let conjunctions = self.ground.rules.deriving(node);
        if conjunctions.len() > 1 {
            let failures = conjunctions.iter().map(|&one| !self.bodies[one]);
            self.circuit.define(!self.premises.node(node), failures);
        }
    }

    pub fn require_external_support(&mut self) {
        let rules = &self.ground.rules;
        let loops = loops::of(rules, |node| self.node(node), |one| self.body(one));
        self.circuit.solver.set_loops(loops);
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
}
