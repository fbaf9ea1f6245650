//! Numbers ground literals, whether or not the model has them.

use hashbrown::HashTable;

use super::hash::hash;
use crate::graph::Lists;
use crate::id::{Id, Ids};
use crate::program::predicate::{Literal, Signed};
use crate::program::term::Term;

/// A set of literals, which get the ids `I` in the order in which they are added.
pub struct Literals<I> {
    signs: Vec<Signed>,
    arguments: Lists<I, Term>,
    ids: HashTable<I>,
    /// The ids that stand for no literal, ascending.
    blanks: Vec<I>,
}

impl<I> Default for Literals<I> {
    fn default() -> Self {
        Literals {
            signs: Vec::new(),
            arguments: Lists::default(),
            ids: HashTable::new(),
            blanks: Vec::new(),
        }
    }
}

impl<I: Id> Literals<I> {
    pub fn len(&self) -> usize {
        self.signs.len()
    }

    pub fn ids(&self) -> Ids<I> {
        Ids::all(self.len())
    }

    pub fn signed(&self, id: I) -> Signed {
        self.signs[id.index()]
    }

    pub fn arguments(&self, id: I) -> &[Term] {
        self.arguments.get(id)
    }

    pub fn literal(&self, id: I) -> Literal {
        Literal::new(self.signs[id.index()], self.arguments.get(id))
    }

    pub fn get(&self, literal: &Literal) -> Option<I> {
        self.find(literal.signed, literal.arguments.iter().copied())
    }

    /// As [`Literals::get`], without the need to build a [`Literal`].
    pub fn find(&self, signed: Signed, arguments: impl Iterator<Item = Term> + Clone) -> Option<I> {
        let is_same = |&id: &I| {
            let own = self.arguments.get(id).iter().copied();
            self.signs[id.index()] == signed && own.eq(arguments.clone())
        };
        let found = self
            .ids
            .find(hash_literal(signed, arguments.clone()), is_same);
        found.copied()
    }

    /// The literal's id, which is a new one unless it has been added before.
    pub fn add(&mut self, literal: &Literal) -> I {
        self.intern(literal.signed, literal.arguments.iter().copied())
    }

    /// A new id that stands for no literal, for a caller that numbers other things among them.
    pub fn add_blank(&mut self) -> I {
        self.signs.push(Signed::new(0));
        let id = self.arguments.push([]);
        self.blanks.push(id);
        id
    }

    pub fn is_blank(&self, id: I) -> bool {
        self.blanks
            .binary_search_by_key(&id.index(), |blank| blank.index())
            .is_ok()
    }

    /// As [`Literals::add`], without the need to build a [`Literal`].
    pub fn intern(&mut self, signed: Signed, arguments: impl Iterator<Item = Term> + Clone) -> I {
        if let Some(known) = self.find(signed, arguments.clone()) {
            return known;
        }

        self.signs.push(signed);
        let id = self.arguments.push(arguments);
        let hash_of = |&id: &I| {
            let arguments = self.arguments.get(id).iter().copied();
            hash_literal(self.signs[id.index()], arguments)
        };
        self.ids.insert_unique(hash_of(&id), id, hash_of);
        id
    }
}

fn hash_literal(signed: Signed, arguments: impl Iterator<Item = Term>) -> u64 {
    // The shift keeps the predicate clear of the bits that a table leaves unmixed.
    let predicate = Term(u32::new(signed.index()) << 4);
    hash([predicate].into_iter().chain(arguments))
}
