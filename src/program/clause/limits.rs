//! The limits that linear comparisons put on slots. They are rounded outwards, and `<` is read as
//! `<=`, so that they hold of decimals too.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::item::{Item, Slot};
use super::whole::Clause;
use crate::program::term::Terms;
use crate::syntax::ast::{Comparison, Operator};

/// `X+1 <= Y, Y+1 <= X` narrows its limits by little in each round. Stopping early is safe.
const MOST_ROUNDS: usize = 1_000;

/// A sum of multiples of slots, and of a constant. What would overflow has none.
#[derive(Clone, Default)]
struct Linear {
    factors: BTreeMap<Slot, i128>,
    constant: i128,
}

impl Linear {
    /// `self + factor * other`
    fn plus(mut self, factor: i128, other: &Linear) -> Option<Linear> {
        for (&slot, &own) in &other.factors {
            let sum = self.factors.entry(slot).or_default();
            *sum = sum.checked_add(factor.checked_mul(own)?)?;
        }
        self.factors.retain(|_, factor| *factor != 0);
        self.constant = self
            .constant
            .checked_add(factor.checked_mul(other.constant)?)?;
        Some(self)
    }

    fn times(&self, factor: i128) -> Option<Linear> {
        Linear::default().plus(factor, self)
    }
}

/// Collects the sums that the items of a conjunction say are not negative.
struct Inequalities<'a> {
    clause: &'a Clause,
    terms: &'a Terms,
    /// The results of linear arithmetic.
    results: BTreeMap<Slot, Linear>,
    sums: Vec<Linear>,
}

impl Inequalities<'_> {
    /// An item must come after those that compute its operands.
    fn add(&mut self, item: &Item) {
        match *item {
            Item::Calculate {
                result,
                operator,
                operands,
                ..
            } => {
                if let Some(sum) = self.calculate(operator, operands) {
                    self.results.insert(result, sum);
                }
            }
            Item::Range {
                result,
                ends: [low, high],
                ..
            } => {
                self.add_order(low, result);
                self.add_order(result, high);
            }
            Item::Compare {
                comparison,
                sides: [left, right],
                ..
            } => match comparison {
                Comparison::Less | Comparison::AtMost => self.add_order(left, right),
                Comparison::Greater | Comparison::AtLeast => self.add_order(right, left),
                Comparison::Equal => {
                    self.add_order(left, right);
                    self.add_order(right, left);
                }
                Comparison::Unequal => {}
            },
            _ => {}
        }
    }

    fn add_order(&mut self, low: Slot, high: Slot) {
        if let Some(difference) = self.calculate(Operator::Subtract, [high, low]) {
            self.sums.push(difference);
        }
    }

    fn calculate(&self, operator: Operator, [left, right]: [Slot; 2]) -> Option<Linear> {
        let left = self.linear(left)?;
        let right = self.linear(right)?;
        match operator {
            Operator::Negate => left.times(-1),
            Operator::Add => left.plus(1, &right),
            Operator::Subtract => left.plus(-1, &right),
            Operator::Multiply if left.factors.is_empty() => right.times(left.constant),
            Operator::Multiply if right.factors.is_empty() => left.times(right.constant),
            _ => None,
        }
    }

    /// A slot that is neither a constant nor a linear result stands for itself.
    fn linear(&self, slot: Slot) -> Option<Linear> {
        let mut sum = Linear::default();
        match (self.results.get(&slot), self.clause.constant(slot)) {
            (Some(result), _) => sum.clone_from(result),
            (None, Some(term)) => sum.constant = self.terms.as_integer(term)?.into(),
            (None, None) => sum.factors = [(slot, 1)].into(),
        }
        Some(sum)
    }
}

#[derive(Default)]
pub struct Limits {
    least: BTreeMap<Slot, i64>,
    greatest: BTreeMap<Slot, i64>,
}

impl Limits {
    /// What follows from `items`, which are of `clause`.
    pub fn of<'a>(items: impl Iterator<Item = &'a Item>, clause: &Clause, terms: &Terms) -> Limits {
        let mut inequalities = Inequalities {
            clause,
            terms,
            results: BTreeMap::new(),
            sums: Vec::new(),
        };
        for item in items {
            inequalities.add(item);
        }

        let mut limits = Limits::default();
        for _ in 0..MOST_ROUNDS {
            let mut has_narrowed = false;
            for sum in &inequalities.sums {
                for (&slot, &factor) in &sum.factors {
                    has_narrowed |= limits.narrow(slot, factor, sum);
                }
            }
            if !has_narrowed {
                break;
            }
        }
        limits
    }

    /// The slots that have both limits.
    pub fn ranges(&self) -> impl Iterator<Item = (Slot, RangeInclusive<i64>)> {
        let lows = self.least.iter();
        lows.filter_map(|(&slot, &low)| Some((slot, low..=*self.greatest.get(&slot)?)))
    }

    /// Applies `factor * slot + rest >= 0`, and says whether that was news.
    fn narrow(&mut self, slot: Slot, factor: i128, sum: &Linear) -> bool {
        let Some(limit) = self.limit(slot, factor, sum) else {
            return false;
        };

        let (side, is_narrower): (_, fn(&i64, &i64) -> bool) = if factor > 0 {
            (&mut self.least, i64::gt)
        } else {
            (&mut self.greatest, i64::lt)
        };
        if side.get(&slot).is_some_and(|old| !is_narrower(&limit, old)) {
            return false;
        }
        side.insert(slot, limit);
        true
    }

    /// The value of `slot` at which `sum` is 0, when the rest of it is at its greatest.
    fn limit(&self, slot: Slot, factor: i128, sum: &Linear) -> Option<i64> {
        let mut rest = sum.constant;
        for (other, &factor) in sum.factors.iter().filter(|&(&other, _)| other != slot) {
            let side = if factor > 0 {
                &self.greatest
            } else {
                &self.least
            };
            rest = rest.checked_add(factor.checked_mul((*side.get(other)?).into())?)?;
        }

        let rounded_down = rest.checked_neg()?.div_euclid(factor.checked_abs()?);
        i64::try_from(rounded_down.checked_mul(factor.signum())?).ok()
    }
}
