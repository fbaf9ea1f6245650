//! Which files are ontologies, and how each is written. Endings such as `.owl` are used for every
//! notation, so the content decides.

use crate::error::Diagnostic;
use crate::read::File;

const ENDINGS: [&str; 13] = [
    "owl", "rdf", "rdfs", "xml", "ttl", "nt", "n3", "trig", "nq", "owx", "ofn", "omn", "obo",
];
const JSON_LD_ENDING: &str = "jsonld";

/// No program starts in one of these ways.
const STARTS: [&str; 8] = [
    "<?xml",
    "<!DOCTYPE",
    "<rdf:RDF",
    "<http",
    "@prefix ",
    "@base ",
    "PREFIX ",
    "BASE <",
];

/// The start of a file is looked at this far, for its licence may come first.
const SAMPLE: usize = 1 << 14;

/// Those that can be read.
pub enum Notation {
    Xml,
    /// N-Triples is a part of it.
    Turtle,
}

/// Whether a file whose [`ending`](crate::read::ending) is this is taken for an ontology.
pub fn has_ontology_ending(ending: &str) -> bool {
    ENDINGS.contains(&ending) || ending == JSON_LD_ENDING
}

pub fn is_ontology(file: &File) -> bool {
    let sample = String::from_utf8_lossy(&file.bytes[..file.bytes.len().min(SAMPLE)]);
    if has_ontology_ending(&file.ending) {
        // A program may have been saved under any name, and starts with a comment.
        return !sample.starts_with('%');
    }
    if file.ending == "json" {
        return sample.contains("\"@context\"");
    }
    let start = after_comments(sample.trim_start_matches('\u{feff}'));
    STARTS.iter().any(|known| start.starts_with(known))
}

/// The notation of the `text` of the file `name`, or a refusal that names it.
pub fn notation(text: &str, name: &str) -> Result<Notation, Diagnostic> {
    let start = after_comments(text);
    let starts_with = |words: &[&str]| words.iter().any(|word| start.starts_with(word));
    let is_list_of_objects = start
        .strip_prefix('[')
        .is_some_and(|rest| rest.trim_start().starts_with('{'));

    if is_xml(start) {
        Ok(Notation::Xml)
    } else if starts_with(&["Prefix(", "Prefix (", "Ontology(", "Ontology ("]) {
        Err(refusal(name, "OWL's functional syntax"))
    } else if starts_with(&["Prefix: ", "Ontology: ", "Ontology:\n", "Class: "]) {
        Err(refusal(name, "Manchester syntax"))
    } else if starts_with(&["format-version:", "data-version:", "ontology: ", "[Term]"]) {
        Err(refusal(name, "the OBO format"))
    } else if start.starts_with('{') || is_list_of_objects {
        let hint = "convert it to Turtle, as Jena's `riot --output=turtle FILE` does";
        Err(refusal(name, "JSON-LD").hint(hint))
    } else {
        Ok(Notation::Turtle)
    }
}

pub fn refusal(name: &str, notation: &str) -> Diagnostic {
    let message = format!("{name} is in {notation}; foursp reads RDF/XML, Turtle and N-Triples");
    Diagnostic::new(message).hint(format!(
        "save it as Turtle in Protégé, or run `robot convert --input {name} --output converted.ttl`"
    ))
}

fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if !text.starts_with('#') {
            return text;
        }
        text = text.split_once('\n').map_or("", |(_comment, rest)| rest);
    }
}

/// Turtle may start with `<` too, but an IRI has no space in it, and a first tag has attributes.
fn is_xml(start: &str) -> bool {
    let Some(rest) = start.strip_prefix('<') else {
        return false;
    };
    let inside = rest.split('>').next().unwrap_or_default();
    inside.starts_with(['?', '!'])
        || matches!(inside, "rdf:RDF" | "Alignment" | "Ontology" | "html")
        || (inside.contains(char::is_whitespace) && inside.contains(['"', '\'']))
}
