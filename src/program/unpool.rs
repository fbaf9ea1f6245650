//! Multiplies out pools: `p(1;2)` stands for `p(1)` and for `p(2)`.

use crate::syntax::ast::*;
use crate::syntax::{Fault, Span};

const MOST: usize = 200_000;

type Alternatives<T> = Result<Vec<T>, Fault>;

/// Every way to pick one alternative from each part.
pub fn product<T: Clone>(
    parts: impl IntoIterator<Item = Alternatives<T>>,
    span: Span,
) -> Alternatives<Vec<T>> {
    let mut picks = vec![Vec::new()];
    for part in parts {
        let part = part?;
        if let [only] = &part[..] {
            picks.iter_mut().for_each(|pick| pick.push(only.clone()));
            continue;
        }
        at_most(picks.len().saturating_mul(part.len()), span)?;
        let extended = |pick: &Vec<T>| {
            part.iter()
                .map(|next| pick.iter().chain([next]).cloned().collect())
                .collect::<Vec<_>>()
        };
        picks = picks.iter().flat_map(extended).collect();
    }
    Ok(picks)
}

pub fn at_most(count: usize, span: Span) -> Result<(), Fault> {
    if count <= MOST {
        return Ok(());
    }
    let message = format!(
        "these pools multiply out to more than {} rules",
        crate::words::number(MOST)
    );
    Err(Fault::new(span, message).hint("list the values as facts, and use a variable"))
}

fn flat<T, U>(all: &[T], span: Span, each: impl Fn(&T) -> Alternatives<U>) -> Alternatives<U> {
    let mut found = Vec::new();
    for one in all {
        found.extend(each(one)?);
        at_most(found.len(), span)?;
    }
    Ok(found)
}

pub fn term(written: &Term) -> Alternatives<Term> {
    match &written.kind {
        _ if !written.has_pool => Ok(vec![written.clone()]),
        TermKind::Pool(parts) => flat(parts, written.span, term),
        _ => Ok(terms(written.parts(), written.span)?
            .into_iter()
            .map(|parts| written.with_parts(parts))
            .collect()),
    }
}

pub fn terms<'a>(
    written: impl IntoIterator<Item = &'a Term>,
    span: Span,
) -> Alternatives<Vec<Term>> {
    product(written.into_iter().map(term), span)
}

pub fn literal(written: &Literal) -> Alternatives<Literal> {
    let kinds: Vec<_> = match &written.kind {
        LiteralKind::Atom(atom) => term(atom)?.into_iter().map(LiteralKind::Atom).collect(),
        LiteralKind::Inspect(atom, values) => term(atom)?
            .into_iter()
            .map(|atom| LiteralKind::Inspect(atom, *values))
            .collect(),
        LiteralKind::Truth(value) => vec![LiteralKind::Truth(*value)],
        LiteralKind::Compare(first, rest) => {
            let sides = terms(
                [first].into_iter().chain(rest.iter().map(|link| &link.1)),
                written.span,
            )?;
            let chain = |mut sides: Vec<Term>| {
                LiteralKind::Compare(
                    sides.remove(0),
                    rest.iter().map(|link| link.0).zip(sides).collect(),
                )
            };
            sides.into_iter().map(chain).collect()
        }
    };
    Ok(kinds
        .into_iter()
        .map(|kind| Literal {
            kind,
            sign: written.sign,
            span: written.span,
        })
        .collect())
}

pub fn literals(written: &[Literal], span: Span) -> Alternatives<Vec<Literal>> {
    product(written.iter().map(literal), span)
}

/// Inside braces a pool gives more elements, not more rules.
pub fn elements(written: &[Element], span: Span) -> Alternatives<Element> {
    flat(written, span, |element| {
        let tuples = terms(&element.tuple, span)?;
        let heads = literals(element.literal.as_slice(), span)?;
        let conditions = literals(&element.condition, span)?;
        at_most(
            tuples
                .len()
                .saturating_mul(heads.len())
                .saturating_mul(conditions.len()),
            span,
        )?;
        let mut found = Vec::new();
        for (tuple, head) in tuples
            .iter()
            .flat_map(|tuple| heads.iter().map(move |head| (tuple, head)))
        {
            found.extend(conditions.iter().map(|condition| Element {
                tuple: tuple.clone(),
                literal: head.first().cloned(),
                condition: condition.clone(),
            }));
        }
        Ok(found)
    })
}

pub fn aggregate(written: &Aggregate) -> Alternatives<Aggregate> {
    let elements = elements(&written.elements, written.span)?;
    let guards = written
        .left
        .iter()
        .map(|guard| &guard.0)
        .chain(written.right.iter().map(|guard| &guard.1));
    let rebuilt = |guards: Vec<Term>| {
        let mut guards = guards.into_iter();
        let left = written
            .left
            .as_ref()
            .and_then(|guard| Some((guards.next()?, guard.1)));
        let right = written
            .right
            .as_ref()
            .and_then(|guard| Some((guard.0, guards.next()?)));
        Aggregate {
            elements: elements.clone(),
            left,
            right,
            ..*written
        }
    };
    Ok(terms(guards, written.span)?
        .into_iter()
        .map(rebuilt)
        .collect())
}

/// The conjunctions of a body. Conditional literals keep their pools for `builder`.
pub fn body(written: &Body, span: Span) -> Alternatives<Vec<Item>> {
    let item = |item: &Item| {
        Ok(match item {
            Item::Literal(written) => literal(written)?.into_iter().map(Item::Literal).collect(),
            Item::Aggregate(sign, written) => aggregate(written)?
                .into_iter()
                .map(|one| Item::Aggregate(*sign, Box::new(one)))
                .collect(),
            Item::Conditional(..) => vec![item.clone()],
        })
    };
    flat(written, span, |conjunction| {
        product(conjunction.iter().map(item), span)
    })
}
