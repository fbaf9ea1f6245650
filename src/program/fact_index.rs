//! Finds the plain facts and table rows that state a literal.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, Hash, Hasher};

use hashbrown::{DefaultHashBuilder, HashMap};

use super::facts::{Facts, Spellings};
use super::ids::{SourceId, StatementId};
use super::predicate::{Literal, Signed};
use super::source::Source;
use super::term::Term;
use crate::id::{Id, with_ids};

/// A block of more rows than this finds them itself, which takes less room.
const MOST_HASHED: usize = 64;

/// The values of `#const`, if they apply.
pub type Constants<'p> = Option<&'p HashMap<Term, Term>>;

/// The facts of the active sources, dropped or not. It holds for one set of constants.
#[derive(Default)]
pub struct FactIndex {
    large: BTreeSet<LargeBlock>,
    /// A session may have typed any number of facts for one predicate, each a block of its own.
    small: BTreeSet<HashedFact>,
    hasher: DefaultHashBuilder,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct LargeBlock {
    signed: Signed,
    pub source: SourceId,
    pub block: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct HashedFact {
    /// Of the literal that it states.
    hash: u32,
    statement: StatementId,
}

/// What the index has for some sources.
#[derive(Default)]
struct Entries {
    large: Vec<LargeBlock>,
    small: Vec<HashedFact>,
}

/// A source, as the index needs to know it.
pub struct Indexed<'p> {
    pub id: SourceId,
    pub source: &'p Source,
    pub constants: Constants<'p>,
}

impl FactIndex {
    pub fn new<'p>(sources: impl Iterator<Item = Indexed<'p>>) -> FactIndex {
        let mut index = FactIndex::default();
        let entries = index.entries(sources);
        index.large = entries.large.into_iter().collect();
        index.small = entries.small.into_iter().collect();
        index
    }

    pub fn insert<'p>(&mut self, sources: impl Iterator<Item = Indexed<'p>>) {
        let entries = self.entries(sources);
        self.large.extend(entries.large);
        self.small.extend(entries.small);
    }

    pub fn remove<'p>(&mut self, sources: impl Iterator<Item = Indexed<'p>>) {
        let entries = self.entries(sources);
        for block in entries.large {
            self.large.remove(&block);
        }
        for fact in entries.small {
            self.small.remove(&fact);
        }
    }

    fn entries<'p>(&self, sources: impl Iterator<Item = Indexed<'p>>) -> Entries {
        let mut entries = Entries::default();
        for indexed in sources {
            for (block, facts) in with_ids(indexed.source.blocks()) {
                if facts.ids.len() <= MOST_HASHED {
                    entries.small.extend(self.hashed(facts, indexed.constants));
                    continue;
                }
                entries.large.push(LargeBlock {
                    signed: facts.signed,
                    source: indexed.id,
                    block,
                });
            }
        }
        entries
    }

    fn hashed(&self, facts: &Facts, constants: Constants<'_>) -> impl Iterator<Item = HashedFact> {
        facts.iter().map(move |(statement, row)| HashedFact {
            hash: self.hash(facts.signed, values(row, constants)),
            statement,
        })
    }

    fn hash(&self, signed: Signed, arguments: impl Iterator<Item = Term>) -> u32 {
        let mut hasher = self.hasher.build_hasher();
        signed.hash(&mut hasher);
        for term in arguments {
            term.hash(&mut hasher);
        }
        hasher.finish() as u32
    }

    /// The large blocks of one relation.
    pub fn large_blocks(&self, signed: Signed) -> impl Iterator<Item = LargeBlock> {
        let least = LargeBlock {
            signed,
            source: SourceId::new(0),
            block: 0,
        };
        let from_there = self.large.range(least..).copied();
        from_there.take_while(move |block| block.signed == signed)
    }

    /// The facts of small blocks that state the literal, and perhaps a few that do not.
    pub fn candidates(&self, literal: &Literal) -> impl Iterator<Item = StatementId> {
        let least = HashedFact {
            hash: self.hash(literal.signed, literal.arguments.iter().copied()),
            statement: StatementId::new(0),
        };
        let from_there = self.small.range(least..);
        from_there
            .take_while(move |fact| fact.hash == least.hash)
            .map(|fact| fact.statement)
    }
}

/// What the terms of a row stand for.
pub fn values(row: &[Term], constants: Constants<'_>) -> impl Iterator<Item = Term> {
    row.iter().map(move |term| {
        let defined = constants.and_then(|constants| constants.get(term));
        *defined.unwrap_or(term)
    })
}

/// The terms that stand for `value`.
pub fn spellings(value: Term, constants: Constants<'_>) -> Spellings {
    let Some(constants) = constants else {
        return vec![value];
    };

    let names = constants.iter().filter(|&(_, &other)| other == value);
    let mut spellings: Spellings = names.map(|(&name, _)| name).collect();
    if !constants.contains_key(&value) {
        spellings.push(value);
    }
    spellings
}
