//! clingo reads `{ p(X) : d(X) } :- B.` as `{ p(X) } :- B, d(X).` if the choice has one element and
//! no bounds. That makes `X` global, even for an aggregate in `B` that has an `X` of its own.

use super::conditions::has_global;
use crate::syntax::Fault;
use crate::syntax::ast::{Element, Head, Item, Statement, TermKind};

/// A warning for a clingo file, if `statement` has such a variable.
pub fn captured_variable(statement: &Statement) -> Option<Fault> {
    let Statement::Rule(Head::Choice(choice), body) = statement else {
        return None;
    };
    let ([option], false) = (&choice.elements[..], choice.has_bounds()) else {
        return None;
    };

    let items = || body.iter().flatten();
    let variables = option.condition.iter().flat_map(|one| one.variables());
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

fn mentions(element: &Element, variable: &str) -> bool {
    let is_variable =
        |kind: &TermKind| matches!(kind, TermKind::Variable(name) if name == variable);
    let mut literals = element.literal.iter().chain(&element.condition);
    element.tuple.iter().any(|term| term.any(&is_variable))
        || literals.any(|literal| literal.variables().contains(&variable))
}
