//! Weighted sums of literals, compared with bounds: as a decision diagram, which propagates fully,
//! or where that would be too large, as a binary adder.

use std::cmp::Reverse;
use std::collections::VecDeque;

use hashbrown::HashMap;

use super::circuit::Circuit;
use super::solver::Lit;

const MOST_DIAGRAM_NODES: usize = 400_000;

struct Addend {
    literal: Lit,
    /// Positive.
    weight: i128,
}

/// A node of the diagram: do the addends from `position` on reach `needed`?
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Question {
    position: usize,
    needed: i128,
}

pub struct Sum {
    /// Heaviest first.
    addends: Vec<Addend>,
    /// The value when none of them holds.
    offset: i128,
    /// The total weight from each position on.
    rest: Vec<i128>,
    /// Shared between all the bounds that the sum is compared with.
    diagram: HashMap<Question, Lit>,
    /// The binary digits of the addends' total, lowest first, once the diagram has been given up.
    digits: Option<Vec<Lit>>,
}

impl Sum {
    /// `constant`, plus the weights of the literals that hold.
    pub fn new(
        weighted: impl IntoIterator<Item = (Lit, i128)>,
        constant: i128,
        circuit: &Circuit,
    ) -> Sum {
        let mut offset = constant;
        let mut addends = Vec::new();
        for (mut literal, mut weight) in weighted {
            // To lose some weight where a literal holds is to lose it always, and win it back where not.
            if weight < 0 {
                offset += weight;
                literal = !literal;
                weight = -weight;
            }

            if literal == circuit.constant(true) {
                offset += weight;
            } else if literal != circuit.constant(false) && weight > 0 {
                addends.push(Addend { literal, weight });
            }
        }
        addends.sort_by_key(|addend| Reverse(addend.weight));

        let mut rest = vec![0; addends.len() + 1];
        for (position, addend) in addends.iter().enumerate().rev() {
            rest[position] = rest[position + 1] + addend.weight;
        }

        Sum {
            addends,
            offset,
            rest,
            diagram: HashMap::new(),
            digits: None,
        }
    }

    /// How many of the literals hold.
    pub fn count(literals: impl IntoIterator<Item = Lit>, circuit: &Circuit) -> Sum {
        let weighted = literals.into_iter().map(|literal| (literal, 1));
        Sum::new(weighted, 0, circuit)
    }

    pub fn at_least(&mut self, bound: i128, circuit: &mut Circuit) -> Lit {
        let root = Question {
            position: 0,
            needed: bound - self.offset,
        };
        if let Some(known) = self.answer(root, circuit) {
            return known;
        }

        match self.missing_layers(root, circuit) {
            Some(layers) => {
                self.extend_diagram(&layers, circuit);
                self.diagram[&root]
            }
            None => self.by_adder(root.needed, circuit),
        }
    }

    /// The answer, if it is plain or already in the diagram.
    fn answer(&self, question: Question, circuit: &Circuit) -> Option<Lit> {
        if question.needed <= 0 {
            return Some(circuit.constant(true));
        }
        if question.needed > self.rest[question.position] {
            return Some(circuit.constant(false));
        }
        self.diagram.get(&question).copied()
    }

    /// What is left to ask if the question's first addend holds, and if it does not.
    fn branches(&self, Question { position, needed }: Question) -> [Question; 2] {
        let weight = self.addends[position].weight;
        [needed - weight, needed].map(|needed| Question {
            position: position + 1,
            needed,
        })
    }

    /// The nodes that the diagram lacks for `root`, by position, unless they are too many.
    fn missing_layers(&self, root: Question, circuit: &Circuit) -> Option<Vec<Vec<Question>>> {
        if self.digits.is_some() {
            return None;
        }

        let mut layers = Vec::new();
        let mut layer = vec![root];
        let mut nodes = self.diagram.len();
        while !layer.is_empty() {
            nodes += layer.len();
            if nodes > MOST_DIAGRAM_NODES {
                return None;
            }

            let mut next: Vec<_> = layer.iter().flat_map(|&one| self.branches(one)).collect();
            next.retain(|&question| self.answer(question, circuit).is_none());
            next.sort_unstable_by_key(|question| question.needed);
            next.dedup();

            layers.push(layer);
            layer = next;
        }
        Some(layers)
    }

    fn extend_diagram(&mut self, layers: &[Vec<Question>], circuit: &mut Circuit) {
        for &question in layers.iter().rev().flatten() {
            let [high, low] = self.branches(question).map(|branch| {
                let answer = self.answer(branch, circuit);
                answer.expect("the layers below are in the diagram")
            });
            let test = self.addends[question.position].literal;
            let node = circuit.monotone_choice(test, high, low);
            self.diagram.insert(question, node);
        }
    }

    /// Compares the binary digits of the total with those of `needed`, from the lowest up.
    fn by_adder(&mut self, needed: i128, circuit: &mut Circuit) -> Lit {
        debug_assert!((1..=self.rest[0]).contains(&needed));
        let digits = self
            .digits
            .get_or_insert_with(|| add_up(&self.addends, self.rest[0], circuit));

        let mut reaches = circuit.constant(true);
        for (place, &digit) in digits.iter().enumerate() {
            reaches = if needed >> place & 1 == 1 {
                circuit.and([digit, reaches])
            } else {
                circuit.or([digit, reaches])
            };
        }
        reaches
    }
}

/// The binary digits of a total that is at most `most`. Each column is added as on paper.
fn add_up(addends: &[Addend], most: i128, circuit: &mut Circuit) -> Vec<Lit> {
    let zero = circuit.constant(false);
    let mut digits = Vec::new();
    let mut carries = Vec::new();

    for place in 0..=most.ilog2() {
        let mut column = VecDeque::new();
        for addend in addends {
            if addend.weight >> place & 1 == 1 {
                column.push_back(addend.literal);
            }
        }
        column.extend(carries.drain(..));

        while column.len() > 1 {
            let three = std::array::from_fn(|_| column.pop_front().unwrap_or(zero));
            let (digit, carry) = full_adder(three, circuit);
            column.push_back(digit);
            carries.push(carry);
        }
        digits.push(column.pop_front().unwrap_or(zero));
    }
    digits
}

/// The low and the high digit of the sum of three.
fn full_adder([first, second, third]: [Lit; 3], circuit: &mut Circuit) -> (Lit, Lit) {
    let half = circuit.xor(first, second);
    let digit = circuit.xor(half, third);

    let early_carry = circuit.and([first, second]);
    let late_carry = circuit.and([half, third]);
    (digit, circuit.or([early_carry, late_carry]))
}

#[cfg(test)]
mod tests {
    use super::super::solver::{Memory, Solver, Verdict};
    use super::*;
    use crate::budget::Budget;

    #[test]
    fn diagram_and_adder_agree_with_arithmetic() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut circuit = Circuit::new(Solver::new(Budget::unlimited(), Memory::Growing));
            let mut weighted = Vec::new();
            let mut inputs = Vec::new();
            let mut total = 0;
            for _ in 0..6 {
                let literal = circuit.input();
                let weight = random.i128(-20..40);
                let holds = random.bool();
                weighted.push((literal, weight));
                inputs.push(literal.is(holds));
                total += if holds { weight } else { 0 };
            }

            let mut sum = Sum::new(weighted, 0, &circuit);
            let bound = random.i128(-20..80);
            let mut outputs = vec![sum.at_least(bound, &mut circuit)];
            if (1..=sum.rest[0]).contains(&(bound - sum.offset)) {
                outputs.push(sum.by_adder(bound - sum.offset, &mut circuit));
            }

            for output in outputs {
                let right = output.is(total >= bound);
                let mut solve = |claim| circuit.solver.solve(&[&inputs[..], &[claim]].concat());
                assert_eq!(solve(right), Ok(Verdict::Satisfiable));
                assert_eq!(solve(!right), Ok(Verdict::Unsatisfiable));
            }
        }
    }
}
