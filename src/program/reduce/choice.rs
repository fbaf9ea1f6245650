//! `{ a } :- B.` is `a :- B, not a'.` and `a' :- B, not a.`, and its bounds are a constraint.

use super::body::constraint;
use crate::program::builder::{Builder, Context};
use crate::program::clause::{Form, Item};
use crate::program::unpool;
use crate::syntax::Fault;
use crate::syntax::ast::{Aggregate, Element, Literal, Sign};

pub fn reduce(written: &Aggregate, bodies: &[Builder], cx: &mut Context<'_>) -> Result<(), Fault> {
    for choice in unpool::aggregate(written)? {
        for element in &choice.elements {
            for body in bodies {
                offer(element, body.clone(), cx)?;
            }
        }

        if choice.left.is_some() || choice.right.is_some() {
            bounds(&choice, bodies.to_vec(), cx)?;
        }
    }
    Ok(())
}

/// The two rules that leave an element's atom open. Any other literal only counts for the bounds.
fn offer(element: &Element, mut body: Builder, cx: &mut Context<'_>) -> Result<(), Fault> {
    let Some(atom) = element.literal.as_ref().and_then(Literal::plain_atom) else {
        return Ok(());
    };
    body.literals(&element.condition, cx)?;
    let chosen = body.atom(atom, cx)?;
    let skipped = chosen.with(cx.predicates.skip(chosen.signed));

    let mut choosing = body.clone();
    let not_skipped = Item::Literal(Sign::Not, skipped.clone());
    choosing.items.push(not_skipped);
    choosing.finish(chosen.clone(), Form::Choice, cx)?;

    let mut skipping = body;
    skipping.items.push(Item::Literal(Sign::Not, chosen));
    skipping.finish(skipped, Form::Helper, cx)
}

/// `l { … } u :- B.` is violated where `B, not l { … } u` holds.
fn bounds(choice: &Aggregate, mut bodies: Vec<Builder>, cx: &mut Context<'_>) -> Result<(), Fault> {
    for body in &mut bodies {
        let guards = body.guards(choice, cx)?;
        body.aggregate(Sign::Not, choice, guards, cx)?;
    }
    constraint(bodies, Form::Bounds, cx)
}
