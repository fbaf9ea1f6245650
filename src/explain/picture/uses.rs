//! Which predicates and body literals a picture shows.

use super::parts::ArcKind;
use crate::program::Program;
use crate::program::clause::{Clause, Item, Pattern};
use crate::program::predicate::{Role, Signed};
use crate::syntax::ast::Sign;

/// The rivals of choices, costs, shown terms and queries say nothing about why an atom holds.
pub fn is_drawn(program: &Program, signed: Signed) -> bool {
    !matches!(
        program.predicates[signed].role,
        Role::Skip(_) | Role::Cost | Role::Shown | Role::Answer(_)
    )
}

/// How an item uses its literal, if it has one.
pub fn use_of(item: &Item) -> Option<(ArcKind, &Pattern)> {
    match item {
        Item::Literal(Sign::Plain, pattern) => Some((ArcKind::Plain, pattern)),
        Item::Literal(_, pattern) => Some((ArcKind::Not, pattern)),
        Item::Inspect(pattern, _) => Some((ArcKind::Inspection, pattern)),
        _ => None,
    }
}

/// The literals of a body that the user wrote outside aggregates, and how it uses each.
pub fn uses<'p>(
    program: &'p Program,
    clause: &'p Clause,
) -> impl Iterator<Item = (ArcKind, &'p Pattern)> {
    let all = clause.items.iter().filter_map(use_of);
    all.filter(|(_, pattern)| !matches!(program.predicates[pattern.signed].role, Role::Skip(_)))
}
