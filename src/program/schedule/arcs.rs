//! The graph of predicates, with an arc from each head to each predicate of its body.

use std::collections::{BTreeMap, BTreeSet};

use crate::id::Id;
use crate::program::predicate::PredicateId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arc {
    pub head: PredicateId,
    pub body: PredicateId,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Arcs {
    /// How many body literals make each arc.
    counts: BTreeMap<Arc, usize>,
    /// The same arcs, each as its body and then its head.
    reversed: BTreeSet<[PredicateId; 2]>,
}

impl Arcs {
    pub fn new(arcs: impl Iterator<Item = Arc>) -> Arcs {
        let mut all = Vec::from_iter(arcs);
        all.sort_unstable();

        let alike = || all.chunk_by(|one, other| one == other);
        Arcs {
            counts: alike().map(|same| (same[0], same.len())).collect(),
            reversed: alike().map(|same| [same[0].body, same[0].head]).collect(),
        }
    }

    pub fn contains(&self, arc: Arc) -> bool {
        self.counts.contains_key(&arc)
    }

    pub fn add(&mut self, arc: Arc) {
        *self.counts.entry(arc).or_default() += 1;
        self.reversed.insert([arc.body, arc.head]);
    }

    pub fn remove(&mut self, arc: Arc) {
        let count = self.counts.get_mut(&arc).expect("the arc was added");
        *count -= 1;
        if *count == 0 {
            self.counts.remove(&arc);
            self.reversed.remove(&[arc.body, arc.head]);
        }
    }

    /// The predicates that the rules for `head` read, each once.
    pub fn bodies(&self, head: PredicateId) -> impl Iterator<Item = PredicateId> {
        let body = PredicateId::new(0);
        let from_there = self.counts.range(Arc { head, body }..);
        from_there
            .take_while(move |(arc, _)| arc.head == head)
            .map(|(arc, _)| arc.body)
    }

    /// The predicates whose rules read `body`, each once.
    pub fn heads(&self, body: PredicateId) -> impl Iterator<Item = PredicateId> {
        let from_there = self.reversed.range([body, PredicateId::new(0)]..);
        from_there
            .take_while(move |&&[other, _]| other == body)
            .map(|&[_, head]| head)
    }
}
