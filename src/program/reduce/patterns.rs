//! Literals that are only ever matched: those of `#hyp` and `#describe`.

use crate::program::builder::{Builder, Context, has_anonymous};
use crate::program::clause::{Form, Item};
use crate::program::unpool;
use crate::syntax::ast::{self, TermKind};
use crate::syntax::{Fault, Span};

/// Adds a clause that is no rule, and whose head is `atom`.
pub fn pattern(atom: &ast::Term, form: Form, cx: &mut Context<'_>) -> Result<(), Fault> {
    let mut builder = Builder::default();
    let head = builder.atom(atom, cx)?;

    let is_arithmetic = |item: &Item| matches!(item, Item::Calculate { .. });
    if builder.items.iter().any(is_arithmetic) {
        let fault = Fault::new(atom.span, "this arithmetic has no value to match");
        return Err(fault.hint("use a number, a variable or an interval"));
    }
    builder.finish(head, form, cx)
}

/// `#hyp not atom = assumed.` Each clause is dormant unless some rule has its default literal.
pub fn pin(written: &ast::Term, assumed: bool, cx: &mut Context<'_>) -> Result<(), Fault> {
    let form = Form::Pin(assumed);
    for atom in unpool::term(written)? {
        pattern(&atom, form, cx)?;
        pin_hidden_namesake(cx);
        if has_anonymous(&atom) {
            pin_projection(&atom, form, cx)?;
        }
    }
    Ok(())
}

/// A saved program pins hidden literals by name, so the last clause may be meant for one of those.
fn pin_hidden_namesake(cx: &mut Context<'_>) {
    let pin = cx.clauses.last().expect("the pin has just been added");
    if let Some(hidden) = cx.predicates.hidden_namesake(pin.head.signed) {
        let mut twin = pin.clone();
        twin.head.signed = hidden;
        cx.clauses.push(twin);
    }
}

/// `not p(a,_)` is a pattern for hypotheses on `p`, and also a default literal in its own right.
fn pin_projection(atom: &ast::Term, form: Form, cx: &mut Context<'_>) -> Result<(), Fault> {
    let mut builder = Builder::default();
    let before = cx.clauses.len();
    let head = builder.project(atom, cx)?;

    // A hypothesis defines nothing, so the projection's rule has to go.
    cx.clauses.truncate(before);
    builder.finish(head, form, cx)
}

/// `#describe atom "sentence".`, where the sentence may have the atom's variables in braces.
pub fn describe(
    atom: &ast::Term,
    sentence: &str,
    span: Span,
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    pattern(atom, Form::Pattern, cx)?;

    for after_brace in sentence.split('{').skip(1) {
        let Some((name, _)) = after_brace.split_once('}') else {
            continue;
        };
        if !atom.any(&|kind| matches!(kind, TermKind::Variable(known) if known == name)) {
            let message =
                format!("the sentence uses `{{{name}}}`, but `{atom}` has no such variable");
            return Err(Fault::new(span, message));
        }
    }
    Ok(())
}
