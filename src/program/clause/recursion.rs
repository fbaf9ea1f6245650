//! How an aggregate reads the literals of its own component.
//!
//! Such an aggregate is a body of ordinary literals, put together with "and" and "or". A floor asks
//! that enough tuples count, and a ceiling that enough of them fail:
//!
//! ```text
//! 2 { a; b; c }      a, b;  a, c;  b, c
//! { a; b; c } 1      not a, not b;  not a, not c;  not b, not c
//! a : c              a;  not c
//! ```
//!
//! Those bodies are never written out, but their literals have the signs that this file gives them.

use super::item::{Aggregate, Element, Item, Pattern, Slot};
use super::whole::Clause;
use crate::syntax::ast::{Comparison, Sign};

/// What a bound asks of an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// That all of its condition holds.
    Counts,
    /// That some item of its condition fails.
    Fails,
}

impl Aggregate {
    /// Whether any of its bounds asks this of the elements.
    pub fn asks(&self, side: Side) -> bool {
        match (side, self.negated) {
            (Side::Counts, false) | (Side::Fails, true) => self.shape.has_floor,
            (Side::Fails, false) | (Side::Counts, true) => self.shape.has_ceiling,
        }
    }

    /// The sides that it asks about.
    pub fn sides(&self) -> impl Iterator<Item = Side> {
        [Side::Counts, Side::Fails]
            .into_iter()
            .filter(|&side| self.asks(side))
    }

    /// The sign with which the literal at `position` of `element`, which is `written` so, has to
    /// hold for that side. Under any `not`, an aggregate derives nothing from its literals.
    pub fn sign_for(&self, side: Side, element: &Element, position: usize, written: Sign) -> Sign {
        match side {
            Side::Counts if written == Sign::Plain && self.shape.sign != Sign::Plain => {
                Sign::NotNot
            }
            Side::Counts => written,
            Side::Fails if element.demands.contains(&position) => Sign::Plain,
            Side::Fails => written.negated(),
        }
    }

    /// The literals that it has without `not`, if they are of its own component.
    pub fn positives(&self) -> impl Iterator<Item = &Pattern> {
        let plain = self.uses().filter(|&(sign, _)| sign == Sign::Plain);
        plain.map(|(_, pattern)| pattern)
    }

    /// The literals that it reads by their hypotheses, if they are of its own component.
    pub fn defaults(&self) -> impl Iterator<Item = &Pattern> {
        let assumed = self.uses().filter(|&(sign, _)| sign != Sign::Plain);
        assumed.map(|(_, pattern)| pattern)
    }

    /// Each literal with its sign, once for each side that is asked for.
    fn uses(&self) -> impl Iterator<Item = (Sign, &Pattern)> {
        self.sides().flat_map(move |side| {
            let elements = self.elements.iter();
            elements.flat_map(move |element| self.literals_for(side, element))
        })
    }

    /// The literals of one element, with their signs for a side.
    fn literals_for<'e>(
        &'e self,
        side: Side,
        element: &'e Element,
    ) -> impl Iterator<Item = (Sign, &'e Pattern)> {
        let items = element.items.iter().enumerate();
        items.filter_map(move |(position, item)| match item {
            Item::Literal(written, pattern) => {
                Some((self.sign_for(side, element, position, *written), pattern))
            }
            _ => None,
        })
    }

    /// The literals in all of its elements.
    pub fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        let items = self.elements.iter().flat_map(|element| &element.items);
        items.filter_map(Item::pattern)
    }

    /// Its guards, with an equation taken apart into its two bounds.
    pub fn bounds(&self) -> impl Iterator<Item = (Comparison, Slot)> {
        self.guards.iter().flat_map(|&(comparison, slot)| {
            let halves = comparison.halves().iter();
            halves.map(move |&half| (half, slot))
        })
    }
}

impl Element {
    /// The literals at its [`Element::demands`].
    pub fn demanded(&self) -> impl Iterator<Item = &Pattern> + Clone {
        let positions = self.demands.iter();
        positions.filter_map(|&position| self.items[position].pattern())
    }
}

impl Item {
    pub fn aggregate(&self) -> Option<&Aggregate> {
        match self {
            Item::Aggregate(aggregate) => Some(aggregate),
            _ => None,
        }
    }

    /// The literals that must not depend on the rule's head: those that are inspected, and those of
    /// an aggregate that cannot be read as a body.
    pub fn needing_strata(&self) -> impl Iterator<Item = &Pattern> {
        let is_unfit = self
            .aggregate()
            .is_some_and(|aggregate| aggregate.shape.flaw.is_some());
        let items = self.with_nested();
        let needy = items.filter(move |item| is_unfit || matches!(item, Item::Inspect(..)));
        needy.filter_map(Item::pattern)
    }
}

impl Clause {
    pub fn aggregates(&self) -> impl Iterator<Item = &Aggregate> {
        self.items.iter().filter_map(Item::aggregate)
    }

    /// The literals that the head may be derived from, within aggregates too.
    pub fn positives(&self) -> impl Iterator<Item = &Pattern> {
        let plain = self.items.iter().filter_map(Item::positive);
        plain.chain(self.aggregates().flat_map(Aggregate::positives))
    }

    /// The `N` of `N = aggregate`, if only aggregates can give it values.
    pub fn assigned_by(&self, aggregate: &Aggregate) -> Option<Slot> {
        let is_candidate = |&&(comparison, slot): &&(Comparison, Slot)| {
            comparison == Comparison::Equal && self.constant(slot).is_none()
        };
        let mut candidates = aggregate.guards.iter().filter(is_candidate).peekable();
        if aggregate.shape.sign != Sign::Plain || candidates.peek().is_none() {
            return None;
        }

        let mut bound = self.constants();
        let others = self.items.iter().filter(|item| item.aggregate().is_none());
        self.bind_all(others, &mut bound);
        candidates.map(|&(_, slot)| slot).find(|&slot| !bound[slot])
    }
}
