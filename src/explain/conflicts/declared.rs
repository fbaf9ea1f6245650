//! The uses of `#incons` that are root causes.

use super::contradiction::is_assumed_absent;
use crate::engine::{Entry, Found, Instance, Reading, View};
use crate::error::Result;
use crate::logic::Value;
use crate::program::clause::{Aggregate, ClauseId, Item};
use crate::syntax::ast::Sign;

/// An instance for `head` that would hold in the first round but for `#incons`, of a rule that has
/// no true one.
pub fn declaring_instance(view: &mut View<'_>, head: Entry) -> Result<Option<Instance>> {
    let heads = &view.schedule.heads;
    for candidate in heads.candidates(head.signed, view.arguments(head)).iter() {
        let id = candidate.clause;
        let items = view.program.clause(id).items.iter();
        if !items.flat_map(Item::with_nested).any(is_incons) || is_rescued(view, id, head)? {
            continue;
        }

        let mut walk = view.clause_instances_with_head(id, head, Reading::Holds);
        while let Some(mut found) = walk.next()? {
            if declares(&mut found)? {
                return Ok(Some(found.to_instance()));
            }
        }
    }
    Ok(None)
}

fn is_incons(item: &Item) -> bool {
    matches!(item, Item::Truth(Value::Inconsistent))
}

fn is_rescued(view: &mut View<'_>, id: ClauseId, head: Entry) -> Result<bool> {
    let mut walk = view.rule_instances_with_head(id, head, Reading::True);
    Ok(walk.next()?.is_some())
}

/// Whether each item of an instance that holds is one of the first round, or owes its value to
/// `#incons`, and some item does.
fn declares(found: &mut Found<'_, '_>) -> Result<bool> {
    let mut has_incons = false;
    for (position, item) in found.clause.items.iter().enumerate() {
        if found.view.item_value(found.id, position, found.frame)? != Value::Inconsistent {
            continue;
        }

        match item {
            Item::Truth(_) => has_incons = true,
            Item::Aggregate(_)
                if let Some(recursive) = found.view.recursive(found.id, position)
                    && found.view.recursive_holds(
                        recursive,
                        found.frame,
                        Reading::FirstRound,
                    )? => {}
            Item::Aggregate(aggregate) if counts_incons(found, position, aggregate)? => {
                has_incons = true;
            }
            Item::Literal(sign, pattern)
                if let Some(literal) = found.view.entry_of(pattern, found.frame)
                    && holds_in_first_round(found.view, *sign, literal) => {}
            _ => return Ok(false),
        }
    }
    Ok(has_incons)
}

fn holds_in_first_round(view: &View<'_>, sign: Sign, literal: Entry) -> bool {
    match sign {
        Sign::Plain => view.in_first_round(literal),
        Sign::Not => is_assumed_absent(view, literal),
        Sign::NotNot => !is_assumed_absent(view, literal),
    }
}

/// Whether an element with `#incons` in its condition holds.
fn counts_incons(
    found: &mut Found<'_, '_>,
    position: usize,
    aggregate: &Aggregate,
) -> Result<bool> {
    let view = &mut *found.view;
    let mut elements = view.aggregate_elements(found.id, position, aggregate, found.frame);
    while let Some(found) = elements.next()? {
        if found.element.items.iter().any(is_incons) {
            return Ok(true);
        }
    }
    Ok(false)
}
