//! Holds a model to the cost that clingo printed.

use crate::search::sat::{AnswerSets, Circuit, Lit, Sum};
use crate::search::space::Space;
use crate::value::Decimal;

/// The costs of one priority.
struct Level {
    sum: Sum,
    /// The sum is in units of this decimal place.
    places: u32,
}

impl Level {
    fn comes_to(&mut self, total: i64, circuit: &mut Circuit) -> Lit {
        let Some(units) = Decimal::from(total).in_small_units(self.places) else {
            return circuit.constant(false);
        };
        let reaches = self.sum.at_least(units.into(), circuit);
        let exceeds = self.sum.at_least(i128::from(units) + 1, circuit);
        circuit.and([reaches, !exceeds])
    }
}

/// True where the model has these totals, the highest priority first.
pub fn comes_to(totals: &[i64], space: &Space, solver: &mut AnswerSets<'_>) -> Lit {
    let mut levels = Vec::new();
    for (sum, costs) in solver.costs().into_iter().zip(&space.catalogue.cost_levels) {
        let places = costs[0].places;
        levels.push(Level { sum, places });
    }

    let circuit = solver.circuit();
    if levels.len() != totals.len() {
        return agree_but_for_zeros(&mut levels, totals, circuit);
    }
    let mut all = Vec::new();
    for (level, &total) in levels.iter_mut().zip(totals) {
        all.push(level.comes_to(total, circuit));
    }
    circuit.and(all)
}

/// Either grounder may drop a priority at which nothing can be paid, and clingo does not print
/// which it has kept.
fn agree_but_for_zeros(levels: &mut [Level], totals: &[i64], circuit: &mut Circuit) -> Lit {
    let paid: Vec<_> = totals.iter().copied().filter(|&total| total != 0).collect();

    // At position n: the levels so far are zeros and the first n of `paid`.
    let mut accounts_for = vec![circuit.constant(false); paid.len() + 1];
    accounts_for[0] = circuit.constant(true);

    for level in levels {
        let is_zero = level.comes_to(0, circuit);
        let mut next = vec![circuit.and([accounts_for[0], is_zero])];
        for (before, &total) in paid.iter().enumerate() {
            let is_total = level.comes_to(total, circuit);
            let goes_on = circuit.and([accounts_for[before], is_total]);
            let waits = circuit.and([accounts_for[before + 1], is_zero]);
            next.push(circuit.or([goes_on, waits]));
        }
        accounts_for = next;
    }
    accounts_for[paid.len()]
}
