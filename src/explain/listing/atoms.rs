//! The atoms that a model lists.

use super::order::{predicates_where, sorted};
use crate::engine::{Entry, View};
use crate::error::Result;
use crate::logic::Value;
use crate::program::predicate::{Literal, Role, Signed};

/// The atoms of one predicate that have one value.
pub struct Group {
    pub value: Value,
    /// The signature, or `#show` for the terms that it shows.
    pub predicate: String,
    pub total: usize,
    /// The first ones.
    pub atoms: Vec<String>,
}

/// Whether a model lists the literals of `signed` that are true.
pub fn is_listed(view: &View<'_>, signed: Signed) -> bool {
    match view.program.predicates[signed].role {
        Role::Visible if view.schedule.shown.is_none() => !view.program.is_internal(signed),
        Role::Visible => view.schedule.shows(signed),
        Role::Shown => !signed.is_negative(),
        _ => false,
    }
}

/// The entry as a model lists it: without its sign.
pub fn atom_text(view: &View<'_>, entry: Entry) -> String {
    let predicates = &view.program.predicates;
    match (&predicates[entry.signed].role, view.arguments(entry)) {
        (Role::Shown, [term]) => view.terms.show(*term),
        (_, arguments) => predicates.show(entry.signed.positive(), arguments, view.terms),
    }
}

/// Inconsistent atoms, then true, then false, with at most `most` spelt out in each group.
pub fn groups(view: &View<'_>, most: usize) -> Result<Vec<Group>> {
    let predicates = predicates_where(view, |role| matches!(role, Role::Visible | Role::Shown));

    let mut groups = Vec::new();
    for value in [Value::Inconsistent, Value::True, Value::False] {
        for &positive in &predicates {
            let entries = listed_entries(view, positive, value);
            let total = entries.len();
            if total == 0 {
                continue;
            }

            let mut atoms = Vec::with_capacity(total.min(most));
            for entry in sorted(view, entries.into_iter(), most) {
                view.budget.check()?;
                atoms.push(atom_text(view, entry));
            }
            groups.push(Group {
                value,
                predicate: heading(view, positive),
                total,
                atoms,
            });
        }
    }
    Ok(groups)
}

/// The first `most` literals that are no plain facts, by predicate.
pub fn conclusions(view: &View<'_>, most: usize) -> Vec<Literal> {
    let mut found = Vec::new();
    for positive in predicates_where(view, |role| *role == Role::Visible) {
        for signed in Signed::both(positive.predicate()) {
            let concluded = view
                .entries(signed)
                .filter(|&entry| view.fact(entry).is_none());
            let first = sorted(view, concluded, most - found.len());
            found.extend(first.into_iter().map(|entry| view.literal(entry)));
        }
    }
    found
}

/// `#show` filters the true and the false atoms, but never hides an inconsistent one.
fn listed_entries(view: &View<'_>, positive: Signed, value: Value) -> Vec<Entry> {
    let negative = positive.complement();
    match value {
        Value::Inconsistent if view.program.predicates.is_visible(positive) => {
            view.inconsistent_entries(positive).collect()
        }
        Value::True if is_listed(view, positive) => view.true_entries(positive).collect(),
        Value::False if is_listed(view, negative) => view.true_entries(negative).collect(),
        _ => Vec::new(),
    }
}

fn heading(view: &View<'_>, positive: Signed) -> String {
    let predicates = &view.program.predicates;
    if predicates.is_visible(positive) {
        predicates.signature(positive)
    } else {
        "#show".to_owned()
    }
}
