//! Weighted sums of literals, compared with bounds: as a decision diagram, which propagates fully,
//! or where that would be too large, as a binary adder.

use batsat::Lit;
use hashbrown::HashMap;

use super::encode::Circuit;

const MOST_DIAGRAM_NODES: usize = 400_000;

pub struct Sum {
    /// Positive weights, heaviest first.
    terms: Vec<(Lit, i128)>,
    offset: i128,
    /// The total weight from each position on.
    rest: Vec<i128>,
    /// "The terms from this position on reach this much", shared between bounds.
    nodes: HashMap<(usize, i128), Lit>,
    bits: Option<Vec<Lit>>,
}

impl Sum {
    pub fn new(
        weighted: impl IntoIterator<Item = (Lit, impl Into<i128>)>,
        mut offset: i128,
        circuit: &Circuit<'_>,
    ) -> Sum {
        let mut terms = Vec::new();
        for (literal, weight) in weighted
            .into_iter()
            .map(|(literal, weight)| (literal, weight.into()))
        {
            offset += weight.min(0);
            let literal = if weight < 0 { !literal } else { literal };
            offset += if literal == circuit.truth {
                weight.abs()
            } else {
                0
            };
            terms.extend(
                (weight != 0 && literal.var() != circuit.truth.var())
                    .then_some((literal, weight.abs())),
            );
        }
        terms.sort_by_key(|&(_, weight)| std::cmp::Reverse(weight));
        let mut rest = vec![0; terms.len() + 1];
        (0..terms.len())
            .rev()
            .for_each(|position| rest[position] = rest[position + 1] + terms[position].1);
        Sum {
            terms,
            offset,
            rest,
            nodes: HashMap::new(),
            bits: None,
        }
    }

    fn known(&self, position: usize, needed: i128, circuit: &Circuit<'_>) -> Option<Lit> {
        if needed <= 0 || needed > self.rest[position] {
            Some(circuit.constant(needed <= 0))
        } else {
            self.nodes.get(&(position, needed)).copied()
        }
    }

    pub fn at_least(&mut self, bound: i128, circuit: &mut Circuit<'_>) -> Lit {
        let needed = bound - self.offset;
        if let Some(known) = self.known(0, needed, circuit) {
            return known;
        }
        let Some(layers) = self.missing_nodes(needed, circuit) else {
            return self.by_adder(needed, circuit);
        };
        for (position, layer) in layers.iter().enumerate().rev() {
            let (literal, weight) = self.terms[position];
            for &needed in layer {
                let [high, low] = [needed - weight, needed].map(|needed| {
                    self.known(position + 1, needed, circuit)
                        .unwrap_or(circuit.truth)
                });
                self.nodes.insert(
                    (position, needed),
                    circuit.monotone_choice(literal, high, low),
                );
            }
        }
        self.nodes[&(0, needed)]
    }

    /// The nodes that the diagram lacks for `needed`, by position, unless they are too many.
    fn missing_nodes(&self, needed: i128, circuit: &Circuit<'_>) -> Option<Vec<Vec<i128>>> {
        let (mut layers, mut layer, mut count) = (Vec::new(), vec![needed], self.nodes.len());
        while !layer.is_empty() {
            count += layer.len();
            if count > MOST_DIAGRAM_NODES || self.bits.is_some() {
                return None;
            }
            let (position, weight) = (layers.len() + 1, self.terms[layers.len()].1);
            let mut next: Vec<_> = layer
                .iter()
                .flat_map(|&needed| [needed - weight, needed])
                .filter(|&needed| self.known(position, needed, circuit).is_none())
                .collect();
            next.sort_unstable();
            next.dedup();
            layers.push(std::mem::replace(&mut layer, next));
        }
        Some(layers)
    }

    fn by_adder(&mut self, needed: i128, circuit: &mut Circuit<'_>) -> Lit {
        let bits = self.bits.get_or_insert_with(|| {
            let (mut bits, mut carries) = (Vec::new(), Vec::new());
            for place in 0..=self.rest[0].ilog2() {
                let mut column: std::collections::VecDeque<_> = self
                    .terms
                    .iter()
                    .filter(|term| term.1 >> place & 1 == 1)
                    .map(|term| term.0)
                    .chain(carries.drain(..))
                    .collect();
                while column.len() > 1 {
                    let [a, b, c] = [(); 3].map(|()| column.pop_front().unwrap_or(!circuit.truth));
                    let half = circuit.xor(a, b);
                    column.push_back(circuit.xor(half, c));
                    let either = [circuit.and([a, b]), circuit.and([half, c])];
                    carries.push(circuit.or(either));
                }
                bits.push(column.pop_front().unwrap_or(!circuit.truth));
            }
            bits
        });
        bits.iter()
            .enumerate()
            .fold(circuit.truth, |lower, (place, &bit)| {
                if needed >> place & 1 == 1 {
                    circuit.and([bit, lower])
                } else {
                    circuit.or([bit, lower])
                }
            })
    }
}

#[cfg(test)]
mod tests {
    use batsat::{SolverInterface, lbool};

    use super::*;
    use crate::budget::Budget;

    #[test]
    fn diagram_and_adder_agree_with_arithmetic() {
        let mut random = fastrand::Rng::with_seed(1);
        let budget = Budget::unlimited();
        for _ in 0..300 {
            let mut circuit = Circuit::new(&budget, false);
            let weighted: Vec<_> = (0..6)
                .map(|_| (circuit.fresh(), random.i64(-20..40)))
                .collect();
            let (mut sum, bound) = (
                Sum::new(weighted.clone(), 0, &circuit),
                random.i128(-20..80),
            );
            let mut gates = vec![sum.at_least(bound, &mut circuit)];
            if (1..=sum.rest[0]).contains(&(bound - sum.offset)) {
                gates.push(sum.by_adder(bound - sum.offset, &mut circuit));
            }
            let chosen: Vec<_> = weighted.iter().map(|_| random.bool()).collect();
            let total: i64 = weighted
                .iter()
                .zip(&chosen)
                .filter(|pair| *pair.1)
                .map(|pair| pair.0.1)
                .sum();
            for gate in gates {
                let wrong = if i128::from(total) >= bound {
                    !gate
                } else {
                    gate
                };
                let assumptions: Vec<_> = weighted
                    .iter()
                    .zip(&chosen)
                    .map(|(term, &on)| if on { term.0 } else { !term.0 })
                    .chain([wrong])
                    .collect();
                assert!(circuit.solver.solve_limited(&assumptions) == lbool::FALSE);
            }
        }
    }
}
