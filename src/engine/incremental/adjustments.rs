//! Adjusts the kept totals of aggregates by the tuples that an edit has changed.
//!
//! Equal tuples count once, so an element that comes or goes need not change a total. Each tuple
//! that it may have is therefore looked up twice: with the components below as they were, and as
//! they are.

use hashbrown::DefaultHashBuilder;
use indexmap::{IndexMap, IndexSet};

use crate::engine::plan::ElementAt;
use crate::engine::totals::{AggregateInstance, Totals};
use crate::engine::view::View;
use crate::error::Result;
use crate::ground::Combination;
use crate::logic::Value;
use crate::program::clause::ClauseId;
use crate::program::term::{Term, Terms};

#[derive(Default)]
pub struct Adjustments {
    groups: IndexMap<AggregateInstance, Group, DefaultHashBuilder>,
    /// The clauses of which it is not known which groups have changed.
    unsettled: IndexSet<ClauseId, DefaultHashBuilder>,
}

struct Group {
    /// It has the values of the global variables.
    frame: Vec<Term>,
    /// Each with the value that it had before the edit, if any element had it.
    tuples: IndexMap<Box<[Term]>, Option<Value>, DefaultHashBuilder>,
}

impl Adjustments {
    /// Notes an instance of `element` that has a changed literal. `frame` has all its variables.
    pub fn note(&mut self, view: &View<'_>, id: ClauseId, element: ElementAt, frame: &[Term]) {
        let clause = view.program.clause(id);
        let aggregate = element.aggregate(clause);
        let instance = AggregateInstance::new(id, element.position(), aggregate, frame);
        if view.kept_totals(&instance).is_none() {
            return;
        }

        let group = self.groups.entry(instance).or_insert_with(|| Group {
            frame: frame.to_vec(),
            tuples: IndexMap::default(),
        });
        let tuple = element.tuple(clause).iter().map(|&slot| frame[slot]);
        group.tuples.insert(tuple.collect(), None);
    }

    /// Notes a change to an element that does not tell all the global variables.
    pub fn unsettle(&mut self, id: ClauseId) {
        self.unsettled.insert(id);
    }

    /// To be called while the components below are as they were.
    pub fn read_old_values(&mut self, view: &mut View<'_>) -> Result<()> {
        for (instance, group) in &mut self.groups {
            for (tuple, old_value) in &mut group.tuples {
                *old_value = tuple_value(view, instance, &group.frame, tuple)?;
            }
        }
        Ok(())
    }

    /// Brings the kept totals up to date. Those that cannot be adjusted are forgotten.
    pub fn adjust_totals(&self, view: &mut View<'_>) -> Result<()> {
        for (instance, group) in &self.groups {
            let totals = adjusted_totals(view, instance, group)?;
            view.keep_totals(instance.clone(), totals);
        }
        for &id in &self.unsettled {
            view.forget_kept_totals(id);
        }
        Ok(())
    }
}

fn adjusted_totals(
    view: &mut View<'_>,
    instance: &AggregateInstance,
    group: &Group,
) -> Result<Option<Totals>> {
    let function = instance.aggregate(view.program).function;
    let kept = view.kept_totals(instance);
    let mut sure = kept.map(|totals| totals.sure);
    let mut all = kept.map(|totals| totals.all);

    for (tuple, &before) in &group.tuples {
        let after = tuple_value(view, instance, &group.frame, tuple)?;
        let weight = function.weight(tuple, view.terms);

        for (total, least) in [(&mut sure, Value::True), (&mut all, Value::Inconsistent)] {
            let adjust = match (before >= Some(least), after >= Some(least)) {
                (false, true) => with_weight,
                (true, false) => without_weight,
                (false, false) | (true, true) => continue,
            };
            *total =
                total.and_then(|total| adjust(function.combination(), total, weight, view.terms));
        }
    }
    Ok(sure.zip(all).map(|(sure, all)| Totals { sure, all }))
}

/// `None` if it overflows.
fn with_weight(how: Combination, total: Term, weight: Term, terms: &mut Terms) -> Option<Term> {
    how.total([total, weight].into_iter(), terms)
}

/// `None` if it overflows, or if only the other weights could tell.
fn without_weight(how: Combination, total: Term, weight: Term, terms: &mut Terms) -> Option<Term> {
    match how {
        Combination::Sum => {
            let opposite = terms.as_number(weight)?.negated()?;
            let difference = terms.as_number(total)?.plus(opposite)?;
            terms.result(difference).ok()
        }
        Combination::Least | Combination::Greatest if weight == total => None,
        Combination::Least | Combination::Greatest => Some(total),
    }
}

/// The best value among the conditions of the elements that have `tuple`.
fn tuple_value(
    view: &mut View<'_>,
    instance: &AggregateInstance,
    frame: &[Term],
    tuple: &[Term],
) -> Result<Option<Value>> {
    let aggregate = instance.aggregate(view.program);
    let mut elements = view
        .aggregate_elements(instance.clause, instance.position, aggregate, frame)
        .with_tuple(tuple);

    let mut best = None;
    while best != Some(Value::True)
        && let Some(found) = elements.next()?
    {
        let items = &found.element.items;
        best = best.max(Some(found.view.condition_value(items, found.frame)));
    }
    Ok(best)
}
