//! Computes one model of a space. Hypotheses are taken in order, and one that those before it
//! force is set as forced, so that a guess is made only where there is a choice.

use super::space::Space;
use crate::ground::Node;
use crate::ground::propagate::Propagator;
use crate::ground::rounds::{Event, Rounds};
use crate::logic::Value;

pub struct Evaluator<'a> {
    space: &'a Space,
    start: Propagator<'a>,
    propagator: Propagator<'a>,
    pub rounds: Rounds<'a>,
    /// The positions of the hypotheses that were guessed.
    pub guessed: Vec<usize>,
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
        }
    }

    /// The hypotheses in `fixed` hold whether or not they are borne out. `guess` gets the position of
    /// an open one. Returns false if `stop` cut a long evaluation short.
    pub fn evaluate(
        &mut self,
        fixed: impl IntoIterator<Item = (Node, bool)>,
        mut guess: impl FnMut(usize) -> bool,
        stop: impl Fn() -> bool,
    ) -> bool {
        let Evaluator {
            space,
            propagator,
            rounds,
            guessed,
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
            for gate in stratum.gates.clone() {
                is_troubled |= rounds.gates[gate as usize] == Value::Inconsistent;
                propagator.open_gate(gate, rounds.gates[gate as usize] == Value::True);
            }
            propagator.settle();
            for block in blocks {
                let mut open = block.hypotheses.clone();
                loop {
                    while !block.looped.is_empty() && propagator.remove_unfounded(&block.looped) {}
                    let Some(position) = open.find(|&position| {
                        propagator
                            .assumed(space.hypotheses[position].node)
                            .is_none()
                    }) else {
                        break;
                    };
                    propagator.assume(space.hypotheses[position].node, guess(position));
                    propagator.settle();
                    guessed.push(position);
                    if block.looped.len() > 1000 && stop() {
                        return false;
                    }
                }
            }
            for node in stratum.nodes.clone() {
                let (index, derived) = (node as usize, propagator.truth(node) == Some(true));
                (rounds.assumed[index], rounds.first[index]) =
                    (propagator.assumed(node) != Some(false), derived);
                (rounds.derived[index], rounds.inconsistent[index]) = (derived, false);
                let clashes = derived
                    && space.ground.complements[index]
                        .is_some_and(|other| propagator.truth(other) == Some(true));
                is_troubled |= clashes || rounds.assumed[index] == derived;
            }
            // Without trouble the first round is the model.
            let mut count = 0;
            let go_on = |event| {
                count += usize::from(matches!(event, Event::Round));
                count <= 2 || !matches!(event, Event::Round) || !stop()
            };
            if is_troubled && !rounds.run(stratum, go_on) {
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
            .map(|hypothesis| self.rounds.assumed[hypothesis.node as usize])
            .collect()
    }

    /// The model without its hidden atoms, as bits.
    pub fn key(&self) -> Box<[u64]> {
        self.bits(self.space.catalogue.visible.iter().copied())
    }

    pub fn key_with_hidden(&self) -> Box<[u64]> {
        self.bits(0..self.space.ground.rules.nodes as Node)
    }

    fn bits(&self, nodes: impl ExactSizeIterator<Item = Node>) -> Box<[u64]> {
        let mut words = vec![0; nodes.len().div_ceil(64)];
        nodes.enumerate().for_each(|(bit, node)| {
            words[bit / 64] |= u64::from(self.rounds.holds(node)) << (bit % 64)
        });
        words.into()
    }
}
