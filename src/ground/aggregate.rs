//! What each aggregate function means: what a tuple weighs, and how weights combine.
//!
//! A new function needs an arm in the two matches of `impl Function`. If it combines weights in a
//! new way it also needs a [`Combination`], and the compiler then points to all that has to learn
//! it. Most of that work is its encoding in `connectives`.

use crate::logic::Value;
use crate::program::term::{Shape, Term, Terms};
use crate::syntax::ast::{Comparison, Function};
use crate::value::Decimal;

/// How the weights of an aggregate's distinct tuples make its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combination {
    /// The weights are numbers, and are added.
    Sum,
    /// The weight that comes first in the order on terms.
    Least,
    /// The weight that comes last in the order on terms.
    Greatest,
}

impl Function {
    pub fn combination(self) -> Combination {
        match self {
            Function::Count | Function::Sum | Function::SumPositive => Combination::Sum,
            Function::Min => Combination::Least,
            Function::Max => Combination::Greatest,
        }
    }

    /// What `tuple` weighs. As in clingo, one that the function cannot use is ignored, which is to
    /// say that it has the neutral weight.
    pub fn weight(self, tuple: &[Term], terms: &Terms) -> Term {
        let first = tuple.first().copied();
        let weight = match self {
            Function::Count => Some(Term::ONE),
            Function::Sum => first.filter(|&term| terms.as_number(term).is_some()),
            Function::SumPositive => first.filter(|&term| {
                terms
                    .as_number(term)
                    .is_some_and(|number| number.units() > 0)
            }),
            Function::Min | Function::Max => first,
        };
        weight.unwrap_or(self.combination().neutral())
    }
}

impl Combination {
    /// The value over no tuples.
    pub fn neutral(self) -> Term {
        match self {
            Combination::Sum => Term::ZERO,
            Combination::Least => Term::SUPREMUM,
            Combination::Greatest => Term::INFIMUM,
        }
    }

    /// The value over some results of [`Function::weight`], or `None` if it overflows.
    pub fn total(self, weights: impl Iterator<Item = Term>, terms: &mut Terms) -> Option<Term> {
        let order = |&one: &Term, &other: &Term| terms.compare(one, other);
        match self {
            Combination::Sum => sum(weights, terms),
            Combination::Least => Some(weights.min_by(order).unwrap_or(self.neutral())),
            Combination::Greatest => Some(weights.max_by(order).unwrap_or(self.neutral())),
        }
    }

    /// One step of [`Combination::total`], for numbers on a [`Scale`]. Weights have 64 bits and
    /// there are fewer than 2³² of them, so a sum stays far inside 128. A product would not.
    #[inline]
    pub(super) fn combine(self, total: i128, weight: i128) -> i128 {
        match self {
            Combination::Sum => total + weight,
            Combination::Least => total.min(weight),
            Combination::Greatest => total.max(weight),
        }
    }
}

/// Only the result has to fit in 64 bits, so the order of the weights does not matter.
fn sum(weights: impl Iterator<Item = Term>, terms: &mut Terms) -> Option<Term> {
    let mut integers = 0i128;
    let mut decimals = Decimal::ZERO;
    for weight in weights {
        match terms.shape(weight) {
            Shape::Integer(number) => integers += i128::from(number),
            Shape::Decimal(number) => decimals = decimals.plus(*number)?,
            _ => {}
        }
    }
    terms.result(decimals.plus(Decimal::whole(integers))?).ok()
}

/// More than any sum, with room left to calculate.
const BEYOND_SUMS: i128 = i128::MAX / 2;

/// Turns the weights and bounds of one aggregate into integers that combine and compare as the
/// terms do, so that a ground program needs no terms.
pub(super) enum Scale {
    /// A number stands for its units in the last place that any weight has.
    Units { places: u32 },
    /// A term stands for its place among these, which are in order.
    Ranks(Vec<Term>),
}

impl Scale {
    /// `None` if some weight does not fit in 64 bits on it.
    pub fn new(
        combination: Combination,
        weights: impl Iterator<Item = Term> + Clone,
        terms: &Terms,
    ) -> Option<Scale> {
        match combination {
            Combination::Sum => {
                let numbers = weights.filter_map(|weight| terms.as_number(weight));
                let places = Decimal::common_places(numbers)?;
                Some(Scale::Units { places })
            }
            Combination::Least | Combination::Greatest => {
                let mut ordered: Vec<_> = weights.chain([combination.neutral()]).collect();
                ordered.sort_unstable_by(|&one, &other| terms.compare(one, other));
                ordered.dedup();
                Some(Scale::Ranks(ordered))
            }
        }
    }

    /// Of a bound that lies between two units, this is the lower.
    pub fn measure(&self, term: Term, terms: &Terms) -> i128 {
        match self {
            Scale::Units { places } => {
                let number = terms.as_number(term);
                match number.and_then(|number| number.floor_in_units(*places)) {
                    Some(units) => units.clamp(-BEYOND_SUMS, BEYOND_SUMS),
                    None if terms.compare(term, Term::ZERO).is_lt() => -BEYOND_SUMS,
                    None => BEYOND_SUMS,
                }
            }
            // Weights get odd numbers, which leaves the even ones for bounds that lie between.
            Scale::Ranks(ordered) => {
                match ordered.binary_search_by(|&other| terms.compare(other, term)) {
                    Ok(position) => 2 * position as i128 + 1,
                    Err(gap) => 2 * gap as i128,
                }
            }
        }
    }

    /// What says on this scale that the total compares so to `bound`.
    pub fn guard(&self, comparison: Comparison, bound: Term, terms: &Terms) -> (Comparison, i128) {
        let measure = self.measure(bound, terms);
        let lies_between = match (self, terms.as_number(bound)) {
            (Scale::Units { places }, Some(number)) => number.places() > *places,
            _ => false,
        };
        if !lies_between {
            return (comparison, measure);
        }

        match comparison {
            Comparison::Less | Comparison::AtMost => (Comparison::AtMost, measure),
            Comparison::Greater | Comparison::AtLeast => (Comparison::Greater, measure),
            Comparison::Equal | Comparison::Unequal => (comparison, BEYOND_SUMS),
        }
    }
}

/// The value of an aggregate, from whether its guards hold over the true elements, and over those
/// that are true or inconsistent.
pub fn verdict(negated: bool, holds_over_true: bool, holds_over_all: bool) -> Value {
    if holds_over_true != holds_over_all {
        return Value::Inconsistent;
    }
    Value::classical(holds_over_true != negated)
}
