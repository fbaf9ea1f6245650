//! The way in: from the bytes of a file to the reader of its notation.

use std::fmt::Write;
use std::path::Path;
use std::sync::Arc;

use encoding_rs::Encoding;
use flate2::Crc;

use super::notation::{Notation, notation, refusal};
use super::xml::{self, Kind};
use super::{alignment, facts, rdf_xml, turtle};
use crate::error::Result;
use crate::read::{File, Format, Sink};
use crate::syntax::Fault;
use crate::syntax::ast::Statement;

/// RDF, or an alignment. Either brings the OWL library with it.
pub struct Ontology<'a> {
    /// Where the file is, which is the base of its relative IRIs unless it names another.
    pub path: &'a Path,
}

impl Format for Ontology<'_> {
    fn read(&self, file: File, sink: &mut dyn Sink) -> Result<()> {
        let name = file.name.clone();
        let verbatim = with_own_line_ends(&file);
        let text = decoded(file, sink)?;
        sink.directive(Statement::IncludeOwl);

        match notation(&text, &name)? {
            Notation::Xml => self.read_xml(text, verbatim, &name, sink),
            Notation::Turtle => {
                let graph = turtle::read(&text, &self.base());
                let graph = graph.map_err(|fault| fault.locate(&name, &text, 1))?;
                facts::tell(&graph, &name, sink)
            }
        }
    }
}

impl Ontology<'_> {
    fn read_xml(
        &self,
        text: String,
        verbatim: Option<String>,
        name: &Arc<str>,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        let plain = xml::without_entities(&text).map_err(|fault| fault.locate(name, &text, 1))?;
        let locate = |fault: Fault| fault.locate(name, &plain, 1);
        let survey = xml::survey(&plain).map_err(locate)?;

        match survey.kind {
            Kind::OwlXml => Err(refusal(name, "OWL/XML").into()),
            Kind::Alignment => {
                let cells = alignment::cells(&plain).map_err(locate)?;
                sink.keep_original(verbatim.unwrap_or(text));
                alignment::tell(&cells, name, &scope_of(&plain), sink)
            }
            Kind::Rdf => {
                let graph = rdf_xml::read(&plain, survey, &self.base()).map_err(locate)?;
                facts::tell(&graph, name, sink)
            }
        }
    }

    fn base(&self) -> String {
        let mut base = "file:///".to_owned();
        let path = self.path.to_string_lossy().replace('\\', "/");
        for byte in path.trim_start_matches('/').bytes() {
            if byte.is_ascii_alphanumeric() || b"/._-".contains(&byte) {
                base.push(char::from(byte));
            } else {
                write!(base, "%{byte:02X}").expect("a string takes any text");
            }
        }
        base
    }
}

/// The text of a file in UTF-8, if decoding would change its line ends.
fn with_own_line_ends(file: &File) -> Option<String> {
    if !file.bytes.contains(&b'\r') {
        return None;
    }
    let text = std::str::from_utf8(&file.bytes).ok()?;
    // UTF-16 without its mark may pass for UTF-8.
    if text.contains('\0') {
        return None;
    }
    Some(text.trim_start_matches('\u{feff}').to_owned())
}

/// Tools often declare a legacy encoding and write UTF-8, so a declaration only replaces a guess.
fn decoded(file: File, sink: &mut dyn Sink) -> Result<String> {
    let mut declared = None;
    if std::str::from_utf8(&file.bytes).is_err() {
        let start = String::from_utf8_lossy(&file.bytes[..file.bytes.len().min(200)]);
        let label = xml::declared_encoding(&start).map(|span| span.of(&start));
        declared = label.and_then(|label| Encoding::for_label_no_replacement(label.as_bytes()));
        declared = declared.filter(|encoding| encoding.is_ascii_compatible());
    }

    let mut notes = Vec::new();
    let text = file.into_text(declared.map(Encoding::name), &mut notes)?;
    for mut note in notes {
        // The usual hint speaks of `#input`.
        note.hint = Some("if that is wrong, save it as UTF-8".to_owned());
        sink.note(note);
    }
    Ok(text)
}

/// As [`Graph::scope`](super::graph::Graph::scope), for the compound entities of an alignment.
fn scope_of(text: &str) -> String {
    let mut checksum = Crc::new();
    checksum.update(text.as_bytes());
    format!("{:08x}", checksum.sum())
}
