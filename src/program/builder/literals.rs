//! Lowers the literals of a body or a condition.

use super::context::Context;
use super::slots::Builder;
use crate::program::clause::{Form, Item, Pattern};
use crate::syntax::Fault;
use crate::syntax::ast::{self, Comparison, LiteralKind, Sign, TermKind};

/// Stands on both sides of a made-up variable's name. No name that a user writes has it.
const MARK: char = '\0';

pub fn has_anonymous(term: &ast::Term) -> bool {
    term.any(&|kind| matches!(kind, TermKind::Anonymous))
}

impl Builder {
    pub fn literal(&mut self, literal: &ast::Literal, cx: &mut Context<'_>) -> Result<(), Fault> {
        let sign = literal.sign;
        let item = match &literal.kind {
            LiteralKind::Atom(atom) if sign != Sign::Plain && has_anonymous(atom) => {
                Item::Literal(sign, self.project(atom, cx)?)
            }
            LiteralKind::Atom(atom) => Item::Literal(sign, self.atom(atom, cx)?),
            LiteralKind::Inspect(atom, values) if sign == Sign::Not => {
                Item::Inspect(self.atom(atom, cx)?, values.complement())
            }
            LiteralKind::Inspect(atom, values) => Item::Inspect(self.atom(atom, cx)?, *values),
            LiteralKind::Truth(value) => Item::Truth(sign.apply(*value)),
            LiteralKind::Compare(first, chain) => {
                return self.comparisons(literal, first, chain, cx);
            }
        };
        self.items.push(item);
        Ok(())
    }

    pub fn literals(
        &mut self,
        literals: &[ast::Literal],
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        for literal in literals {
            self.literal(literal, cx)?;
        }
        Ok(())
    }

    /// `1 < X <= 9` is `1 < X, X <= 9`.
    fn comparisons(
        &mut self,
        literal: &ast::Literal,
        first: &ast::Term,
        chain: &[(Comparison, ast::Term)],
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        let is_negated = literal.sign == Sign::Not;
        debug_assert!(!is_negated || chain.len() == 1, "`chains` takes it apart");

        let mut left = self.term(first, cx)?;
        for (written, next) in chain {
            let comparison = if is_negated {
                written.negated()
            } else {
                *written
            };
            let right = self.term(next, cx)?;
            self.items.push(Item::Compare {
                comparison,
                sides: [left, right],
                span: literal.span,
            });
            left = right;
        }
        Ok(())
    }

    /// `not p(X,_)` denies a hidden predicate that holds where some `p(X,…)` does. This adds the
    /// rule for that predicate to the statement, and returns the literal to deny.
    pub fn project(&mut self, atom: &ast::Term, cx: &mut Context<'_>) -> Result<Pattern, Fault> {
        let mut arguments = Vec::new();
        let general = generalise(atom, &mut arguments)?;

        // The names of the made-up variables are every second piece.
        let text = general.to_string();
        let pieces = text.split(MARK).step_by(2).map(str::to_owned).collect();
        let signed = cx.predicates.projection(pieces, arguments.len());

        let mut helper = Builder::default();
        let witness = helper.atom(&general, cx)?;
        helper.items.push(Item::Literal(Sign::Plain, witness));
        let slots: Box<[_]> = helper.variable_slots().into();
        for &slot in &slots {
            helper.hide_name(slot, atom.span);
        }
        helper.finish(Pattern { signed, slots }, Form::Helper, cx)?;

        let slots = self.terms(&arguments, cx)?;
        Ok(Pattern { signed, slots })
    }
}

/// Replaces each largest part that has no `_` by a new variable, and adds it to `replaced`.
fn generalise(term: &ast::Term, replaced: &mut Vec<ast::Term>) -> Result<ast::Term, Fault> {
    if !has_anonymous(term) {
        replaced.push(term.clone());
        let name = format!("{MARK}{}{MARK}", replaced.len());
        return ast::Term::new(TermKind::Variable(name), term.span);
    }

    let mut parts = Vec::new();
    for part in term.parts() {
        parts.push(generalise(part, replaced)?);
    }
    Ok(term.with_parts(parts))
}
