//! The premises of a ground program as circuits: its literals, inspections and aggregates. They
//! are read as in a consistent model, where each is simply true or not.

use super::circuit::Circuit;
use super::nodes;
use super::solver::Lit;
use super::sums::Sum;
use crate::budget::{Budget, Interruption};
use crate::ground::{
    Collection, CollectionId, Combination, Element, Gate, Ground, Guard, Node, Premise,
};
use crate::logic::{Value, ValueSet};
use crate::syntax::ast::{Comparison, Sign};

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
            let literal = encoder.gate(gate);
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

impl GateEncoder<'_> {
    fn gate(&mut self, gate: &Gate) -> Lit {
        match *gate {
            Gate::Inconsistent => self.circuit.constant(false),
            Gate::Inspect {
                literal,
                complement,
                values,
            } => self.inspection(literal, complement, values),
            Gate::Aggregate {
                collection,
                negated,
                ref guards,
            } => {
                let mut met = Vec::new();
                for &guard in guards {
                    met.push(self.guard(collection, guard));
                }
                self.circuit.and(met).is(!negated)
            }
        }
    }

    fn inspection(
        &mut self,
        literal: Option<Node>,
        complement: Option<Node>,
        values: ValueSet,
    ) -> Lit {
        let [is_true, is_false] = [literal, complement].map(|side| match side {
            Some(node) => self.premises.node(node),
            None => self.circuit.constant(false),
        });
        let is_unknown = self.circuit.and([!is_true, !is_false]);

        let cases = [
            (Value::True, is_true),
            (Value::False, is_false),
            (Value::Unknown, is_unknown),
        ];
        let wanted = cases.iter().filter(|(value, _)| values.contains(*value));
        self.circuit.or(wanted.map(|&(_, case)| case))
    }

    fn guard(&mut self, collection: CollectionId, Guard { comparison, bound }: Guard) -> Lit {
        let mut at_least = |bound| self.at_least(collection, bound);
        match comparison {
            Comparison::AtLeast => at_least(bound),
            Comparison::Greater => at_least(bound + 1),
            Comparison::AtMost => !at_least(bound + 1),
            Comparison::Less => !at_least(bound),
            Comparison::Equal | Comparison::Unequal => {
                let exactly = [at_least(bound), !at_least(bound + 1)];
                let is_equal = self.circuit.and(exactly);
                is_equal.is(comparison == Comparison::Equal)
            }
        }
    }

    /// True where the collection's value is `bound` or more.
    fn at_least(&mut self, id: CollectionId, bound: i128) -> Lit {
        let collection = &self.collections[id];
        match collection.combination {
            Combination::Greatest => self.some_weight(collection, |weight| weight >= bound),
            Combination::Least => !self.some_weight(collection, |weight| weight < bound),
            Combination::Sum => {
                let mut sum = match self.sums[id].take() {
                    Some(known) => known,
                    None => self.sum(collection),
                };
                let reaches = sum.at_least(bound, self.circuit);
                self.sums[id] = Some(sum);
                reaches
            }
        }
    }

    /// True where a weight that passes `test` counts. The neutral one always counts.
    fn some_weight(&mut self, collection: &Collection, test: impl Fn(i128) -> bool) -> Lit {
        let mut witnesses = Vec::new();
        for element in &collection.elements {
            if test(element.weight) {
                witnesses.push(self.counts(element));
            }
        }
        witnesses.push(self.circuit.constant(test(collection.neutral)));
        self.circuit.or(witnesses)
    }

    fn sum(&mut self, collection: &Collection) -> Sum {
        let mut weighted = Vec::new();
        for element in &collection.elements {
            weighted.push((self.counts(element), element.weight));
        }
        Sum::new(weighted, collection.neutral, self.circuit)
    }

    /// True where one of the element's conditions holds.
    fn counts(&mut self, element: &Element) -> Lit {
        let mut any = Vec::new();
        for condition in &element.conditions {
            any.push(self.premises.all(condition.iter().copied(), self.circuit));
        }
        self.circuit.or(any)
    }
}
