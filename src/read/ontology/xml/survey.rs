//! One walk through a document, to check it and to see what it is.

use super::walk::{Element, Piece, Tag, Walk};
use crate::syntax::ast::Prefix;
use crate::syntax::{Fault, Span};

/// A file may repeat its prefixes on every element.
const MOST_DECLARATIONS: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// For all that can be told without reading it as that.
    Rdf,
    /// It looks like RDF/XML, but few matchers write it as valid RDF.
    Alignment,
    OwlXml,
}

pub struct Survey {
    pub kind: Kind,
    pub prefixes: Vec<Prefix>,
    /// In order. There is at least one.
    tags: Vec<Tag>,
}

/// `text` has been through [`without_entities`](super::without_entities).
pub fn survey(text: &str) -> Result<Survey, Fault> {
    let mut survey = Survey {
        kind: Kind::Rdf,
        prefixes: Vec::new(),
        tags: Vec::new(),
    };
    let mut has_alignment = false;

    let mut walk = Walk::new(text);
    while let Some(piece) = walk.next()? {
        let element = match piece {
            Piece::Open(element) => element,
            Piece::Close(tag) => {
                survey.tags.push(tag);
                continue;
            }
            Piece::Doctype(span) => return Err(late_doctype(span)),
            Piece::Text(_) => continue,
        };
        survey.tags.push(element.tag);
        survey.add_prefixes(&element)?;

        match (element.name(), element.depth) {
            ("html", 0) => return Err(web_page(element.tag.span)),
            ("Ontology", 0) if !element.mentions("about") => survey.kind = Kind::OwlXml,
            ("Alignment", 0 | 1) => has_alignment = true,
            ("entity1" | "onto1" | "level", _) if has_alignment => survey.kind = Kind::Alignment,
            _ => {}
        }
    }

    if survey.tags.is_empty() {
        let end = Span::whole(text).just_after();
        return Err(Fault::new(end, "the file ends before its first element"));
    }
    Ok(survey)
}

impl Survey {
    fn add_prefixes(&mut self, element: &Element<'_>) -> Result<(), Fault> {
        if !element.mentions("xmlns") || self.prefixes.len() > MOST_DECLARATIONS {
            return Ok(());
        }
        for attribute in element.attributes()? {
            let name = match attribute.name.split_once(':') {
                Some(("xmlns", name)) => name,
                None if attribute.name == "xmlns" && element.depth == 0 => "",
                _ => continue,
            };
            self.prefixes.push(Prefix {
                name: name.to_owned(),
                namespace: attribute.value.into_owned(),
            });
        }
        Ok(())
    }

    /// The tag that a parser has read last, when it has come to `position`.
    pub fn tag_at(&self, position: u64) -> Tag {
        let is_read = |tag: &Tag| u64::from(tag.span.start) < position;
        self.tags[self.tags.partition_point(is_read).saturating_sub(1)]
    }
}

/// The parser of RDF would expand its entities without a limit.
fn late_doctype(span: Span) -> Fault {
    Fault::new(span, "a DOCTYPE belongs before the first element")
}

fn web_page(span: Span) -> Fault {
    Fault::new(span, "this is a web page, not an ontology").hint("download the raw file")
}
