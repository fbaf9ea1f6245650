//! Sets of numbers that share their parts.
//!
//! Along a chain, each set is the one before with a number more, and writing them all out would be
//! quadratic. Here a set is a Patricia trie, equal tries are stored once, and each operation is
//! remembered. So an operation costs time for what is new in it, and not for the size of its sets.

use hashbrown::{DefaultHashBuilder, HashMap};
use indexmap::IndexSet;

use crate::id::{Id, id_type};

/// How many consecutive numbers share a leaf.
const BLOCK: usize = u64::BITS as usize;
const EVEN_BITS: u64 = 0x5555_5555_5555_5555;

id_type! {
    /// Equal sets have the same id, which is greater than those of their parts.
    pub struct Set;
}

impl Set {
    pub const EMPTY: Set = Set(0);
}

/// 2^`level` blocks, from a multiple of that many.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Span {
    start: u32,
    level: u8,
}

impl Span {
    /// The least span that contains both.
    fn around(self, other: Span) -> Span {
        let differing = u32::BITS - (self.start ^ other.start).leading_zeros();
        let level = self.level.max(other.level).max(differing as u8);
        Span {
            start: self.start >> level << level,
            level,
        }
    }

    fn middle(self) -> u32 {
        self.start + (1 << (self.level - 1))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Leaf {
        block: u32,
        bits: u64,
    },
    /// Neither half is empty.
    Branch {
        span: Span,
        halves: [Set; 2],
        has_pair: bool,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Union,
    Intersection,
}

pub struct Sets {
    nodes: IndexSet<Node, DefaultHashBuilder>,
    results: HashMap<(Operation, Set, Set), Set>,
}

impl Default for Sets {
    fn default() -> Sets {
        Sets {
            nodes: IndexSet::from_iter([Node::Leaf { block: 0, bits: 0 }]),
            results: HashMap::new(),
        }
    }
}

impl Sets {
    /// How many nodes and results are stored.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.results.len()
    }

    /// `set`, with `number` in it.
    pub fn with(&mut self, set: Set, number: usize) -> Set {
        let single = self.leaf(u32::new(number / BLOCK), 1 << (number % BLOCK));
        self.union(set, single)
    }

    pub fn union(&mut self, one: Set, other: Set) -> Set {
        self.combine(Operation::Union, one, other)
    }

    pub fn intersection(&mut self, one: Set, other: Set) -> Set {
        self.combine(Operation::Intersection, one, other)
    }

    /// Whether the set has both 2n and 2n + 1, for some n.
    pub fn has_pair(&self, set: Set) -> bool {
        match self.node(set) {
            Node::Leaf { bits, .. } => bits & (bits >> 1) & EVEN_BITS != 0,
            Node::Branch { has_pair, .. } => has_pair,
        }
    }

    /// For each of the first `count` numbers, the total weight of the sets that have it.
    pub fn totals(&self, weighted: impl Iterator<Item = (Set, usize)>, count: usize) -> Vec<usize> {
        let mut weights = vec![0; self.nodes.len()];
        for (set, weight) in weighted {
            weights[set] += weight;
        }

        // Each set hands its weight down to its parts, which come before it.
        let mut totals = vec![0; count];
        for (position, node) in self.nodes.iter().enumerate().rev() {
            let weight = weights[position];
            match *node {
                Node::Branch { halves, .. } => {
                    for half in halves {
                        weights[half] += weight;
                    }
                }
                Node::Leaf { block, bits } => {
                    for bit in ones(bits) {
                        totals[block.index() * BLOCK + bit] += weight;
                    }
                }
            }
        }
        totals
    }

    /// It recurses on the bits of a number, so never deeply.
    fn combine(&mut self, operation: Operation, one: Set, other: Set) -> Set {
        let key = (operation, one.min(other), one.max(other));
        match key {
            _ if one == other => return one,
            (Operation::Union, Set::EMPTY, set) => return set,
            (Operation::Intersection, Set::EMPTY, _) => return Set::EMPTY,
            _ => {}
        }

        let span = self.span(one).around(self.span(other));
        if span.level == 0 {
            let bits = match operation {
                Operation::Union => self.bits(one) | self.bits(other),
                Operation::Intersection => self.bits(one) & self.bits(other),
            };
            return self.leaf(span.start, bits);
        }
        if let Some(&known) = self.results.get(&key) {
            return known;
        }

        let [low, high] = self.halves(one, span);
        let [other_low, other_high] = self.halves(other, span);
        let halves = [
            self.combine(operation, low, other_low),
            self.combine(operation, high, other_high),
        ];
        let result = self.branch(span, halves);
        self.results.insert(key, result);
        result
    }

    /// The parts of a set in each half of a span that contains it.
    fn halves(&self, set: Set, whole: Span) -> [Set; 2] {
        match self.node(set) {
            Node::Branch { span, halves, .. } if span == whole => halves,
            _ if self.span(set).start < whole.middle() => [set, Set::EMPTY],
            _ => [Set::EMPTY, set],
        }
    }

    fn span(&self, set: Set) -> Span {
        match self.node(set) {
            Node::Leaf { block, .. } => Span {
                start: block,
                level: 0,
            },
            Node::Branch { span, .. } => span,
        }
    }

    fn bits(&self, leaf: Set) -> u64 {
        match self.node(leaf) {
            Node::Leaf { bits, .. } => bits,
            Node::Branch { .. } => unreachable!("a branch spans several blocks"),
        }
    }

    fn node(&self, set: Set) -> Node {
        self.nodes[set.index()]
    }

    fn leaf(&mut self, block: u32, bits: u64) -> Set {
        if bits == 0 {
            return Set::EMPTY;
        }
        self.intern(Node::Leaf { block, bits })
    }

    fn branch(&mut self, span: Span, halves: [Set; 2]) -> Set {
        match halves {
            [Set::EMPTY, only] | [only, Set::EMPTY] => only,
            [low, high] => self.intern(Node::Branch {
                span,
                halves,
                has_pair: self.has_pair(low) || self.has_pair(high),
            }),
        }
    }

    fn intern(&mut self, node: Node) -> Set {
        let (position, _) = self.nodes.insert_full(node);
        Set::new(position)
    }
}

/// The positions of the bits that are set, lowest first.
pub fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if bits == 0 {
            return None;
        }
        let lowest = bits.trailing_zeros();
        bits &= bits - 1;
        Some(lowest.index())
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    const NUMBERS: usize = 700;

    #[test]
    fn random_operations_agree_with_plain_sets() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut sets = Sets::default();
        let mut made = vec![(Set::EMPTY, BTreeSet::new())];

        for _ in 0..3000 {
            let (one, plain) = &made[random.usize(made.len() / 2..made.len())];
            let (other, other_plain) = &made[random.usize(..made.len())];
            let number = random.usize(..NUMBERS);
            let (set, expected) = match random.u8(..4) {
                0 => (sets.union(*one, *other), plain | other_plain),
                1 => (sets.intersection(*one, *other), plain & other_plain),
                _ => (sets.with(*one, number), plain | &BTreeSet::from([number])),
            };

            let totals = sets.totals([(set, 1)].into_iter(), NUMBERS);
            let members: BTreeSet<_> = (0..NUMBERS).filter(|&at| totals[at] == 1).collect();
            assert_eq!(members, expected);
            assert_eq!(set == *one, expected == *plain);

            let has_pair = expected.iter().any(|at| expected.contains(&(at ^ 1)));
            assert_eq!(sets.has_pair(set), has_pair);
            made.push((set, expected));
        }
    }
}
