//! Picks the reduction for each kind of statement, and lowers plain rules.

use super::body::bodies;
use super::{choice, cost, disjunction, external, patterns, suspicion};
use crate::program::builder::{Builder, Context};
use crate::program::clause::{Form, Item, Pattern};
use crate::program::unpool;
use crate::syntax::ast::{self, Body, Element, Head, Literal, LiteralKind, Sign, Statement};
use crate::syntax::{Fault, Span};

/// Adds the statement's clauses to `cx`.
pub fn statement(statement: &Statement, span: Span, cx: &mut Context<'_>) -> Result<(), Fault> {
    match statement {
        Statement::Rule(head, body) => rule(head, body, span, cx),
        Statement::Weak(body, weight) => cost::weak_constraint(weight, body, span, cx),
        Statement::Optimize { maximize, elements } => {
            let direction = if *maximize {
                cost::Direction::Maximize
            } else {
                cost::Direction::Minimize
            };
            cost::optimize(direction, elements, span, cx)
        }
        Statement::External(written) => external::reduce(written, span, cx),
        Statement::ShowTerm(term, body) => show_term(term, body, span, cx),
        Statement::ProjectAtom(atom, body) => project_atom(atom, body, span, cx),
        Statement::ShowPredicate(Some(named)) | Statement::ProjectPredicate(named) => {
            // So that a misspelt name can be warned of.
            cx.predicates
                .intern(named.negative, &named.name, named.arity);
            Ok(())
        }
        Statement::Hypothesis(atom, assumed) => patterns::pin(atom, *assumed, cx),
        Statement::Describe(atom, sentence) => patterns::describe(atom, sentence, span, cx),
        Statement::Suspect(written) => suspicion::check(written, span, cx),
        Statement::ShowPredicate(None)
        | Statement::Origin(_)
        | Statement::Prefix(_)
        | Statement::Const(..)
        | Statement::Defined(_)
        | Statement::Include(_)
        | Statement::IncludeOwl
        | Statement::Input(_)
        | Statement::Dialect(_) => Ok(()),
    }
}

fn rule(head: &Head, body: &Body, span: Span, cx: &mut Context<'_>) -> Result<(), Fault> {
    let bodies = bodies(body, span, cx)?;

    match head {
        Head::Literal(literal) => {
            let is_fact = body.iter().all(Vec::is_empty);
            let form = if is_fact { Form::Fact } else { Form::Rule };

            let heads = unpool::literal(literal)?;
            unpool::at_most(heads.len() * bodies.len(), span)?;
            for head in heads {
                plain_rule(head, &bodies, form, cx)?;
            }
            Ok(())
        }
        Head::Choice(choice) => choice::reduce(choice, &bodies, cx),
        Head::Disjunction(elements) => disjunction::reduce(elements, &bodies, span, cx),
    }
}

fn plain_rule(
    head: Literal,
    bodies: &[Builder],
    form: Form,
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    let Some(atom) = head.plain_atom() else {
        // A head such as `not p` or `X < 3` moves into the body, as it would from a disjunction.
        return disjunction::shift(&[Element::conditional(head, Vec::new())], bodies, cx);
    };

    for mut body in bodies.iter().cloned() {
        let head = body.atom(atom, cx)?;
        body.finish(head, form, cx)?;
    }
    Ok(())
}

/// `#show t : B.` concludes a hidden atom whose argument is `t`.
fn show_term(term: &ast::Term, body: &Body, span: Span, cx: &mut Context<'_>) -> Result<(), Fault> {
    let bodies = bodies(body, span, cx)?;
    let signed = cx.predicates.shown();

    for term in unpool::term(term)? {
        for mut body in bodies.iter().cloned() {
            let slots = [body.term(&term, cx)?].into();
            body.finish(Pattern { signed, slots }, Form::Helper, cx)?;
        }
    }
    Ok(())
}

/// `#project a : B.` concludes a hidden twin of `a` from `a` and `B`. As in clingo, it is enough
/// that the twin is possible: a search never asks whether it holds.
fn project_atom(
    atom: &ast::Term,
    body: &Body,
    span: Span,
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    for atom in unpool::term(atom)? {
        for body in bodies(&starting_with(&atom, body), span, cx)? {
            let named = body.items.iter().find_map(Item::positive);
            let named = named.expect("the body starts with the atom");
            let twin = Pattern {
                signed: cx.predicates.projected(named.signed),
                slots: named.slots.clone(),
            };
            body.finish(twin, Form::Helper, cx)?;
        }
    }
    Ok(())
}

/// `body`, with `atom` first in each conjunction. That makes the atom's variables global.
fn starting_with(atom: &ast::Term, body: &Body) -> Body {
    let literal = Literal {
        sign: Sign::Plain,
        kind: LiteralKind::Atom(atom.clone()),
        span: atom.span,
    };

    let mut body = body.clone();
    for conjunction in &mut body {
        conjunction.insert(0, ast::Item::Literal(literal.clone()));
    }
    body
}
