//! clingo reads `{ p(X) : d(X) } :- B.` as `{ p(X) } :- B, d(X).` if the choice has one element and
//! no bounds. That makes `X` global, even for an aggregate in `B` that has an `X` of its own.

use super::conditions::has_global;
use crate::syntax::Fault;
use crate::syntax::ast::{Element, Head, Item, Literal, Statement, Term, TermKind};

/// A warning for a clingo file, if `statement` has such a variable.
pub fn captured_variable(statement: &Statement) -> Option<Fault> {
    let Statement::Rule(Head::Choice(choice), body) = statement else {
        return None;
    };
    let lasting = choice
        .elements
        .iter()
        .filter(|one| !may_vanish(one))
        .count();
    if choice.has_bounds() || lasting > 1 {
        return None;
    }

    let items = || body.iter().flatten();
    let conditions = choice.elements.iter().flat_map(|one| &one.condition);
    let variables = conditions.flat_map(|one| one.variables());
    for name in variables.filter(|name| !items().any(|item| has_global(item, name))) {
        for item in items() {
            if let Item::Aggregate(_, aggregate) = item
                && aggregate.elements.iter().any(|one| mentions(one, name))
            {
                let message = format!(
                    "`{name}` is local to this aggregate and to the choice, but clingo may take both for one variable"
                );
                let hint = "give one of them another name";
                return Some(Fault::new(aggregate.span, message).hint(hint));
            }
        }
    }
    None
}

/// Whether it has arithmetic that may never be defined. clingo then does not count it as an element.
fn may_vanish(element: &Element) -> bool {
    let is_safe =
        |operand: &Term| matches!(operand.kind, TermKind::Variable(_) | TermKind::Integer(1..));
    let is_risky = |kind: &TermKind| matches!(kind, TermKind::Operation(_, operands) if !operands.iter().all(is_safe));

    let literals = element.literal.iter().chain(&element.condition);
    let mut terms = literals.flat_map(Literal::terms).chain(&element.tuple);
    terms.any(|term| term.any(&is_risky))
}

fn mentions(element: &Element, variable: &str) -> bool {
    let is_variable =
        |kind: &TermKind| matches!(kind, TermKind::Variable(name) if name == variable);
    let mut literals = element.literal.iter().chain(&element.condition);
    element.tuple.iter().any(|term| term.any(&is_variable))
        || literals.any(|literal| literal.variables().contains(&variable))
}
