//! An element of a head aggregate offers its atom only if the function can use its tuple. clingo
//! takes two shortcuts where there are no bounds, and since they change that, so do we.

use crate::logic::Value;
use crate::program::builder::{Builder, Context, chains, is_never_defined};
use crate::program::clause::Item;
use crate::syntax::Fault;
use crate::syntax::ast::{Aggregate, Element, Function, Literal, Term};

/// What is asked of the tuples of one aggregate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tuples {
    /// A tuple is defined, and has a weight unless it is only counted. That of a sum is a number.
    Weighed,
    /// The same, but it may be empty. This is for an only element.
    Optional,
    /// A tuple only has to have a chance of being defined. This is for several bare atoms.
    Unread,
}

impl Tuples {
    /// `choice` has no pools.
    pub fn of(choice: &Aggregate, cx: &mut Context<'_>) -> Result<Tuples, Fault> {
        if choice.function.is_none() || choice.has_bounds() {
            return Ok(Tuples::Weighed);
        }

        let mut count = 0;
        let mut are_bare = true;
        for element in &choice.elements {
            let literals = [element.literal.as_slice(), &element.condition].concat();
            for way in chains::conditions(&literals, choice.span, cx)? {
                let terms = way.iter().flat_map(Literal::terms);
                if !is_never_defined(terms.chain(&element.tuple), cx)? {
                    count += 1;
                    are_bare &= is_bare(element);
                }
            }
        }

        Ok(match count {
            1 => Tuples::Optional,
            _ if are_bare => Tuples::Unread,
            _ => Tuples::Weighed,
        })
    }

    /// Drops the instances of `body` in which `tuple` is of no use to `choice`.
    pub fn require(
        self,
        choice: &Aggregate,
        tuple: &[Term],
        body: &mut Builder,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        if self == Tuples::Unread && !is_never_defined(tuple, cx)? {
            return Ok(());
        }

        let slots = body.terms(tuple, cx)?;
        match (choice.function, slots.first()) {
            (None | Some(Function::Count), _) => {}
            (Some(Function::Sum | Function::SumPositive), Some(&weight)) => {
                body.require_number(weight, tuple[0].span, cx)?;
            }
            (Some(_), None) if self == Tuples::Weighed => {
                body.items.push(Item::Truth(Value::False));
            }
            (Some(_), _) => {}
        }
        Ok(())
    }
}

/// Whether it is one atom, with no condition and no interval.
fn is_bare(element: &Element) -> bool {
    let atom = element.literal.as_ref().and_then(Literal::plain_atom);
    atom.is_some_and(|atom| !atom.has_interval())
        && element.condition.is_empty()
        && !element.tuple.iter().any(Term::has_interval)
}
