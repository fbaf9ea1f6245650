//! What `#minimize`, `#maximize` and `:~` charge for a model.

use std::collections::BTreeMap;

use super::order::predicates_where;
use crate::engine::{Entry, View};
use crate::error::{Diagnostic, Result};
use crate::program::predicate::Role;
use crate::value::Decimal;

/// A weighted tuple whose condition holds.
pub struct Cost {
    pub entry: Entry,
    pub priority: i64,
    pub weight: Decimal,
}

/// Every cost. As in clingo, one whose priority is no integer, or weight no number, is ignored.
pub fn costs<'v>(view: &'v View<'_>) -> impl Iterator<Item = Cost> + 'v {
    let predicates = predicates_where(view, |role| *role == Role::Cost);
    let entries = predicates
        .into_iter()
        .flat_map(|signed| view.entries(signed));
    entries.filter_map(|entry| {
        let arguments = view.arguments(entry);
        Some(Cost {
            entry,
            priority: view.terms.as_integer(arguments[0])?,
            weight: view.terms.as_number(arguments[1])?,
        })
    })
}

/// The total at each priority, highest first.
pub fn cost(view: &View<'_>) -> Result<Vec<Decimal>> {
    // Without the zeros, nobody could tell which priority a total belongs to.
    let mut totals = BTreeMap::new();
    for priority in written_priorities(view) {
        totals.insert(priority, Decimal::ZERO);
    }

    for cost in costs(view) {
        let total = totals.entry(cost.priority).or_insert(Decimal::ZERO);
        *total = total
            .plus(cost.weight)
            .ok_or_else(|| too_fine(cost.priority))?;
    }
    Ok(totals.into_values().rev().collect())
}

/// The priorities that are no variables, whether or not anything is paid at them.
fn written_priorities(view: &View<'_>) -> Vec<i64> {
    let Some(signed) = view.program.predicates.find_cost() else {
        return Vec::new();
    };

    let mut priorities = Vec::new();
    for id in view.schedule.clauses(signed.predicate()) {
        let clause = view.program.clause(id);
        if let Some(priority) = clause.constant(clause.head.slots[0]) {
            priorities.extend(view.terms.as_integer(priority));
        }
    }
    priorities
}

/// For each priority, the place in whose units its weights are integers of 64 bits.
pub fn cost_places(view: &View<'_>) -> Result<BTreeMap<i64, u32>> {
    let mut levels = BTreeMap::<i64, Vec<Decimal>>::new();
    for cost in costs(view) {
        levels.entry(cost.priority).or_default().push(cost.weight);
    }

    let mut places = BTreeMap::new();
    for (priority, weights) in levels {
        let common = Decimal::common_places(weights.into_iter());
        places.insert(priority, common.ok_or_else(|| too_fine(priority))?);
    }
    Ok(places)
}

fn too_fine(priority: i64) -> Diagnostic {
    let message = format!("the costs at priority {priority} have too many digits to be added");
    Diagnostic::new(message).hint("shorten the weights with `@round`")
}
