//! The order in which predicates and literals are listed.

use std::cmp::Ordering;

use crate::engine::{Entry, View};
use crate::program::predicate::{Role, Signed};

/// The positive sides of the predicates that have literals and whose role is `wanted`, by name.
pub fn predicates_where(view: &View<'_>, wanted: impl Fn(&Role) -> bool) -> Vec<Signed> {
    let predicates = &view.program.predicates;
    let has_literals = |signed| view.counts(signed).total() > 0;

    let mut found = Vec::new();
    for (signed, predicate) in predicates.iter() {
        if wanted(&predicate.role) && (has_literals(signed) || has_literals(signed.complement())) {
            found.push(signed);
        }
    }

    found.sort_unstable_by(|&one, &other| predicates.compare(one, other));
    found
}

/// The first `most` of some entries of one predicate, in the order on terms.
pub fn sorted(view: &View<'_>, entries: impl Iterator<Item = Entry>, most: usize) -> Vec<Entry> {
    first_in_order(entries.collect(), most, |&one, &other| {
        view.terms
            .compare_rows(view.arguments(one), view.arguments(other))
    })
}

/// The first `most` things, sorted, without the cost of sorting the others.
pub fn first_in_order<T>(
    mut things: Vec<T>,
    most: usize,
    order: impl Fn(&T, &T) -> Ordering,
) -> Vec<T> {
    if things.len() > most {
        things.select_nth_unstable_by(most, &order);
        things.truncate(most);
    }
    things.sort_unstable_by(order);
    things
}
