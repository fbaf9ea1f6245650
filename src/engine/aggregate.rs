//! Aggregates range over lower strata. Each is evaluated twice, over its true elements and over
//! those that are true or inconsistent: it is t if it holds both times, and i if once.

use hashbrown::{HashMap, HashSet};

use super::View;
use super::join::{Reading, Start};
use crate::error::Result;
use crate::ground::{Combination, verdict};
use crate::logic::Value;
use crate::program::builder::overflow;
use crate::program::clause::{Aggregate, ClauseId, Item, Slot};
use crate::program::term::Term;

/// An aggregate under some values of its global variables: the clause, the item and the values.
pub type Instance = (ClauseId, usize, Box<[Term]>);

pub fn instance(id: ClauseId, item: usize, aggregate: &Aggregate, frame: &[Term]) -> Instance {
    (
        id,
        item,
        aggregate.globals.iter().map(|&slot| frame[slot]).collect(),
    )
}

/// The distinct tuples of an aggregate, in the order found, each with what is known of it.
pub struct Members<T> {
    positions: HashMap<Box<[Term]>, usize>,
    pub all: Vec<(Box<[Term]>, T)>,
}

impl<T> Default for Members<T> {
    fn default() -> Self {
        Members {
            positions: HashMap::new(),
            all: Vec::new(),
        }
    }
}

impl<T> Members<T> {
    pub fn entry(&mut self, tuple: Box<[Term]>, new: impl FnOnce() -> T) -> &mut T {
        let position = *self.positions.entry(tuple).or_insert_with_key(|tuple| {
            self.all.push((tuple.clone(), new()));
            self.all.len() - 1
        });
        &mut self.all[position].1
    }
}

/// The two values of an aggregate.
#[derive(Clone, Copy, Debug)]
pub struct Totals {
    /// Over the true elements.
    pub sure: Term,
    /// Over those that are true or inconsistent.
    pub all: Term,
}

impl View<'_> {
    pub fn aggregate_totals(
        &mut self,
        id: ClauseId,
        position: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<Totals> {
        let [sure, all] = self.totals(id, position, aggregate, frame)?;
        Ok(Totals { sure, all })
    }

    /// Whether it ranges over literals that are merely possible.
    pub fn is_open(&self, aggregate: &Aggregate) -> bool {
        aggregate
            .elements
            .iter()
            .flat_map(|element| &element.items)
            .filter_map(Item::pattern)
            .any(|pattern| self.db[pattern.signed].open.is_some())
    }

    /// Calls `each` with the tuple, the condition and the frame of every element that holds.
    pub fn elements(
        &mut self,
        id: ClauseId,
        item: usize,
        aggregate: &Aggregate,
        frame: &[Term],
        mut each: impl FnMut(&mut Self, Box<[Term]>, &[Item], &[Term]) -> Result<()>,
    ) -> Result<()> {
        for (number, element) in aggregate.elements.iter().enumerate() {
            let mut join = self.join(
                id,
                Start::Element(item as u32, number as u32),
                Reading::Holds,
                1,
            );
            join.state.frame.copy_from_slice(frame);
            join.reports = true;
            while join.next(self)? {
                if let Some(&weight) = element.tuple.first() {
                    self.check_weight(
                        join.clause.statement,
                        aggregate.span,
                        aggregate.function,
                        join.frame()[weight],
                    );
                }
                each(
                    self,
                    element
                        .tuple
                        .iter()
                        .map(|&slot| join.frame()[slot])
                        .collect(),
                    &element.items,
                    join.frame(),
                )?;
            }
            self.recycle(join);
        }
        Ok(())
    }

    fn members(
        &mut self,
        id: ClauseId,
        item: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<Vec<(Box<[Term]>, Value)>> {
        let (mut members, statement) = (Members::default(), self.program.clause(id).statement);
        self.elements(id, item, aggregate, frame, |view, tuple, items, frame| {
            let (value, before) = (view.condition_value(items, frame), members.all.len());
            let known = members.entry(tuple, || value);
            *known = value.max(*known);
            view.store(members.all.len() - before, 24, statement)
        })?;
        self.budget.release(members.all.len(), 24);
        Ok(members.all)
    }

    /// The value over the true elements, and over those that are true or inconsistent.
    pub fn totals(
        &mut self,
        id: ClauseId,
        item: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<[Term; 2]> {
        let key = instance(id, item, aggregate, frame);
        if let Some(&totals) = self.db.totals.get(&key) {
            return Ok(totals);
        }
        let members = self.members(id, item, aggregate, frame)?;
        let mut total = |least: Value| {
            let tuples = members
                .iter()
                .filter(|member| member.1 >= least)
                .map(|member| &*member.0);
            let weights: Vec<_> = tuples
                .map(|tuple| aggregate.function.weight(tuple, self.terms))
                .collect();
            let combination = aggregate.function.combination();
            combination
                .total(weights.into_iter(), self.terms)
                .ok_or_else(|| {
                    self.program
                        .locate(self.program.clause(id).statement, overflow(aggregate.span))
                })
        };
        let totals = [total(Value::True)?, total(Value::Inconsistent)?];
        self.budget.reserve(64);
        self.db.totals.insert(key, totals);
        Ok(totals)
    }

    fn meets_guards(&self, aggregate: &Aggregate, total: Term, frame: &[Term]) -> bool {
        aggregate
            .guards
            .iter()
            .all(|&(comparison, slot)| comparison.holds(self.terms.compare(total, frame[slot])))
    }

    pub fn aggregate_value(
        &mut self,
        id: ClauseId,
        item: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<Value> {
        let totals = self.totals(id, item, aggregate, frame)?;
        let [over_true, over_all] = totals.map(|total| self.meets_guards(aggregate, total, frame));
        Ok(verdict(aggregate.negated, over_true, over_all))
    }

    /// The values for `slot` in `slot = aggregate`.
    pub(super) fn assignments(
        &mut self,
        id: ClauseId,
        item: usize,
        aggregate: &Aggregate,
        frame: &mut [Term],
        slot: Slot,
        reading: Reading,
    ) -> Result<Vec<Term>> {
        let (mut totals, value) = if self.is_open(aggregate) {
            (
                self.possible_totals(id, item, aggregate, frame)?,
                Value::True,
            )
        } else {
            match self.totals(id, item, aggregate, frame)? {
                [one, other] if one == other => (vec![one], Value::True),
                both => (both.to_vec(), Value::Inconsistent),
            }
        };
        totals.retain(|&total| {
            frame[slot] = total;
            reading.allows(value) && self.meets_guards(aggregate, total, frame)
        });
        Ok(totals)
    }

    /// The value over each subset of the elements.
    fn possible_totals(
        &mut self,
        id: ClauseId,
        item: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<Vec<Term>> {
        let members = self.members(id, item, aggregate, frame)?;
        let function = aggregate.function;
        match function.combination() {
            Combination::Sum => {}
            extremum @ (Combination::Least | Combination::Greatest) => {
                let mut seen = HashSet::new();
                return Ok(members
                    .iter()
                    .map(|member| function.weight(&member.0, self.terms))
                    .chain([extremum.neutral()])
                    .filter(|&term| seen.insert(term))
                    .collect());
            }
        }
        let statement = self.program.clause(id).statement;
        let mut sums = vec![0i64];
        for (tuple, _) in &members {
            let weight = function.weight(tuple, self.terms);
            let weight = self.terms.as_integer(weight).unwrap_or(0);
            let before = sums.len();
            sums.extend_from_within(..);
            for sum in &mut sums[before..] {
                *sum = sum
                    .checked_add(weight)
                    .ok_or_else(|| self.program.locate(statement, overflow(aggregate.span)))?;
            }
            sums.sort();
            sums.dedup();
            self.budget.check()?;
            self.store(sums.len() - before, 2, statement)?;
        }
        self.budget.release(sums.len() - 1, 2);
        Ok(sums
            .into_iter()
            .map(|sum| self.terms.integer(sum))
            .collect())
    }
}
