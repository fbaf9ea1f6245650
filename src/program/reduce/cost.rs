//! `:~`, `#minimize` and `#maximize` conclude hidden atoms of a priority, a weight and a tuple.
//! Equal atoms are one atom, so equal tuples count once, as in clingo.

use super::body::bodies;
use crate::program::builder::Context;
use crate::program::clause::{Form, Pattern};
use crate::program::term::Term;
use crate::program::unpool;
use crate::syntax::ast::{self, Body, Literal, Weight};
use crate::syntax::{Fault, Span};

#[derive(Clone, Copy)]
pub enum Direction {
    Minimize,
    /// The same, with every weight negated.
    Maximize,
}

pub fn weak_constraint(
    weight: &Weight,
    body: &Body,
    span: Span,
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    cost(Direction::Minimize, weight, body, span, cx)
}

pub fn optimize(
    direction: Direction,
    elements: &[(Weight, Vec<Literal>)],
    span: Span,
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    for (weight, condition) in elements {
        let conjunction = condition.iter().cloned().map(ast::Item::Literal).collect();
        cost(direction, weight, &vec![conjunction], span, cx)?;
    }
    Ok(())
}

fn cost(
    direction: Direction,
    written: &Weight,
    body: &Body,
    span: Span,
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    let bodies = bodies(body, span, cx)?;
    let signed = cx.predicates.cost();

    let weight_span = written.weight.span;
    let leading = [&written.weight].into_iter().chain(&written.priority);
    for terms in unpool::terms(leading.chain(&written.terms), weight_span)? {
        for mut body in bodies.iter().cloned() {
            let slots = body.terms(&terms, cx)?;

            let weight = match direction {
                Direction::Minimize => slots[0],
                Direction::Maximize => body.negate(slots[0], weight_span, cx)?,
            };
            let (priority, rest) = match written.priority {
                Some(_) => (slots[1], &slots[2..]),
                None => (body.constant(Term::ZERO), &slots[1..]),
            };
            let tuple = body.function("", rest.into(), cx);

            let slots = [priority, weight, tuple].into();
            body.finish(Pattern { signed, slots }, Form::Helper, cx)?;
        }
    }
    Ok(())
}
