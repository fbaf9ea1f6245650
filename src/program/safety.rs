//! Every variable must get its values from the body.

use super::clause::{Clause, Form, Item, Slot, SlotKind};
use crate::syntax::{Fault, hints::lower_first};

pub fn check(clause: &Clause) -> Result<(), Fault> {
    if clause.is_ground || !clause.is_rule() {
        return Ok(());
    }
    let mut bound = clause.constants();
    clause.bind_all(clause.items.iter(), &mut bound);
    all_bound(clause, &clause.items, &clause.head.slots, &bound)?;
    for item in &clause.items {
        let Item::Aggregate(aggregate) = item else {
            continue;
        };
        for element in &aggregate.elements {
            clause.bind_all(element.items.iter(), &mut bound);
            all_bound(clause, &element.items, &element.tuple, &bound)?;
        }
    }
    Ok(())
}

fn all_bound(
    clause: &Clause,
    items: &[Item],
    results: &[Slot],
    bound: &[bool],
) -> Result<(), Fault> {
    let free = items
        .iter()
        .flat_map(Item::slots)
        .chain(results.iter().copied())
        .filter(|&slot| !bound[slot]);
    // A computed slot is free only because some variable is.
    let Some(slot) = free
        .filter(|&slot| clause.slots[slot] != SlotKind::Computed)
        .min()
    else {
        return Ok(());
    };
    let (name, span) = match &clause.slots[slot] {
        SlotKind::Variable(name, span) => (&**name, *span),
        SlotKind::Anonymous(span) => ("_", *span),
        _ => return Ok(()),
    };
    if clause.form == Form::Fact && name != "_" {
        return Err(Fault::new(
            span,
            format!("`{name}` is a variable, and a fact cannot have one"),
        )
        .hint(format!(
            "for a constant write `{}`, or `\"{name}\"` in quotes",
            lower_first(name)
        )));
    }
    let cause = match items
        .iter()
        .find(|item| item.slots().any(|used| used == slot) && !matches!(item, Item::Build { .. }))
    {
        Some(Item::Literal(..)) => "`not` gives it no values",
        Some(Item::Inspect(..)) => "an inspection whose set has u gives it no values",
        Some(Item::Compare { .. }) => "a comparison gives it no values",
        Some(Item::Calculate { .. } | Item::Range { .. }) => {
            "this arithmetic cannot be solved for it"
        }
        _ => "nothing in the body gives it values",
    };
    let hint = match name {
        "_" => "name the variable, and use it in a positive literal".to_owned(),
        _ => format!("add a positive literal such as `thing({name})` to each branch of the body"),
    };
    Err(Fault::new(span, format!("`{name}` is unsafe: {cause}")).hint(hint))
}
