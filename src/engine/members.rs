//! The distinct tuples of an aggregate. Equal tuples count once, however many elements have them.

use hashbrown::HashTable;

use super::storage::hash;
use super::view::View;
use crate::error::Result;
use crate::graph::Lists;
use crate::id::Id;
use crate::logic::Value;
use crate::program::clause::{Aggregate, ClauseId};
use crate::program::term::Term;

/// What a member takes beside its terms, roughly.
const MEMBER_WORDS: usize = 6;

#[derive(Clone, Copy)]
pub struct Member<'m> {
    pub tuple: &'m [Term],
    /// The best value among its conditions: true or inconsistent.
    pub value: Value,
}

/// A group may have millions of tuples, so they share one list.
#[derive(Default)]
pub struct Members {
    tuples: Lists<u32, Term>,
    values: Vec<Value>,
    ids: HashTable<u32>,
}

impl Members {
    /// In the order found.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Member<'_>> + Clone {
        let values = self.values.iter().enumerate();
        values.map(|(id, &value)| Member {
            tuple: self.tuples.get(u32::new(id)),
            value,
        })
    }

    /// Returns whether the tuple is new.
    fn add(&mut self, tuple: impl Iterator<Item = Term> + Clone, value: Value) -> bool {
        let tuples = &mut self.tuples;
        let own_hash = hash(tuple.clone());
        let is_same = |&id: &u32| tuples.get(id).iter().copied().eq(tuple.clone());
        if let Some(&id) = self.ids.find(own_hash, is_same) {
            let best = &mut self.values[id.index()];
            *best = value.max(*best);
            return false;
        }

        let id = tuples.push(tuple);
        let hash_of = |&id: &u32| hash(tuples.get(id).iter().copied());
        self.ids.insert_unique(own_hash, id, hash_of);
        self.values.push(value);
        true
    }
}

impl View<'_> {
    /// The members under `frame`, of the aggregate at `position` in clause `id`.
    pub fn members(
        &mut self,
        id: ClauseId,
        position: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<Members> {
        let statement = self.program.clause(id).statement;
        let lengths = aggregate.elements.iter().map(|element| element.tuple.len());
        let words = MEMBER_WORDS + lengths.max().unwrap_or(0);

        let mut members = Members::default();
        let mut elements = self.aggregate_elements(id, position, aggregate, frame);
        while let Some(found) = elements.next()? {
            let value = found
                .view
                .condition_value(&found.element.items, found.frame);
            let tuple = found.element.tuple.iter().map(|&slot| found.frame[slot]);
            if members.add(tuple, value) {
                found.view.store(1, words, statement)?;
            }
        }
        drop(elements);

        self.budget.release(members.values.len(), words);
        Ok(members)
    }
}
