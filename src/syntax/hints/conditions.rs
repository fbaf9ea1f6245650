//! clingo may read `p(1..N) : size(N)` in a head for only one `N`. Its grounder takes the other
//! instances of a condition for repeats, unless their variables stand in an atom that is
//! concluded. Which one it keeps depends on the order of the facts, so that is warned of and not
//! imitated.

use crate::syntax::Fault;
use crate::syntax::ast::{Body, Element, Head, Item, Literal, Statement, Term, TermKind};

/// A warning for a clingo file, if the head of `statement` has such an element.
pub fn skipped_instances(statement: &Statement) -> Option<Fault> {
    let Statement::Rule(Head::Disjunction(elements), body) = statement else {
        return None;
    };
    elements.iter().find_map(|element| {
        let literal = element.literal.as_ref()?;
        let name = hidden_variable(literal, element, body)?;

        let message =
            format!("every value of `{name}` counts here, but clingo may take only the first");
        let hint = format!("derive an atom that has `{name}` as an argument, and this from that");
        Some(Fault::new(literal.span, message).hint(hint))
    })
}

/// A variable that the condition gives to `literal`, and that not all of its atoms show.
fn hidden_variable<'a>(literal: &'a Literal, element: &Element, body: &Body) -> Option<&'a str> {
    if element.condition.is_empty() {
        return None;
    }
    literal.variables().into_iter().find(|&name| {
        let is_shown = literal
            .plain_atom()
            .is_some_and(|atom| always_shows(atom, name));
        !is_shown && !body.iter().flatten().any(|item| has_global(item, name))
    })
}

/// Whether each alternative of `term` has the variable outside its intervals.
fn always_shows(term: &Term, variable: &str) -> bool {
    let shows = |part| always_shows(part, variable);
    match &term.kind {
        TermKind::Variable(name) => name == variable,
        TermKind::Interval(_) => false,
        TermKind::Pool(alternatives) => alternatives.iter().all(shows),
        _ => term.parts().iter().any(shows),
    }
}

pub(super) fn has_global(item: &Item, variable: &str) -> bool {
    match item {
        Item::Literal(literal) => literal.variables().contains(&variable),
        Item::Aggregate(_, aggregate) => aggregate
            .bounds()
            .any(|bound| always_shows(bound, variable)),
        Item::Conditional(..) => false,
    }
}
