//! Tells a sink the triples of a graph, and what will not be used of them.

use std::sync::Arc;

use hashbrown::HashSet;

use super::expressions::Expressions;
use super::meaning::Gaps;
use super::omissions::{Omission, Omissions};
use super::prefixes::prefixes;
use crate::error::{Diagnostic, Location, Result};
use crate::read::ontology::graph::{Graph, Triple};
use crate::read::ontology::vocabulary::{Stated, Word};
use crate::read::{Block, Sink};
use crate::syntax::ast::Statement;
use crate::words::some_of;

const MOST_IMPORTS_NAMED: usize = 10;

pub fn tell(graph: &Graph, file: &Arc<str>, sink: &mut dyn Sink) -> Result<()> {
    for prefix in prefixes(graph, file) {
        sink.directive(Statement::Prefix(prefix));
    }

    let scope = graph.scope();
    let mut teller = Teller {
        graph,
        triples: sink.block(&Stated::TRIPLE.signature()),
        annotation_properties: sink.block(&Stated::ANNOTATION_PROPERTY.signature()),
        expressions: Expressions::new(graph, &scope, sink),
        omissions: Omissions::default(),
    };
    for &triple in &graph.triples {
        teller.tell(triple)?;
    }

    let Teller { mut omissions, .. } = teller;
    for key in data_keys(graph) {
        omissions.add(Omission::DataKey, key.line);
    }
    if let Some(note) = imports(graph, file) {
        sink.note(note);
    }
    if graph.triples.is_empty() {
        sink.note(Diagnostic::new(format!("{file} has no triples")).note());
    }
    omissions.tell(file, sink);
    Ok(())
}

struct Teller<'a> {
    graph: &'a Graph,
    expressions: Expressions<'a>,
    triples: Block,
    annotation_properties: Block,
    omissions: Omissions,
}

impl Teller<'_> {
    fn tell(&mut self, triple: Triple) -> Result<()> {
        let subject = self.expressions.meaning(triple.subject);
        let predicate = self.expressions.meaning(triple.predicate);
        let object = self.expressions.object(triple);
        let row = [subject.term, predicate.term, object.term];
        self.expressions.sink.row(self.triples, triple.line, &row)?;

        if let Some(omission) = omission(self.graph, triple, subject.gaps, object.gaps) {
            self.omissions.add(omission, triple.line);
        }

        match self.graph.word(triple.predicate) {
            Word::Rdf("type")
                if self.graph.word(triple.object) == Word::Owl("AnnotationProperty") =>
            {
                let sink = &mut self.expressions.sink;
                sink.row(self.annotation_properties, triple.line, &[subject.term])
            }
            word if word.defines_class() && self.graph.iri(triple.subject).is_some() => {
                self.tell_definition(triple)
            }
            _ => Ok(()),
        }
    }

    /// OWL 1 hangs a class's definition on the class itself, which is to say that they are equal.
    fn tell_definition(&mut self, triple: Triple) -> Result<()> {
        let definition = match self.expressions.definition(triple) {
            Ok(definition) => definition,
            Err(omission) => {
                self.omissions.add(omission, triple.line);
                return Ok(());
            }
        };
        if let Some(omission) = definition.gaps.either() {
            self.omissions.add(omission, triple.line);
        }

        let class = self.expressions.meaning(triple.subject);
        let equals = self.expressions.owl("equivalentClass");
        let row = [class.term, equals.term, definition.term];
        self.expressions.sink.row(self.triples, triple.line, &row)
    }
}

/// What the library will not use of a triple, whose `subject` and `object` have these gaps.
fn omission(graph: &Graph, triple: Triple, subject: Gaps, object: Gaps) -> Option<Omission> {
    let is_empty_property = |node| {
        matches!(
            graph.word(node),
            Word::Owl("bottomObjectProperty" | "bottomDataProperty")
        )
    };
    if is_empty_property(triple.predicate) || is_empty_property(triple.object) {
        return Some(Omission::EmptyProperty);
    }

    match graph.word(triple.predicate) {
        Word::Rdfs("subClassOf" | "subPropertyOf" | "domain" | "range") => {
            subject.needed.or(object.given)
        }
        Word::Owl("disjointWith") => subject.needed.or(object.needed),
        Word::Owl(
            "equivalentClass" | "equivalentProperty" | "disjointUnionOf" | "propertyChainAxiom",
        ) => subject.either().or(object.either()),
        Word::Owl("hasKey") => Some(Omission::Key),

        Word::Rdf("type") => match graph.word(triple.object) {
            Word::Owl("AllDisjointClasses" | "AllDifferent" | "NegativePropertyAssertion") => {
                // A term stands only for a blank node.
                graph
                    .iri(triple.subject)
                    .map_or(subject.needed, |_| Some(Omission::Broken))
            }
            Word::Owl("ReflexiveProperty") => Some(Omission::Reflexivity),
            Word::Owl("AllDisjointProperties") => Some(Omission::DisjointProperties),
            Word::Swrl("Imp") => Some(Omission::Rule),
            _ => object.given,
        },

        Word::Other if graph.iri(triple.predicate)?.ends_with("alignment#entity1") => {
            Some(Omission::CellAsTriples)
        }
        _ => None,
    }
}

/// The triples that make a data property inverse functional. No literal has an inverse here.
fn data_keys(graph: &Graph) -> impl Iterator<Item = &Triple> {
    let declaring = |kind: &'static str| {
        graph.triples.iter().filter(move |triple| {
            graph.word(triple.predicate) == Word::Rdf("type")
                && graph.word(triple.object) == Word::Owl(kind)
        })
    };
    let of_data: HashSet<_> = declaring("DatatypeProperty")
        .map(|one| one.subject)
        .collect();
    declaring("InverseFunctionalProperty").filter(move |one| of_data.contains(&one.subject))
}

fn imports(graph: &Graph, file: &Arc<str>) -> Option<Diagnostic> {
    let is_import = |triple: &&Triple| graph.word(triple.predicate) == Word::Owl("imports");
    let imports: Vec<_> = graph.triples.iter().filter(is_import).collect();
    let first = Location {
        file: file.clone(),
        line: imports.first()?.line,
    };

    let names: Vec<_> = imports
        .iter()
        .map(|triple| graph.term(triple.object))
        .collect();
    let message = format!(
        "owl:imports fetches nothing: {}",
        some_of(&names, MOST_IMPORTS_NAMED)
    );
    let note = Diagnostic::new(message).hint("load what it imports as further files");
    Some(note.at(first).note())
}
