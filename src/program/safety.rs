//! Every variable must get its values from the body.

use super::clause::{Clause, Form, Item, Slot, SlotKind};
use crate::syntax::hints::lower_first;
use crate::syntax::{Fault, Span};

pub fn check(clause: &Clause) -> Result<(), Fault> {
    if clause.is_ground || !clause.is_rule() {
        return Ok(());
    }

    let mut bound = clause.constants();
    check_scope(clause, &clause.items, &clause.head.slots, &mut bound)?;

    for item in &clause.items {
        if let Item::Aggregate(aggregate) = item {
            for element in &aggregate.elements {
                check_scope(clause, &element.items, &element.tuple, &mut bound)?;
            }
        }
    }
    Ok(())
}

/// Checks a body with its head, or a condition with its tuple, and marks what it binds.
fn check_scope(
    clause: &Clause,
    items: &[Item],
    results: &[Slot],
    bound: &mut [bool],
) -> Result<(), Fault> {
    clause.bind_all(items.iter(), bound);

    // A computed slot is free only because some variable is.
    let is_free_variable = |&slot: &Slot| !bound[slot] && clause.slots[slot] != SlotKind::Computed;
    let in_items = items.iter().flat_map(Item::slots);
    let used = in_items.chain(results.iter().copied());
    let Some(slot) = used.filter(is_free_variable).min() else {
        return Ok(());
    };

    Err(match &clause.slots[slot] {
        SlotKind::Variable(name, span) if clause.form == Form::Fact => {
            variable_in_fact(name, *span)
        }
        SlotKind::Variable(name, span) => {
            let hint = format!(
                "add a positive literal such as `thing({name})` to each branch of the body"
            );
            unsafe_variable(name, *span, slot, items).hint(hint)
        }
        SlotKind::Anonymous(span) => unsafe_variable("_", *span, slot, items)
            .hint("name the variable, and use it in a positive literal"),
        SlotKind::Constant | SlotKind::Computed => unreachable!("the slot is a variable's"),
    })
}

fn variable_in_fact(name: &str, span: Span) -> Fault {
    let message = format!("`{name}` is a variable, and a fact cannot have one");
    let hint = if name.starts_with('\'') {
        format!(
            "strings take double quotes: `\"{}\"`",
            name.trim_matches('\'')
        )
    } else {
        format!(
            "for a constant write `{}`, or `\"{name}\"` in quotes",
            lower_first(name)
        )
    };
    Fault::new(span, message).hint(hint)
}

fn unsafe_variable(name: &str, span: Span, slot: Slot, items: &[Item]) -> Fault {
    // A function term binds its parts whenever it has a value, so it is never to blame.
    let might_bind =
        |item: &&Item| !matches!(item, Item::Build { .. }) && item.slots().any(|used| used == slot);
    let cause = match items.iter().find(might_bind) {
        Some(Item::Literal(..)) => "`not` gives it no values",
        Some(Item::Inspect(..)) => "an inspection whose set has u gives it no values",
        Some(Item::Compare { .. }) => "a comparison gives it no values",
        Some(Item::Calculate { .. } | Item::Range { .. }) => {
            "this arithmetic cannot be solved for it"
        }
        _ => "nothing in the body gives it values",
    };
    Fault::new(span, format!("`{name}` is unsafe: {cause}"))
}
