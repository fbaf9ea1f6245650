//! The atoms whose values differ between a model and the one that it displaced.

use hashbrown::HashMap;

use super::storage::{Pair, Relation};
use super::view::View;
use crate::logic::Value;
use crate::program::predicate::{PredicateId, Signed};
use crate::program::schedule::Schedule;
use crate::program::term::Term;

/// What an update replaced. It is enough to compare the two models, and to go back.
#[derive(Default)]
pub struct Displaced {
    pub(super) schedule: Schedule,
    pub(super) relations: HashMap<PredicateId, Pair>,
}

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
        let mut changes = Vec::new();
        for (&predicate, old) in &displaced.relations {
            let [signed, negative] = Signed::both(predicate);
            if !wanted(signed) {
                continue;
            }

            let old = old.relations();
            let new = [&self.relations[signed], &self.relations[negative]];
            for arguments in distinct_atoms([old[0], old[1], new[0], new[1]]) {
                let before = value(old, arguments);
                let after = value(new, arguments);
                if before != after {
                    changes.push(Changed {
                        signed,
                        arguments,
                        before,
                        after,
                    });
                }
            }
        }
        changes
    }
}

fn value([positive, negative]: [&Relation; 2], arguments: &[Term]) -> Value {
    Value::of(
        positive.get(arguments).is_some(),
        negative.get(arguments).is_some(),
    )
}

/// The arguments that any of the relations has, each once.
fn distinct_atoms(relations: [&Relation; 4]) -> impl Iterator<Item = &[Term]> {
    (0..relations.len()).flat_map(move |position| {
        let relation = relations[position];
        let atoms = relation.rows().map(|row| relation.arguments(row));
        atoms.filter(move |arguments| {
            let mut earlier = relations[..position].iter();
            earlier.all(|other| other.get(arguments).is_none())
        })
    })
}
