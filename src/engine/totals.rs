//! What is remembered of aggregates from one instance of a rule to the next.

use std::sync::Arc;

use hashbrown::{DefaultHashBuilder, HashMap};
use indexmap::IndexMap;

use super::reading::Reading;
use super::storage::Witness;
use crate::program::Program;
use crate::program::clause::{Aggregate, ClauseId, Item};
use crate::program::term::Term;

/// An aggregate under some values of its global variables.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct AggregateInstance {
    pub clause: ClauseId,
    pub position: usize,
    globals: Box<[Term]>,
}

impl AggregateInstance {
    #[inline]
    pub fn new(
        clause: ClauseId,
        position: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> AggregateInstance {
        let globals = aggregate.globals.iter().map(|&slot| frame[slot]).collect();
        AggregateInstance {
            clause,
            position,
            globals,
        }
    }

    pub fn aggregate<'p>(&self, program: &'p Program) -> &'p Aggregate {
        match &program.clause(self.clause).items[self.position] {
            Item::Aggregate(aggregate) => aggregate,
            _ => unreachable!("it was made from an aggregate"),
        }
    }
}

/// The two values of an aggregate.
#[derive(Clone, Copy, Debug)]
pub struct Totals {
    /// Over the true elements.
    pub sure: Term,
    /// Over those that are true or inconsistent.
    pub all: Term,
}

/// The totals that were found by reading a whole group.
#[derive(Clone, Copy)]
pub struct Counted {
    pub totals: Totals,
    /// How many distinct tuples that was.
    pub tuples: usize,
}

/// In the order in which they were counted, so that the same ones are kept in every run.
pub type Counts = IndexMap<AggregateInstance, Counted, DefaultHashBuilder>;

/// A tuple that may count for a recursive aggregate.
pub struct Tuple {
    pub terms: Box<[Term]>,
    pub weight: Term,
    /// It counts if one of them does.
    pub conditions: Vec<Condition>,
}

/// An instance of an element.
#[derive(Clone)]
pub struct Condition {
    /// Its number among the aggregate's.
    pub element: usize,
    pub frame: Box<[Term]>,
}

/// The tuples of some recursive aggregates.
pub type Foreseen = HashMap<AggregateInstance, Arc<[Tuple]>>;

/// What one reading makes of a recursive aggregate, whatever its bounds are.
pub struct Outlook {
    /// The total of the tuples that count.
    pub most: Term,
    /// The total of those that do not fail. Only inconsistency and open hypotheses let a tuple do
    /// both, and only a literal that is still to be derived lets it do neither.
    pub least: Term,
    /// For an assignment, the values that it can give, by their ids.
    pub totals: Option<Vec<Term>>,
    pub witness: Witness,
    /// Whether an inconsistent literal helps a tuple to count, or to fail.
    pub has_spoilt_literal: bool,
}

/// What an outlook takes beside its lists, roughly.
const OUTLOOK_BYTES: usize = 160;

/// The outlooks since the model last changed.
#[derive(Default)]
pub struct Outlooks {
    known: HashMap<(AggregateInstance, Reading), Arc<Outlook>>,
    bytes: usize,
    /// For all outlooks so far, forgotten or not.
    pub tuples_read: usize,
}

impl Outlooks {
    pub fn get(&self, key: &(AggregateInstance, Reading)) -> Option<Arc<Outlook>> {
        self.known.get(key).cloned()
    }

    /// Returns the bytes that this takes.
    pub fn insert(&mut self, key: (AggregateInstance, Reading), outlook: Arc<Outlook>) -> usize {
        let bytes = OUTLOOK_BYTES + size_of_val(&*outlook.witness);
        self.bytes += bytes;
        self.known.insert(key, outlook);
        bytes
    }

    /// Returns the bytes that this frees.
    #[inline]
    pub fn forget(&mut self) -> usize {
        if !self.known.is_empty() {
            self.known = HashMap::new();
        }
        std::mem::take(&mut self.bytes)
    }
}
