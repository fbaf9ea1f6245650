//! What `#minimize`, `#maximize` and `:~` charge for a model.

use std::collections::BTreeMap;

use super::order::predicates_where;
use crate::engine::{Entry, View};
use crate::program::predicate::Role;

/// A weighted tuple whose condition holds.
pub struct Cost {
    pub entry: Entry,
    pub priority: i64,
    pub weight: i64,
}

/// Every cost. As in clingo, one whose priority or weight is no integer is ignored.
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
            weight: view.terms.as_integer(arguments[1])?,
        })
    })
}

/// The total at each priority, highest first.
pub fn cost(view: &View<'_>) -> Vec<i128> {
    let mut totals = BTreeMap::new();
    for cost in costs(view) {
        *totals.entry(cost.priority).or_insert(0) += i128::from(cost.weight);
    }
    totals.into_values().rev().collect()
}
