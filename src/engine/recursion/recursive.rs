//! A recursive aggregate, the tuples that may count for it, and the literals that decide whether
//! they do.

use std::sync::Arc;

use hashbrown::DefaultHashBuilder;
use indexmap::IndexMap;

use crate::engine::reading::Reading;
use crate::engine::storage::{Entry, Horizon};
use crate::engine::totals::{AggregateInstance, Condition, Tuple};
use crate::engine::view::View;
use crate::error::Result;
use crate::logic::Value;
use crate::program::clause::{Aggregate, Clause, ClauseId, Item, Pattern, Side};
use crate::program::schedule::Schedule;
use crate::program::term::Term;
use crate::syntax::ast::Sign;

/// What an instance of an element takes beside its frame, roughly.
const CONDITION_WORDS: usize = 24;

/// An aggregate with a literal of its clause's own component.
#[derive(Clone, Copy)]
pub struct Recursive<'a> {
    pub id: ClauseId,
    pub position: usize,
    pub clause: &'a Clause,
    pub aggregate: &'a Aggregate,
    schedule: &'a Schedule,
}

/// One literal of the body that a recursive aggregate stands for.
#[derive(Clone, Copy)]
pub enum Leaf<'a> {
    /// It is of the aggregate's own component, and has to hold with this sign.
    Own(Sign, &'a Pattern),
    /// An item about a lower component, whose final value has to let its element count, or fail.
    Lower(Side, &'a Item),
}

impl<'a> Leaf<'a> {
    pub fn pattern(self) -> &'a Pattern {
        match self {
            Leaf::Own(_, pattern) => pattern,
            Leaf::Lower(_, item) => item.pattern().expect("a leaf is about a literal"),
        }
    }
}

impl<'a> Recursive<'a> {
    pub fn is_own(self, pattern: &Pattern) -> bool {
        self.schedule
            .together(pattern.signed, self.clause.head.signed)
    }

    pub fn instance(self, frame: &[Term]) -> AggregateInstance {
        AggregateInstance::new(self.id, self.position, self.aggregate, frame)
    }

    /// A condition counts if all of its leaves for that side hold, and fails if any for that does.
    pub fn leaves(
        self,
        condition: &Condition,
        side: Side,
    ) -> impl Iterator<Item = Leaf<'a>> + use<'a> {
        let element = &self.aggregate.elements[condition.element];
        let items = element.items.iter().enumerate();
        items.filter_map(move |(position, item)| match item {
            Item::Literal(written, pattern) if self.is_own(pattern) => {
                let sign = self.aggregate.sign_for(side, element, position, *written);
                Some(Leaf::Own(sign, pattern))
            }
            Item::Literal(..) | Item::Inspect(..) => Some(Leaf::Lower(side, item)),
            // The join that found the condition has seen to the others.
            _ => None,
        })
    }

    /// The leaves for each side that its bounds ask about.
    pub fn all_leaves(self, condition: &Condition) -> impl Iterator<Item = Leaf<'a>> {
        let sides = self.aggregate.sides();
        sides.flat_map(move |side| self.leaves(condition, side))
    }
}

impl<'a> View<'a> {
    /// The item at `position` of clause `id`, if it is a recursive aggregate.
    pub fn recursive(&self, id: ClauseId, position: usize) -> Option<Recursive<'a>> {
        let clause = self.program.clause(id);
        let aggregate = clause.items[position].aggregate()?;
        if !self.schedule.is_recursive(clause, aggregate) {
            return None;
        }
        Some(Recursive {
            id,
            position,
            clause,
            aggregate,
            schedule: self.schedule,
        })
    }

    /// All those of a clause.
    pub fn recursives(&self, id: ClauseId) -> Vec<Recursive<'a>> {
        let positions = 0..self.program.clause(id).items.len();
        positions
            .filter_map(|position| self.recursive(id, position))
            .collect()
    }

    /// The tuples with a condition whose positive literals the view has, and that nothing lower
    /// rules out. Every other tuple fails.
    pub fn tuples(&mut self, recursive: Recursive<'a>, frame: &[Term]) -> Result<Vec<Tuple>> {
        let Recursive {
            id,
            position,
            aggregate,
            ..
        } = recursive;
        let words = CONDITION_WORDS + frame.len();
        let mut by_terms = IndexMap::<_, Vec<Condition>, DefaultHashBuilder>::default();
        let mut stored = 0;

        let elements = self.aggregate_elements(id, position, aggregate, frame);
        let mut elements = elements.reading(Reading::Positive);
        while let Some(found) = elements.next()? {
            let condition = Condition {
                element: found.number,
                frame: found.frame.into(),
            };
            if !found.view.is_ruled_out(recursive, &condition) {
                by_terms.entry(found.tuple()).or_default().push(condition);
                found.view.store(1, words, recursive.clause.statement)?;
                stored += 1;
            }
        }
        drop(elements);
        self.budget.release(stored, words);

        let tuples = by_terms.into_iter().map(|(terms, conditions)| Tuple {
            weight: aggregate.function.weight(&terms, self.terms),
            terms,
            conditions,
        });
        Ok(tuples.collect())
    }

    /// As [`View::tuples`], in an order that depends on their terms alone.
    pub fn sorted_tuples(
        &mut self,
        recursive: Recursive<'a>,
        frame: &[Term],
    ) -> Result<Vec<Tuple>> {
        let mut tuples = self.tuples(recursive, frame)?;
        tuples.sort_unstable_by(|one, other| self.terms.compare_rows(&one.terms, &other.terms));
        for tuple in &mut tuples {
            tuple.conditions.sort_unstable_by(|one, other| {
                let by_element = one.element.cmp(&other.element);
                by_element.then_with(|| self.terms.compare_rows(&one.frame, &other.frame))
            });
        }
        Ok(tuples)
    }

    /// As [`View::tuples`], but in a first round that has hypotheses, those that were foreseen when
    /// these were chosen: a literal may be assumed present before it is derived. `None` if the
    /// aggregate was found to hold under no hypotheses.
    pub(super) fn known_tuples(
        &mut self,
        recursive: Recursive<'a>,
        frame: &[Term],
    ) -> Result<Option<Arc<[Tuple]>>> {
        match &self.scratch.foreseen {
            Some(foreseen) => Ok(foreseen.get(&recursive.instance(frame)).cloned()),
            None => Ok(Some(self.tuples(recursive, frame)?.into())),
        }
    }

    fn is_ruled_out(&self, recursive: Recursive<'_>, condition: &Condition) -> bool {
        let mut leaves = recursive.leaves(condition, Side::Counts);
        leaves.any(|leaf| self.settled_value(leaf, &condition.frame) == Some(Value::False))
    }

    /// The value of a leaf about a lower component, unless a search has opened that.
    pub(in crate::engine) fn settled_value(&self, leaf: Leaf<'_>, frame: &[Term]) -> Option<Value> {
        let Leaf::Lower(side, item) = leaf else {
            return None;
        };
        if self.has_possible(leaf.pattern().signed) {
            return None;
        }

        let value = self.plain_value(item, frame);
        Some(match side {
            Side::Counts => value,
            Side::Fails => value.default_negate(),
        })
    }

    pub fn leaf_holds(&self, leaf: Leaf<'_>, frame: &[Term], reading: Reading) -> bool {
        if let Some(value) = self.settled_value(leaf, frame) {
            return reading.allows(value);
        }

        let sign = match leaf {
            Leaf::Own(sign, _) | Leaf::Lower(Side::Counts, &Item::Literal(sign, _)) => sign,
            Leaf::Lower(Side::Fails, Item::Literal(Sign::Not, _)) => Sign::Plain,
            Leaf::Lower(Side::Fails, Item::Literal(..)) => Sign::Not,
            // An inspection of an open literal may go either way.
            Leaf::Lower(..) => return true,
        };
        reading.literal_holds(
            sign,
            leaf.pattern(),
            Horizon::ThroughWave,
            frame,
            self.relations,
        )
    }

    /// The literal of a leaf, if that makes the leaf inconsistent.
    pub fn spoilt_literal(&self, leaf: Leaf<'_>, frame: &[Term]) -> Option<Entry> {
        let pattern = leaf.pattern();
        if self.relations[pattern.signed].is_untroubled()
            || matches!(leaf, Leaf::Lower(_, Item::Inspect(..)))
        {
            return None;
        }
        let entry = self.entry_of(pattern, frame)?;
        Some(entry).filter(|&entry| self.is_inconsistent(entry))
    }
}
