//! Bodies, and constraints, which have nothing else.

use crate::program::builder::{Builder, Context, Variable, chains};
use crate::program::clause::{Form, Pattern, Slot};
use crate::program::predicate::Names;
use crate::program::unpool;
use crate::syntax::ast::Body;
use crate::syntax::{Fault, Span};

/// One clause in the making for each conjunction of the body, with its pools and chains multiplied out.
pub fn bodies(body: &Body, span: Span, cx: &mut Context<'_>) -> Result<Vec<Builder>, Fault> {
    let conjunctions = unpool::body(body, span)?;

    let mut builders = Vec::with_capacity(conjunctions.len());
    for unpooled in conjunctions {
        for conjunction in chains::conjunctions(unpooled, span, cx)? {
            let mut builder = Builder::default();
            builder.conjunction(&conjunction, cx)?;
            builders.push(builder);
        }
        unpool::at_most(builders.len(), span)?;
    }
    Ok(builders)
}

/// The variables that all the conjunctions have, and their slots in each.
pub fn shared_variables(bodies: &[Builder]) -> (Names, Vec<Box<[Slot]>>) {
    let scopes: Vec<_> = bodies.iter().map(Builder::variables).collect();
    let mut names = Vec::new();
    let mut slots = vec![Vec::new(); bodies.len()];

    for Variable { name, .. } in scopes.first().into_iter().flatten() {
        let Some(found) = slot_in_each(&scopes, name) else {
            continue;
        };
        names.push(name.clone());
        for (own, slot) in slots.iter_mut().zip(found) {
            own.push(slot);
        }
    }
    (names.into(), slots.into_iter().map(Box::from).collect())
}

/// The variable's slot in each scope, unless one lacks it.
fn slot_in_each(scopes: &[Vec<Variable>], name: &str) -> Option<Vec<Slot>> {
    let mut slots = Vec::new();
    for scope in scopes {
        let variable = scope.iter().find(|variable| *variable.name == *name)?;
        slots.push(variable.slot);
    }
    Some(slots)
}

/// A constraint concludes a hidden atom, one for each instance.
pub fn constraint(bodies: Vec<Builder>, form: Form, cx: &mut Context<'_>) -> Result<(), Fault> {
    let (names, slots) = shared_variables(&bodies);
    let number = cx.clauses.len();
    let signed = cx.predicates.violation(cx.statement, number, names);

    for (body, slots) in bodies.into_iter().zip(slots) {
        body.finish(Pattern { signed, slots }, form, cx)?;
    }
    Ok(())
}
