//! The terms that blank nodes spell. The OWL library lists them.
//!
//! A node that cannot be read stays a blank node. To the library that is some class of which
//! nothing more is known, which is true of any class, so nothing wrong follows.

use oxrdf::Term;

use super::lists::Descriptions;
use super::literals::{self, blank, literal};
use super::meaning::{Gaps, Meaning};
use super::omissions::{DEEPEST_EXPRESSION, Omission};
use crate::id::Id;
use crate::read::Sink;
use crate::read::ontology::graph::{Graph, Node, Triple};
use crate::read::ontology::vocabulary::{OWL, PAIR, Word};
use crate::syntax::Simple;

type Attempt = Result<Meaning, Omission>;

#[derive(Clone, Copy)]
enum Progress {
    Unseen,
    /// Its parts are being read, so to meet it again is to have gone in a circle.
    Open,
    Done(Meaning),
}

pub struct Expressions<'a> {
    graph: &'a Graph,
    descriptions: Descriptions<'a>,
    scope: &'a str,
    pub sink: &'a mut dyn Sink,
    progress: Vec<Progress>,
    /// How many nodes are open. This recurses, which the limit on that makes safe.
    open: usize,
}

/// Nodes.
impl<'a> Expressions<'a> {
    pub fn new(graph: &'a Graph, scope: &'a str, sink: &'a mut dyn Sink) -> Expressions<'a> {
        Expressions {
            graph,
            descriptions: Descriptions::new(graph),
            scope,
            sink,
            progress: vec![Progress::Unseen; graph.node_count()],
            open: 0,
        }
    }

    pub fn meaning(&mut self, node: Node) -> Meaning {
        match self.progress[node] {
            Progress::Done(meaning) => return meaning,
            Progress::Open => return self.unread(node, Omission::Broken),
            Progress::Unseen => self.progress[node] = Progress::Open,
        }

        let meaning = match self.graph.term(node) {
            Term::NamedNode(iri) => Meaning::plain(literals::text(iri.as_str(), self.sink)),
            Term::Literal(value) => Meaning::plain(literal(value, self.sink)),
            Term::BlankNode(_) => {
                self.open += 1;
                let attempt = self.spelt_by(node);
                self.open -= 1;
                self.settle(node, attempt)
            }
        };
        self.progress[node] = Progress::Done(meaning);
        meaning
    }

    /// The object of a triple. In two axioms that is a list, whose members are the point.
    pub fn object(&mut self, triple: Triple) -> Meaning {
        let name = match self.graph.word(triple.predicate) {
            Word::Owl("disjointUnionOf") => PAIR,
            Word::Owl("propertyChainAxiom") => "chain",
            _ => return self.meaning(triple.object),
        };
        let members = self.members(triple.object);
        let attempt = members.and_then(|members| self.tree(name, &members));
        self.settle(triple.object, attempt)
    }

    /// The class that a triple which [defines a class](Word::defines_class) makes its named subject equal to.
    pub fn definition(&mut self, triple: Triple) -> Attempt {
        let meaning = self.construct(triple)?;
        self.within_limits(meaning)
    }

    pub fn owl(&mut self, name: &str) -> Meaning {
        Meaning::plain(literals::text(&format!("{OWL}{name}"), self.sink))
    }

    fn spelt_by(&mut self, node: Node) -> Attempt {
        let graph = self.graph;
        let is_defining = |triple: &&Triple| graph.word(triple.predicate).defines_blank_node();
        let mut defining = self.descriptions.of(node).iter().filter(is_defining);

        let Some(&first) = defining.next() else {
            if self.descriptions.has_type(node, Word::Owl("Restriction")) {
                return Err(Omission::Broken);
            }
            return Ok(Meaning::plain(blank(self.scope, node.index(), self.sink)));
        };
        if defining.any(|other| other.predicate != first.predicate || other.object != first.object)
        {
            return Err(Omission::Broken);
        }
        if self.open > DEEPEST_EXPRESSION {
            return Err(Omission::TooLarge);
        }
        self.construct(first)
    }

    fn settle(&mut self, node: Node, attempt: Attempt) -> Meaning {
        match attempt.and_then(|meaning| self.within_limits(meaning)) {
            Ok(meaning) => meaning,
            Err(omission) => self.unread(node, omission),
        }
    }

    /// Only by using its parts many times over can a term be much larger than its graph.
    fn within_limits(&self, meaning: Meaning) -> Attempt {
        let largest = 1000 + 4 * self.graph.triples.len();
        if meaning.depth > DEEPEST_EXPRESSION || meaning.size > largest {
            return Err(Omission::TooLarge);
        }
        Ok(meaning)
    }

    fn unread(&mut self, node: Node, omission: Omission) -> Meaning {
        Meaning {
            gaps: Gaps::both(omission),
            ..Meaning::plain(blank(self.scope, node.index(), self.sink))
        }
    }
}

/// Constructs.
impl Expressions<'_> {
    fn construct(&mut self, triple: Triple) -> Attempt {
        let Triple {
            subject, object, ..
        } = triple;
        let Word::Owl(constructor) = self.graph.word(triple.predicate) else {
            unreachable!("constructors are words of OWL");
        };

        match constructor {
            "intersectionOf" => {
                let members = self.members(object)?;
                Ok(self
                    .tree("and", &members)
                    .unwrap_or_else(|_| self.owl("Thing")))
            }
            "unionOf" => {
                let members = self.members(object)?;
                Ok(self.union(&members))
            }
            "oneOf" => {
                let members = self.singletons(object)?;
                Ok(self.union(&members))
            }
            "complementOf" => {
                let class = self.meaning(object);
                let gaps = class.gaps.swapped();
                Ok(self.compound("complement", &[Meaning { gaps, ..class }]))
            }
            "inverseOf" => self.inverse(object),
            "members" | "distinctMembers" => self.group(subject, object),
            "sourceIndividual" => self.denial(subject, object),
            "hasSelf" => Err(Omission::SelfRestriction),
            "onDatatype" | "datatypeComplementOf" => Err(Omission::Datatype),
            _ => self.restriction(constructor, triple),
        }
    }

    fn restriction(&mut self, constructor: &str, triple: Triple) -> Attempt {
        let property = self.field(triple.subject, "onProperty")?;
        let value = self.meaning(triple.object);

        match constructor {
            "someValuesFrom" => Ok(self.compound("some", &[property, value])),
            "hasValue" => {
                let singleton = self.compound("one", &[value]);
                Ok(self.compound("some", &[property, singleton]))
            }
            "allValuesFrom" => {
                let mut universal = self.compound("only", &[property, value]);
                universal.gaps.needed = Some(Omission::Recognition);
                Ok(universal)
            }
            _ => self.cardinality(constructor, triple, property),
        }
    }

    fn cardinality(&mut self, constructor: &str, triple: Triple, property: Meaning) -> Attempt {
        let count = self.count(triple.object).ok_or(Omission::Broken)?;
        let class = if constructor.to_lowercase().contains("qualified") {
            let class = self.field(triple.subject, "onClass");
            class.or_else(|_| self.field(triple.subject, "onDataRange"))?
        } else {
            self.owl("Thing")
        };

        let name = match &constructor[..3] {
            bound @ ("min" | "max") => bound,
            _ => "exactly",
        };
        let number = Meaning::plain(self.sink.term(&Simple::Integer(count)));
        let mut restriction = self.compound(name, &[number, property, class]);
        restriction.gaps = match (name, count) {
            ("min", 0 | 1) => class.gaps,
            ("min", _) => Gaps {
                given: class.gaps.given,
                needed: Some(Omission::Counting),
            },
            (_, 0 | 1) => Gaps {
                given: class.gaps.either(),
                needed: Some(Omission::Recognition),
            },
            _ => Gaps::both(Omission::Counting),
        };
        Ok(restriction)
    }

    /// Files give it all kinds of datatype, or none.
    fn count(&self, node: Node) -> Option<i64> {
        let Term::Literal(literal) = self.graph.term(node) else {
            return None;
        };
        let count = literals::number(literal.value().trim())?.as_integer()?;
        Some(count).filter(|&count| count >= 0)
    }

    /// OWL has the inverse only of a named property.
    fn inverse(&mut self, property: Node) -> Attempt {
        self.graph.iri(property).ok_or(Omission::Broken)?;
        let property = self.meaning(property);
        Ok(self.compound("inverse", &[property]))
    }

    /// The classes, individuals or properties of an axiom that keeps them all apart.
    fn group(&mut self, axiom: Node, list: Node) -> Attempt {
        let members = if self.descriptions.has_type(axiom, Word::Owl("AllDifferent")) {
            self.singletons(list)?
        } else {
            self.members(list)?
        };
        let tree = self.tree(PAIR, &members)?;
        Ok(self.compound("members", &[tree]))
    }

    /// What an `owl:NegativePropertyAssertion` denies.
    fn denial(&mut self, axiom: Node, source: Node) -> Attempt {
        let source = self.meaning(source);
        let property = self.field(axiom, "assertionProperty")?;
        let target = self.field(axiom, "targetIndividual");
        let target = target.or_else(|_| self.field(axiom, "targetValue"))?;
        Ok(self.compound("holds", &[source, property, target]))
    }

    fn field(&mut self, node: Node, name: &str) -> Attempt {
        let value = self.descriptions.the(node, Word::Owl(name))?;
        Ok(self.meaning(value))
    }

    fn members(&mut self, list: Node) -> Result<Vec<Meaning>, Omission> {
        let nodes = self.descriptions.members(list)?;
        Ok(nodes.into_iter().map(|node| self.meaning(node)).collect())
    }

    /// For each individual of a list, the class that has only it.
    fn singletons(&mut self, list: Node) -> Result<Vec<Meaning>, Omission> {
        let members = self.members(list)?.into_iter();
        Ok(members
            .map(|member| self.compound("one", &[member]))
            .collect())
    }

    fn union(&mut self, members: &[Meaning]) -> Meaning {
        self.tree("or", members)
            .unwrap_or_else(|_| self.owl("Nothing"))
    }

    fn tree(&mut self, name: &str, members: &[Meaning]) -> Attempt {
        Meaning::tree(name, members, self.sink).ok_or(Omission::Broken)
    }

    fn compound(&mut self, name: &str, parts: &[Meaning]) -> Meaning {
        Meaning::compound(name, parts, self.sink)
    }
}
