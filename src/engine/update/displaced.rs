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

impl<'v> From<Compared<'v>> for Changed<'v> {
    fn from(atom: Compared<'v>) -> Changed<'v> {
        Changed {
            signed: atom.positive,
            arguments: atom.arguments,
            before: atom.before.value(),
            after: atom.after.value(),
        }
    }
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

    /// At least so many atoms of the `wanted` predicates have changed. It compares none of them.
    pub fn fewest_changes(&self, relations: &Relations, wanted: &dyn Fn(Signed) -> bool) -> usize {
        match self {
            Part::Relations(predicate, pair) if wanted(Signed::of(*predicate, false)) => {
                let difference = |signed| {
                    pair.side(signed)
                        .count()
                        .abs_diff(relations[signed].count())
                };
                let [positive, negative] = Signed::both(*predicate);
                difference(positive).max(difference(negative))
            }
            Part::Relations(..) | Part::Atoms(_) => 0,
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

/// Adds the atoms that have another value in the `new` relations of a predicate than in the `old`.
/// Those are the atoms with a literal in only one of the two.
fn add_changed_values<'v>(
    positive: Signed,
    old: [&'v Relation; 2],
    new: [&'v Relation; 2],
    changes: &mut Vec<Changed<'v>>,
) {
    let has = |relation: &Relation, arguments| relation.get(arguments).is_some();
    let mut add = |arguments, before, after| {
        changes.push(Changed {
            signed: positive,
            arguments,
            before,
            after,
        });
    };

    for_each_difference(old[0], new[0], |arguments, was_there| {
        let before = Value::of(was_there, has(old[1], arguments));
        let after = Value::of(!was_there, has(new[1], arguments));
        add(arguments, before, after);
    });
    for_each_difference(old[1], new[1], |arguments, was_there| {
        let has_positive = has(old[0], arguments);
        if has_positive == has(new[0], arguments) {
            let before = Value::of(has_positive, was_there);
            add(arguments, before, Value::of(has_positive, !was_there));
        }
    });
}

/// Calls `each` with the literals that only one relation has, and whether that is the old one.
fn for_each_difference<'v>(
    old: &'v Relation,
    new: &'v Relation,
    mut each: impl FnMut(&'v [Term], bool),
) {
    let mut shared = old.count();
    for arguments in missing_from(new, old) {
        shared -= 1;
        each(arguments, true);
    }
    for arguments in missing_from(old, new).take(new.count() - shared) {
        each(arguments, false);
    }
}

fn missing_from<'v>(other: &'v Relation, own: &'v Relation) -> impl Iterator<Item = &'v [Term]> {
    let literals = own.rows().map(|row| own.arguments(row));
    literals.filter(|arguments| other.get(arguments).is_none())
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
            match part {
                Part::Relations(predicate, pair) => {
                    let positive = Signed::of(*predicate, false);
                    if wanted(positive) {
                        let new = self.relations.sides(*predicate);
                        add_changed_values(positive, pair.relations(), new, &mut changes);
                    }
                }
                Part::Atoms(_) => {
                    let atoms = part.compare(self.relations, &wanted).map(Changed::from);
                    changes.extend(atoms.filter(|atom| atom.before != atom.after));
                }
            }
        }
        changes
    }
}
