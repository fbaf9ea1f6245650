//! clingo's order on terms, with decimals among the integers.

use std::cmp::Ordering;

use hashbrown::HashSet;

use super::store::{Shape, Term, Terms};
use crate::value::Decimal;

/// The kinds of term, in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    Infimum,
    Number,
    Constant { negative: bool },
    Text,
    Function { negative: bool },
    Supremum,
}

impl Class {
    #[inline]
    fn of(shape: Shape<'_>) -> Class {
        match shape {
            Shape::Infimum => Class::Infimum,
            Shape::Integer(_) | Shape::Decimal(_) => Class::Number,
            Shape::Text(_) => Class::Text,
            Shape::Function { negative, .. } => match shape.parts() {
                [] => Class::Constant { negative },
                _ => Class::Function { negative },
            },
            Shape::Supremum => Class::Supremum,
        }
    }
}

impl Terms {
    #[inline]
    pub fn compare(&self, mut left: Term, mut right: Term) -> Ordering {
        if let (Some(left), Some(right)) = (left.small_integer(), right.small_integer()) {
            return left.cmp(&right);
        }

        // Equal terms have equal ids, so one path leads down to the first difference.
        while left != right {
            let one = self.shape(left);
            let other = self.shape(right);
            let order = self.compare_tops(one, self, other);
            if order.is_ne() {
                return order;
            }
            (left, right) = first_difference(one.parts(), other.parts())
                .expect("terms with the same top and parts are interned as one");
        }
        Ordering::Equal
    }

    pub fn compare_rows(&self, left: &[Term], right: &[Term]) -> Ordering {
        match first_difference(left, right) {
            Some((one, other)) => self.compare(one, other),
            None => left.len().cmp(&right.len()),
        }
    }

    /// As [`Terms::compare`], where `right` is a term of `theirs`.
    pub fn compare_across(&self, left: Term, theirs: &Terms, right: Term) -> Ordering {
        let mut pending = vec![(left, right)];
        let mut opened = HashSet::new();

        while let Some((left, right)) = pending.pop() {
            let one = self.shape(left);
            let other = theirs.shape(right);
            let order = self.compare_tops(one, theirs, other);
            if order.is_ne() {
                return order;
            }

            // A pair that comes up again was equal the first time, or this would have ended.
            if !one.parts().is_empty() && opened.insert((left, right)) {
                let pairs = one.parts().iter().zip(other.parts());
                pending.extend(pairs.rev().map(|(&left, &right)| (left, right)));
            }
        }
        Ordering::Equal
    }

    /// Compares all but the parts of two terms, of which the second is one of `theirs`.
    #[inline]
    fn compare_tops(&self, one: Shape<'_>, theirs: &Terms, other: Shape<'_>) -> Ordering {
        let by_class = Class::of(one).cmp(&Class::of(other));
        by_class.then_with(|| match (one, other) {
            (Shape::Integer(one), Shape::Integer(other)) => one.cmp(&other),
            (Shape::Integer(one), Shape::Decimal(other)) => Decimal::from(one).cmp(other),
            (Shape::Decimal(one), Shape::Integer(other)) => one.cmp(&other.into()),
            (Shape::Decimal(one), Shape::Decimal(other)) => one.cmp(other),
            (Shape::Text(one), Shape::Text(other)) => one.cmp(other),
            (Shape::Function { name, .. }, Shape::Function { name: rival, .. }) => {
                let by_arity = one.parts().len().cmp(&other.parts().len());
                by_arity.then_with(|| self.spelling(name).cmp(theirs.spelling(rival)))
            }
            _ => Ordering::Equal,
        })
    }
}

#[inline]
fn first_difference(left: &[Term], right: &[Term]) -> Option<(Term, Term)> {
    let mut pairs = left.iter().copied().zip(right.iter().copied());
    pairs.find(|(one, other)| one != other)
}
