//! What an update replaced. It is enough to compare the two models, and to go back.

use crate::engine::storage::{AtomState, Journal, Pair, Relation, Relations};
use crate::engine::view::{Scratch, View};
use crate::id::id_type;
use crate::logic::Value;
use crate::program::predicate::{PredicateId, Signed};
use crate::program::term::Term;

id_type! {
    pub struct PartId;
}

/// No predicate is in two parts.
#[derive(Default)]
pub struct Displaced {
    pub(super) parts: Vec<Part>,
}

pub enum Part {
    /// The relations of a predicate that was evaluated afresh.
    Relations(PredicateId, Pair),
    /// The atoms of a component that was edited in place.
    Atoms(Box<Journal>),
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

/// An atom that an update may have changed.
pub struct Compared<'v> {
    pub positive: Signed,
    pub arguments: &'v [Term],
    pub before: AtomState,
    pub after: AtomState,
}

impl Displaced {
    /// Puts back the model as it was.
    pub(in crate::engine) fn restore(self, relations: &mut Relations, scratch: &mut Scratch) {
        for mut part in self.parts {
            part.exchange(relations, scratch);
        }
    }

    /// The number of literals in `relations`, given that of the model which was displaced.
    pub(in crate::engine) fn size_after(&self, size_before: usize, relations: &Relations) -> usize {
        let count = |sides: [&Relation; 2]| sides[0].count() + sides[1].count();
        let mut gained = 0;
        let mut lost = 0;
        for part in &self.parts {
            match part {
                Part::Relations(predicate, pair) => {
                    gained += count(relations.sides(*predicate));
                    lost += count(pair.relations());
                }
                Part::Atoms(_) => {
                    for atom in part.compare(relations, &|_| true) {
                        gained += atom.after.literals();
                        lost += atom.before.literals();
                    }
                }
            }
        }
        size_before + gained - lost
    }
}

impl Part {
    /// Gives the model what this part has, and this part what the model had.
    pub fn exchange(&mut self, relations: &mut Relations, scratch: &mut Scratch) {
        match self {
            Part::Relations(predicate, pair) => {
                *pair = relations.replace(*predicate, std::mem::take(pair));
                scratch.forget_relations();
            }
            Part::Atoms(journal) => {
                relations.exchange(journal);
                scratch.forget_totals();
            }
        }
    }

    /// Each atom of the `wanted` predicates that may have changed, once.
    pub fn compare<'v: 'w, 'w>(
        &'v self,
        relations: &'v Relations,
        wanted: &'w dyn Fn(Signed) -> bool,
    ) -> Box<dyn Iterator<Item = Compared<'v>> + 'w> {
        match self {
            Part::Atoms(journal) => {
                let atoms = journal.iter().filter(|&(positive, ..)| wanted(positive));
                Box::new(atoms.map(|(positive, arguments, &before)| Compared {
                    positive,
                    arguments,
                    before,
                    after: relations.state(positive, arguments),
                }))
            }
            Part::Relations(predicate, pair) => {
                let positive = Signed::of(*predicate, false);
                if !wanted(positive) {
                    return Box::new(std::iter::empty());
                }

                let old = pair.relations();
                let new = relations.sides(*predicate);
                let atoms = distinct_atoms([old[0], old[1], new[0], new[1]]);
                Box::new(atoms.map(move |arguments| Compared {
                    positive,
                    arguments,
                    before: AtomState::of(old, arguments),
                    after: AtomState::of(new, arguments),
                }))
            }
        }
    }
}

/// The arguments that any of the relations has, each once. An atom that none has is unknown in both
/// models, and `not` of its literals is true, whatever is pinned.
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

impl View<'_> {
    /// The changes to the `wanted` predicates, in no order.
    pub fn changes<'v>(
        &'v self,
        displaced: &'v Displaced,
        wanted: impl Fn(Signed) -> bool,
    ) -> Vec<Changed<'v>> {
        let mut changes = Vec::new();
        for part in &displaced.parts {
            for atom in part.compare(self.relations, &wanted) {
                let before = atom.before.value();
                let after = atom.after.value();
                if before != after {
                    changes.push(Changed {
                        signed: atom.positive,
                        arguments: atom.arguments,
                        before,
                        after,
                    });
                }
            }
        }
        changes
    }
}
