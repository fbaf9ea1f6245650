//! `{ a } :- B.` is `a :- B, not a'.` and `a' :- B, not a.`, and its bounds are a constraint.

use super::body::constraint;
use super::head_tuples::Tuples;
use crate::program::builder::{Builder, Context, chains};
use crate::program::clause::{Form, Item};
use crate::program::term::Term;
use crate::program::unpool;
use crate::syntax::Fault;
use crate::syntax::ast::{self, Aggregate, Comparison, Element, Function, Literal, Sign, TermKind};

pub fn reduce(written: &Aggregate, bodies: &[Builder], cx: &mut Context<'_>) -> Result<(), Fault> {
    for choice in unpool::aggregate(written)? {
        let tuples = Tuples::of(&choice, cx)?;
        for element in &choice.elements {
            for body in bodies {
                offer_element(&choice, element, tuples, body, cx)?;
            }
        }

        if choice.has_bounds() {
            bounds(&choice, bodies, cx)?;
        }
    }
    Ok(())
}

/// Offers the element's atom, wherever its tuple and the bounds are defined. Any other literal only
/// counts for the bounds.
fn offer_element(
    choice: &Aggregate,
    element: &Element,
    tuples: Tuples,
    body: &Builder,
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    let Some(atom) = element.literal.as_ref().and_then(Literal::plain_atom) else {
        return Ok(());
    };

    for condition in chains::conditions(&element.condition, choice.span, cx)? {
        let mut body = body.clone();
        body.guards(choice, cx)?;
        body.literals(&condition, cx)?;
        tuples.require(choice, &element.tuple, &mut body, cx)?;
        offer(atom, body, cx)?;
    }
    Ok(())
}

/// The two rules that leave an atom open.
pub fn offer(atom: &ast::Term, mut body: Builder, cx: &mut Context<'_>) -> Result<(), Fault> {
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
fn bounds(choice: &Aggregate, bodies: &[Builder], cx: &mut Context<'_>) -> Result<(), Fault> {
    let mut violations = Vec::new();
    for body in bodies {
        if may_subtract(choice) {
            violations.extend(violations_of_positive_sum(choice, body.clone(), cx)?);
            continue;
        }
        let mut body = body.clone();
        let guards = body.guards(choice, cx)?;
        body.aggregate(Sign::Not, choice, guards, cx)?;
        violations.push(body);
    }
    constraint(violations, Form::Bounds, cx)
}

/// Whether it is a `#sum+` that may have a negative weight.
fn may_subtract(choice: &Aggregate) -> bool {
    let mut weights = choice.elements.iter().filter_map(|one| one.tuple.first());
    choice.function == Some(Function::SumPositive)
        && weights.any(|weight| !matches!(weight.kind, TermKind::Integer(0..)))
}

/// In a head, clingo's `#sum+` adds the negative weights too, and takes a sum below 0 for 0. So a
/// bound is missed by a positive sum, or by 0 where the sum is not positive.
fn violations_of_positive_sum(
    choice: &Aggregate,
    mut body: Builder,
    cx: &mut Context<'_>,
) -> Result<Vec<Builder>, Fault> {
    let sum = Aggregate {
        function: Some(Function::Sum),
        ..choice.clone()
    };
    let zero = body.constant(Term::ZERO);

    let mut violations = Vec::new();
    for (comparison, bound) in body.guards(choice, cx)? {
        let misses = comparison.negated();

        let mut by_sum = body.clone();
        let guards = vec![(misses, bound), (Comparison::Greater, zero)];
        by_sum.aggregate(Sign::Plain, &sum, guards, cx)?;

        let mut by_zero = body.clone();
        by_zero.items.push(Item::Compare {
            comparison: misses,
            sides: [zero, bound],
            span: choice.span,
        });
        by_zero.aggregate(Sign::Plain, &sum, vec![(Comparison::AtMost, zero)], cx)?;

        violations.extend([by_sum, by_zero]);
    }
    Ok(violations)
}
