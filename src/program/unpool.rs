//! Multiplies out pools: `p(1;2)` stands for `p(1)` and for `p(2)`.

use crate::syntax::ast::{
    Aggregate, Body, Comparison, Element, Item, Literal, LiteralKind, Term, TermKind,
};
use crate::syntax::{Fault, Span};
use crate::words::number;

const MOST_ALTERNATIVES: usize = 200_000;

/// What something written stands for, none of it with a pool.
type Alternatives<T> = Result<Vec<T>, Fault>;

/// Refuses more alternatives than a program can sensibly have.
pub fn at_most(count: usize, span: Span) -> Result<(), Fault> {
    if count <= MOST_ALTERNATIVES {
        return Ok(());
    }

    let most = number(MOST_ALTERNATIVES);
    let message = format!("these pools multiply out to more than {most} rules");
    Err(Fault::new(span, message).hint("list the values as facts, and use a variable"))
}

/// Every way to pick one alternative from each part.
pub fn product<T: Clone>(
    parts: impl IntoIterator<Item = Alternatives<T>>,
    span: Span,
) -> Alternatives<Vec<T>> {
    let mut picks: Vec<Vec<T>> = vec![Vec::new()];
    for part in parts {
        let mut part = part?;

        // Nearly everything has no pool, and then nothing has to be copied.
        if let ([pick], 1) = (&mut picks[..], part.len()) {
            pick.append(&mut part);
        } else if let [only] = &part[..] {
            for pick in &mut picks {
                pick.push(only.clone());
            }
        } else {
            at_most(picks.len().saturating_mul(part.len()), span)?;
            picks = each_with_each(&picks, &part);
        }
    }
    Ok(picks)
}

fn each_with_each<T: Clone>(picks: &[Vec<T>], alternatives: &[T]) -> Vec<Vec<T>> {
    let mut longer = Vec::new();
    for pick in picks {
        for next in alternatives {
            longer.push(pick.iter().chain([next]).cloned().collect());
        }
    }
    longer
}

/// The alternatives of all the parts, in one list.
fn union<T, U>(parts: &[T], span: Span, unpool: impl Fn(&T) -> Alternatives<U>) -> Alternatives<U> {
    let mut all = Vec::new();
    for part in parts {
        all.extend(unpool(part)?);
        at_most(all.len(), span)?;
    }
    Ok(all)
}

fn map<T, U>(alternatives: Vec<T>, wrap: impl FnMut(T) -> U) -> Vec<U> {
    alternatives.into_iter().map(wrap).collect()
}

pub fn term(written: &Term) -> Alternatives<Term> {
    if !written.has_pool {
        return Ok(vec![written.clone()]);
    }
    if let TermKind::Pool(parts) = &written.kind {
        return union(parts, written.span, term);
    }

    let parts = terms(written.parts(), written.span)?;
    Ok(map(parts, |parts| written.with_parts(parts)))
}

pub fn terms<'a>(
    written: impl IntoIterator<Item = &'a Term>,
    span: Span,
) -> Alternatives<Vec<Term>> {
    product(written.into_iter().map(term), span)
}

pub fn literal(written: &Literal) -> Alternatives<Literal> {
    let Literal { sign, span, .. } = *written;
    let kinds = match &written.kind {
        LiteralKind::Atom(atom) => map(term(atom)?, LiteralKind::Atom),
        LiteralKind::Inspect(atom, values) => {
            map(term(atom)?, |atom| LiteralKind::Inspect(atom, *values))
        }
        LiteralKind::Truth(value) => vec![LiteralKind::Truth(*value)],
        LiteralKind::Compare(first, chain) => comparisons(first, chain, span)?,
    };
    Ok(map(kinds, |kind| Literal { sign, kind, span }))
}

fn comparisons(
    first: &Term,
    chain: &[(Comparison, Term)],
    span: Span,
) -> Alternatives<LiteralKind> {
    let later = chain.iter().map(|(_, side)| side);
    let sides = terms([first].into_iter().chain(later), span)?;

    Ok(map(sides, |mut sides| {
        let first = sides.remove(0);
        let comparisons = chain.iter().map(|(comparison, _)| *comparison);
        LiteralKind::Compare(first, comparisons.zip(sides).collect())
    }))
}

pub fn literals(written: &[Literal], span: Span) -> Alternatives<Vec<Literal>> {
    product(written.iter().map(literal), span)
}

/// Inside braces a pool gives more elements, not more rules.
pub fn elements(written: &[Element], span: Span) -> Alternatives<Element> {
    union(written, span, |one| element(one, span))
}

fn element(written: &Element, span: Span) -> Alternatives<Element> {
    let tuples = terms(&written.tuple, span)?;
    let heads = literals(written.literal.as_slice(), span)?;
    let conditions = literals(&written.condition, span)?;
    let pairs = tuples.len().saturating_mul(heads.len());
    at_most(pairs.saturating_mul(conditions.len()), span)?;

    let mut all = Vec::new();
    for tuple in &tuples {
        for head in &heads {
            for condition in &conditions {
                all.push(Element {
                    tuple: tuple.clone(),
                    literal: head.first().cloned(),
                    condition: condition.clone(),
                });
            }
        }
    }
    Ok(all)
}

/// A pool in a bound gives more aggregates.
pub fn aggregate(written: &Aggregate) -> Alternatives<Aggregate> {
    let elements = elements(&written.elements, written.span)?;
    let bounds = terms(written.bounds(), written.span)?;

    Ok(map(bounds, |mut bounds| {
        let mut one = Aggregate {
            elements: elements.clone(),
            left: None,
            right: None,
            ..*written
        };
        if let Some((_, comparison)) = written.left {
            one.left = Some((bounds.remove(0), comparison));
        }
        if let Some((comparison, _)) = written.right {
            one.right = Some((comparison, bounds.remove(0)));
        }
        one
    }))
}

/// The conjunctions of a body.
pub fn body(written: &Body, span: Span) -> Alternatives<Vec<Item>> {
    union(written, span, |conjunction| {
        product(conjunction.iter().map(item), span)
    })
}

fn item(written: &Item) -> Alternatives<Item> {
    Ok(match written {
        Item::Literal(written) => map(literal(written)?, Item::Literal),
        Item::Aggregate(sign, written) => map(aggregate(written)?, |one| {
            Item::Aggregate(*sign, one.into())
        }),
        // What a pool means here depends on its side of the `:`, which is for the builder.
        Item::Conditional(..) => vec![written.clone()],
    })
}
