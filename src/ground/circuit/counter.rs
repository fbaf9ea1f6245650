//! Holds the tuples of an aggregate against its bounds.

use hashbrown::HashMap;

use super::network::Network;
use super::parts::{Circuit, Grounded, counting};
use crate::error::Result;
use crate::ground::gate::Threshold;
use crate::program::clause::Side;

/// Adds up the tuples of one aggregate. For [`Side::Counts`] it is told which count, and tells
/// that a threshold is reached. For [`Side::Fails`] it is told which fail, and tells that it is not.
pub struct Counter {
    side: Side,
    tuples: Vec<Grounded>,
    /// The tuples in order, those that count first, by how many of the first places are wanted.
    sorted: HashMap<usize, Vec<Grounded>>,
}

impl Counter {
    pub fn new(side: Side, tuples: Vec<Grounded>) -> Counter {
        Counter {
            side,
            tuples,
            sorted: HashMap::new(),
        }
    }

    pub fn tuples(&self) -> &[Grounded] {
        &self.tuples
    }

    pub fn threshold(
        &mut self,
        threshold: &Threshold,
        circuit: &mut impl Circuit,
    ) -> Result<Grounded> {
        let side = self.side;
        let weights = &threshold.weights;
        if !weights.is_empty() && weights.iter().all(|&weight| weight == 1) {
            return self.at_least(threshold.needed, circuit);
        }

        let mut needed = threshold.needed;
        let mut open = Vec::new();
        for (&tuple, &weight) in self.tuples.iter().zip(weights) {
            if tuple == counting(side, true) {
                needed -= weight;
            } else if tuple != counting(side, false) && weight > 0 {
                open.push((tuple, weight));
            }
        }
        Network { side, circuit }.weighs(&open, needed)
    }

    /// The bounds of one count share their sorted tuples.
    fn at_least(&mut self, needed: i128, circuit: &mut impl Circuit) -> Result<Grounded> {
        let side = self.side;
        let needed = usize::try_from(needed).unwrap_or(usize::MAX);
        if needed > self.tuples.len() {
            return Ok(counting(side, false));
        }
        if needed == 1 {
            return circuit.any_on(side, &self.tuples);
        }
        if needed == self.tuples.len() {
            return circuit.all_on(side, &self.tuples);
        }

        let places = needed.next_power_of_two();
        if !self.sorted.contains_key(&places) {
            let sorted = Network { side, circuit }.sort(&self.tuples, places)?;
            self.sorted.insert(places, sorted);
        }
        Ok(self.sorted[&places][needed - 1])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ground::rules::{Node, Premise};
    use crate::id::Id;
    use crate::syntax::ast::Sign;

    /// Evaluates each node as it is defined. The first nodes are the inputs.
    struct Values(Vec<bool>);

    impl Values {
        fn premise(&self, premise: Premise) -> bool {
            let Premise::Literal(sign, node) = premise else {
                unreachable!("a circuit has no gates");
            };
            self.0[node] == (sign == Sign::Plain)
        }

        fn of(&self, grounded: Grounded) -> bool {
            match grounded {
                Grounded::Premise(premise) => self.premise(premise),
                constant => constant == Grounded::AlwaysHolds,
            }
        }
    }

    impl Circuit for Values {
        fn define(&mut self, conjunctions: &[Vec<Premise>]) -> Result<Node> {
            let holds = |all: &Vec<Premise>| all.iter().all(|&one| self.premise(one));
            self.0.push(conjunctions.iter().any(holds));
            Ok(Node::new(self.0.len() - 1))
        }
    }

    #[test]
    fn a_counter_agrees_with_arithmetic() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..4000 {
            let counts: Vec<_> = (0..random.usize(..14)).map(|_| random.bool()).collect();
            let heaviest = random.choice([1, 3, 40, 1 << 50]).unwrap();
            let lightest = random.i128(0..=1);
            let weights: Vec<_> = counts
                .iter()
                .map(|_| random.i128(lightest..=heaviest))
                .collect();

            let counted = weights.iter().zip(&counts).filter(|&(_, &counts)| counts);
            let total: i128 = counted.map(|(weight, _)| weight).sum();
            let threshold = Threshold {
                weights,
                needed: (total + random.i128(-1..=2)).max(1),
            };

            for (side, sign) in [(Side::Counts, Sign::Plain), (Side::Fails, Sign::Not)] {
                let input = |(node, &counts): (usize, &bool)| match node % 5 {
                    4 => counting(side, counts),
                    _ => Grounded::Premise(Premise::Literal(sign, Node::new(node))),
                };
                let mut counter =
                    Counter::new(side, counts.iter().enumerate().map(input).collect());
                let mut values = Values(counts.clone());

                let output = counter.threshold(&threshold, &mut values).unwrap();
                let is_reached = values.of(output) == (side == Side::Counts);
                assert_eq!(
                    is_reached,
                    total >= threshold.needed,
                    "{counts:?} {threshold:?}"
                );
            }
        }
    }
}
