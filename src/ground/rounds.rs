//! The paper's algorithm on a ground program. A round *generates* the least set of conclusions,
//! *interlaces* it with the hypotheses, and *corrects* the heads of inconsistent bodies. Rounds
//! repeat until Inc, the set of inconsistent literals, stops growing.
//!
//! The search runs this on each candidate, and `:trace` listens to it.

use std::collections::VecDeque;

use super::aggregate::verdict;
use super::gate::{Collection, Gate, Guard};
use super::program::{Ground, Stratum};
use super::rules::{Conjunction, GateId, Node, Premise};
use crate::budget::{Budget, Interruption};
use crate::logic::Value;
use crate::syntax::ast::Sign;

/// What happens in a round.
#[derive(Clone, Copy)]
pub enum Event {
    Generated(Node),
    /// The node and its complement were both generated.
    Clashed(Node),
    /// The round did not bear out the hypothesis on the node.
    Refuted(Node),
    /// The conjunction is inconsistent, and made its head so.
    Corrected(Conjunction),
}

/// Whether a round added to Inc.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    Grew,
    Stable,
}

/// What `not ℓ` means where ℓ is consistent.
#[derive(Clone, Copy)]
enum Negation {
    /// In a rule's body, it has the value of its hypothesis.
    ByHypothesis,
    /// In an aggregate, ℓ is from a lower stratum, and is simply looked up.
    ByValue,
}

/// The two values of an aggregate.
#[derive(Clone, Copy, Default)]
struct Totals {
    over_true: i128,
    /// Over the elements that are true or inconsistent.
    over_all: i128,
}

/// A model of a ground program, computed one stratum at a time, from the lowest.
pub struct Rounds<'a> {
    ground: &'a Ground,
    /// For each node, the value of its `not`.
    assumed: Vec<bool>,
    /// For each node, whether the last round generated it.
    generated: Vec<bool>,
    /// For each node, whether it is in Inc.
    inconsistent: Vec<bool>,
    gates: Vec<Value>,
    totals: Vec<Totals>,

    /// While generating: for each conjunction, how many of its premises are not true yet.
    missing: Vec<u32>,
    /// While generating: the heads of the conjunctions that have become true.
    ready: VecDeque<Node>,

    /// While correcting: for each conjunction, whether it is counted in `true_conjunctions`.
    counts_as_true: Vec<bool>,
    /// While correcting: for each rule, how many of its conjunctions are true.
    true_conjunctions: Vec<u32>,
    /// While correcting: the conjunctions that have become inconsistent.
    struck: VecDeque<Conjunction>,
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

    /// Runs rounds until the stratum has its final values. Its gates must have theirs.
    pub fn run(&mut self, stratum: &Stratum, budget: &Budget) -> Result<(), Interruption> {
        /// Nearly every model takes no more than this, and is not worth a look at the clock.
        const USUAL_ROUNDS: usize = 2;

        let mut rounds = 1;
        while self.round(stratum, |_| {}) == Progress::Grew {
            if rounds >= USUAL_ROUNDS {
                budget.check()?;
            }
            rounds += 1;
        }
        Ok(())
    }

    /// Runs one round, and tells `listen` what happens in it.
    pub fn round(&mut self, stratum: &Stratum, mut listen: impl FnMut(Event)) -> Progress {
        self.generate_least(stratum, &mut listen);
        let interlaced = self.interlace(stratum, &mut listen);
        let corrected = self.correct(stratum, &mut listen);

        match (interlaced, corrected) {
            (Progress::Stable, Progress::Stable) => Progress::Stable,
            _ => Progress::Grew,
        }
    }

    /// The least set of conclusions, with no help from Inc and no rule whose head is in it.
    fn generate_least(&mut self, stratum: &Stratum, listen: &mut impl FnMut(Event)) {
        let rules = &self.ground.rules;
        self.generated[stratum.nodes.positions()].fill(false);

        for conjunction in stratum.conjunctions.iter() {
            let mut missing = 0;
            for premise in rules.premises(conjunction) {
                if self.premise_value(premise, Negation::ByHypothesis) != Value::True {
                    missing += 1;
                }
            }
            self.missing[conjunction] = missing;
            if missing == 0 {
                self.ready.push_back(rules.head(conjunction));
            }
        }

        while let Some(node) = self.ready.pop_front() {
            if self.holds(node) {
                continue;
            }
            self.generated[node] = true;
            listen(Event::Generated(node));

            for user in rules.positive_users(node) {
                if !stratum.conjunctions.contains(user) {
                    continue;
                }
                self.missing[user] -= 1;
                if self.missing[user] == 0 {
                    self.ready.push_back(rules.head(user));
                }
            }
        }
    }

    /// Adds to Inc the literals that clash, and those whose hypothesis is refuted.
    fn interlace(&mut self, stratum: &Stratum, listen: &mut impl FnMut(Event)) -> Progress {
        let mut progress = Progress::Stable;
        for node in stratum.nodes.iter() {
            if let Some(trouble) = self.trouble_with(node) {
                listen(trouble);
                self.make_inconsistent(node);
                progress = Progress::Grew;
            }
        }
        progress
    }

    #[inline]
    fn trouble_with(&self, node: Node) -> Option<Event> {
        if self.inconsistent[node] {
            return None;
        }

        let is_generated = |node: Node| self.generated[node];
        if is_generated(node) && self.ground.complement(node).is_some_and(is_generated) {
            return Some(Event::Clashed(node));
        }
        if self.ground.has_hypothesis(node) && self.assumed[node] == is_generated(node) {
            return Some(Event::Refuted(node));
        }
        None
    }

    /// While some rule has an inconsistent body, adds its head to Inc.
    fn correct(&mut self, stratum: &Stratum, listen: &mut impl FnMut(Event)) -> Progress {
        let ground = self.ground;
        self.evaluate_bodies(stratum);

        let mut progress = Progress::Stable;
        while let Some(conjunction) = self.struck.pop_front() {
            let rule = ground.rule_of(conjunction);
            if self.counts_as_true[conjunction] {
                self.counts_as_true[conjunction] = false;
                self.true_conjunctions[rule] -= 1;
            }

            // A body is the greatest of its conjunctions, and t outranks i.
            let head = ground.rules.head(conjunction);
            if self.true_conjunctions[rule] > 0 || self.inconsistent[head] {
                continue;
            }

            listen(Event::Corrected(conjunction));
            self.make_inconsistent(head);
            progress = Progress::Grew;

            if let Some(complement) = ground.complement(head) {
                self.strike_users(complement, stratum);
            }
            self.strike_users(head, stratum);
        }
        progress
    }

    /// Counts the true conjunctions of each rule, and queues the inconsistent ones.
    fn evaluate_bodies(&mut self, stratum: &Stratum) {
        self.true_conjunctions[stratum.conjunctions.positions()].fill(0);
        for conjunction in stratum.conjunctions.iter() {
            let value = self.conjunction_value(conjunction);
            self.counts_as_true[conjunction] = value == Value::True;
            match value {
                Value::True => self.true_conjunctions[self.ground.rule_of(conjunction)] += 1,
                Value::Inconsistent => self.struck.push_back(conjunction),
                Value::False | Value::Unknown => {}
            }
        }
    }

    /// Queues the conjunctions that are inconsistent now that `node` is.
    fn strike_users(&mut self, node: Node, stratum: &Stratum) {
        let rules = &self.ground.rules;
        for (_, user) in rules.users(node) {
            if stratum.conjunctions.contains(user)
                && !self.inconsistent[rules.head(user)]
                && self.conjunction_value(user) == Value::Inconsistent
            {
                self.struck.push_back(user);
            }
        }
    }

    fn make_inconsistent(&mut self, node: Node) {
        self.inconsistent[node] = true;
        if let Some(complement) = self.ground.complement(node) {
            self.inconsistent[complement] = true;
        }
    }

    #[inline]
    fn conjunction_value(&self, conjunction: Conjunction) -> Value {
        let premises = self.ground.rules.premises(conjunction);
        self.least_value(premises, Negation::ByHypothesis)
    }

    #[inline]
    fn least_value(&self, premises: impl Iterator<Item = Premise>, negation: Negation) -> Value {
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
    fn premise_value(&self, premise: Premise, negation: Negation) -> Value {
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

    /// Gives the stratum's gates their values, from the final values below it.
    pub fn evaluate_gates(&mut self, stratum: &Stratum) {
        let ground = self.ground;
        let is_aggregate = |&gate: &GateId| matches!(ground.gates[gate], Gate::Aggregate { .. });

        // The condition of an element may have any gate but another aggregate.
        for gate in stratum.gates.iter().filter(|gate| !is_aggregate(gate)) {
            self.gates[gate] = self.gate_value(&ground.gates[gate]);
        }
        for collection in stratum.collections.iter() {
            self.totals[collection] = self.totals_of(&ground.collections[collection]);
        }
        for gate in stratum.gates.iter().filter(is_aggregate) {
            self.gates[gate] = self.gate_value(&ground.gates[gate]);
        }
    }

    fn gate_value(&self, gate: &Gate) -> Value {
        match *gate {
            Gate::Inconsistent => Value::Inconsistent,
            Gate::Inspect {
                literal,
                complement,
                values,
            } => Value::classical(values.contains(self.atom_value(literal, complement))),
            Gate::Aggregate {
                collection,
                negated,
                ref guards,
            } => {
                let holds = |total| guards.iter().all(|guard: &Guard| guard.admits(total));
                let totals = self.totals[collection];
                verdict(negated, holds(totals.over_true), holds(totals.over_all))
            }
        }
    }

    /// An inconsistent literal brings its complement into the model, even one that has no node.
    fn atom_value(&self, literal: Option<Node>, complement: Option<Node>) -> Value {
        let is_inconsistent = |node: Node| self.inconsistent[node];
        if literal.is_some_and(is_inconsistent) || complement.is_some_and(is_inconsistent) {
            return Value::Inconsistent;
        }

        let holds = |node: Node| self.holds(node);
        Value::of(literal.is_some_and(holds), complement.is_some_and(holds))
    }

    fn totals_of(&self, collection: &Collection) -> Totals {
        let combination = collection.combination;
        let mut totals = Totals {
            over_true: collection.neutral,
            over_all: collection.neutral,
        };

        for element in &collection.elements {
            let mut value = Value::False;
            for condition in &element.conditions {
                value = value.max(self.least_value(condition.iter().copied(), Negation::ByValue));
            }

            if value == Value::True {
                totals.over_true = combination.combine(totals.over_true, element.weight);
            }
            if value.designated() {
                totals.over_all = combination.combine(totals.over_all, element.weight);
            }
        }
        totals
    }
}
