//! The totals of a sum that gives a variable its value.

use std::collections::BTreeMap;

use super::parts::{Circuit, Grounded};
use crate::error::Result;

/// A tuple of a sum whose total is assigned to a variable.
pub struct Addend {
    pub weight: i128,
    pub counts: Grounded,
    pub fails: Grounded,
}

/// For each total, that some tuples which add up to it count, and all the others fail.
pub fn exact_sums(
    addends: impl Iterator<Item = Addend>,
    circuit: &mut impl Circuit,
) -> Result<BTreeMap<i128, Grounded>> {
    let mut sums = BTreeMap::from([(0, Grounded::AlwaysHolds)]);
    for addend in addends.filter(|addend| addend.weight != 0) {
        let mut ways = BTreeMap::<i128, Vec<[Grounded; 2]>>::new();
        for (&sum, &so_far) in &sums {
            ways.entry(sum).or_default().push([so_far, addend.fails]);
            let more = ways.entry(sum + addend.weight).or_default();
            more.push([so_far, addend.counts]);
        }

        sums.clear();
        for (sum, ways) in ways {
            let reached = circuit.any_of_all(ways.iter().map(|way| &way[..]))?;
            if reached != Grounded::NeverHolds {
                sums.insert(sum, reached);
            }
        }
    }
    Ok(sums)
}
