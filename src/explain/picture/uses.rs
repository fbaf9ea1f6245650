//! Which predicates and body literals a picture shows.

use super::parts::ArcKind;
use crate::program::Program;
use crate::program::clause::{Clause, Item, Pattern};
use crate::program::predicate::{Role, Signed};
use crate::syntax::ast::Sign;

/// The instances of one head, or of the users of a literal, that are looked at.
pub const MOST_INSTANCES: usize = 2000;

/// The user wrote no other predicates than these, and the library's books are no reason for anything.
pub fn is_drawn(program: &Program, signed: Signed) -> bool {
    match program.predicates[signed].role {
        Role::Visible => !program.is_bookkeeping(signed),
        Role::Violation(..) => true,
        _ => false,
    }
}

impl ArcKind {
    /// For a literal with this sign.
    pub fn of(sign: Sign) -> ArcKind {
        match sign {
            Sign::Plain => ArcKind::Plain,
            Sign::Not => ArcKind::Not,
            Sign::NotNot => ArcKind::NotNot,
        }
    }
}

/// How an item uses its literal, if it has one.
pub fn use_of(item: &Item) -> Option<(ArcKind, &Pattern)> {
    match item {
        Item::Literal(sign, pattern) => Some((ArcKind::of(*sign), pattern)),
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
    all.filter(|(_, pattern)| {
        let is_skip = matches!(program.predicates[pattern.signed].role, Role::Skip(_));
        !is_skip && !program.is_bookkeeping(pattern.signed)
    })
}
