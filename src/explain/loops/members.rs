//! The literals of a loop.

use crate::engine::Literals;
use crate::id::{id_type, with_ids};
use crate::program::predicate::{Literal, Signed};
use crate::program::term::Term;

id_type! {
    /// A literal of the dependency graph.
    pub struct Node;
}

/// Where a literal lies with respect to a loop.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Outside,
    /// In the loop, and each of its conjunctions is known to have a literal of the loop.
    Inner,
    /// In the loop, and it may have a conjunction that lies outside.
    Border,
}

/// A loop among the literals that a search has reached.
pub struct Members {
    pub(super) nodes: Literals<Node>,
    pub(super) places: Vec<Place>,
}

impl Members {
    /// A loop of whose conjunctions nothing is known.
    pub(super) fn of(literals: impl Iterator<Item = Literal>) -> Members {
        let mut nodes = Literals::default();
        for literal in literals {
            nodes.add(&literal);
        }
        Members {
            places: vec![Place::Border; nodes.len()],
            nodes,
        }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Node> {
        let inside = with_ids(&self.places).filter(|&(_, &place)| place != Place::Outside);
        inside.map(|(node, _)| node)
    }

    /// In no order, the hidden ones too.
    pub fn literals(&self) -> Vec<Literal> {
        self.iter().map(|node| self.nodes.literal(node)).collect()
    }

    pub(super) fn parts(&self, node: Node) -> (Signed, &[Term]) {
        (self.nodes.signed(node), self.nodes.arguments(node))
    }

    pub(super) fn has(
        &self,
        signed: Signed,
        arguments: impl Iterator<Item = Term> + Clone,
    ) -> bool {
        let node = self.nodes.find(signed, arguments);
        node.is_some_and(|node| self.places[node] != Place::Outside)
    }
}
