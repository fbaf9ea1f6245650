//! Lowers what has a scope of its own, aggregates and conditional literals, and so whole conjunctions.

use super::context::Context;
use super::slots::Builder;
use crate::program::clause::{Aggregate, Element, Item, Slot, Written};
use crate::program::term::Term;
use crate::program::unpool;
use crate::syntax::ast::{self, Comparison, Function, Sign};
use crate::syntax::{Fault, Span, print};

/// As in [`Aggregate::guards`].
type Guards = Vec<(Comparison, Slot)>;

impl Builder {
    /// Variables outside braces are global, so all that stands outside them is lowered first.
    pub fn conjunction(&mut self, items: &[ast::Item], cx: &mut Context<'_>) -> Result<(), Fault> {
        let mut all_guards = Vec::new();
        for item in items {
            match item {
                ast::Item::Literal(literal) => self.literal(literal, cx)?,
                ast::Item::Aggregate(_, aggregate) => all_guards.push(self.guards(aggregate, cx)?),
                ast::Item::Conditional(..) => {}
            }
        }

        let mut all_guards = all_guards.into_iter();
        for item in items {
            match item {
                ast::Item::Literal(_) => {}
                ast::Item::Aggregate(sign, aggregate) => {
                    let guards = all_guards.next().expect("each aggregate has added its own");
                    self.aggregate(*sign, aggregate, guards, cx)?;
                }
                ast::Item::Conditional(element, span) => self.conditional(element, *span, cx)?,
            }
        }
        Ok(())
    }

    pub fn guards(
        &mut self,
        aggregate: &ast::Aggregate,
        cx: &mut Context<'_>,
    ) -> Result<Guards, Fault> {
        let mut guards = Vec::new();
        if let Some((bound, comparison)) = &aggregate.left {
            guards.push((comparison.mirrored(), self.term(bound, cx)?));
        }
        if let Some((comparison, bound)) = &aggregate.right {
            guards.push((*comparison, self.term(bound, cx)?));
        }
        Ok(guards)
    }

    /// `guards` are the aggregate's own, from [`Builder::guards`].
    pub fn aggregate(
        &mut self,
        sign: Sign,
        aggregate: &ast::Aggregate,
        guards: Guards,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        let (function, written) = match aggregate.function {
            Some(function) => (function, Written::Tuples),
            None => (Function::Count, Written::Literals),
        };

        let first_local = self.next_slot();
        let mut elements = Vec::new();
        for element in &aggregate.elements {
            elements.push(self.element(|this| this.member(element, written, cx))?);
        }

        self.items.push(Item::Aggregate(Box::new(Aggregate {
            function,
            negated: sign == Sign::Not,
            guards,
            globals: globals(&elements, first_local),
            elements,
            written,
            text: format!("{sign}{aggregate}").into(),
            span: aggregate.span,
        })));
        Ok(())
    }

    /// Lowers the literal and the condition of an element, and returns its tuple.
    fn member(
        &mut self,
        element: &ast::Element,
        written: Written,
        cx: &mut Context<'_>,
    ) -> Result<Box<[Slot]>, Fault> {
        let mut tuple = self.terms(&element.tuple, cx)?;
        if let Some(literal) = &element.literal {
            self.literal(literal, cx)?;
            if written == Written::Literals {
                tuple = self.identify_last(literal, cx)?;
            }
        }
        self.literals(&element.condition, cx)?;
        Ok(tuple)
    }

    /// A tuple that stands for the literal just lowered, and for no other.
    fn identify_last(
        &mut self,
        literal: &ast::Literal,
        cx: &mut Context<'_>,
    ) -> Result<Box<[Slot]>, Fault> {
        let last = self.items.last().cloned();
        let last = last.expect("every literal adds an item");

        // A hidden atom stands only under `not`, and may print as one of the user's does.
        let nots = literal.sign as i64;
        let mark = match last.pattern() {
            Some(pattern) if !cx.predicates.is_visible(pattern.signed) => -nots,
            _ => nots,
        };
        let mark = self.constant(cx.terms.integer(mark));

        if let Item::Literal(_, pattern) = &last {
            return Ok([self.reify(pattern, literal.span, cx)?, mark].into());
        }
        let text = self.constant(cx.terms.text(&literal.to_string()));
        Ok([text].into_iter().chain(last.slots()).collect())
    }

    /// `l : c` holds when it has no counterexamples: no instance has `c` and `not l`.
    pub fn conditional(
        &mut self,
        element: &ast::Element,
        span: Span,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        let first_local = self.next_slot();
        let mut counterexamples = Vec::new();
        for condition in unpool::literals(&element.condition, span)? {
            counterexamples.push(self.element(|this| {
                this.literals(&condition, cx)?;
                if let Some(literal) = &element.literal {
                    this.deny(literal, span, cx)?;
                }

                let mut locals = this.variable_slots();
                locals.retain(|&slot| slot >= first_local);
                Ok(locals.into())
            })?);
        }

        let zero = self.constant(Term::ZERO);
        let as_body = vec![vec![ast::Item::Conditional(element.clone().into(), span)]];
        self.items.push(Item::Aggregate(Box::new(Aggregate {
            function: Function::Count,
            negated: false,
            guards: vec![(Comparison::Equal, zero)],
            globals: globals(&counterexamples, first_local),
            elements: counterexamples,
            written: Written::Conditional,
            text: print::body(&as_body).into(),
            span,
        })));
        Ok(())
    }

    /// Lowers `not literal`, for the conditional literal at `span`.
    fn deny(
        &mut self,
        literal: &ast::Literal,
        span: Span,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        // One alternative of a pool is enough, so a counterexample denies them all.
        let before = self.items.len();
        for alternative in unpool::literal(literal)? {
            self.literal(&alternative.negated(), cx)?;
        }

        let added = &self.items[before..];
        if added.iter().any(|item| matches!(item, Item::Range { .. })) {
            let message = "an interval before the `:` of a conditional literal is not supported";
            let hint = "for all of its values, move it into the condition: `p(X) : X = 1..3`";
            return Err(Fault::new(span, message).hint(hint));
        }
        Ok(())
    }
}

/// The slots from before `first_local` that the elements use, in order.
fn globals(elements: &[Element], first_local: Slot) -> Vec<Slot> {
    let mut used = Vec::new();
    for element in elements {
        used.extend(element.items.iter().flat_map(Item::slots));
        used.extend(&element.tuple);
    }

    used.retain(|&slot| slot < first_local);
    used.sort_unstable();
    used.dedup();
    used
}
