//! Aggregates that range over lower strata. Each is evaluated twice, over its true elements and over
//! those that are true or inconsistent: it is t if it holds both times, and i if once.
//!
//! What each function makes of its tuples is in `ground/aggregate.rs`, and recursive
//! aggregates are in `recursion/`.

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

use super::members::Member;
use super::reading::Reading;
use super::totals::{AggregateInstance, Counted, Totals};
use super::view::View;
use crate::error::{Error, Result};
use crate::ground::{Combination, verdict};
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::builder::{overflow, weights_too_fine};
use crate::program::clause::{Aggregate, ClauseId, Item};
use crate::program::term::Term;
use crate::value::Decimal;

/// What a cached total and a possible sum take, roughly.
const TOTALS_BYTES: usize = 64;
const SUM_WORDS: usize = 2;

impl View<'_> {
    /// The value of the item at `position` in an instance of clause `id`.
    pub fn item_value(&mut self, id: ClauseId, position: usize, frame: &[Term]) -> Result<Value> {
        match &self.program.clause(id).items[position] {
            Item::Aggregate(aggregate) => self.aggregate_value(id, position, aggregate, frame),
            other => Ok(self.plain_value(other, frame)),
        }
    }

    /// The value of an instance that holds: inconsistent if any item is, and otherwise true.
    pub fn instance_value(&mut self, id: ClauseId, frame: &[Term]) -> Result<Value> {
        for position in 0..self.program.clause(id).items.len() {
            if self.item_value(id, position, frame)? == Value::Inconsistent {
                return Ok(Value::Inconsistent);
            }
        }
        Ok(Value::True)
    }

    pub fn aggregate_value(
        &mut self,
        id: ClauseId,
        position: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<Value> {
        if let Some(recursive) = self.recursive(id, position) {
            return self.recursive_value(recursive, frame);
        }

        let totals = self.aggregate_totals(id, position, aggregate, frame)?;
        let holds_over_true = self.meets_guards(aggregate, totals.sure, frame);
        let holds_over_all = self.meets_guards(aggregate, totals.all, frame);
        Ok(verdict(aggregate.negated, holds_over_true, holds_over_all))
    }

    pub fn aggregate_totals(
        &mut self,
        id: ClauseId,
        position: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<Totals> {
        let instance = AggregateInstance::new(id, position, aggregate, frame);
        if let Some(counted) = self.scratch.totals.get(&instance) {
            return Ok(counted.totals);
        }
        if let Some(totals) = self.kept_totals(&instance) {
            return Ok(totals);
        }

        let members = self.members(id, position, aggregate, frame)?;
        let mut total_of_those_at_least = |least: Value| {
            let counted = members.iter().filter(|member| member.value >= least);
            let weights = self.weights(aggregate, counted).into_iter();
            let total = aggregate.function.combination().total(weights, self.terms);
            total.ok_or_else(|| self.overflowed(self.program.clause(id).statement, aggregate))
        };
        let totals = Totals {
            sure: total_of_those_at_least(Value::True)?,
            all: total_of_those_at_least(Value::Inconsistent)?,
        };

        self.budget.reserve(TOTALS_BYTES);
        let tuples = members.iter().len();
        let counted = Counted { totals, tuples };
        self.scratch.totals.insert(instance, counted);
        Ok(totals)
    }

    pub fn meets_guards(&self, aggregate: &Aggregate, total: Term, frame: &[Term]) -> bool {
        let mut guards = aggregate.guards.iter();
        guards.all(|&(comparison, slot)| comparison.holds(self.terms.compare(total, frame[slot])))
    }

    /// Whether it ranges over literals that are merely possible.
    pub(super) fn is_open(&self, aggregate: &Aggregate) -> bool {
        let items = aggregate.elements.iter().flat_map(|element| &element.items);
        items
            .filter_map(Item::pattern)
            .any(|pattern| self.relations[pattern.signed].is_possible())
    }

    /// The values for `N` in `N = aggregate`.
    pub(super) fn assignable_totals(
        &mut self,
        id: ClauseId,
        position: usize,
        aggregate: &Aggregate,
        frame: &[Term],
        reading: Reading,
    ) -> Result<Vec<Term>> {
        if self.is_open(aggregate) {
            return self.possible_totals(id, position, aggregate, frame);
        }

        let Totals { sure, all } = self.aggregate_totals(id, position, aggregate, frame)?;
        if sure == all {
            Ok(vec![sure])
        } else if reading.allows(Value::Inconsistent) {
            // The equation holds once for each, which makes it inconsistent for both.
            Ok(vec![sure, all])
        } else {
            Ok(Vec::new())
        }
    }

    fn weights<'m>(
        &self,
        aggregate: &Aggregate,
        members: impl Iterator<Item = Member<'m>>,
    ) -> Vec<Term> {
        let weight = |member: Member<'_>| aggregate.function.weight(member.tuple, self.terms);
        members.map(weight).collect()
    }

    /// The value over each subset of the elements.
    fn possible_totals(
        &mut self,
        id: ClauseId,
        position: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<Vec<Term>> {
        let members = self.members(id, position, aggregate, frame)?;
        let weights = self.weights(aggregate, members.iter());
        match aggregate.function.combination() {
            Combination::Sum => {
                self.possible_sums(&weights, self.program.clause(id).statement, aggregate)
            }
            extremum @ (Combination::Least | Combination::Greatest) => {
                let distinct: IndexSet<_, DefaultHashBuilder> =
                    weights.into_iter().chain([extremum.neutral()]).collect();
                Ok(distinct.into_iter().collect())
            }
        }
    }

    /// The sum of each subset of the weights.
    pub(super) fn possible_sums(
        &mut self,
        weights: &[Term],
        statement: StatementId,
        aggregate: &Aggregate,
    ) -> Result<Vec<Term>> {
        let number = |&weight: &Term| self.terms.as_number(weight);
        let weights: Vec<_> = weights.iter().filter_map(number).collect();
        let too_fine = || {
            self.program
                .locate(statement, weights_too_fine(aggregate.span))
        };
        let places = Decimal::common_places(weights.iter().copied()).ok_or_else(too_fine)?;

        let mut sums = vec![0i64];
        for weight in weights {
            let weight = weight
                .in_small_units(places)
                .expect("the places were chosen so");
            let known = sums.len();
            for position in 0..known {
                let with_member = sums[position].checked_add(weight);
                sums.push(with_member.ok_or_else(|| self.overflowed(statement, aggregate))?);
            }
            // The stable sort merges the two runs in one pass.
            sums.sort();
            sums.dedup();

            self.budget.check()?;
            self.store(sums.len() - known, SUM_WORDS, statement)?;
        }

        self.budget.release(sums.len() - 1, SUM_WORDS);
        let numbers = sums
            .into_iter()
            .filter_map(|sum| Decimal::new(sum.into(), places));
        Ok(numbers.map(|number| self.terms.number(number)).collect())
    }

    pub(super) fn overflowed(&self, statement: StatementId, aggregate: &Aggregate) -> Error {
        self.program
            .locate(statement, overflow(aggregate.span))
            .into()
    }
}
