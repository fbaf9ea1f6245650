//! Small ontologies, and the answers to questions about them as short text.

use foursp::Session;

use crate::ast::joined;
use crate::support::{Folder, loaded, read, root};

pub const NAMESPACE: &str = "http://example.org/o#";

/// The prefixes, all on the first line.
const HEADER: &str = "@prefix : <http://example.org/o#> . \
    @prefix owl: <http://www.w3.org/2002/07/owl#> . \
    @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . \
    @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . ";

const XML_HEADER: &str = "<rdf:RDF xmlns='http://example.org/o#' xml:base='http://example.org/o' \
    xmlns:owl='http://www.w3.org/2002/07/owl#' \
    xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' \
    xmlns:rdfs='http://www.w3.org/2000/01/rdf-schema#'>";

/// The files of the example, as they are called in [`dolphin`].
pub const DOLPHIN: [&str; 3] = ["aquarium.ttl", "market.ttl", "links.rdf"];

pub fn turtle(triples: &str) -> String {
    format!("{HEADER}{triples}")
}

pub fn rdf_xml(elements: &str) -> String {
    format!("{XML_HEADER}{elements}</rdf:RDF>")
}

/// An alignment with a cell on each line from the second, for each `[first, relation, second, measure]`.
pub fn alignment(cells: &[[&str; 4]]) -> String {
    let mut text = "<rdf:RDF xmlns='http://knowledgeweb.semanticweb.org/heterogeneity/alignment' \
        xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' matcher='m'><Alignment><level>0</level>\n"
        .to_owned();
    for [first, relation, second, measure] in cells {
        text += &format!(
            "<map><Cell><entity1 rdf:resource='{NAMESPACE}{first}'/><entity2 rdf:resource='{NAMESPACE}{second}'/>\
             <relation>{relation}</relation><measure>{measure}</measure></Cell></map>\n"
        );
    }
    text + "</Alignment></rdf:RDF>\n"
}

pub fn restriction(property: &str, kind: &str, value: &str) -> String {
    format!("[ a owl:Restriction ; owl:onProperty {property} ; owl:{kind} {value} ]")
}

/// A session with these triples in `o.ttl`, whose namespace is thus `o:`.
#[track_caller]
pub fn ontology(triples: &str) -> Session {
    loaded(Folder::with("o.ttl", turtle(triples)).path("o.ttl"))
}

pub fn dolphin() -> Folder {
    let folder = Folder::new();
    for name in DOLPHIN {
        folder.write(name, read(root().join("examples/dolphin").join(name)));
    }
    folder
}

/// The answers in order, each with commas between its terms. IRIs lose their namespaces.
#[track_caller]
pub fn answers(session: &mut Session, query: &str) -> String {
    let mut rows = Vec::new();
    for answer in session.query(query).unwrap() {
        rows.push(shortened(&joined(
            answer.terms().map(|(_, term)| term),
            ",",
        )));
    }
    rows.sort();
    rows.join(" ")
}

fn shortened(text: &str) -> String {
    let pieces = text
        .split('"')
        .enumerate()
        .map(|(position, piece)| match piece.split_once('#') {
            Some((_, local)) if piece.starts_with("http:") => local.to_owned(),
            _ if position % 2 == 1 => format!("\"{piece}\""),
            _ => piece.to_owned(),
        });
    pieces.collect()
}

/// Loads a file, and gives its notes or its error, as they would be were it in the working folder.
pub fn load(name: &str, bytes: impl AsRef<[u8]>) -> Result<(Session, String), String> {
    let folder = Folder::with(name, bytes);
    let prefix = folder.path("").display().to_string();

    let mut session = Session::new();
    if let Err(error) = session.load(folder.path(name)) {
        return Err(error.to_string().replace(&prefix, ""));
    }
    session.summary().unwrap();
    let notes = joined(session.take_warnings(), "\n").replace(&prefix, "");
    Ok((session, notes))
}

#[track_caller]
pub fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> String {
    load(name, bytes).expect_err("the file is refused")
}

#[track_caller]
pub fn notes(name: &str, bytes: impl AsRef<[u8]>) -> String {
    let (_, notes) = load(name, bytes).unwrap();
    notes
}

/// The line that a fact is said to stand on.
#[track_caller]
pub fn line_of(session: &mut Session, fact: &str) -> u32 {
    let why = session.why(fact).unwrap();
    let step = why.steps.last().expect("it is a fact");
    step.source.as_ref().unwrap().line
}
