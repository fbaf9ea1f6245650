//! Sorting networks, which count in unary with nothing but "and" and "or".

use super::parts::{Circuit, Grounded, counting};
use crate::error::Result;
use crate::program::clause::Side;

/// Makes sorting networks. These functions recurse only as deep as the logarithm of their input.
pub struct Network<'c, C> {
    pub side: Side,
    pub circuit: &'c mut C,
}

impl<C: Circuit> Network<'_, C> {
    /// Whether the tuples weigh `needed` or more. This is the polynomial watchdog of Bailleux,
    /// Boufkhad and Roussel: each binary digit is counted in unary, and every second one carries.
    pub fn weighs(&mut self, tuples: &[(Grounded, i128)], needed: i128) -> Result<Grounded> {
        let weights = || tuples.iter().map(|&(_, weight)| weight.min(needed));
        if needed <= 0 || weights().sum::<i128>() < needed {
            return Ok(counting(self.side, needed <= 0));
        }
        if weights().all(|weight| weight == needed) {
            let parts: Vec<_> = tuples.iter().map(|&(tuple, _)| tuple).collect();
            return self.circuit.any_on(self.side, &parts);
        }

        // With this much added, the threshold is a whole number of units of the highest digit.
        let highest = weights().max().expect("some weight is needed").ilog2();
        let tare = (-needed).rem_euclid(1 << highest);
        let units = (needed + tare) >> highest;

        let mut column: Vec<Grounded> = Vec::new();
        for digit in 0..=highest {
            let places = usize::try_from(units << (highest - digit)).unwrap_or(usize::MAX);
            let addends = tuples.iter().map(|&(tuple, _)| tuple).zip(weights());
            let addends = addends.chain([(counting(self.side, true), tare)]);
            let with_digit = addends.filter(|(_, weight)| weight >> digit & 1 == 1);
            let with_digit: Vec<_> = with_digit.map(|(tuple, _)| tuple).collect();

            let carries: Vec<_> = column.into_iter().skip(1).step_by(2).collect();
            let sorted = self.sort(&with_digit, places)?;
            column = self.merge(&sorted, &carries)?;
            column.truncate(places);
        }

        let last = usize::try_from(units - 1)
            .ok()
            .and_then(|last| column.get(last));
        Ok(last.copied().unwrap_or(counting(self.side, false)))
    }

    /// The first `places` of the inputs in order: the one at `n` counts if more than `n` inputs do.
    pub fn sort(&mut self, inputs: &[Grounded], places: usize) -> Result<Vec<Grounded>> {
        if inputs.len() <= 1 {
            return Ok(inputs.to_vec());
        }
        let (left, right) = inputs.split_at(inputs.len() / 2);
        let left = self.sort(left, places)?;
        let right = self.sort(right, places)?;

        let mut sorted = self.merge(&left, &right)?;
        sorted.truncate(places);
        Ok(sorted)
    }

    /// Batcher's odd-even merge of two sorted lists.
    fn merge(&mut self, left: &[Grounded], right: &[Grounded]) -> Result<Vec<Grounded>> {
        match (left, right) {
            ([], only) | (only, []) => return Ok(only.to_vec()),
            (&[one], &[other]) => return Ok(self.compare(one, other)?.into()),
            _ => {}
        }

        let every_second = |list: &[Grounded]| Vec::from_iter(list.iter().copied().step_by(2));
        let evens = self.merge(&every_second(left), &every_second(right))?;
        let odds = self.merge(&every_second(&left[1..]), &every_second(&right[1..]))?;

        let mut merged = vec![evens[0]];
        for place in 0..odds.len().max(evens.len() - 1) {
            match (odds.get(place), evens.get(place + 1)) {
                (Some(&odd), Some(&even)) => merged.extend(self.compare(odd, even)?),
                (odd, even) => merged.extend(odd.or(even)),
            }
        }
        Ok(merged)
    }

    fn compare(&mut self, one: Grounded, other: Grounded) -> Result<[Grounded; 2]> {
        let either = self.circuit.any_on(self.side, &[one, other])?;
        let both = self.circuit.all_on(self.side, &[one, other])?;
        Ok([either, both])
    }
}
