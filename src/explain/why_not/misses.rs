//! The near misses of the rules for a literal, and of the elements of an aggregate.

use std::borrow::Cow;
use std::rc::Rc;

use super::conjunction::Conjunction;
use crate::engine::View;
use crate::error::Result;
use crate::explain::argument::{
    ElementPlace, Expectation, GroundItem, NearMiss, Shortfall, Sought,
};
use crate::explain::instance::{speller, unify_given};
use crate::id::with_ids;
use crate::program::clause::{ClauseId, Form, Item, Slot, Written};
use crate::program::predicate::Literal;
use crate::program::spell::Speller;

const MOST_MISSES: usize = 3;
/// The near misses of a conditional literal are the instances that meet its demand.
const MOST_DEMANDS: usize = 8;
/// How many of an aggregate's written elements are looked into.
const MOST_ELEMENTS: usize = 8;

/// The instances that come nearest to concluding `head`, from each conjunction of each rule.
pub fn misses_of_rules_for(
    view: &mut View<'_>,
    head: &Sought,
    expectation: Expectation,
) -> Result<Vec<Rc<NearMiss>>> {
    let heads = &view.schedule.heads;
    let rules = match head.literal() {
        Some(literal) => heads.candidates(head.signed, &literal.arguments),
        None => Cow::Borrowed(heads.all(head.signed)),
    };

    let mut misses = Vec::new();
    for rule in rules.iter() {
        let found = clause_misses(view, rule.clause, head, expectation)?;
        misses.extend(found.into_iter().map(Rc::new));
    }
    Ok(misses)
}

/// The nearest misses of a clause that does not hold for `head`. There are none if the clause's
/// head cannot be that literal.
pub fn near_misses(view: &mut View<'_>, id: ClauseId, head: &Literal) -> Result<Vec<NearMiss>> {
    clause_misses(view, id, &Sought::own(head), Expectation::Missed)
}

fn clause_misses(
    view: &mut View<'_>,
    id: ClauseId,
    head: &Sought,
    expectation: Expectation,
) -> Result<Vec<NearMiss>> {
    let clause = view.program.clause(id);
    let Some(values) = unify_given(clause, &head.arguments, view.terms) else {
        return Ok(Vec::new());
    };

    let frame = values.iter().zip(&clause.frame);
    let mut conjunction = Conjunction {
        view,
        id,
        clause,
        element: None,
        items: &clause.items,
        ignored: None,
        frame: frame
            .map(|(value, &filler)| value.unwrap_or(filler))
            .collect(),
        given: values.iter().map(Option::is_some).collect(),
        most: MOST_MISSES,
    };
    if clause.is_ground {
        return Ok(vec![conjunction.evaluate()?]);
    }
    if expectation == Expectation::Routine
        && let Some(miss) = conjunction.lacking_outright()?
    {
        return Ok(vec![miss]);
    }
    conjunction.nearest()
}

/// The instances that show the `shortfall` of the aggregate `at`.
pub fn cited_misses(
    view: &mut View<'_>,
    at: &GroundItem,
    shortfall: Shortfall,
) -> Result<Vec<Rc<NearMiss>>> {
    if shortfall == Shortfall::Irrelevant {
        return Ok(Vec::new());
    }
    let mut misses = element_misses(view, at)?;

    // The step's premises have the instances whose positive literals are there. And there is no
    // hypothesis to cite for a literal with variables.
    if shortfall == Shortfall::Assumed {
        let recursive = at.recursive(view);
        misses.retain(|miss| {
            let Some(item) = miss.first_failing(view.program) else {
                return false;
            };
            let is_own = item
                .pattern()
                .is_some_and(|pattern| recursive.is_own(pattern));
            !is_own || (item.positive().is_some() && miss.grounds(item))
        });
    }
    Ok(misses)
}

/// The instances that come nearest to being further elements of the aggregate `at`.
fn element_misses(view: &mut View<'_>, at: &GroundItem) -> Result<Vec<Rc<NearMiss>>> {
    let clause = view.program.clause(at.clause);
    let aggregate = at.aggregate(view.program);
    let mut given = clause.constants();
    for (slot, is_given) in with_ids::<Slot, _>(&mut given) {
        *is_given |= aggregate.globals.contains(&slot);
    }

    let mut misses = Vec::new();
    for (number, element) in aggregate.elements.iter().enumerate().take(MOST_ELEMENTS) {
        let mut conjunction = Conjunction {
            view,
            id: at.clause,
            clause,
            element: Some(ElementPlace {
                position: at.position,
                number,
            }),
            items: &element.items,
            ignored: match clause.form {
                Form::Bounds => option_position(&element.items),
                _ => None,
            },
            frame: at.frame.clone(),
            given: given.clone(),
            most: match aggregate.written {
                Written::Conditional => MOST_DEMANDS,
                _ => MOST_MISSES,
            },
        };
        misses.extend(conjunction.nearest_among_others()?.into_iter().map(Rc::new));
    }
    Ok(misses)
}

/// The atom that an element of a choice offers. That it was not chosen is no news, so only the
/// condition after it is asked about.
fn option_position(items: &[Item]) -> Option<usize> {
    let position = items.iter().position(|item| item.result().is_none())?;
    items[position].positive()?;
    Some(position)
}

/// Spells a near miss, with its unbound variables by their names.
pub fn spell_miss<'s>(view: &'s View<'_>, miss: &'s NearMiss) -> Speller<'s> {
    Speller {
        bound: Some(&miss.bound),
        ..speller(view, miss.clause, &miss.frame)
    }
}
