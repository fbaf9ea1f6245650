//! What a graph says of one node, and the members of its lists.

use hashbrown::HashSet;

use super::omissions::Omission;
use crate::graph::Lists;
use crate::read::ontology::graph::{Graph, Node, Triple};
use crate::read::ontology::vocabulary::Word;

/// Lists may share their tails, so reading them all could take the square of the graph's size.
const READINGS_OF_GRAPH: usize = 16;

pub struct Descriptions<'g> {
    graph: &'g Graph,
    by_subject: Lists<Node, Triple>,
    /// How many more triples may be looked at for the sake of lists.
    allowance: usize,
}

impl<'g> Descriptions<'g> {
    pub fn new(graph: &'g Graph) -> Descriptions<'g> {
        let pairs = graph.triples.iter().map(|&triple| (triple.subject, triple));
        Descriptions {
            graph,
            by_subject: Lists::group(graph.node_count(), pairs),
            allowance: READINGS_OF_GRAPH * graph.triples.len(),
        }
    }

    pub fn of(&self, node: Node) -> &[Triple] {
        self.by_subject.get(node)
    }

    fn objects(&self, node: Node, predicate: Word<'_>) -> impl Iterator<Item = Node> {
        let triples = self.of(node).iter();
        let wanted = triples.filter(move |triple| self.graph.word(triple.predicate) == predicate);
        wanted.map(|triple| triple.object)
    }

    pub fn has_type(&self, node: Node, wanted: Word<'_>) -> bool {
        let mut types = self.objects(node, Word::Rdf("type"));
        types.any(|found| self.graph.word(found) == wanted)
    }

    /// The value of a property that `node` must have exactly one of.
    pub fn the(&self, node: Node, predicate: Word<'_>) -> Result<Node, Omission> {
        let mut objects = self.objects(node, predicate);
        let first = objects.next().ok_or(Omission::Broken)?;
        if objects.any(|other| other != first) {
            return Err(Omission::Broken);
        }
        Ok(first)
    }

    /// The members of the `rdf:List` that starts at `cell`.
    pub fn members(&mut self, mut cell: Node) -> Result<Vec<Node>, Omission> {
        let mut members = Vec::new();
        let mut seen = HashSet::new();
        while self.graph.word(cell) != Word::Rdf("nil") {
            if !seen.insert(cell) {
                return Err(Omission::Broken);
            }
            let left = self.allowance.checked_sub(self.of(cell).len());
            self.allowance = left.ok_or(Omission::TooLarge)?;

            members.push(self.the(cell, Word::Rdf("first"))?);
            cell = self.the(cell, Word::Rdf("rest"))?;
        }
        Ok(members)
    }
}
