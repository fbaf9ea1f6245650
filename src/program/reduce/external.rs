//! In a single shot nothing sets an external atom, so it keeps the value that it is declared with.
//! `#external a : B.` is `a :- B.` with `[true]`, `{ a } :- B.` with `[free]`, and otherwise a rule
//! that never fires. `lint/externals.rs` warns where clingo may see that differently.

use super::body::bodies;
use super::choice::offer;
use crate::logic::Value;
use crate::program::builder::{Builder, Context};
use crate::program::clause::{Form, Item, Slot};
use crate::program::term::Shape;
use crate::program::unpool;
use crate::syntax::ast::{Comparison, External, Term};
use crate::syntax::{Fault, Span};

const TRUE: &str = "true";
const FREE: &str = "free";

pub fn reduce(external: &External, span: Span, cx: &mut Context<'_>) -> Result<(), Fault> {
    let bodies = bodies(&external.body, span, cx)?;
    let atoms = unpool::term(&external.atom)?;
    let values = match &external.value {
        Some(value) => unpool::term(value)?.into_iter().map(Some).collect(),
        None => vec![None],
    };
    unpool::at_most(bodies.len() * atoms.len() * values.len(), span)?;

    for atom in &atoms {
        for value in &values {
            for body in bodies.iter().cloned() {
                match value {
                    Some(value) => declare(atom, value, body, cx)?,
                    None => never(atom, body, cx)?,
                }
            }
        }
    }
    Ok(())
}

fn declare(
    atom: &Term,
    value: &Term,
    mut body: Builder,
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    let slot = body.term(value, cx)?;
    let Some(known) = body.value(slot) else {
        conclude(atom, where_value_is(TRUE, slot, value.span, &body, cx), cx)?;
        return offer(atom, where_value_is(FREE, slot, value.span, &body, cx), cx);
    };

    let word = match cx.terms.shape(known) {
        Shape::Function {
            name, parts: [], ..
        } => cx.terms.spelling(name),
        _ => "",
    };
    match word {
        TRUE => conclude(atom, body, cx),
        FREE => offer(atom, body, cx),
        _ => never(atom, body, cx),
    }
}

/// `body`, and the term in `slot` is `word`.
fn where_value_is(
    word: &str,
    slot: Slot,
    span: Span,
    body: &Builder,
    cx: &mut Context<'_>,
) -> Builder {
    let mut body = body.clone();
    let sides = [slot, body.constant(cx.terms.constant(word))];
    body.items.push(Item::Compare {
        comparison: Comparison::Equal,
        sides,
        span,
    });
    body
}

fn conclude(atom: &Term, mut body: Builder, cx: &mut Context<'_>) -> Result<(), Fault> {
    let head = body.atom(atom, cx)?;
    body.finish(head, Form::Rule, cx)
}

/// The rule defines its predicate, and is what `:why` shows for the atom.
fn never(atom: &Term, mut body: Builder, cx: &mut Context<'_>) -> Result<(), Fault> {
    body.items.insert(0, Item::Truth(Value::False));
    conclude(atom, body, cx)
}
