//! Whether a program has strata, and which aggregates are recursive, predicate by predicate.
//! `p` and `-p` are one predicate.

use std::collections::BTreeSet;

use crate::ast::{
    Collection, Function, Head, Item, Literal, Polarity, Program, Relation, Statement, Term,
};

/// Whether the item reads the final values of lower literals.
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
        leads_to(
            program,
            items.flat_map(Item::literals).collect(),
            &concluded(statement),
        )
    })
}

/// The position of the first statement with an item that lies on a cycle and may be refused there:
/// an inspection, or an aggregate or a conditional literal that may not be convex.
pub fn first_unfit(program: &Program) -> Option<usize> {
    let has_both_sides_on_cycle = |statement: &Statement| {
        let heads = concluded(statement);
        statement.body.iter().flatten().any(|item| match item {
            Item::Conditional(Polarity::Plain, conditional) => {
                leads_to(program, vec![&conditional.literal], &heads)
                    && leads_to(
                        program,
                        conditional.condition.present.iter().collect(),
                        &heads,
                    )
            }
            _ => false,
        })
    };
    let implication = || program.statements.iter().position(has_both_sides_on_cycle);
    first_on_cycle(program, is_unfit).or_else(implication)
}

fn is_unfit(item: &Item) -> bool {
    match item {
        Item::Inspect(..) => true,
        Item::Assign(_, collection) => may_have_both_signs(collection),
        Item::Aggregate(aggregate) => {
            let mut guards = aggregate.left.iter().chain(&aggregate.right);
            guards.any(|guard| guard.relation == Relation::Unequal)
                || may_have_both_signs(&aggregate.collection)
        }
        _ => false,
    }
}

/// Variables have positive values.
fn may_have_both_signs(collection: &Collection) -> bool {
    let elements = collection.elements.iter();
    let are_negative: BTreeSet<_> = elements
        .map(|one| one.tuple[0] == Term::number(-1))
        .collect();
    collection.function == Function::Sum && are_negative.len() == 2
}

/// The predicates of an item that depend on `head`.
pub fn own_predicates(program: &Program, item: &Item, head: &Literal) -> BTreeSet<String> {
    let mut literals = item.literals();
    literals.retain(|&literal| leads_to(program, vec![literal], &[head]));
    literals
        .iter()
        .map(|literal| literal.predicate.clone())
        .collect()
}

fn leads_to(program: &Program, literals: Vec<&Literal>, heads: &[&Literal]) -> bool {
    let below = dependencies(program, literals);
    heads.iter().any(|head| below.contains(&*head.predicate))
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
                literals.extend(premises(statement, predicate));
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

/// Of the rules for `predicate`. Each option of a choice is a rule of its own.
fn premises<'a>(statement: &'a Statement, predicate: &str) -> Vec<&'a Literal> {
    let items = statement.body.iter().flatten();
    let mut premises: Vec<_> = items.flat_map(Item::literals).collect();
    if let Head::Choice(choice) = &statement.head {
        let options = choice.options.iter();
        for option in options.filter(|one| one.literal.predicate == predicate) {
            premises.extend(option.condition.literals());
        }
    }
    premises
}
