//! What each aggregate function means: what a tuple weighs, and how weights combine.
//!
//! A new function needs an arm in the two matches of `impl Function`. If it combines weights in a
//! new way it also needs a [`Combination`], and the compiler then points to all that has to learn
//! it. Most of that work is its SAT encoding.

use crate::logic::Value;
use crate::program::term::{Term, Terms};
use crate::syntax::ast::Function;

/// How the weights of an aggregate's distinct tuples make its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combination {
    /// The weights are integers, and are added.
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
            Function::Sum => first.filter(|&term| terms.as_integer(term).is_some()),
            Function::SumPositive => {
                first.filter(|&term| terms.as_integer(term).is_some_and(i64::is_positive))
            }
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
            Combination::Sum => {
                // Only the result has to fit, so the order of the weights does not matter.
                let numbers = weights.filter_map(|weight| terms.as_integer(weight));
                let sum: i128 = numbers.map(i128::from).sum();
                Some(terms.integer(sum.try_into().ok()?))
            }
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

/// Turns the weights and bounds of one aggregate into numbers that combine and compare as the
/// terms do, so that a ground program needs no terms.
pub(super) enum Scale {
    /// An integer stands for itself.
    Integers,
    /// A term stands for its place among these, which are in order.
    Ranks(Vec<Term>),
}

impl Scale {
    pub fn new(
        combination: Combination,
        weights: impl Iterator<Item = Term>,
        terms: &Terms,
    ) -> Scale {
        match combination {
            Combination::Sum => Scale::Integers,
            Combination::Least | Combination::Greatest => {
                let mut ordered: Vec<_> = weights.chain([combination.neutral()]).collect();
                ordered.sort_unstable_by(|&one, &other| terms.compare(one, other));
                ordered.dedup();
                Scale::Ranks(ordered)
            }
        }
    }

    pub fn measure(&self, term: Term, terms: &Terms) -> i128 {
        /// More than any sum, with room left to calculate.
        const BEYOND_SUMS: i128 = i128::MAX / 2;

        match self {
            Scale::Integers => match terms.as_integer(term) {
                Some(number) => number.into(),
                None if term == Term::INFIMUM => -BEYOND_SUMS,
                None => BEYOND_SUMS,
            },
            // Weights get odd numbers, which leaves the even ones for bounds that lie between.
            Scale::Ranks(ordered) => {
                match ordered.binary_search_by(|&other| terms.compare(other, term)) {
                    Ok(position) => 2 * position as i128 + 1,
                    Err(gap) => 2 * gap as i128,
                }
            }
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
