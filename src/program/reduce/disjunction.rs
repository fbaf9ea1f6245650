//! Shifts a disjunctive head: each of its atoms follows when the others do not, so `a | b :- B.`
//! is `a :- B, not b.` and `b :- B, not a.` A constraint is the case of no atoms.

use super::body::constraint;
use super::instances::{self, Alternative};
use crate::logic::Value;
use crate::program::builder::{Builder, Context, chains};
use crate::program::clause::{Form, Item, Pattern};
use crate::program::unpool;
use crate::syntax::ast::{Element, Literal, LiteralKind, Sign, Statement};
use crate::syntax::{Fault, Span};
use crate::words::joined;

/// A pool in a plain element gives more rules, and one in a condition more elements.
pub fn reduce(
    elements: &[Element],
    bodies: &[Builder],
    span: Span,
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    let mut plain = Vec::new();
    let mut conditional = Vec::new();
    for element in elements {
        if element.condition.is_empty() {
            plain.push(unpool::elements(std::slice::from_ref(element), span));
            continue;
        }
        for condition in unpool::literals(&element.condition, span)? {
            conditional.push(Element {
                condition,
                ..element.clone()
            });
        }
    }

    for mut head in unpool::product(plain, span)? {
        head.extend(conditional.iter().cloned());
        shift(&head, bodies, cx)?;
    }
    Ok(())
}

/// Reduces a head whose only pools stand before a `:`.
pub fn shift(head: &[Element], bodies: &[Builder], cx: &mut Context<'_>) -> Result<(), Fault> {
    let mut bodies = bodies.to_vec();
    let alternatives = keep_atoms(head, &mut bodies, cx)?;

    if !alternatives.iter().any(Alternative::is_plain) {
        forbid_empty_head(&alternatives, bodies.clone(), cx)?;
    }

    for body in &bodies {
        let mut body = body.clone();
        let mut plain = Vec::new();
        for alternative in &alternatives {
            if alternative.is_plain() {
                plain.push(body.atom(&alternative.atoms[0], cx)?);
            }
        }

        if plain.len() == alternatives.len() && always_distinct(&plain, &body) {
            shift_distinct(&plain, &body, cx)?;
        } else {
            let name = name(head, &body, &bodies[0], cx);
            instances::shift(&name, &alternatives, plain, &body, cx)?;
        }
    }
    Ok(())
}

/// What tells the head from all others, for the names of its hidden predicates. The conjunctions of
/// a body share those, unless they have their variables in another order than the `first`.
fn name(head: &[Element], body: &Builder, first: &Builder, cx: &Context<'_>) -> String {
    let statement = cx.written.map(Statement::to_string).unwrap_or_default();
    let text = format!("{statement} {}", joined(head, "|"));

    let names = |body: &Builder| Vec::from_iter(body.variables().into_iter().map(|one| one.name));
    let own = names(body);
    let usual = names(first);
    let mut pairs = own.iter().zip(&usual);
    if pairs.any(|(name, other)| name != other && usual.contains(name)) {
        return format!("{text} {}", joined(own, ","));
    }
    text
}

/// Returns the head's atoms. What is no atom cannot be concluded, and is denied in the bodies.
fn keep_atoms<'a>(
    head: &'a [Element],
    bodies: &mut Vec<Builder>,
    cx: &mut Context<'_>,
) -> Result<Vec<Alternative<'a>>, Fault> {
    let mut alternatives = Vec::new();
    for element in head {
        let Some(literal) = &element.literal else {
            continue;
        };
        check_fit_for_head(literal)?;

        match literal.plain_atom() {
            Some(atom) => {
                for condition in chains::conditions(&element.condition, literal.span, cx)? {
                    alternatives.push(Alternative {
                        written: literal,
                        atoms: unpool::term(atom)?,
                        condition,
                    });
                }
            }
            None if element.condition.is_empty() => *bodies = deny(literal, bodies, cx)?,
            None => deny_conditional(literal, &element.condition, bodies, cx)?,
        }
    }
    Ok(alternatives)
}

/// What must hold for a literal of a head not to. An undefined one makes the head true.
fn denial(literal: &Literal, cx: &mut Context<'_>) -> Result<Literal, Fault> {
    let denial = literal.negated();
    if chains::is_vacuous(&denial, cx)? {
        return Ok(Literal::truth(false, literal.span));
    }
    Ok(denial)
}

/// Each of the bodies, with each way for `literal` to fail.
fn deny(
    literal: &Literal,
    bodies: &[Builder],
    cx: &mut Context<'_>,
) -> Result<Vec<Builder>, Fault> {
    let ways = chains::ways(&denial(literal, cx)?, cx)?;
    unpool::at_most(bodies.len() * ways.len(), literal.span)?;

    let mut longer = Vec::new();
    for body in bodies {
        for way in &ways {
            let mut body = body.clone();
            body.literals(way, cx)?;
            longer.push(body);
        }
    }
    Ok(longer)
}

/// In a head, `l : c` asks for all the literals that `l` stands for. So `not l : c`, which in a
/// body asks for one of them, denies it.
fn deny_conditional(
    literal: &Literal,
    condition: &[Literal],
    bodies: &mut [Builder],
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    let mut denials = Vec::new();
    for alternative in unpool::literal(literal)? {
        denials.push(denial(&alternative, cx)?);
    }

    let denied = Element::conditional(literal.negated(), condition.to_vec());
    for body in bodies {
        body.conditional_on(&denied, &denials, literal.span, cx)?;
    }
    Ok(())
}

fn check_fit_for_head(literal: &Literal) -> Result<(), Fault> {
    match literal.kind {
        LiteralKind::Inspect(..) | LiteralKind::Truth(Value::Unknown | Value::Inconsistent) => {
            let fault = Fault::new(literal.span, format!("`{literal}` cannot be concluded"));
            Err(fault.hint("it belongs in a body"))
        }
        LiteralKind::Atom(_) | LiteralKind::Compare(..) | LiteralKind::Truth(_) => Ok(()),
    }
}

/// Where no condition is met the head is empty, and the rule is a constraint.
fn forbid_empty_head(
    alternatives: &[Alternative<'_>],
    mut bodies: Vec<Builder>,
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    for alternative in alternatives {
        let span = alternative.written.span;
        let never = Literal::truth(false, span);
        let is_not_met = Element::conditional(never, alternative.condition.clone());
        for body in &mut bodies {
            body.conditional(&is_not_met, span, cx)?;
        }
    }
    constraint(bodies, Form::Constraint, cx)
}

/// Whether no two of the atoms are the same in any instance.
fn always_distinct(atoms: &[Pattern], body: &Builder) -> bool {
    let are_other_constants = |(&one, &other)| match (body.value(one), body.value(other)) {
        (Some(one), Some(other)) => one != other,
        _ => false,
    };

    for (position, one) in atoms.iter().enumerate() {
        for other in &atoms[..position] {
            let mut arguments = one.slots.iter().zip(&other.slots);
            if one.signed == other.signed && !arguments.any(are_other_constants) {
                return false;
            }
        }
    }
    true
}

fn shift_distinct(atoms: &[Pattern], body: &Builder, cx: &mut Context<'_>) -> Result<(), Fault> {
    for (position, head) in atoms.iter().enumerate() {
        let mut body = body.clone();
        for other in atoms[..position].iter().chain(&atoms[position + 1..]) {
            body.items.push(Item::Literal(Sign::Not, other.clone()));
        }
        body.finish(head.clone(), Form::Disjunction, cx)?;
    }
    Ok(())
}
