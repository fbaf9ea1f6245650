//! The step for a recursive aggregate: its grounds, cut down to what a reader needs.

use super::grounds::{Cited, Grounds, Part, Stance, grounds};
use super::justification::Justification;
use super::tally::{MOST_ELEMENTS, name, passed_over, summary};
use crate::engine::{Recursive, Totals, View};
use crate::error::Result;
use crate::explain::argument::{Element, Extent, GroundItem, Inference, Tally};
use crate::explain::shortlist::Shortlist;
use crate::logic::Value;
use crate::program::term::Term;

/// Which of the grounds to cite.
#[derive(Clone, Copy)]
pub struct Selection<'s> {
    /// The tuples that are known not to lead back to the head, if any are.
    pub tuples: Option<&'s [Box<[Term]>]>,
    /// The most tuples that count, and the most that do not.
    pub most: usize,
}

/// Shows that the aggregate holds, as a premise of a derivation.
pub fn held(
    view: &mut View<'_>,
    at: &GroundItem,
    selection: Selection<'_>,
) -> Result<Justification> {
    let stance = match selection.tuples {
        Some(_) => Stance::HoldsInTheEnd,
        None => Stance::Holds,
    };
    let grounds = selected(view, at, stance, selection)?;
    let tally = held_tally(view, at, &grounds.parts)?;
    Ok(justification(view, tally, grounds, selection.most))
}

/// Shows that the aggregate is inconsistent in the end, or false.
pub fn evaluated(
    view: &mut View<'_>,
    at: &GroundItem,
    selection: Selection<'_>,
) -> Result<Justification> {
    let tally = summary(view, at)?;
    let grounds = match tally.value {
        Value::Inconsistent => grounds(view, at, Stance::Spoils)?,
        _ => selected(view, at, Stance::Fails, selection)?,
    };
    Ok(justification(view, tally, grounds, selection.most))
}

fn selected(
    view: &mut View<'_>,
    at: &GroundItem,
    stance: Stance,
    selection: Selection<'_>,
) -> Result<Grounds> {
    let mut grounds = grounds(view, at, stance)?;
    if let Some(tuples) = selection.tuples {
        // Both are in the order of their terms.
        let mut picked = tuples.iter().peekable();
        grounds
            .parts
            .retain(|part| picked.next_if_eq(&&part.tuple.terms).is_some());
    }
    grounds.keep_enough();
    Ok(grounds)
}

fn justification(view: &View<'_>, tally: Tally, grounds: Grounds, most: usize) -> Justification {
    let is_abridged = grounds.parts.len().max(grounds.others.len()) > most;
    let parts = grounds.parts.into_iter().map(|part| part.cited);
    let others = grounds.others.into_iter();

    let mut all = Cited::default();
    for cited in parts.take(most).chain(others.take(most)) {
        all.claims.extend(cited.claims);
        all.lacking.extend(cited.lacking);
    }

    // The grounds have those of the aggregate's own component, in an order without circles.
    let head = view.program.clause(tally.at.clause).head.signed;
    let unchosen = passed_over(view, &tally, most).into_iter();
    all.lacking
        .extend(unchosen.filter(|atom| !view.schedule.together(atom.signed, head)));

    let tally = Tally {
        is_abridged,
        denied: all.lacking,
        shortfall: grounds.shortfall,
        ..tally
    };
    Justification {
        inference: Inference::Aggregate(Box::new(tally)),
        premises: all.claims,
    }
}

/// The tally of a true step. It is that of the final model if `parts` are all that the model has, or
/// if they play no part.
fn held_tally(view: &mut View<'_>, at: &GroundItem, parts: &[Part]) -> Result<Tally> {
    let whole = summary(view, at)?;
    let is_whole = parts.is_empty() || parts.len() == whole.elements.total;
    let is_untroubled = whole
        .elements
        .first
        .iter()
        .all(|one| one.value == Value::True);
    if is_whole && is_untroubled && whole.value == Value::True {
        return Ok(whole);
    }

    let recursive = at.recursive(view);
    let total = view.total_of(recursive, parts.iter().map(|part| part.tuple.weight))?;
    let elements = parts.iter().map(|part| element(recursive, part));
    Ok(Tally {
        value: Value::True,
        totals: Totals {
            sure: total,
            all: total,
        },
        elements: Shortlist::new(elements, MOST_ELEMENTS),
        extent: Extent::Enough,
        ..whole
    })
}

fn element(recursive: Recursive<'_>, part: &Part) -> Element {
    let aggregate = recursive.aggregate;
    let condition = &part.tuple.conditions[0];
    Element {
        name: name(
            &aggregate.elements[condition.element],
            &condition.frame,
            aggregate.written,
        ),
        value: Value::True,
        instances: 1,
    }
}
