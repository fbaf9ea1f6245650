//! Computes one model of a space. Hypotheses are taken in order, and one that those before it
//! force is set as forced, so that a guess is made only where there is a choice.

use super::order::{Block, HypothesisId, Setting};
use super::whole::Space;
use crate::budget::{Budget, Interruption};
use crate::ground::{Node, Propagator, Rounds, Stratum, Truth};
use crate::logic::Value;
use crate::search::results::Candidate;

/// In a loop of more literals than this, one guess takes long enough to look at the clock after.
const LARGE_LOOP: usize = 1000;

/// Which of some nodes a model has, as bits.
#[derive(PartialEq, Eq, Hash)]
pub struct Key(Box<[u64]>);

/// Holds one model at a time, and allocates nothing to compute the next.
pub struct Evaluator<'a> {
    space: &'a Space,
    /// The state with the pins set, and nothing else.
    start: Propagator<'a>,
    propagator: Propagator<'a>,
    rounds: Rounds<'a>,
    /// For each node, whether the first round derived it.
    in_first_round: Vec<bool>,
    guessed: Vec<HypothesisId>,
}

impl<'a> Evaluator<'a> {
    pub fn new(space: &'a Space) -> Evaluator<'a> {
        let rules = &space.ground.rules;
        let mut start = Propagator::new(rules);
        for hypothesis in &space.hypotheses {
            if let Setting::Pinned(assumed) = hypothesis.setting {
                start.assume(hypothesis.node, assumed);
            }
        }

        Evaluator {
            space,
            propagator: start.clone(),
            start,
            rounds: Rounds::new(&space.ground),
            in_first_round: vec![false; rules.nodes().len()],
            guessed: Vec::new(),
        }
    }

    /// The hypotheses in `fixed` hold whether or not they are borne out, unless they are pinned.
    /// `guess` is asked for those that are still open when their turn comes.
    pub fn evaluate(
        &mut self,
        fixed: impl IntoIterator<Item = (Node, bool)>,
        mut guess: impl FnMut(HypothesisId) -> bool,
        budget: &Budget,
    ) -> Result<(), Interruption> {
        let space = self.space;
        self.propagator.reset(&self.start);
        self.guessed.clear();
        for (node, assumed) in fixed {
            self.propagator.assume(node, assumed);
        }

        // Until there is trouble the first round is the model. From there on it may not be.
        let mut is_troubled = false;
        for (stratum, blocks) in space.ground.strata.iter().zip(&space.blocks) {
            self.set_gates(stratum);
            for block in blocks {
                self.decide(block, &mut guess, budget)?;
            }
            self.record_first_round(stratum);

            is_troubled = is_troubled || self.has_trouble(stratum);
            if is_troubled {
                self.rounds.run(stratum, budget)?;
            }
        }
        Ok(())
    }

    /// As [`Evaluator::evaluate`], for a model that has to be had even when the time is up. The
    /// hypotheses that are left open are guessed t.
    pub fn evaluate_to_the_end(&mut self, fixed: impl IntoIterator<Item = (Node, bool)>) {
        let done = self.evaluate(fixed, |_| true, &Budget::unlimited());
        done.expect("nothing interrupts an unlimited budget");
    }

    fn set_gates(&mut self, stratum: &Stratum) {
        self.rounds.evaluate_gates(stratum);
        for gate in stratum.gates.iter() {
            let holds = self.rounds.gate(gate) == Value::True;
            self.propagator.set_gate(gate, holds);
        }
        self.propagator.settle();
    }

    /// Decides all the literals of a block, and guesses as few of its hypotheses as that takes.
    #[inline]
    fn decide(
        &mut self,
        block: &Block,
        guess: &mut impl FnMut(HypothesisId) -> bool,
        budget: &Budget,
    ) -> Result<(), Interruption> {
        self.remove_unfounded(block);
        for id in block.hypotheses.iter() {
            let node = self.space.hypotheses[id].node;
            if self.propagator.hypothesis(node) != Truth::Open {
                continue;
            }

            self.propagator.guess([(node, guess(id))]);
            self.guessed.push(id);
            if block.looped.len() > LARGE_LOOP {
                budget.check()?;
            }
            self.remove_unfounded(block);
        }
        Ok(())
    }

    /// Making one loop false can leave another without support.
    #[inline]
    fn remove_unfounded(&mut self, block: &Block) {
        if !block.looped.is_empty() {
            while self.propagator.remove_unfounded(&block.looped) {}
        }
    }

    fn record_first_round(&mut self, stratum: &Stratum) {
        for node in stratum.nodes.iter() {
            let is_derived = self.propagator.derived(node) == Truth::True;
            let assumed = self.propagator.hypothesis(node) != Truth::False;
            self.rounds.assume(node, assumed);
            self.rounds.set_first_round(node, is_derived);
            self.in_first_round[node] = is_derived;
        }
    }

    /// Whether the first round has an inconsistent gate, a refuted hypothesis or a clash.
    fn has_trouble(&self, stratum: &Stratum) -> bool {
        let is_derived = |node: Node| self.in_first_round[node];
        let is_refuted = |node| self.rounds.assumed(node) == is_derived(node);
        let clashes =
            |node| is_derived(node) && self.space.ground.complement(node).is_some_and(is_derived);

        let mut gates = stratum.gates.iter();
        let mut nodes = stratum.nodes.iter();
        gates.any(|gate| self.rounds.gate(gate) == Value::Inconsistent)
            || nodes.any(|node| is_refuted(node) || clashes(node))
    }

    /// The values of the model.
    pub fn rounds(&self) -> &Rounds<'a> {
        &self.rounds
    }

    /// The hypotheses that were guessed, in order.
    pub fn guessed(&self) -> &[HypothesisId] {
        &self.guessed
    }

    /// The value of each hypothesis.
    pub fn assumed(&self) -> Vec<bool> {
        let all = self.space.hypotheses.iter();
        all.map(|one| self.rounds.assumed(one.node)).collect()
    }

    pub fn candidate(&self) -> Candidate {
        let space = self.space;
        let mut model = space.catalogue.read(&self.rounds);
        model.hypotheses = space.assumptions.read(&self.rounds);

        Candidate {
            model,
            score: Vec::new(),
            pins: space.assumptions.pins(&self.rounds, &self.in_first_round),
            search: space.id,
            revision: 0,
        }
    }

    /// Tells the model from all that a user could tell it from.
    pub fn key(&self) -> Key {
        self.key_over(self.space.visible.iter().copied())
    }

    pub fn key_with_hidden(&self) -> Key {
        self.key_over(self.space.ground.rules.nodes().iter())
    }

    fn key_over(&self, nodes: impl ExactSizeIterator<Item = Node>) -> Key {
        let mut words = vec![0; nodes.len().div_ceil(64)];
        for (bit, node) in nodes.enumerate() {
            words[bit / 64] |= u64::from(self.rounds.holds(node)) << (bit % 64);
        }
        Key(words.into())
    }
}
