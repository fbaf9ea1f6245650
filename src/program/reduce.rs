//! From a statement to clauses. clingo's constructs become ordinary rules over hidden
//! predicates here, so that the engine knows only the paper's language.

use std::sync::Arc;

use super::builder::{Builder, Context, has_anonymous};
use super::clause::{Form, Item, Pattern, Slot};
use super::predicate::Names;
use super::term::Term;
use super::unpool;
use crate::logic::Value;
use crate::syntax::ast::{
    self, Body, Comparison, Element, Head, Literal, LiteralKind, Operator, Sign, Statement, Weight,
};
use crate::syntax::{Fault, Span};

type Done = Result<(), Fault>;

pub fn statement(statement: &Statement, span: Span, cx: &mut Context<'_>) -> Done {
    match statement {
        Statement::Rule(head, body) => {
            let bodies = bodies(body, span, cx)?;
            match head {
                Head::Literal(literal) => {
                    let form = if body.iter().all(Vec::is_empty) {
                        Form::Fact
                    } else {
                        Form::Rule
                    };
                    let heads = unpool::literal(literal)?;
                    unpool::at_most(heads.len() * bodies.len(), span)?;
                    heads
                        .iter()
                        .try_for_each(|head| rule(head, &bodies, form, cx))
                }
                Head::Choice(choices) => unpool::aggregate(choices)?
                    .iter()
                    .try_for_each(|one| choice(one, &bodies, cx)),
                Head::Disjunction(elements) => disjunctions(elements, &bodies, span, cx),
            }
        }
        Statement::Weak(body, weight) => cost(weight, false, &bodies(body, span, cx)?, cx),
        Statement::Optimize { maximize, elements } => {
            elements.iter().try_for_each(|(weight, condition)| {
                let body = vec![condition.iter().cloned().map(ast::Item::Literal).collect()];
                cost(weight, *maximize, &bodies(&body, span, cx)?, cx)
            })
        }
        Statement::ShowTerm(term, body) => {
            let (bodies, signed) = (bodies(body, span, cx)?, cx.predicates.shown());
            for (term, mut body) in pairs(&unpool::term(term)?, &bodies) {
                let slots = [body.term(term, cx)?].into();
                body.finish(Pattern { signed, slots }, Form::Helper, cx)?;
            }
            Ok(())
        }
        Statement::Hypothesis(atom, assumed) => unpool::term(atom)?
            .iter()
            .try_for_each(|atom| pin(atom, *assumed, cx)),
        Statement::ShowPredicate(Some(shown)) => {
            // So that a misspelt name can be warned of.
            cx.predicates
                .intern(shown.negative, &shown.name, shown.arity);
            Ok(())
        }
        Statement::Describe(atom, sentence) => {
            pattern(atom, Form::Pattern, cx)?;
            let known = |name: &str| {
                atom.any(&|kind| matches!(kind, ast::TermKind::Variable(other) if other == name))
            };
            let mut placeholders = sentence
                .split('{')
                .skip(1)
                .filter_map(|rest| Some(rest.split_once('}')?.0));
            match placeholders.find(|name| !known(name)) {
                Some(name) => Err(Fault::new(
                    span,
                    format!("the sentence uses `{{{name}}}`, but `{atom}` has no such variable"),
                )),
                None => Ok(()),
            }
        }
        _ => Ok(()),
    }
}

pub fn bodies(body: &Body, span: Span, cx: &mut Context<'_>) -> Result<Vec<Builder>, Fault> {
    let lower = |items: Vec<ast::Item>| {
        let mut builder = Builder::default();
        builder.conjunction(&items, cx).map(|()| builder)
    };
    unpool::body(body, span)?.into_iter().map(lower).collect()
}

fn pairs<'a, T>(heads: &'a [T], bodies: &'a [Builder]) -> impl Iterator<Item = (&'a T, Builder)> {
    heads
        .iter()
        .flat_map(move |head| bodies.iter().map(move |body| (head, body.clone())))
}

/// A literal that is only ever matched.
pub fn pattern(atom: &ast::Term, form: Form, cx: &mut Context<'_>) -> Done {
    let mut builder = Builder::default();
    let head = builder.atom(atom, cx)?;
    if builder
        .items
        .iter()
        .any(|item| matches!(item, Item::Calculate { .. }))
    {
        return Err(
            Fault::new(atom.span, "this arithmetic has no value to match")
                .hint("use a number, a variable or an interval"),
        );
    }
    builder.finish(head, form, cx)
}

/// `not p(a,_)` is a pattern for hypotheses on `p`, and also a default literal in its own right.
fn pin(atom: &ast::Term, assumed: bool, cx: &mut Context<'_>) -> Done {
    pattern(atom, Form::Pin(assumed), cx)?;
    let pin = cx.clauses.last().expect("the pin has just been added");
    if let Some(hidden) = cx.predicates.hidden_namesake(pin.head.signed) {
        let mut twin = pin.clone();
        twin.head.signed = hidden;
        cx.clauses.push(twin);
    }
    if !has_anonymous(atom) {
        return Ok(());
    }
    let (mut builder, known) = (Builder::default(), cx.clauses.len());
    let head = builder.project(atom, cx)?;
    // A hypothesis defines nothing.
    cx.clauses.truncate(known);
    builder.finish(head, Form::Pin(assumed), cx)
}

fn rule(head: &Literal, bodies: &[Builder], form: Form, cx: &mut Context<'_>) -> Done {
    let Some(atom) = head.plain_atom() else {
        return shift(
            &[Element::conditional(head.clone(), Vec::new())],
            bodies,
            cx,
        );
    };
    for mut body in bodies.iter().cloned() {
        let head = body.atom(atom, cx)?;
        body.finish(head, form, cx)?;
    }
    Ok(())
}

/// The variables that all the conjunctions have, and their slots in each.
pub fn shared_variables(bodies: &[Builder]) -> (Names, Vec<Box<[Slot]>>) {
    let scopes: Vec<_> = bodies.iter().map(Builder::variables).collect();
    let slot = |scope: &[(Arc<str>, Slot)], name: &Arc<str>| {
        scope
            .iter()
            .find(|variable| variable.0 == *name)
            .map(|variable| variable.1)
    };
    let first = scopes
        .first()
        .into_iter()
        .flatten()
        .map(|variable| variable.0.clone());
    let names: Names = first
        .filter(|name| scopes.iter().all(|scope| slot(scope, name).is_some()))
        .collect();
    let slots = scopes
        .iter()
        .map(|scope| names.iter().filter_map(|name| slot(scope, name)).collect())
        .collect();
    (names, slots)
}

/// A constraint concludes a hidden atom, one for each instance.
fn constraint(bodies: Vec<Builder>, form: Form, cx: &mut Context<'_>) -> Done {
    let (names, slots) = shared_variables(&bodies);
    let signed = cx
        .predicates
        .violation(cx.statement, cx.clauses.len(), names);
    bodies
        .into_iter()
        .zip(slots)
        .try_for_each(|(body, slots)| body.finish(Pattern { signed, slots }, form, cx))
}

/// `{ a } :- B.` is `a :- B, not a'.` and `a' :- B, not a.`, and its bounds are a constraint.
fn choice(choice: &ast::Aggregate, bodies: &[Builder], cx: &mut Context<'_>) -> Done {
    for (element, mut body) in pairs(&choice.elements, bodies) {
        let Some(atom) = element.literal.as_ref().and_then(Literal::plain_atom) else {
            continue;
        };
        body.literals(&element.condition, cx)?;
        let chosen = body.atom(atom, cx)?;
        let skipped = chosen.with(cx.predicates.skip(chosen.signed));
        for (head, rival, form) in [
            (&chosen, &skipped, Form::Choice),
            (&skipped, &chosen, Form::Helper),
        ] {
            let mut body = body.clone();
            body.items.push(Item::Literal(Sign::Not, rival.clone()));
            body.finish(head.clone(), form, cx)?;
        }
    }
    if choice.left.is_none() && choice.right.is_none() {
        return Ok(());
    }
    let mut bodies = bodies.to_vec();
    for body in &mut bodies {
        let guards = body.guards(choice, cx)?;
        body.aggregate(Sign::Not, choice, guards, cx)?;
    }
    constraint(bodies, Form::Bounds, cx)
}

fn disjunctions(
    elements: &[Element],
    bodies: &[Builder],
    span: Span,
    cx: &mut Context<'_>,
) -> Done {
    let (plain, conditional): (Vec<_>, Vec<_>) = elements
        .iter()
        .cloned()
        .partition(|element| element.condition.is_empty());
    let conditional = unpool::elements(&conditional, span)?;
    for mut head in unpool::product(
        plain
            .chunks(1)
            .map(|element| unpool::elements(element, span)),
        span,
    )? {
        head.extend(conditional.iter().cloned());
        shift(&head, bodies, cx)?;
    }
    Ok(())
}

/// Each atom of a head follows when the others do not. What is no atom moves into the body.
fn shift(head: &[Element], bodies: &[Builder], cx: &mut Context<'_>) -> Done {
    let mut bodies = bodies.to_vec();
    let mut atoms = Vec::new();
    for (literal, condition) in head
        .iter()
        .filter_map(|element| Some((element.literal.as_ref()?, &element.condition)))
    {
        if matches!(
            literal.kind,
            LiteralKind::Inspect(..) | LiteralKind::Truth(Value::Unknown | Value::Inconsistent)
        ) {
            return Err(
                Fault::new(literal.span, format!("`{literal}` cannot be concluded"))
                    .hint("it belongs in a body"),
            );
        }
        match literal.plain_atom() {
            Some(atom) => atoms.push((atom, &condition[..])),
            None if condition.is_empty() => bodies
                .iter_mut()
                .try_for_each(|body| body.literal(&literal.negated(), cx))?,
            None => {
                let denied = Element::conditional(literal.negated(), condition.clone());
                bodies
                    .iter_mut()
                    .try_for_each(|body| body.conditional(&denied, literal.span, cx))?;
            }
        }
    }
    if atoms.iter().all(|(_, condition)| !condition.is_empty()) {
        // With no condition met, the head is empty.
        let mut empty = bodies.clone();
        for ((atom, condition), body) in atoms
            .iter()
            .flat_map(|atom| (0..bodies.len()).map(move |body| (atom, body)))
        {
            let never = Literal {
                sign: Sign::Plain,
                kind: LiteralKind::Truth(Value::False),
                span: atom.span,
            };
            empty[body].conditional(
                &Element::conditional(never, condition.to_vec()),
                atom.span,
                cx,
            )?;
        }
        constraint(empty, Form::Constraint, cx)?;
    }
    for mut body in bodies {
        let mut patterns = Vec::new();
        for (atom, _) in atoms.iter().filter(|(_, condition)| condition.is_empty()) {
            patterns.push(body.atom(atom, cx)?);
        }
        let differ = |one: &Pattern, other: &Pattern| {
            let mut values = one
                .slots
                .iter()
                .zip(&other.slots)
                .map(|(&one, &other)| (body.value(one), body.value(other)));
            one.signed != other.signed
                || values.any(|pair| matches!(pair, (Some(one), Some(other)) if one != other))
        };
        let distinct = patterns
            .iter()
            .enumerate()
            .all(|(n, one)| patterns[..n].iter().all(|other| differ(one, other)));
        if !distinct || patterns.len() < atoms.len() {
            shift_instances(head, &atoms, patterns, body, cx)?;
            continue;
        }
        for (n, head) in patterns.iter().enumerate() {
            let mut body = body.clone();
            let others = patterns.iter().enumerate().filter(|other| other.0 != n);
            body.items
                .extend(others.map(|(_, other)| Item::Literal(Sign::Not, other.clone())));
            body.finish(head.clone(), Form::Disjunction, cx)?;
        }
    }
    Ok(())
}

/// Shifting, where only grounding tells which atoms the head has and whether two are the same.
fn shift_instances(
    head: &[Element],
    atoms: &[(&ast::Term, &[Literal])],
    plain: Vec<Pattern>,
    body: Builder,
    cx: &mut Context<'_>,
) -> Done {
    let globals = body.variables().into_iter().map(|variable| variable.1);
    let ranges = body
        .items
        .iter()
        .filter(|item| matches!(item, Item::Range { .. }))
        .filter_map(Item::result);
    let globals: Vec<_> = globals.chain(ranges).collect();
    let text = format!(
        "{} {}",
        cx.written.map(Statement::to_string).unwrap_or_default(),
        crate::words::joined(head, "|")
    );
    let super::hidden::Alternatives { picked, other } =
        cx.predicates.alternatives(&text, globals.len() + 1);
    let over = |signed, last: Slot| Pattern {
        signed,
        slots: globals.iter().copied().chain([last]).collect(),
    };

    let mut plain = plain.into_iter();
    for &(atom, condition) in atoms {
        let mut body = body.clone();
        body.literals(condition, cx)?;
        let pattern = match condition.is_empty().then(|| plain.next()).flatten() {
            Some(pattern) => pattern,
            None => body.atom(atom, cx)?,
        };
        let (this, rival) = (body.reify(&pattern, atom.span, cx)?, body.fresh(atom.span));
        let unequal = Item::Compare {
            comparison: Comparison::Unequal,
            sides: [this, rival],
            span: atom.span,
        };
        for (head, items, form) in [
            (
                pattern.clone(),
                vec![Item::Literal(Sign::Not, over(other, this))],
                Form::Disjunction,
            ),
            (
                over(picked, this),
                vec![Item::Literal(Sign::Plain, pattern.clone())],
                Form::Helper,
            ),
            (
                over(other, this),
                vec![Item::Literal(Sign::Plain, over(picked, rival)), unequal],
                Form::Helper,
            ),
        ] {
            let mut body = body.clone();
            body.items.extend(items);
            body.finish(head, form, cx)?;
        }
    }
    Ok(())
}

fn cost(written: &Weight, maximize: bool, bodies: &[Builder], cx: &mut Context<'_>) -> Done {
    let signed = cx.predicates.cost();
    let (span, has_priority) = (written.weight.span, written.priority.is_some());
    let tuples = unpool::terms(
        [&written.weight]
            .into_iter()
            .chain(&written.priority)
            .chain(&written.terms),
        span,
    )?;
    for (terms, mut body) in pairs(&tuples, bodies) {
        let slots = body.terms(terms, cx)?;
        let weight = if maximize {
            body.calculate(Operator::Negate, [slots[0]; 2], span, cx)?
        } else {
            slots[0]
        };
        let priority = if has_priority {
            slots[1]
        } else {
            body.constant(Term::ZERO)
        };
        let tuple = body.function("", slots[1 + usize::from(has_priority)..].into(), cx);
        body.finish(
            Pattern {
                signed,
                slots: [priority, weight, tuple].into(),
            },
            Form::Helper,
            cx,
        )?;
    }
    Ok(())
}
