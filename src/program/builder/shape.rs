//! Tells the floors of an aggregate from its ceilings, as far as its text does.

use std::cmp::Ordering;

use super::slots::Builder;
use crate::logic::Value;
use crate::program::clause::{Element, Flaw, Item, Shape, Slot};
use crate::program::term::{Term, Terms};
use crate::syntax::ast::{Comparison, Function, Sign};

/// Which way the total goes as more tuples count.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Trend {
    Rises,
    Falls,
    /// It is a sum, and only the data tell the sign of its weights.
    Unknown,
    /// It is a sum with weights of both signs.
    Mixed,
}

impl Builder {
    pub(super) fn shape(
        &self,
        sign: Sign,
        function: Function,
        guards: &[(Comparison, Slot)],
        elements: &[Element],
        terms: &Terms,
    ) -> Shape {
        let trend = self.trend(function, elements, terms);
        let mut shape = Shape {
            sign,
            has_floor: false,
            has_ceiling: false,
            flaw: flaw(trend, guards, elements),
        };

        for &(comparison, slot) in guards {
            for &half in comparison.halves() {
                let asks_for_more = half.holds(Ordering::Greater);
                let is_floor = match (trend, self.value(slot)) {
                    (Trend::Rises, _) => asks_for_more,
                    (Trend::Falls, _) => !asks_for_more,
                    // A bound that an empty sum meets can only be lost, and any other only gained.
                    (_, Some(bound)) => !half.holds(terms.compare(Term::ZERO, bound)),
                    (_, None) => {
                        shape.has_ceiling = true;
                        true
                    }
                };
                shape.has_floor |= is_floor;
                shape.has_ceiling |= !is_floor;
            }
        }
        shape
    }

    fn trend(&self, function: Function, elements: &[Element], terms: &Terms) -> Trend {
        match function {
            Function::Count | Function::SumPositive | Function::Max => Trend::Rises,
            Function::Min => Trend::Falls,
            Function::Sum => self.trend_of_sum(elements, terms),
        }
    }

    fn trend_of_sum(&self, elements: &[Element], terms: &Terms) -> Trend {
        let weights = elements.iter().filter_map(|element| element.tuple.first());
        let constants = weights.clone().filter_map(|&weight| self.value(weight));
        let numbers = constants.filter_map(|weight| terms.as_number(weight));

        let has_positive = numbers.clone().any(|number| number.units() > 0);
        let has_negative = numbers.clone().any(|number| number.units() < 0);
        if has_positive && has_negative {
            Trend::Mixed
        } else if weights.clone().any(|&weight| self.value(weight).is_none()) {
            Trend::Unknown
        } else if has_negative {
            Trend::Falls
        } else {
            Trend::Rises
        }
    }
}

/// A conditional literal has one ceiling, which allows no counterexample.
pub(super) fn of_conditional(counterexamples: &[Element]) -> Shape {
    Shape {
        sign: Sign::Plain,
        has_floor: false,
        has_ceiling: true,
        flaw: flaw(Trend::Rises, &[], counterexamples),
    }
}

fn flaw(trend: Trend, guards: &[(Comparison, Slot)], elements: &[Element]) -> Option<Flaw> {
    let mut comparisons = guards.iter().map(|&(comparison, _)| comparison);
    let mut items = elements.iter().flat_map(|element| &element.items);

    if comparisons.any(|comparison| comparison == Comparison::Unequal) {
        Some(Flaw::Unequal)
    } else if trend == Trend::Mixed {
        Some(Flaw::BothSigns)
    } else if items.any(|item| matches!(item, Item::Truth(Value::Inconsistent))) {
        Some(Flaw::Inconsistent)
    } else {
        None
    }
}
