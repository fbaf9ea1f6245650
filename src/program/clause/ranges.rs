//! In `p(X) :- 1 < X < 5.`, only comparisons speak of `X`. As in clingo, it then ranges over the
//! integers between its limits. A variable that has values anyway is left alone: it may be 2.5.

use std::ops::RangeInclusive;

use super::item::{Item, Slot};
use super::limits::Limits;
use super::whole::{Clause, SlotKind};
use crate::id::Id;
use crate::program::term::{Term, Terms};
use crate::syntax::Span;

/// Limits so far apart only say that a variable is an integer. No join would get through them.
const TOO_WIDE: i64 = 1 << 30;

/// An interval that would give a variable its values.
struct Range {
    variable: Slot,
    span: Span,
    numbers: RangeInclusive<i64>,
}

impl Clause {
    /// Adds intervals for the variables that have limits and no values.
    pub fn add_ranges(&mut self, terms: &mut Terms) {
        let mut bound = self.constants();
        let mut items = std::mem::take(&mut self.items);
        self.add_ranges_among(&mut items, &[], &mut bound, terms);

        let outer = items.clone();
        for item in &mut items {
            if let Item::Aggregate(aggregate) = item {
                for element in &mut aggregate.elements {
                    self.add_ranges_among(&mut element.items, &outer, &mut bound, terms);
                }
            }
        }
        self.items = items;
    }

    /// For a body, or for a condition within the body `outer`.
    fn add_ranges_among(
        &mut self,
        items: &mut Box<[Item]>,
        outer: &[Item],
        bound: &mut Vec<bool>,
        terms: &mut Terms,
    ) {
        let limits = Limits::of(outer.iter().chain(&*items), self, terms);
        loop {
            self.bind_all(items.iter(), bound);
            let Some(range) = self.best_range(&limits, items, bound) else {
                return;
            };

            let ends = [range.numbers.start(), range.numbers.end()];
            let interval = Item::Range {
                result: range.variable,
                ends: ends.map(|&end| self.add_constant(terms.integer(end))),
                span: range.span,
            };
            bound.resize(self.slots.len(), true);
            *items = [&items[..], &[interval]].concat().into();
        }
    }

    /// The range that leaves the fewest slots without values, and of those the narrowest.
    fn best_range(&self, limits: &Limits, items: &[Item], bound: &[bool]) -> Option<Range> {
        let mut ranges = Vec::new();
        for (variable, numbers) in limits.ranges() {
            if let SlotKind::Variable(_, span) | SlotKind::Anonymous(span) = self.slots[variable]
                && !bound[variable]
                && width(&numbers) < TOO_WIDE
            {
                ranges.push(Range {
                    variable,
                    span,
                    numbers,
                });
            }
        }

        ranges.into_iter().min_by_key(|range| {
            let mut after = bound.to_vec();
            after[range.variable] = true;
            self.bind_all(items.iter(), &mut after);

            let free = after.iter().filter(|&&is_bound| !is_bound).count();
            (free, width(&range.numbers))
        })
    }

    fn add_constant(&mut self, value: Term) -> Slot {
        let slot = Slot::new(self.slots.len());
        self.slots = [&self.slots[..], &[SlotKind::Constant]].concat().into();
        self.frame = [&self.frame[..], &[value]].concat().into();
        slot
    }
}

fn width(numbers: &RangeInclusive<i64>) -> i64 {
    numbers.end().saturating_sub(*numbers.start())
}
