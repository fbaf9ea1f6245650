//! The premises of a ground program as circuits: its literals, inspections and aggregates. They
//! are read as in a consistent model, where each is simply true or not.

use super::circuit::Circuit;
use super::nodes;
use super::solver::Lit;
use super::sums::Sum;
use crate::budget::{Budget, Interruption};
use crate::ground::connectives::{self, Connectives};
use crate::ground::{Collection, CollectionId, Ground, Node, Premise};
use crate::syntax::ast::Sign;

/// A SAT literal for each node and each gate.
pub struct Premises {
    nodes: Vec<Lit>,
    /// For each node, the value of `not` of it.
    defaults: Vec<Lit>,
    gates: Vec<Lit>,
}

impl Premises {
    /// The hypotheses on `loose` need not be borne out.
    pub fn encode(
        ground: &Ground,
        loose: &[Node],
        circuit: &mut Circuit,
        budget: &Budget,
    ) -> Result<Premises, Interruption> {
        let nodes = nodes::literals(&ground.rules, loose, circuit);
        let mut encoder = GateEncoder {
            collections: &ground.collections,
            sums: ground.collections.iter().map(|_| None).collect(),
            premises: Premises {
                defaults: nodes.iter().map(|&node| !node).collect(),
                nodes,
                gates: Vec::new(),
            },
            circuit,
        };
        for gate in &ground.gates {
            budget.check()?;
            let literal = connectives::gate(&mut encoder, gate);
            encoder.premises.gates.push(literal);
        }

        // Only now, since `not` inside braces has no hypothesis.
        let mut premises = encoder.premises;
        for &node in loose {
            premises.defaults[node] = circuit.input();
        }
        Ok(premises)
    }

    /// True where the model has the node.
    pub fn node(&self, node: Node) -> Lit {
        self.nodes[node]
    }

    /// True where `not node` is assumed t.
    pub fn default(&self, node: Node) -> Lit {
        self.defaults[node]
    }

    /// True where the premise is.
    pub fn one(&self, premise: Premise) -> Lit {
        match premise {
            Premise::Literal(Sign::Plain, node) => self.nodes[node],
            Premise::Literal(Sign::Not, node) => self.defaults[node],
            Premise::Literal(Sign::NotNot, node) => !self.defaults[node],
            Premise::Gate(gate) => self.gates[gate],
        }
    }

    /// True where all the premises are.
    pub fn all(&self, premises: impl Iterator<Item = Premise>, circuit: &mut Circuit) -> Lit {
        circuit.and(premises.map(|premise| self.one(premise)))
    }
}

struct GateEncoder<'a> {
    collections: &'a [Collection],
    /// For each collection that is summed, its sum, once a guard has asked for it.
    sums: Vec<Option<Sum>>,
    /// With the gates so far, which are all that the next one can have in its conditions.
    premises: Premises,
    circuit: &'a mut Circuit,
}

impl<'a> Connectives<'a> for GateEncoder<'a> {
    type Formula = Lit;

    fn collection(&self, id: CollectionId) -> &'a Collection {
        &self.collections[id]
    }

    fn constant(&mut self, value: bool) -> Lit {
        self.circuit.constant(value)
    }

    fn and(&mut self, all: Vec<Lit>) -> Lit {
        self.circuit.and(all)
    }

    fn or(&mut self, any: Vec<Lit>) -> Lit {
        self.circuit.or(any)
    }

    fn has(&mut self, node: Node) -> Lit {
        self.premises.node(node)
    }

    fn condition(&mut self, premises: &[Premise]) -> Lit {
        self.premises.all(premises.iter().copied(), self.circuit)
    }

    fn sum_reaches(&mut self, id: CollectionId, bound: i128) -> Lit {
        let sum = match self.sums[id].take() {
            Some(known) => known,
            None => Sum::new(connectives::addends(self, id), 0, self.circuit),
        };
        self.sums[id].insert(sum).at_least(bound, self.circuit)
    }
}
