//! Arithmetic that has no value. Mostly that just drops an instance, but not everywhere.

use super::context::Context;
use super::slots::Builder;
use crate::program::clause::{Item, Slot};
use crate::program::term::{Term, Terms};
use crate::syntax::Fault;
use crate::syntax::ast::{self, Operator, TermKind};

/// An operation that may be undefined.
#[derive(Clone)]
pub struct Operation {
    operator: Operator,
    operands: Vec<ast::Term>,
}

/// The operations at any depth in `terms`, other than those that work out to a constant.
pub fn doubtful_operations(
    mut terms: Vec<&ast::Term>,
    cx: &mut Context<'_>,
) -> Result<Vec<Operation>, Fault> {
    let mut operations = Vec::new();
    while let Some(term) = terms.pop() {
        if let TermKind::Operation(operator, operands) = &term.kind {
            let mut scratch = Builder::default();
            let result = scratch.term(term, cx)?;
            if scratch.value(result).is_some() {
                continue;
            }
            operations.push(Operation {
                operator: *operator,
                operands: operands.clone(),
            });
        }
        terms.extend(term.parts());
    }
    Ok(operations)
}

/// Whether one of `terms` is undefined whatever its variables are, as `X/0` and `f(X)+1` are.
/// clingo drops what has such a term before it grounds, which in a few places has another effect.
pub fn is_never_defined<'t>(
    terms: impl IntoIterator<Item = &'t ast::Term>,
    cx: &mut Context<'_>,
) -> Result<bool, Fault> {
    let mut scratch = Builder::default();
    for term in terms {
        scratch.term(term, cx)?;
    }
    Ok(scratch.has_hopeless_operation(cx.terms))
}

impl Builder {
    /// Adds the test that `operation` is undefined, though its operands are not.
    pub fn undefined(&mut self, operation: &Operation, cx: &mut Context<'_>) -> Result<(), Fault> {
        let parts = self.terms(&operation.operands, cx)?;
        let operands = self.operands(&parts, cx);
        self.items.push(Item::Undefined {
            operator: operation.operator,
            operands,
        });
        Ok(())
    }

    fn has_hopeless_operation(&self, terms: &Terms) -> bool {
        let mut function_terms = Vec::new();
        for item in &self.items {
            match *item {
                Item::Build { result, .. } => function_terms.push(result),
                Item::Calculate {
                    result,
                    operator: Operator::Negate,
                    operands: [operand, _],
                    ..
                } if function_terms.contains(&operand) => function_terms.push(result),
                Item::Calculate {
                    operator, operands, ..
                } if !matches!(operator, Operator::Call(_))
                    && (operands.iter().any(|slot| function_terms.contains(slot))
                        || self.constants_rule_out(operator, operands, terms)) =>
                {
                    return true;
                }
                _ => {}
            }
        }
        false
    }

    /// Whether the constants among the operands of a `Calculate` leave it no result.
    fn constants_rule_out(&self, operator: Operator, operands: [Slot; 2], terms: &Terms) -> bool {
        let divides = matches!(operator, Operator::Divide | Operator::Remainder);
        match operands.map(|slot| self.value(slot)) {
            // With a result, it would have become a constant.
            [Some(_), Some(_)] => true,
            [None, Some(Term::ZERO)] => divides,
            [Some(known), None] | [None, Some(known)] => terms.as_number(known).is_none(),
            [None, None] => false,
        }
    }
}
