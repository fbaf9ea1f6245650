//! Computes one model of a space. Hypotheses are taken in order, and one that those before it
//! force is set as forced, so that a guess is made only where there is a choice.

use super::space::Space;
use crate::budget::Budget;
use crate::ground::Node;
use crate::ground::Propagator;
use crate::ground::{Rounds, Truth};
use crate::logic::Value;

pub struct Evaluator<'a> {
    space: &'a Space,
    start: Propagator<'a>,
    propagator: Propagator<'a>,
    pub rounds: Rounds<'a>,
    /// The positions of the hypotheses that were guessed.
    pub guessed: Vec<usize>,
    /// For each node, whether the first round derived it.
    pub first: Vec<bool>,
}

impl<'a> Evaluator<'a> {
    pub fn new(space: &'a Space) -> Evaluator<'a> {
        let mut start = Propagator::new(&space.ground.rules);
        for hypothesis in &space.hypotheses {
            hypothesis
                .pinned
                .into_iter()
                .for_each(|assumed| start.assume(hypothesis.node, assumed));
        }
        Evaluator {
            space,
            propagator: start.clone(),
            start,
            rounds: Rounds::new(&space.ground),
            guessed: Vec::new(),
            first: vec![false; space.ground.rules.nodes().len()],
        }
    }

    /// The hypotheses in `fixed` hold whether or not they are borne out. `guess` gets the position of
    /// an open one. Returns false if `budget` cut a long evaluation short.
    pub fn evaluate(
        &mut self,
        fixed: impl IntoIterator<Item = (Node, bool)>,
        mut guess: impl FnMut(usize) -> bool,
        budget: &Budget,
    ) -> bool {
        let Evaluator {
            space,
            propagator,
            rounds,
            guessed,
            first,
            ..
        } = self;
        propagator.reset(&self.start);
        guessed.clear();
        fixed
            .into_iter()
            .for_each(|(node, assumed)| propagator.assume(node, assumed));
        let mut is_troubled = false;
        for (stratum, blocks) in space.ground.strata.iter().zip(&space.blocks) {
            rounds.evaluate_gates(stratum);
            for gate in stratum.gates.iter() {
                is_troubled |= rounds.gate(gate) == Value::Inconsistent;
                propagator.set_gate(gate, rounds.gate(gate) == Value::True);
            }
            propagator.settle();
            for block in blocks {
                let mut open = block.hypotheses.clone();
                loop {
                    while !block.looped.is_empty() && propagator.remove_unfounded(&block.looped) {}
                    let Some(position) = open.find(|&position| {
                        propagator.hypothesis(space.hypotheses[position].node) == Truth::Open
                    }) else {
                        break;
                    };
                    propagator.guess([(space.hypotheses[position].node, guess(position))]);
                    guessed.push(position);
                    if block.looped.len() > 1000 && budget.check().is_err() {
                        return false;
                    }
                }
            }
            for node in stratum.nodes.iter() {
                let is_derived = |node| propagator.derived(node) == Truth::True;
                let derived = is_derived(node);
                rounds.assume(node, propagator.hypothesis(node) != Truth::False);
                rounds.set_first_round(node, derived);
                first[node] = derived;
                let clashes = derived && space.ground.complement(node).is_some_and(is_derived);
                is_troubled |= clashes || rounds.assumed(node) == derived;
            }
            // Without trouble the first round is the model.
            if is_troubled && rounds.run(stratum, budget).is_err() {
                return false;
            }
        }
        true
    }

    /// The value of every hypothesis, by position.
    pub fn assumed(&self) -> Vec<bool> {
        self.space
            .hypotheses
            .iter()
            .map(|hypothesis| self.rounds.assumed(hypothesis.node))
            .collect()
    }

    /// The model without its hidden atoms, as bits.
    pub fn key(&self) -> Box<[u64]> {
        self.bits(self.space.catalogue.visible.iter().copied())
    }

    pub fn key_with_hidden(&self) -> Box<[u64]> {
        self.bits(self.space.ground.rules.nodes().iter())
    }

    fn bits(&self, nodes: impl ExactSizeIterator<Item = Node>) -> Box<[u64]> {
        let mut words = vec![0; nodes.len().div_ceil(64)];
        nodes.enumerate().for_each(|(bit, node)| {
            words[bit / 64] |= u64::from(self.rounds.holds(node)) << (bit % 64)
        });
        words.into()
    }
}
