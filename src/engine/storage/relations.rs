//! All the relations of a model.

use super::marks::{Cause, Reason, Standing};
use super::relation::Relation;
use super::slots::Row;
use crate::id::Id;
use crate::logic::Value;
use crate::program::clause::Pattern;
use crate::program::predicate::{PredicateId, Signed};
use crate::program::term::Term;

/// A literal of the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    pub signed: Signed,
    pub(in crate::engine) row: Row,
}

static EMPTY: Relation = Relation::new(0);

/// A relation takes no room until something is put in it, since a ground program can have hundreds
/// of thousands of predicates.
type Lazy = Option<Box<Relation>>;

/// The two relations of a predicate, away from their model.
#[derive(Default)]
pub struct Pair {
    positive: Lazy,
    negative: Lazy,
}

impl Pair {
    /// The positive relation, then the negative one.
    pub fn relations(&self) -> [&Relation; 2] {
        [&self.positive, &self.negative].map(|lazy| lazy.as_deref().unwrap_or(&EMPTY))
    }
}

/// A relation for each signed predicate.
#[derive(Default)]
pub struct Relations(Vec<Lazy>);

impl std::ops::Index<Signed> for Relations {
    type Output = Relation;

    #[inline]
    fn index(&self, signed: Signed) -> &Relation {
        match self.0.get(signed.index()) {
            Some(Some(relation)) => relation,
            _ => &EMPTY,
        }
    }
}

impl Relations {
    #[inline(always)]
    pub fn get_or_create(&mut self, signed: Signed, arity: usize) -> &mut Relation {
        self.place(signed).get_or_insert_with(|| boxed(arity))
    }

    #[inline]
    pub fn get_mut(&mut self, signed: Signed) -> Option<&mut Relation> {
        self.0.get_mut(signed.index())?.as_deref_mut()
    }

    /// The relation that has `entry`.
    #[inline]
    pub fn of_mut(&mut self, entry: Entry) -> &mut Relation {
        self.get_mut(entry.signed)
            .expect("an entry comes from a relation")
    }

    #[inline(always)]
    fn place(&mut self, signed: Signed) -> &mut Lazy {
        if self.0.len() <= signed.index() {
            self.0.resize_with(signed.index() + 1, || None);
        }
        &mut self.0[signed]
    }

    /// Puts `pair` in place of a predicate's relations, and returns those.
    pub fn replace(&mut self, predicate: PredicateId, pair: Pair) -> Pair {
        let [positive, negative] = Signed::both(predicate);
        Pair {
            positive: std::mem::replace(self.place(positive), pair.positive),
            negative: std::mem::replace(self.place(negative), pair.negative),
        }
    }

    /// The number of literals.
    pub fn size(&self) -> usize {
        self.0.iter().flatten().map(|relation| relation.len()).sum()
    }

    #[inline]
    pub fn arguments(&self, entry: Entry) -> &[Term] {
        self[entry.signed].arguments(entry.row)
    }

    #[inline]
    pub fn find(
        &self,
        signed: Signed,
        arguments: impl Iterator<Item = Term> + Clone,
    ) -> Option<Entry> {
        let row = self[signed].find(arguments)?;
        Some(Entry { signed, row })
    }

    #[inline]
    pub fn find_pattern(&self, pattern: &Pattern, frame: &[Term]) -> Option<Entry> {
        self.find(pattern.signed, pattern.values(frame))
    }

    /// The same atom with the other sign, if the model has that.
    pub fn complement(&self, entry: Entry) -> Option<Entry> {
        self.find(
            entry.signed.complement(),
            self.arguments(entry).iter().copied(),
        )
    }

    #[inline]
    pub fn standing(&self, entry: Entry) -> Standing {
        self[entry.signed].standing(entry.row)
    }

    #[inline]
    pub fn value(&self, signed: Signed, arguments: impl Iterator<Item = Term> + Clone) -> Value {
        match self.find(signed, arguments.clone()) {
            Some(entry) if self.standing(entry) == Standing::Inconsistent => Value::Inconsistent,
            Some(_) => Value::True,
            None if self.find(signed.complement(), arguments).is_some() => Value::False,
            None => Value::Unknown,
        }
    }

    /// Makes an atom inconsistent, and returns its two literals, that of `signed` first.
    #[inline]
    pub fn spoil(&mut self, signed: Signed, arguments: &[Term], cause: Cause) -> [Entry; 2] {
        let positive = self.get_or_create(signed.positive(), arguments.len());
        positive.causes_mut().push(cause);

        let mut spoil_side = |signed: Signed| {
            let row = self.get_or_create(signed, arguments.len()).spoil(arguments);
            Entry { signed, row }
        };
        [spoil_side(signed), spoil_side(signed.complement())]
    }

    /// Why the literal's atom is inconsistent, if it is.
    pub fn cause(&self, entry: Entry) -> Option<Cause> {
        let atom = self[entry.signed].marks().spoilt_atom(entry.row)?;
        Some(self[entry.signed.positive()].causes()[atom])
    }

    /// Gives an inconsistent atom a better reason.
    pub fn set_reason(&mut self, entry: Entry, reason: Reason) {
        let atom = self[entry.signed].marks().spoilt_atom(entry.row);
        let positive = self.get_mut(entry.signed.positive());
        if let (Some(atom), Some(positive)) = (atom, positive) {
            positive.causes_mut()[atom].reason = reason;
        }
    }
}

#[cold]
fn boxed(arity: usize) -> Box<Relation> {
    Box::new(Relation::new(arity))
}
