//! Lowers terms and atoms. What has no variables is worked out at once, and becomes a constant.

use super::context::Context;
use super::slots::Builder;
use crate::program::clause::{Item, Pattern, Slot};
use crate::program::prefixes;
use crate::program::term::{Term, Undefined};
use crate::syntax::ast::{self, Operator, TermKind};
use crate::syntax::{Fault, Span, hints};
use crate::value::Decimal;

pub fn overflow(span: Span) -> Fault {
    Fault::new(span, "integer overflow: the result does not fit in 64 bits")
}

pub fn too_many_digits(span: Span) -> Fault {
    let most = Decimal::MOST_DIGITS;
    Fault::new(
        span,
        format!("the exact result has more than {most} digits"),
    )
    .hint("shorten the operands with `@round`")
}

/// For weights that the search cannot count in units of the last place that any of them has.
pub fn weights_too_fine(span: Span) -> Fault {
    let message = "these weights do not fit in 64 bits, when all have as many places as the finest";
    Fault::new(span, message).hint("shorten them with `@round`")
}

impl Builder {
    /// This recurses, which the parser's limit on depth makes safe.
    pub fn term(&mut self, term: &ast::Term, cx: &mut Context<'_>) -> Result<Slot, Fault> {
        let span = term.span;
        let parts = self.terms(term.parts(), cx)?;

        let slot = match &term.kind {
            TermKind::Integer(number) => self.constant(cx.terms.integer(*number)),
            TermKind::Decimal(number) => self.constant(cx.terms.number(*number)),
            TermKind::Text(text) => self.constant(cx.terms.text(text)),
            TermKind::Infimum => self.constant(Term::INFIMUM),
            TermKind::Supremum => self.constant(Term::SUPREMUM),
            TermKind::Anonymous => self.anonymous(span),
            TermKind::Variable(name) => self.variable(name, span),
            TermKind::Function(name, _) if let Some((prefix, local)) = name.split_once(':') => {
                let iri = prefixes::expand(prefix, local, span, cx.constants, cx.terms)?;
                self.constant(iri)
            }
            TermKind::Function(name, _) if parts.is_empty() => {
                let constant = cx.terms.constant(name);
                self.constant(*cx.constants.get(&constant).unwrap_or(&constant))
            }
            TermKind::Function(name, _) => self.function(name, parts, cx),
            TermKind::Operation(operator, _) => {
                let operands = self.operands(&parts, cx);
                self.calculate(*operator, operands, span, cx)?
            }
            TermKind::Interval(_) => {
                let ends = [parts[0], parts[1]];
                self.computed(|result| Item::Range { result, ends, span })
            }
            TermKind::Pool(_) => {
                let fault = Fault::new(span, "a pool cannot stand here");
                return Err(fault.hint("write one of its values"));
            }
        };
        Ok(slot)
    }

    pub fn terms(
        &mut self,
        terms: &[ast::Term],
        cx: &mut Context<'_>,
    ) -> Result<Box<[Slot]>, Fault> {
        let mut slots = Vec::with_capacity(terms.len());
        for term in terms {
            slots.push(self.term(term, cx)?);
        }
        Ok(slots.into())
    }

    /// `name(parts)`, which is a tuple if the name is empty.
    pub fn function(&mut self, name: &str, parts: Box<[Slot]>, cx: &mut Context<'_>) -> Slot {
        let name = cx.terms.name(name);
        let values: Option<Vec<_>> = parts.iter().map(|&part| self.value(part)).collect();

        match values {
            Some(values) => self.constant(cx.terms.function(false, name, &values)),
            None => self.computed(|result| Item::Build {
                result,
                name,
                parts,
            }),
        }
    }

    /// The two operands of an item: the only one twice, or the first and a tuple of the others.
    pub(super) fn operands(&mut self, parts: &[Slot], cx: &mut Context<'_>) -> [Slot; 2] {
        match *parts {
            [first, _, _, ..] => [first, self.function("", parts[1..].into(), cx)],
            _ => [parts[0], parts[parts.len() - 1]],
        }
    }

    /// Drops the instances in which `slot` has no number.
    pub fn require_number(
        &mut self,
        slot: Slot,
        span: Span,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        let zero = self.constant(Term::ZERO);
        self.calculate(Operator::Add, [slot, zero], span, cx)?;
        Ok(())
    }

    /// `-operand`
    pub fn negate(
        &mut self,
        operand: Slot,
        span: Span,
        cx: &mut Context<'_>,
    ) -> Result<Slot, Fault> {
        self.calculate(Operator::Negate, [operand; 2], span, cx)
    }

    fn calculate(
        &mut self,
        operator: Operator,
        operands: [Slot; 2],
        span: Span,
        cx: &mut Context<'_>,
    ) -> Result<Slot, Fault> {
        if let [Some(left), Some(right)] = operands.map(|slot| self.value(slot)) {
            match cx.terms.calculate(operator, left, right) {
                Ok(value) => return Ok(self.constant(value)),
                Err(Undefined::Overflow) => return Err(overflow(span)),
                // The engine reports the others, if it comes to this instance.
                Err(_) => {}
            }
        }
        if matches!(operator, Operator::Call(_)) {
            cx.terms.expect_calls();
        }

        Ok(self.computed(|result| Item::Calculate {
            result,
            operator,
            operands,
            span,
        }))
    }

    pub fn atom(&mut self, atom: &ast::Term, cx: &mut Context<'_>) -> Result<Pattern, Fault> {
        let Some((negative, name, arguments)) = atom.as_atom() else {
            return Err(hints::not_an_atom(atom));
        };
        Ok(Pattern {
            signed: cx.predicate(negative, name, arguments.len()),
            slots: self.terms(arguments, cx)?,
        })
    }

    /// The literal of `pattern` as a term, so that literals can be counted and told apart.
    pub fn reify(
        &mut self,
        pattern: &Pattern,
        span: Span,
        cx: &mut Context<'_>,
    ) -> Result<Slot, Fault> {
        let name = cx.predicates[pattern.signed].name.clone();
        let atom = self.function(&name, pattern.slots.clone(), cx);

        if pattern.signed.is_negative() {
            return self.negate(atom, span, cx);
        }
        Ok(atom)
    }
}
