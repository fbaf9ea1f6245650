//! Weighted sums of literals, compared with bounds: by the solver's limits, which propagate fully,
//! or where a sum meets too many bounds for that, by a binary adder.

use std::collections::{BTreeMap, VecDeque};

use super::circuit::Circuit;
use super::solver::{Addend, Lit};

/// Each bound takes two limits over all the addends. This caps bounds times addends.
const MOST_LIMITED_ADDENDS: usize = 200_000;
/// So many bounds get limits however long the sum is.
const FEW_BOUNDS: usize = 8;

pub struct Sum {
    addends: Vec<Addend>,
    /// The value when none of them holds.
    offset: i128,
    /// The weight of all of them.
    most: i128,
    /// For each weight that has been asked about, the literal which says that the addends reach it.
    reaches: BTreeMap<i128, Lit>,
    /// The binary digits of the addends' total, lowest first, once they are needed.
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

        Sum {
            most: addends.iter().map(|addend| addend.weight).sum(),
            addends,
            offset,
            reaches: BTreeMap::new(),
            digits: None,
        }
    }

    /// How many of the literals hold.
    pub fn count(literals: impl IntoIterator<Item = Lit>, circuit: &Circuit) -> Sum {
        let weighted = literals.into_iter().map(|literal| (literal, 1));
        Sum::new(weighted, 0, circuit)
    }

    /// The value where none of the [`Sum::addends`] holds.
    pub fn least(&self) -> i128 {
        self.offset
    }

    pub fn addends(&self) -> &[Addend] {
        &self.addends
    }

    /// The value in the solver's last model.
    pub fn total(&self, circuit: &Circuit) -> i128 {
        let addends = self.addends.iter();
        let counted = addends.filter(|addend| circuit.solver.holds(addend.literal));
        self.offset + counted.map(|addend| addend.weight).sum::<i128>()
    }

    pub fn require_at_most(&self, bound: i128, circuit: &mut Circuit) {
        let always = circuit.constant(true);
        let room = bound - self.offset;
        circuit.solver.add_limit(always, &self.addends, room);
    }

    pub fn at_least(&mut self, bound: i128, circuit: &mut Circuit) -> Lit {
        let needed = bound - self.offset;
        if needed <= 0 || needed > self.most {
            return circuit.constant(needed <= 0);
        }
        if let Some(&known) = self.reaches.get(&needed) {
            return known;
        }

        let reaches = self.encode(needed, circuit);
        if let Some((_, &less)) = self.reaches.range(..needed).next_back() {
            circuit.require([!reaches, less]);
        }
        if let Some((_, &more)) = self.reaches.range(needed..).next() {
            circuit.require([!more, reaches]);
        }
        self.reaches.insert(needed, reaches);
        reaches
    }

    /// True where the addends weigh `needed` or more.
    fn encode(&mut self, needed: i128, circuit: &mut Circuit) -> Lit {
        let bounds = self.reaches.len();
        if bounds >= FEW_BOUNDS && bounds * self.addends.len() > MOST_LIMITED_ADDENDS {
            return self.by_adder(needed, circuit);
        }

        let spare = self.most - needed;
        let literals = self.addends.iter().map(|addend| addend.literal);
        if self.addends.iter().all(|addend| addend.weight >= needed) {
            return circuit.or(literals);
        }
        if self.addends.iter().all(|addend| addend.weight > spare) {
            return circuit.and(literals);
        }

        let mut missing = self.addends.clone();
        for addend in &mut missing {
            addend.literal = !addend.literal;
        }
        let reaches = circuit.input();
        circuit
            .solver
            .add_limit(!reaches, &self.addends, needed - 1);
        circuit.solver.add_limit(reaches, &missing, spare);
        reaches
    }

    /// Compares the binary digits of the total with those of `needed`, from the lowest up.
    fn by_adder(&mut self, needed: i128, circuit: &mut Circuit) -> Lit {
        debug_assert!((1..=self.most).contains(&needed));
        let digits = self
            .digits
            .get_or_insert_with(|| add_up(&self.addends, self.most, circuit));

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
    fn limits_and_adder_agree_with_arithmetic() {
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
            if (1..=sum.most).contains(&(bound - sum.offset)) {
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
