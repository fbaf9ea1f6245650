//! Finds statements by what they say, so that an edit need not read the whole program.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use hashbrown::HashMap;

use super::ids::{SourceId, StatementId};
use super::predicate::Signed;
use super::source::Source;
use crate::id::Id;

/// Each part is built when it is first asked for, which in most runs is never. From then on
/// the edits keep it up to date.
#[derive(Default)]
pub struct Index {
    pub blocks: OnceLock<Blocks>,
    /// The hypotheses in force, by the literal under their `not`.
    pub hypotheses: OnceLock<ByText>,
    /// The other statements in force, except plain facts, by their whole text.
    pub rules: OnceLock<ByText>,
}

/// The active sources by the predicates that they have plain facts for.
#[derive(Default)]
pub struct Blocks(BTreeSet<Block>);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Block {
    signed: Signed,
    pub source: SourceId,
    pub position: usize,
}

fn blocks_of(id: SourceId, source: &Source) -> impl Iterator<Item = Block> {
    let blocks = source.blocks().iter().enumerate();
    blocks.map(move |(position, facts)| Block {
        signed: facts.signed,
        source: id,
        position,
    })
}

impl Blocks {
    pub fn insert(&mut self, id: SourceId, source: &Source) {
        self.0.extend(blocks_of(id, source));
    }

    pub fn remove(&mut self, id: SourceId, source: &Source) {
        for block in blocks_of(id, source) {
            self.0.remove(&block);
        }
    }

    pub fn of(&self, signed: Signed) -> impl Iterator<Item = Block> {
        let least = Block {
            signed,
            source: SourceId::new(0),
            position: 0,
        };
        let from_there = self.0.range(least..).copied();
        from_there.take_while(move |block| block.signed == signed)
    }
}

#[derive(Default)]
pub struct ByText(HashMap<String, Vec<StatementId>>);

impl ByText {
    pub fn get(&self, text: &str) -> &[StatementId] {
        self.0.get(text).map_or(&[], Vec::as_slice)
    }

    pub fn all(&self) -> impl Iterator<Item = StatementId> {
        self.0.values().flatten().copied()
    }

    pub fn insert(&mut self, text: String, statement: StatementId) {
        self.0.entry(text).or_default().push(statement);
    }

    pub fn remove(&mut self, text: &str, statement: StatementId) {
        let Some(statements) = self.0.get_mut(text) else {
            return;
        };
        statements.retain(|&other| other != statement);
        if statements.is_empty() {
            self.0.remove(text);
        }
    }
}
