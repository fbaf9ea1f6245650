//! Inspections and aggregates in a ground program.

use super::aggregate::{Combination, Scale};
use super::rules::{Node, Premise};
use crate::id::id_type;
use crate::logic::ValueSet;
use crate::program::term::{Term, Terms};
use crate::syntax::ast::{Comparison, Function};

/// A premise whose value lower strata decide.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Gate {
    /// `#incons`, or a literal that is inconsistent in every model.
    Inconsistent,
    /// `literal in values`. A side that no model can have has no node.
    Inspect {
        literal: Option<Node>,
        complement: Option<Node>,
        values: ValueSet,
    },
    Aggregate {
        collection: CollectionId,
        negated: bool,
        guards: Vec<Guard>,
    },
}

/// Compares an aggregate's value, on the left, with a bound. See [`Collection::guard`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guard {
    pub comparison: Comparison,
    pub bound: i128,
}

impl Guard {
    pub fn admits(self, total: i128) -> bool {
        self.comparison.holds(total.cmp(&self.bound))
    }

    /// See [`Comparison::halves`].
    pub fn halves(self) -> impl Iterator<Item = Guard> {
        let halves = self.comparison.halves().iter();
        halves.map(move |&comparison| Guard { comparison, ..self })
    }
}

id_type! {
    pub struct CollectionId;
}

/// The elements of an aggregate, shared by the gates that differ only in their guards.
pub struct Collection {
    pub combination: Combination,
    /// The value over no elements.
    pub neutral: i128,
    pub elements: Vec<Element>,
    scale: Scale,
}

/// A conjunction inside an aggregate.
type Condition = Vec<Premise>;

/// A tuple of an aggregate. It counts once, however many of its conditions hold.
pub struct Element {
    pub weight: i128,
    pub conditions: Vec<Condition>,
}

impl Collection {
    /// `tuples` are distinct, and each comes with its conditions. `None` if their weights have no
    /// common [`Scale`].
    pub fn new(
        function: Function,
        tuples: Vec<(Box<[Term]>, Vec<Condition>)>,
        terms: &Terms,
    ) -> Option<Collection> {
        let combination = function.combination();
        let weight_of = |tuple: &[Term]| function.weight(tuple, terms);
        let weights = tuples.iter().map(|(tuple, _)| weight_of(tuple));
        let scale = Scale::new(combination, weights, terms)?;

        let elements = tuples.into_iter().map(|(tuple, conditions)| Element {
            weight: scale.measure(weight_of(&tuple), terms),
            conditions,
        });
        Some(Collection {
            combination,
            neutral: scale.measure(combination.neutral(), terms),
            elements: elements.collect(),
            scale,
        })
    }

    /// A guard whose bound is on the same scale as the weights.
    pub fn guard(&self, comparison: Comparison, bound: Term, terms: &Terms) -> Guard {
        let (comparison, bound) = self.scale.guard(comparison, bound, terms);
        Guard { comparison, bound }
    }

    /// What it takes to turn a one-sided guard from what it makes of no elements. The weights of a
    /// sum must have one sign.
    pub fn threshold(&self, guard: Guard) -> Threshold {
        let weights = self.elements.iter().map(|element| element.weight);
        if self.combination != Combination::Sum {
            let alone = weights.map(|weight| self.combination.combine(self.neutral, weight));
            let turns = |total| guard.admits(total) != guard.admits(self.neutral);
            return Threshold {
                weights: alone
                    .map(|total| if turns(total) { 1 } else { 0 })
                    .collect(),
                needed: 1,
            };
        }

        // The guard tells the totals from this one up from those below.
        let edge = match guard.comparison {
            Comparison::AtLeast | Comparison::Less => guard.bound,
            Comparison::Greater | Comparison::AtMost => guard.bound + 1,
            Comparison::Equal | Comparison::Unequal => unreachable!("the guard is one-sided"),
        };
        let (direction, needed) = if edge > 0 { (1, edge) } else { (-1, 1 - edge) };
        Threshold {
            weights: weights.map(|weight| (direction * weight).max(0)).collect(),
            needed,
        }
    }
}

/// It is reached where the elements that count weigh `needed` or more.
#[derive(Debug)]
pub struct Threshold {
    /// One for each element. None is negative.
    pub weights: Vec<i128>,
    /// Positive.
    pub needed: i128,
}
