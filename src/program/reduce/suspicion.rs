//! `#suspect` is a query, which is asked only when something is to be blamed or repaired.

use super::body::bodies;
use super::patterns::pattern;
use crate::program::builder::Context;
use crate::program::clause::{Form, Item, Pattern};
use crate::program::predicate::{Names, Role, Signed};
use crate::program::term::Term;
use crate::program::unpool;
use crate::syntax::ast::{self, Doubted, Sign, Suspicion};
use crate::syntax::{Fault, Span};

/// Where the answers to a `#suspect` are found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Answers {
    /// A hidden predicate, whose arguments are a weight and then those of a doubted literal.
    pub head: Signed,
    /// The predicate of that literal. A file has none.
    pub doubted: Option<Signed>,
}

/// Adds the clauses of the query to `cx`.
pub fn query(
    suspicion: &Suspicion,
    span: Span,
    cx: &mut Context<'_>,
) -> Result<Vec<Answers>, Fault> {
    let atoms = match &suspicion.doubted {
        Doubted::Facts(atom) => unpool::term(atom)?.into_iter().map(Some).collect(),
        Doubted::File(_) => vec![None],
    };
    if let Some(weight) = &suspicion.weight
        && weight.has_pool
    {
        return Err(Fault::new(weight.span, "a weight is one number"));
    }

    let condition = suspicion.condition.iter().cloned();
    let bodies = bodies(&vec![condition.map(ast::Item::Literal).collect()], span, cx)?;

    let mut all = Vec::new();
    for atom in &atoms {
        for mut body in bodies.iter().cloned() {
            let mut slots = vec![match &suspicion.weight {
                Some(weight) => body.term(weight, cx)?,
                None => body.constant(Term::ZERO),
            }];
            let mut doubted = None;
            if let Some(atom) = atom {
                let literal = body.atom(atom, cx)?;
                slots.extend_from_slice(&literal.slots);
                doubted = Some(literal.signed);
                body.items.push(Item::Literal(Sign::Plain, literal));
            }

            let role = Role::Answer(Names::default());
            let signed = cx.predicates.hidden("suspected", slots.len(), role);
            let slots = slots.into();
            body.finish(Pattern { signed, slots }, Form::Helper, cx)?;

            let answers = Answers {
                head: signed,
                doubted,
            };
            if !all.contains(&answers) {
                all.push(answers);
            }
        }
    }
    Ok(all)
}

/// Finds the mistakes in a `#suspect` when it is read. It adds no clause to the program.
pub fn check(suspicion: &Suspicion, span: Span, cx: &mut Context<'_>) -> Result<(), Fault> {
    let before = cx.clauses.len();
    if let Doubted::Facts(atom) = &suspicion.doubted {
        for alternative in unpool::term(atom)? {
            pattern(&alternative, Form::Pattern, cx)?;
        }
    }
    query(suspicion, span, cx)?;
    cx.clauses.truncate(before);
    Ok(())
}
