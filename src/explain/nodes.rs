//! Numbers ground literals, whether or not the model has them.

use hashbrown::HashTable;

use crate::engine::table;
use crate::graph::Lists;
use crate::id::Id;
use crate::program::predicate::{Literal, Signed};
use crate::program::term::Term;

#[derive(Default)]
pub struct Nodes {
    signs: Vec<Signed>,
    arguments: Lists<u32, Term>,
    ids: HashTable<u32>,
}

fn hash(signed: Signed, arguments: impl Iterator<Item = Term>) -> u64 {
    table::hash(
        [Term(u32::new(signed.index()) << 4)]
            .into_iter()
            .chain(arguments),
    )
}

impl Nodes {
    pub fn len(&self) -> u32 {
        self.signs.len() as u32
    }

    pub fn literal(&self, node: u32) -> Literal {
        Literal::new(self.signs[node as usize], self.arguments.get(node))
    }

    pub fn find(
        &self,
        signed: Signed,
        arguments: impl Iterator<Item = Term> + Clone,
    ) -> Option<u32> {
        let same = |&node: &u32| {
            self.signs[node as usize] == signed
                && self
                    .arguments
                    .get(node)
                    .iter()
                    .copied()
                    .eq(arguments.clone())
        };
        self.ids
            .find(hash(signed, arguments.clone()), same)
            .copied()
    }

    pub fn get(&self, literal: &Literal) -> Option<u32> {
        self.find(literal.signed, literal.arguments.iter().copied())
    }

    pub fn intern(&mut self, signed: Signed, arguments: impl Iterator<Item = Term> + Clone) -> u32 {
        self.find(signed, arguments.clone()).unwrap_or_else(|| {
            let node = self.len();
            self.signs.push(signed);
            self.arguments.push(arguments);
            let hash_of = |&node: &u32| {
                hash(
                    self.signs[node as usize],
                    self.arguments.get(node).iter().copied(),
                )
            };
            self.ids.insert_unique(hash_of(&node), node, hash_of);
            node
        })
    }

    pub fn add(&mut self, literal: &Literal) -> u32 {
        self.intern(literal.signed, literal.arguments.iter().copied())
    }
}
