//! Which numbers would do in the facts of a repair.
//!
//! A number may reach its comparison through any rules, sums and arithmetic. So the bound is not
//! read off a rule, but found by trying numbers: in strides that double, and then by bisection.

use super::outcome::{Action, Bound};
use super::sets::{ActionId, ActionSet};
use super::sorts::{Column, Scale};
use super::trials::{Trials, Verdict};
use crate::error::Result;
use crate::program::predicate::Literal;

/// A number in a fact that a repair adds or drops, of a sort whose size matters. Here every number
/// is in the units of its scale.
struct Number {
    /// The repair without the fact, whether that is added or dropped.
    rest: ActionSet,
    fact: Literal,
    position: usize,
    value: i64,
    scale: Scale,
}

/// The numbers around one that works. An end is absent if they work as far as it is worth trying.
#[derive(Clone, Copy)]
struct Range {
    least: Option<i64>,
    greatest: Option<i64>,
}

/// The same repair, with each number that it adds moved to its bound. A number that the program has
/// stays if nothing bounds it.
pub fn at_bounds(trials: &mut Trials<'_, '_>, repair: &ActionSet) -> Result<ActionSet> {
    let mut moved = repair.clone();
    for &first in repair.actions() {
        let Action::Add(fact) = trials.action(first) else {
            continue;
        };

        let mut action = first;
        for position in 0..fact.arguments.len() {
            let Some(number) = Number::at(trials, &moved, action, position) else {
                continue;
            };
            let range = number.range_around(trials, number.value)?;
            if let Some(end) = range.least.or(range.greatest)
                && let Some(at_end) = number.adding(trials, end)
                && is_minimal(trials, &number.rest.with(at_end))?
            {
                moved = number.rest.with(at_end);
                action = at_end;
            }
        }
    }
    Ok(moved)
}

/// The bounds on the numbers of one of a repair's actions.
pub fn bounds(
    trials: &mut Trials<'_, '_>,
    repair: &ActionSet,
    action: ActionId,
) -> Result<Vec<Bound>> {
    let arity = fact_of(trials, action).map_or(0, |fact| fact.arguments.len());
    let mut bounds = Vec::new();
    for position in 0..arity {
        let Some(number) = Number::at(trials, repair, action, position) else {
            continue;
        };
        let working = match trials.action(action) {
            Action::Add(_) => Some(number.value),
            _ => number.nearest_that_works(trials)?,
        };
        let Some(working) = working else {
            continue;
        };

        let range = number.range_around(trials, working)?;
        // A trial that was not finished is no evidence of a bound.
        if range.least != range.greatest && !trials.timed_out {
            bounds.push(number.bound(trials, range));
        }
    }
    Ok(bounds)
}

fn is_minimal(trials: &mut Trials<'_, '_>, set: &ActionSet) -> Result<bool> {
    for &action in set.actions() {
        if trials.verdict(&set.without(action))? != Verdict::Fails {
            return Ok(false);
        }
    }
    Ok(true)
}

fn fact_of(trials: &Trials<'_, '_>, action: ActionId) -> Option<Literal> {
    match trials.action(action) {
        Action::Add(fact) => Some(fact.clone()),
        Action::Drop(statement) => {
            let (signed, arguments) = trials.workspace.program.fact(*statement)?;
            Some(Literal::new(signed, arguments))
        }
        Action::Pin(..) => None,
    }
}

impl Number {
    fn at(
        trials: &mut Trials<'_, '_>,
        repair: &ActionSet,
        action: ActionId,
        position: usize,
    ) -> Option<Number> {
        let fact = fact_of(trials, action)?;
        let rest = match trials.action(action) {
            Action::Add(_) => repair.without(action),
            _ => repair.clone(),
        };

        let terms = &*trials.workspace.terms;
        let mut scale = trials.sorts.of(column(&fact, position))?.scale(terms)?;
        let value = scale.units(terms, fact.arguments[position])?;
        scale.far = scale.far.max(value.saturating_abs());
        Some(Number {
            rest,
            fact,
            position,
            value,
            scale,
        })
    }

    /// The action that adds the fact with another number, unless that is not allowed or is taken.
    fn adding(&self, trials: &mut Trials<'_, '_>, value: i64) -> Option<ActionId> {
        let mut fact = self.fact.clone();
        fact.arguments[self.position] = trials.workspace.terms.number(self.scale.number(value));
        let action = trials.admit(Action::Add(fact))?;
        Some(action).filter(|&action| !self.rest.contains(action))
    }

    fn works(&self, trials: &mut Trials<'_, '_>, value: i64) -> Result<bool> {
        match self.adding(trials, value) {
            Some(action) => Ok(trials.verdict(&self.rest.with(action))? == Verdict::Works),
            None => Ok(false),
        }
    }

    fn range_around(&self, trials: &mut Trials<'_, '_>, working: i64) -> Result<Range> {
        Ok(Range {
            least: self.last_alike(trials, working, -self.scale.far)?,
            greatest: self.last_alike(trials, working, self.scale.far)?,
        })
    }

    /// For a fact that is dropped. If both its neighbours work, the number is a mere name.
    fn nearest_that_works(&self, trials: &mut Trials<'_, '_>) -> Result<Option<i64>> {
        if self.works(trials, self.value)? {
            return Ok(None);
        }

        let below = self.last_alike(trials, self.value, -self.scale.far)?;
        let above = self.last_alike(trials, self.value, self.scale.far)?;
        if below.is_some() && below == above {
            return Ok(None);
        }
        let working = [below.map(|last| last - 1), above.map(|last| last + 1)];
        Ok(working
            .into_iter()
            .flatten()
            .min_by_key(|other| other.abs_diff(self.value)))
    }

    /// The last number on the way to `end` that does as `start` does, unless all of them do.
    fn last_alike(&self, trials: &mut Trials<'_, '_>, start: i64, end: i64) -> Result<Option<i64>> {
        let at_start = self.works(trials, start)?;

        let mut alike = start;
        let mut stride = 1_i64;
        let mut unlike = loop {
            if alike == end {
                return Ok(None);
            }
            let next = end.clamp(alike.saturating_sub(stride), alike.saturating_add(stride));
            if self.works(trials, next)? != at_start {
                break next;
            }
            alike = next;
            stride = stride.saturating_mul(2);
        };

        while alike.abs_diff(unlike) > 1 {
            let middle = alike.midpoint(unlike);
            if self.works(trials, middle)? == at_start {
                alike = middle;
            } else {
                unlike = middle;
            }
        }
        Ok(Some(alike))
    }

    fn bound(&self, trials: &mut Trials<'_, '_>, range: Range) -> Bound {
        let view = trials.workspace.view();
        let terms = self.fact.arguments.iter();
        let mut arguments: Vec<_> = terms.map(|&term| view.terms.show(term)).collect();
        arguments[self.position] = "N".to_owned();

        // `N < 20000` is how the rule has it, and `N <= 19999` only says the same.
        let sort = trials.sorts.of(column(&self.fact, self.position));
        let is_known = |number| {
            let mut terms = sort.into_iter().flat_map(|sort| &sort.terms);
            terms.any(|&term| self.scale.units(view.terms, term) == Some(number))
        };
        let condition = |sign: &str, end: i64, beyond: i64| {
            if is_known(beyond) && !is_known(end) {
                format!("N {sign} {}", self.scale.number(beyond))
            } else {
                format!("N {sign}= {}", self.scale.number(end))
            }
        };
        let from_below = range.least.map(|end| condition(">", end, end - 1));
        let from_above = range.greatest.map(|end| condition("<", end, end + 1));
        let conditions: Vec<_> = from_below.into_iter().chain(from_above).collect();

        Bound {
            fact: view
                .program
                .predicates
                .show_parts(self.fact.signed, &arguments),
            condition: conditions.join(", "),
            at_least: range.least.map(|end| self.scale.number(end)),
            at_most: range.greatest.map(|end| self.scale.number(end)),
        }
    }
}

fn column(fact: &Literal, position: usize) -> Column {
    Column {
        predicate: fact.signed.predicate(),
        position,
    }
}
