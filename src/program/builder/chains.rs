//! `not 1 < X < 5` holds where `not 1 < X` does, and where `not X < 5` does. So like a pool, a
//! chain of comparisons under `not` gives more conjunctions, one for each *way* in which it holds.

use super::context::Context;
use super::undefined::is_never_defined;
use crate::program::unpool;
use crate::syntax::ast::{Comparison, Item, Literal, LiteralKind, Sign, Term, TermKind};
use crate::syntax::{Fault, Span};

fn is_negated_chain(literal: &Literal) -> bool {
    let is_chain = matches!(&literal.kind, LiteralKind::Compare(_, chain) if chain.len() > 1);
    is_chain && literal.sign == Sign::Not
}

/// Whether clingo takes the literal for `#true`, since it denies a chain that can have no value.
pub fn is_vacuous(literal: &Literal, cx: &mut Context<'_>) -> Result<bool, Fault> {
    Ok(is_negated_chain(literal) && is_never_defined(literal.terms(), cx)?)
}

/// The conjunctions of which one must hold for `literal` to, which has no pool.
pub fn ways(literal: &Literal, cx: &mut Context<'_>) -> Result<Vec<Vec<Literal>>, Fault> {
    if is_vacuous(literal, cx)? {
        let mut way = intervals(&before_undefined(&literal.terms(), cx)?)?;
        way.push(Literal::truth(true, literal.span));
        return Ok(vec![way]);
    }
    let (true, LiteralKind::Compare(_, chain)) = (is_negated_chain(literal), &literal.kind) else {
        return Ok(vec![vec![literal.clone()]]);
    };

    let sides = literal.terms();
    let mut ways = Vec::new();
    for (position, link) in chain.iter().enumerate() {
        let mut way = intervals(&sides[..position])?;
        way.push(Literal {
            kind: LiteralKind::Compare(sides[position].clone(), vec![link.clone()]),
            ..*literal
        });
        way.extend(intervals(&sides[position + 2..])?);
        ways.push(way);
    }
    Ok(ways)
}

/// The parts of `terms` that clingo has gone through when it finds one that can have no value. Their
/// intervals still count. It stops there, except that it takes all the operands of an operation.
fn before_undefined<'t>(terms: &[&'t Term], cx: &mut Context<'_>) -> Result<Vec<&'t Term>, Fault> {
    let mut defined = Vec::new();
    for &term in terms {
        if !is_never_defined([term], cx)? {
            defined.push(term);
            continue;
        }

        let parts: Vec<_> = term.parts().iter().collect();
        if matches!(term.kind, TermKind::Operation(..)) {
            for operand in parts {
                defined.extend(before_undefined(&[operand], cx)?);
            }
        } else {
            defined.extend(before_undefined(&parts, cx)?);
        }
        break;
    }
    Ok(defined)
}

/// `_ = interval` for each interval in `sides`, from the left. A chain has an instance for each
/// value of its intervals, even of those in links that hold.
fn intervals(sides: &[&Term]) -> Result<Vec<Literal>, Fault> {
    let mut literals = Vec::new();
    let mut waiting: Vec<_> = sides.iter().copied().rev().collect();
    while let Some(term) = waiting.pop() {
        if !matches!(term.kind, TermKind::Interval(_)) {
            waiting.extend(term.parts().iter().rev());
            continue;
        }
        let anything = Term::new(TermKind::Anonymous, term.span)?;
        literals.push(Literal {
            sign: Sign::Plain,
            kind: LiteralKind::Compare(anything, vec![(Comparison::Equal, term.clone())]),
            span: term.span,
        });
    }
    Ok(literals)
}

/// The conjunctions that a condition stands for, with no pool and no chain under `not`.
pub fn conditions(
    written: &[Literal],
    span: Span,
    cx: &mut Context<'_>,
) -> Result<Vec<Vec<Literal>>, Fault> {
    let mut all = Vec::new();
    for condition in unpool::literals(written, span)? {
        if !condition.iter().any(is_negated_chain) {
            all.push(condition);
            continue;
        }
        let parts = condition.iter().map(|literal| ways(literal, cx));
        all.extend(
            unpool::product(parts, span)?
                .iter()
                .map(|picks| picks.concat()),
        );
        unpool::at_most(all.len(), span)?;
    }
    Ok(all)
}

/// As [`conditions`], for a conjunction of a body that has no pools.
pub fn conjunctions(
    items: Vec<Item>,
    span: Span,
    cx: &mut Context<'_>,
) -> Result<Vec<Vec<Item>>, Fault> {
    let splits = |item: &Item| matches!(item, Item::Literal(literal) if is_negated_chain(literal));
    if !items.iter().any(splits) {
        return Ok(vec![items]);
    }

    let parts = items.into_iter().map(|item| {
        let Item::Literal(literal) = &item else {
            return Ok(vec![vec![item]]);
        };
        let as_items = |way: Vec<Literal>| way.into_iter().map(Item::Literal).collect();
        Ok(ways(literal, cx)?.into_iter().map(as_items).collect())
    });
    let picks = unpool::product(parts, span)?;
    Ok(picks.iter().map(|picks| picks.concat()).collect())
}
