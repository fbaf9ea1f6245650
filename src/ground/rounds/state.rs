//! The values of a ground program's literals, hypotheses and premises, as far as they are computed.

use std::collections::VecDeque;

use crate::ground::program::Ground;
use crate::ground::rules::{Conjunction, GateId, Node, Premise};
use crate::logic::Value;
use crate::syntax::ast::Sign;

/// What `not ℓ` means where ℓ is consistent.
#[derive(Clone, Copy)]
pub enum Negation {
    /// In a rule's body, it has the value of its hypothesis.
    ByHypothesis,
    /// In an aggregate, ℓ is from a lower stratum, and is simply looked up.
    ByValue,
}

/// The two values of an aggregate.
#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub(super) over_true: i128,
    /// Over the elements that are true or inconsistent.
    pub(super) over_all: i128,
}

/// A model of a ground program, computed one stratum at a time, from the lowest.
pub struct Rounds<'a> {
    pub(super) ground: &'a Ground,
    /// For each node, the value of its `not`.
    pub(super) assumed: Vec<bool>,
    /// For each node, whether the last round generated it.
    pub(super) generated: Vec<bool>,
    /// For each node, whether it is in Inc.
    pub(super) inconsistent: Vec<bool>,
    pub(super) gates: Vec<Value>,
    pub(super) totals: Vec<Totals>,

    /// While generating: for each conjunction, how many of its premises are not true yet.
    pub(super) missing: Vec<u32>,
    /// While generating: the heads of the conjunctions that have become true.
    pub(super) ready: VecDeque<Node>,

    /// While correcting: for each conjunction, whether it is counted in `true_conjunctions`.
    pub(super) counts_as_true: Vec<bool>,
    /// While correcting: for each rule, how many of its conjunctions are true.
    pub(super) true_conjunctions: Vec<u32>,
    /// While correcting: the conjunctions that have become inconsistent.
    pub(super) struck: VecDeque<Conjunction>,
}

impl<'a> Rounds<'a> {
    /// Every hypothesis starts as t.
    pub fn new(ground: &'a Ground) -> Rounds<'a> {
        let nodes = ground.rules.nodes().len();
        let conjunctions = ground.rules.conjunctions().len();
        Rounds {
            ground,
            assumed: vec![true; nodes],
            generated: vec![false; nodes],
            inconsistent: vec![false; nodes],
            gates: vec![Value::False; ground.gates.len()],
            totals: vec![Totals::default(); ground.collections.len()],
            missing: vec![0; conjunctions],
            ready: VecDeque::new(),
            counts_as_true: vec![false; conjunctions],
            true_conjunctions: vec![0; conjunctions],
            struck: VecDeque::new(),
        }
    }

    /// Sets the value of `not node`.
    #[inline]
    pub fn assume(&mut self, node: Node, assumed: bool) {
        self.assumed[node] = assumed;
    }

    /// Takes a node's first round from a caller that has computed it, and forgets any earlier
    /// model. If that round shows no trouble it is the model, and no other has to be run.
    #[inline]
    pub fn set_first_round(&mut self, node: Node, generated: bool) {
        self.generated[node] = generated;
        self.inconsistent[node] = false;
    }

    /// The value assumed for `not node`.
    #[inline]
    pub fn assumed(&self, node: Node) -> bool {
        self.assumed[node]
    }

    /// Whether the literal is in the model.
    #[inline]
    pub fn holds(&self, node: Node) -> bool {
        self.generated[node] || self.inconsistent[node]
    }

    #[inline]
    pub fn is_inconsistent(&self, node: Node) -> bool {
        self.inconsistent[node]
    }

    /// The size of Inc.
    pub fn inconsistent_literals(&self) -> usize {
        self.inconsistent.iter().filter(|&&is_in| is_in).count()
    }

    pub fn gate(&self, gate: GateId) -> Value {
        self.gates[gate]
    }

    /// The value of a conjunction of these premises.
    #[inline]
    pub(super) fn least_value(
        &self,
        premises: impl Iterator<Item = Premise>,
        negation: Negation,
    ) -> Value {
        let mut least = Value::True;
        for premise in premises {
            least = least.min(self.premise_value(premise, negation));
            if least == Value::False {
                break;
            }
        }
        least
    }

    /// A literal that is not in the model counts as false here, since no rule can tell f from u.
    #[inline]
    pub(super) fn premise_value(&self, premise: Premise, negation: Negation) -> Value {
        let (sign, node) = match premise {
            Premise::Gate(gate) => return self.gates[gate],
            Premise::Literal(sign, node) => (sign, node),
        };
        if self.inconsistent[node] {
            return Value::Inconsistent;
        }

        let is_present = match (sign, negation) {
            (Sign::Plain, _) | (_, Negation::ByValue) => self.generated[node],
            (Sign::Not | Sign::NotNot, Negation::ByHypothesis) => !self.assumed[node],
        };
        Value::classical(is_present != (sign == Sign::Not))
    }
}
