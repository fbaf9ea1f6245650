//! RDF/XML as a graph.

use oxrdfxml::RdfXmlParser;

use super::graph::Graph;
use super::xml::Survey;
use crate::syntax::Fault;
use crate::words::shortened;

/// `survey` is that of `text`, which has no entities of its own.
pub fn read(text: &str, survey: Survey, base: &str) -> Result<Graph, Fault> {
    let mut graph = Graph::new(text);
    for prefix in &survey.prefixes {
        graph.add_prefix(&prefix.name, &prefix.namespace);
    }

    // Published ontologies have spaces in IRIs and repeat an `rdf:ID`, and editors put up with that.
    let parser = RdfXmlParser::new().lenient().with_base_iri(base);
    let mut parser = parser.expect("a path is escaped").for_slice(text);
    while let Some(parsed) = parser.next() {
        let tag = survey.tag_at(parser.buffer_position());
        match parsed {
            Ok(triple) => graph.add(triple, tag.line, tag.span)?,
            Err(error) => {
                let cause = shortened(&error.to_string(), 200);
                return Err(Fault::new(
                    tag.span,
                    format!("this is not RDF/XML: {cause}"),
                ));
            }
        }
    }

    graph.sort();
    Ok(graph)
}
