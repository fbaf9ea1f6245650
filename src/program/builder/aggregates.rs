//! Lowers aggregates, whose elements each have a scope of their own.

use super::chains;
use super::context::Context;
use super::slots::Builder;
use crate::program::clause::{Aggregate, Element, Item, Slot, Written};
use crate::syntax::ast::{self, Comparison, Function, Sign};
use crate::syntax::{Fault, Span};

/// As in [`Aggregate::guards`].
type Guards = Vec<(Comparison, Slot)>;

impl Builder {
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
        mut guards: Guards,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        let (function, written) = match aggregate.function {
            Some(function) => (function, Written::Tuples),
            None => (Function::Count, Written::Literals),
        };
        if sign == Sign::Plain {
            self.keep_one_equation(&mut guards, aggregate.span);
        }

        let first_local = self.next_slot();
        let mut elements = Vec::new();
        for position in 0..aggregate.elements.len() {
            elements.extend(self.members(aggregate, position, cx)?);
        }

        let shape = self.shape(sign, function, &guards, &elements, cx.terms);
        self.items.push(Item::Aggregate(Box::new(Aggregate {
            function,
            negated: sign == Sign::Not,
            shape,
            guards,
            globals: globals(&elements, first_local),
            elements,
            written,
            text: format!("{sign}{aggregate}").into(),
            span: aggregate.span,
        })));
        Ok(())
    }

    /// In `X = #count { … } < Y` the total is `X`, so it is `X` that is compared with `Y`. Then the
    /// aggregate can give `X` its value while `Y` has none.
    fn keep_one_equation(&mut self, guards: &mut Guards, span: Span) {
        let (&[(Comparison::Equal, total), (comparison, bound)]
        | &[(comparison, bound), (Comparison::Equal, total)]) = &guards[..]
        else {
            return;
        };
        if self.value(total).is_some() || self.value(bound).is_some() {
            return;
        }

        *guards = vec![(Comparison::Equal, total)];
        self.items.push(Item::Compare {
            comparison,
            sides: [total, bound],
            span,
        });
    }

    /// Lowers the element at `position` in `aggregate`, once for each way in which it can hold.
    fn members(
        &mut self,
        aggregate: &ast::Aggregate,
        position: usize,
        cx: &mut Context<'_>,
    ) -> Result<Vec<Element>, Fault> {
        let element = &aggregate.elements[position];
        let conditions = chains::conditions(&element.condition, aggregate.span, cx)?;
        let ways = chains::conditions(element.literal.as_slice(), aggregate.span, cx)?;

        let mut members = Vec::new();
        for way in &ways {
            for condition in &conditions {
                members.push(self.element(|this| {
                    let mut tuple = this.terms(&element.tuple, cx)?;
                    this.literals(way, cx)?;
                    if let (None, Some(literal)) = (aggregate.function, &element.literal) {
                        tuple = this.identify(literal, position, cx)?;
                    }
                    this.literals(condition, cx)?;
                    Ok(tuple)
                })?);
            }
        }
        Ok(members)
    }

    /// The tuple for the `literal` between plain braces, which is all that the element has so far.
    fn identify(
        &mut self,
        literal: &ast::Literal,
        position: usize,
        cx: &mut Context<'_>,
    ) -> Result<Box<[Slot]>, Fault> {
        let Some(Item::Literal(_, pattern)) = self.items.last().cloned() else {
            return self.identify_test(literal, position, cx);
        };

        // A hidden atom stands only under `not`, and may print as one of the user's does.
        let nots = literal.sign as i64;
        let is_visible = cx.predicates.is_visible(pattern.signed);
        let mark = self.constant(cx.terms.integer(if is_visible { nots } else { -nots }));
        Ok([self.reify(&pattern, literal.span, cx)?, mark].into())
    }

    /// As in clingo, a comparison counts once for each element that has it, and for each value of
    /// its variables and intervals, though not of those inside an interval. An inspection counts once for each atom.
    fn identify_test(
        &mut self,
        literal: &ast::Literal,
        position: usize,
        cx: &mut Context<'_>,
    ) -> Result<Box<[Slot]>, Fault> {
        let mut tuple = vec![self.constant(cx.terms.text(&literal.to_string()))];
        if let Some(Item::Inspect(pattern, _)) = self.items.last() {
            tuple.extend(&pattern.slots);
            return Ok(tuple.into());
        }

        let position = i64::try_from(position).expect("the elements are in memory");
        tuple.push(self.constant(cx.terms.integer(position)));
        if !chains::is_vacuous(literal, cx)? {
            for name in literal.variables_outside_intervals() {
                tuple.push(self.variable(name, literal.span));
            }
            tuple.extend(self.outermost_interval_slots());
        }
        Ok(tuple.into())
    }
}

/// The slots from before `first_local` that the elements use, in order.
pub(super) fn globals(elements: &[Element], first_local: Slot) -> Vec<Slot> {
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
