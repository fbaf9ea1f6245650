//! The triples of one file, each with its line.

use flate2::Crc;
use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use oxrdf::Term;

use super::vocabulary::Word;
use crate::id::{Id, id_type};
use crate::read::limits::{in_mib, most_unpacked};
use crate::syntax::ast::Prefix;
use crate::syntax::{Fault, Span};

/// Any further prefixes of a file still count in it, but are not offered to the user.
const MOST_PREFIXES: usize = 1000;

id_type! {
    /// An IRI, a blank node or a literal, numbered in the order of the file.
    pub struct Node;
}

#[derive(Clone, Copy)]
pub struct Triple {
    pub subject: Node,
    pub predicate: Node,
    pub object: Node,
    pub line: u32,
}

pub struct Graph {
    nodes: IndexSet<Term, DefaultHashBuilder>,
    pub triples: Vec<Triple>,
    /// The default namespace has the empty name.
    pub prefixes: Vec<Prefix>,

    /// A long prefix or base may be used very often, so the bytes that they come to are limited.
    bytes: u64,
    most_bytes: u64,
}

impl Graph {
    /// An empty graph, for the triples of `text`.
    pub fn new(text: &str) -> Graph {
        Graph {
            nodes: IndexSet::default(),
            triples: Vec::new(),
            prefixes: Vec::new(),
            bytes: 0,
            most_bytes: most_unpacked(text.as_bytes()).max(20 * text.len() as u64),
        }
    }

    /// Adds a triple that starts on `line`, and was complete at `span`.
    pub fn add(&mut self, triple: oxrdf::Triple, line: u32, span: Span) -> Result<(), Fault> {
        let triple = Triple {
            subject: self.intern(triple.subject.into()),
            predicate: self.intern(triple.predicate.into()),
            object: self.intern(triple.object),
            line,
        };
        self.triples.push(triple);

        if self.bytes > self.most_bytes {
            let limit = in_mib(self.most_bytes);
            let message =
                format!("the IRIs expand to more than {limit}, the limit for a file of this size");
            return Err(Fault::new(span, message));
        }
        Ok(())
    }

    fn intern(&mut self, term: Term) -> Node {
        self.bytes += match &term {
            Term::NamedNode(iri) => iri.as_str().len() as u64,
            Term::Literal(literal) => literal.datatype().as_str().len() as u64,
            Term::BlankNode(_) => 0,
        };
        let (index, _) = self.nodes.insert_full(term);
        Node::new(index)
    }

    pub fn add_prefix(&mut self, name: &str, namespace: &str) {
        let is_same = |known: &Prefix| known.name == name && known.namespace == namespace;
        if self.prefixes.len() < MOST_PREFIXES && !self.prefixes.iter().any(is_same) {
            self.prefixes.push(Prefix {
                name: name.to_owned(),
                namespace: namespace.to_owned(),
            });
        }
    }

    /// Puts the triples in the order of their lines. A parser gives a nested one first.
    pub fn sort(&mut self) {
        self.triples.sort_by_key(|triple| triple.line);
    }

    /// What tells its blank nodes from those of any other graph, a saved one included. It depends
    /// on the triples alone, and not on the name or the layout of their file.
    pub fn scope(&self) -> String {
        let mut checksum = Crc::new();
        for term in &self.nodes {
            match term {
                Term::NamedNode(iri) => checksum.update(iri.as_str().as_bytes()),
                Term::Literal(literal) => checksum.update(literal.to_string().as_bytes()),
                // A parser makes up their names at random.
                Term::BlankNode(_) => checksum.update(b"_"),
            }
        }
        for triple in &self.triples {
            for node in [triple.subject, triple.predicate, triple.object] {
                checksum.update(&(node.index() as u64).to_le_bytes());
            }
        }
        format!("{:08x}", checksum.sum())
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn term(&self, node: Node) -> &Term {
        &self.nodes[node.index()]
    }

    pub fn iri(&self, node: Node) -> Option<&str> {
        match self.term(node) {
            Term::NamedNode(iri) => Some(iri.as_str()),
            Term::BlankNode(_) | Term::Literal(_) => None,
        }
    }

    pub fn word(&self, node: Node) -> Word<'_> {
        self.iri(node).map_or(Word::Other, Word::of)
    }
}
