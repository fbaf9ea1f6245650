//! Which node of a ground program a literal is.

use hashbrown::HashMap;

use crate::engine::storage::Literals;
use crate::engine::storage::{Entry, Relations, Row};
use crate::ground::Node;
use crate::id::{Id, Ids};
use crate::program::predicate::Signed;
use crate::program::term::Term;

/// What a literal is to a ground program.
pub enum Place {
    Node(Node),
    /// No hypotheses would give it.
    Impossible,
    /// Its value is the model's, whatever happens in the ground program.
    Settled,
}

impl Place {
    pub fn node(self) -> Option<Node> {
        match self {
            Place::Node(node) => Some(node),
            Place::Impossible | Place::Settled => None,
        }
    }
}

/// A way to number the literals of a ground program.
pub trait Nodes {
    fn place(
        &mut self,
        relations: &Relations,
        signed: Signed,
        arguments: impl Iterator<Item = Term> + Clone,
    ) -> Place;

    /// A new node that stands for no literal, but for a part of a recursive aggregate.
    fn auxiliary(&mut self) -> Node;
}

/// Every literal gets a node when it is first met.
impl Nodes for Literals<Node> {
    fn place(
        &mut self,
        _: &Relations,
        signed: Signed,
        arguments: impl Iterator<Item = Term> + Clone,
    ) -> Place {
        Place::Node(self.intern(signed, arguments))
    }

    fn auxiliary(&mut self) -> Node {
        self.add_blank()
    }
}

/// Numbers the rows of some relations of possible literals, one relation after another.
#[derive(Default)]
pub struct Numbering {
    /// The first node of each relation, and of each run of auxiliary nodes, in order.
    starts: Vec<(Node, Option<Signed>)>,
    by_relation: HashMap<Signed, Node>,
    len: usize,
}

impl Numbering {
    pub(in crate::engine) fn push(&mut self, signed: Signed, relations: &Relations) {
        debug_assert!(relations[signed].is_possible());
        let start = Node::new(self.len);
        self.starts.push((start, Some(signed)));
        self.by_relation.insert(signed, start);
        self.len += relations[signed].len();
    }

    pub fn nodes(&self) -> Ids<Node> {
        Ids::all(self.len)
    }

    /// The node of a literal, unless its relation is settled.
    #[inline]
    pub fn node(&self, entry: Entry) -> Option<Node> {
        let start = self.by_relation.get(&entry.signed)?;
        Some(Node::new(start.index() + entry.row.index()))
    }

    /// The literal of a node that is known not to be auxiliary.
    pub fn entry(&self, node: Node) -> Entry {
        self.literal(node).expect("the node stands for a literal")
    }

    /// The literal of a node, unless it is auxiliary.
    pub fn literal(&self, node: Node) -> Option<Entry> {
        let after = self.starts.partition_point(|&(start, _)| start <= node);
        let (start, signed) = self.starts[after - 1];
        let row = Row::new(node.index() - start.index());
        Some(Entry {
            signed: signed?,
            row,
        })
    }
}

impl Nodes for Numbering {
    #[inline]
    fn place(
        &mut self,
        relations: &Relations,
        signed: Signed,
        arguments: impl Iterator<Item = Term> + Clone,
    ) -> Place {
        if !relations[signed].is_possible() {
            return Place::Settled;
        }
        let node = relations
            .find(signed, arguments)
            .and_then(|entry| self.node(entry));
        node.map_or(Place::Impossible, Place::Node)
    }

    fn auxiliary(&mut self) -> Node {
        let node = Node::new(self.len);
        if !matches!(self.starts.last(), Some((_, None))) {
            self.starts.push((node, None));
        }
        self.len += 1;
        node
    }
}
