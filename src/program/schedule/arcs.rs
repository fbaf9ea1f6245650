//! The graph of predicates, with an arc from each head to each predicate of its body.

use std::collections::{BTreeMap, BTreeSet};

use crate::id::Id;
use crate::program::predicate::PredicateId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arc {
    pub head: PredicateId,
    pub body: PredicateId,
    pub through: Through,
}

/// The item that an arc comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Through {
    /// A literal without `not`, or an inspection.
    Literal,
    Default,
    Aggregate,
}

impl Arc {
    /// It comes before all others from `head`.
    fn least(head: PredicateId) -> Arc {
        Arc {
            head,
            body: PredicateId::new(0),
            through: Through::Literal,
        }
    }

    fn reversed(self) -> Arc {
        Arc {
            head: self.body,
            body: self.head,
            ..self
        }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Arcs {
    /// How many body literals make each arc.
    counts: BTreeMap<Arc, usize>,
    /// The same arcs, each with its ends swapped.
    reversed: BTreeSet<Arc>,
}

impl Arcs {
    pub fn new(arcs: impl Iterator<Item = Arc>) -> Arcs {
        let mut all = Vec::from_iter(arcs);
        all.sort_unstable();

        let alike = || all.chunk_by(|one, other| one == other);
        Arcs {
            counts: alike().map(|same| (same[0], same.len())).collect(),
            reversed: alike().map(|same| same[0].reversed()).collect(),
        }
    }

    pub fn contains(&self, arc: Arc) -> bool {
        self.counts.contains_key(&arc)
    }

    pub fn add(&mut self, arc: Arc) {
        *self.counts.entry(arc).or_default() += 1;
        self.reversed.insert(arc.reversed());
    }

    pub fn remove(&mut self, arc: Arc) {
        let count = self.counts.get_mut(&arc).expect("the arc was added");
        *count -= 1;
        if *count == 0 {
            self.counts.remove(&arc);
            self.reversed.remove(&arc.reversed());
        }
    }

    pub fn from(&self, head: PredicateId) -> impl Iterator<Item = Arc> {
        let from_there = self.counts.range(Arc::least(head)..).map(|(&arc, _)| arc);
        from_there.take_while(move |arc| arc.head == head)
    }

    /// The predicates that the rules for `head` read, each at most three times.
    pub fn bodies(&self, head: PredicateId) -> impl Iterator<Item = PredicateId> {
        self.from(head).map(|arc| arc.body)
    }

    /// The predicates whose rules read `body`, each at most three times.
    pub fn heads(&self, body: PredicateId) -> impl Iterator<Item = PredicateId> {
        let from_there = self.reversed.range(Arc::least(body)..);
        from_there
            .map(|arc| arc.reversed())
            .take_while(move |arc| arc.body == body)
            .map(|arc| arc.head)
    }
}
