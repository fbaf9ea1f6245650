//! Shifts a disjunctive head: each of its atoms follows when the others do not, so `a | b :- B.`
//! is `a :- B, not b.` and `b :- B, not a.` A constraint is the case of no atoms.

use super::body::constraint;
use crate::logic::Value;
use crate::program::builder::{Builder, Context};
use crate::program::clause::{Form, Item, Pattern, Slot};
use crate::program::unpool;
use crate::syntax::ast::{self, Comparison, Element, Literal, LiteralKind, Sign, Statement};
use crate::syntax::{Fault, Span};
use crate::words::joined;

/// `atom : condition` in a head.
struct Alternative<'a> {
    atom: &'a ast::Term,
    condition: &'a [Literal],
}

impl Alternative<'_> {
    fn is_plain(&self) -> bool {
        self.condition.is_empty()
    }
}

/// A pool in a plain element gives more rules, and one in a conditional element more elements.
pub fn reduce(
    elements: &[Element],
    bodies: &[Builder],
    span: Span,
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    let is_plain = |element: &Element| element.condition.is_empty();
    let (plain, conditional): (Vec<_>, Vec<_>) = elements.iter().cloned().partition(is_plain);

    let conditional = unpool::elements(&conditional, span)?;
    let plain = plain.chunks(1).map(|one| unpool::elements(one, span));
    for mut head in unpool::product(plain, span)? {
        head.extend(conditional.iter().cloned());
        shift(&head, bodies, cx)?;
    }
    Ok(())
}

/// Reduces a head that has no pools.
pub fn shift(head: &[Element], bodies: &[Builder], cx: &mut Context<'_>) -> Result<(), Fault> {
    let mut bodies = bodies.to_vec();
    let alternatives = keep_atoms(head, &mut bodies, cx)?;

    if !alternatives.iter().any(Alternative::is_plain) {
        forbid_empty_head(&alternatives, bodies.clone(), cx)?;
    }

    for mut body in bodies {
        let mut plain = Vec::new();
        for alternative in &alternatives {
            if alternative.is_plain() {
                plain.push(body.atom(alternative.atom, cx)?);
            }
        }

        if plain.len() == alternatives.len() && always_distinct(&plain, &body) {
            shift_distinct(&plain, &body, cx)?;
        } else {
            shift_instances(head, &alternatives, plain, &body, cx)?;
        }
    }
    Ok(())
}

/// Returns the head's atoms. What is no atom cannot be concluded, and is denied in the bodies.
fn keep_atoms<'a>(
    head: &'a [Element],
    bodies: &mut [Builder],
    cx: &mut Context<'_>,
) -> Result<Vec<Alternative<'a>>, Fault> {
    let mut alternatives = Vec::new();
    for element in head {
        let Some(literal) = &element.literal else {
            continue;
        };
        let condition = &element.condition;
        check_fit_for_head(literal)?;

        if let Some(atom) = literal.plain_atom() {
            alternatives.push(Alternative { atom, condition });
            continue;
        }
        for body in bodies.iter_mut() {
            if condition.is_empty() {
                body.literal(&literal.negated(), cx)?;
            } else {
                let denied = Element::conditional(literal.negated(), condition.clone());
                body.conditional(&denied, literal.span, cx)?;
            }
        }
    }
    Ok(alternatives)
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
    for Alternative { atom, condition } in alternatives {
        let never = Literal {
            sign: Sign::Plain,
            kind: LiteralKind::Truth(Value::False),
            span: atom.span,
        };
        let is_not_met = Element::conditional(never, condition.to_vec());
        for body in &mut bodies {
            body.conditional(&is_not_met, atom.span, cx)?;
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

/// Shifting, where only grounding tells which atoms the head has and whether two are the same.
/// With `G` for what tells the rule's instances apart, each alternative `a : C` gets three rules:
///
/// ```text
/// a           :- B, C, not other(G,a).
/// picked(G,a) :- B, C, a.
/// other(G,a)  :- B, C, picked(G,R), a != R.
/// ```
///
/// `plain` has the atoms of the plain alternatives, which are already lowered in `body`.
fn shift_instances(
    head: &[Element],
    alternatives: &[Alternative<'_>],
    plain: Vec<Pattern>,
    body: &Builder,
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    let globals = instance_slots(body);
    let statement = cx.written.map(Statement::to_string).unwrap_or_default();
    let text = format!("{statement} {}", joined(head, "|"));
    let hidden = cx.predicates.alternatives(&text, globals.len() + 1);
    let about = |signed, atom: Slot| Pattern {
        signed,
        slots: globals.iter().copied().chain([atom]).collect(),
    };

    let mut plain = plain.into_iter();
    for alternative in alternatives {
        let span = alternative.atom.span;
        let mut body = body.clone();
        body.literals(alternative.condition, cx)?;
        let atom = if alternative.is_plain() {
            plain.next().expect("each plain alternative has its atom")
        } else {
            body.atom(alternative.atom, cx)?
        };
        let this = body.reify(&atom, span, cx)?;
        let rival = body.anonymous(span);

        let mut add_rule = |head: Pattern, items: &[Item], form: Form| {
            let mut body = body.clone();
            body.items.extend_from_slice(items);
            body.finish(head, form, cx)
        };

        let no_other = Item::Literal(Sign::Not, about(hidden.other, this));
        add_rule(atom.clone(), &[no_other], Form::Disjunction)?;

        let holds = Item::Literal(Sign::Plain, atom);
        add_rule(about(hidden.picked, this), &[holds], Form::Helper)?;

        let rival_holds = Item::Literal(Sign::Plain, about(hidden.picked, rival));
        let differs = Item::Compare {
            comparison: Comparison::Unequal,
            sides: [this, rival],
            span,
        };
        let head = about(hidden.other, this);
        add_rule(head, &[rival_holds, differs], Form::Helper)?;
    }
    Ok(())
}

/// What tells the instances of a rule apart: its variables, and the values of its intervals.
fn instance_slots(body: &Builder) -> Vec<Slot> {
    let mut slots = body.variable_slots();
    for item in &body.items {
        if let Item::Range { result, .. } = item {
            slots.push(*result);
        }
    }
    slots
}
