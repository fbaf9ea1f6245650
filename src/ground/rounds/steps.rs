//! A round *generates* the least set of conclusions, *interlaces* it with the hypotheses, and
//! *corrects* the heads of inconsistent bodies. Rounds repeat until Inc, the set of inconsistent
//! literals, stops growing.

use super::state::{Negation, Rounds};
use crate::budget::{Budget, Interruption};
use crate::ground::program::Stratum;
use crate::ground::rules::{Conjunction, Node};
use crate::logic::Value;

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

impl Rounds<'_> {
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
}
