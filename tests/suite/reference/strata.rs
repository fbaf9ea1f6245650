//! Whether a program has strata, predicate by predicate. `p` and `-p` are one predicate.

use std::collections::BTreeSet;

use crate::ast::{Head, Item, Literal, Program, Statement};

/// Whether the item must range over lower strata.
pub fn needs_final_values(item: &Item) -> bool {
    matches!(
        item,
        Item::Inspect(..) | Item::Aggregate(_) | Item::Assign(..) | Item::Conditional(..)
    )
}

/// The position of the first statement with an item that `needs_lower` strata, and yet depends on
/// the statement's own head. If there is none, the program has strata.
pub fn first_on_cycle(program: &Program, needs_lower: fn(&Item) -> bool) -> Option<usize> {
    program.statements.iter().position(|statement| {
        let items = statement.body.iter().flatten();
        let items = items.filter(|item| needs_lower(item));
        let below = dependencies(program, items.flat_map(Item::literals).collect());

        let heads = concluded(statement);
        heads.iter().any(|head| below.contains(&*head.predicate))
    })
}

/// The predicates of `literals`, and all that they depend on.
fn dependencies<'a>(program: &'a Program, mut literals: Vec<&'a Literal>) -> BTreeSet<&'a str> {
    let mut reached = BTreeSet::new();
    while let Some(Literal { predicate, .. }) = literals.pop() {
        if !reached.insert(predicate.as_str()) {
            continue;
        }
        for statement in &program.statements {
            let heads = concluded(statement);
            if heads.iter().any(|head| head.predicate == *predicate) {
                literals.extend(premises(statement));
            }
        }
    }
    reached
}

fn concluded(statement: &Statement) -> Vec<&Literal> {
    match &statement.head {
        Head::Literal(literal) => vec![literal],
        Head::Choice(choice) => choice.options.iter().map(|one| &one.literal).collect(),
        Head::Constraint => Vec::new(),
    }
}

fn premises(statement: &Statement) -> Vec<&Literal> {
    let items = statement.body.iter().flatten();
    let mut premises: Vec<_> = items.flat_map(Item::literals).collect();
    if let Head::Choice(choice) = &statement.head {
        for option in &choice.options {
            premises.extend(option.condition.literals());
        }
    }
    premises
}
