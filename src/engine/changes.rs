//! The atoms whose values differ between a model and the one that it displaced.

use super::View;
use super::relation::{EMPTY, Relation};
use super::solution::Displaced;
use crate::logic::Value;
use crate::program::predicate::Signed;
use crate::program::term::Term;

/// An atom that an update gave another value.
#[derive(Clone, Copy)]
pub struct Changed<'v> {
    /// The positive side.
    pub signed: Signed,
    pub arguments: &'v [Term],
    pub before: Value,
    pub after: Value,
}

impl View<'_> {
    /// The changes to the `wanted` predicates, in no order.
    pub fn changes<'v>(
        &'v self,
        displaced: &'v Displaced,
        wanted: impl Fn(Signed) -> bool,
    ) -> Vec<Changed<'v>> {
        let value = |pair: [&Relation; 2], arguments: &[Term]| {
            let [holds, opposed] = pair.map(|relation| relation.table.get(arguments).is_some());
            Value::of(holds, opposed)
        };
        let mut found = Vec::new();
        for (&predicate, old) in &displaced.relations {
            let signs = Signed::both(predicate);
            if !wanted(signs[0]) {
                continue;
            }
            let old = [0, 1].map(|side| old[side].as_deref().unwrap_or(&EMPTY));
            let new = signs.map(|signed| &self.db[signed]);
            let relations = [old[0], old[1], new[0], new[1]];
            for (position, relation) in relations.iter().enumerate() {
                for row in 0..relation.len() {
                    let arguments = relation.table.row(row);
                    let before = value(old, arguments);
                    let after = value(new, arguments);
                    let is_seen = relations[..position]
                        .iter()
                        .any(|earlier| earlier.table.get(arguments).is_some());
                    if before != after && !is_seen {
                        found.push(Changed {
                            signed: signs[0],
                            arguments,
                            before,
                            after,
                        });
                    }
                }
            }
        }
        found
    }
}
