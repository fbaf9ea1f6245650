//! The instances of constraints that are violated or in doubt. Each constraint has a hidden
//! predicate, whose arguments are the values of its variables.

use super::model::Violation;
use super::order::{predicates_where, sorted};
use crate::engine::{Entry, View};
use crate::explain::Bindings;
use crate::logic::Value;
use crate::program::predicate::{Role, Signed};

/// The constraints that have instances, in the order written.
pub fn constraints(view: &View<'_>) -> Vec<Signed> {
    let mut all = predicates_where(view, |role| matches!(role, Role::Violation(..)));
    all.sort_unstable();
    all
}

/// The instance of a constraint that `entry` stands for, if it stands for one.
pub fn violation(view: &View<'_>, entry: Entry) -> Option<Violation> {
    let Role::Violation(statement, names) = &view.program.predicates[entry.signed].role else {
        return None;
    };
    Some(Violation {
        constraint: view.program.text(*statement, view.terms).into(),
        source: view.program.location(*statement),
        bindings: Bindings::of(names, view.arguments(entry), view.terms),
    })
}

/// The first `most` instances of each constraint whose body has `value`: true or inconsistent.
pub fn violations(view: &View<'_>, value: Value, most: usize) -> Vec<Violation> {
    debug_assert!(value.designated(), "other instances are not in the model");

    let mut found = Vec::new();
    for signed in constraints(view) {
        let first = match value {
            Value::True => sorted(view, view.true_entries(signed), most),
            _ => sorted(view, view.inconsistent_entries(signed), most),
        };
        found.extend(first.into_iter().filter_map(|entry| violation(view, entry)));
    }
    found
}
