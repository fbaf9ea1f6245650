//! Goes through the tags of a document, with their places, and refuses one that is not well formed.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::read::limits::MOST_NESTING;
use crate::syntax::{Fault, Span, count_lines};
use crate::words::{number, shortened};

/// Parsers compare each attribute with all others.
const MOST_ATTRIBUTES: usize = 1000;

/// The place of a tag.
#[derive(Clone, Copy)]
pub struct Tag {
    pub span: Span,
    /// Where its element starts, even if it is the closing one.
    pub line: u32,
}

pub enum Piece<'a> {
    Open(Element<'a>),
    /// It follows at once for an element such as `<a/>`, with an empty span.
    Close(Tag),
    /// With `&lt;` and its like still to be replaced.
    Text(Cow<'a, str>),
    Doctype(Span),
}

pub struct Element<'a> {
    start: BytesStart<'a>,
    pub tag: Tag,
    /// How many elements it stands in.
    pub depth: usize,
}

pub struct Attribute<'e> {
    /// With its prefix.
    pub name: &'e str,
    pub value: Cow<'e, str>,
}

impl Element<'_> {
    /// Without its prefix.
    pub fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    /// Whether `part` stands anywhere in its tag, which is quicker to tell than its attributes.
    pub fn mentions(&self, part: &str) -> bool {
        self.start.contains(part)
    }

    pub fn attributes(&self) -> Result<Vec<Attribute<'_>>, Fault> {
        let mut attributes = Vec::new();
        for parsed in self.start.attributes() {
            let parsed = parsed.map_err(|error| malformed(self.tag.span, &error))?;
            let value = parsed.normalized_value(XmlVersion::Implicit1_0);
            attributes.push(Attribute {
                name: parsed.key.into_inner(),
                value: value.map_err(|error| malformed(self.tag.span, &error))?,
            });
        }
        Ok(attributes)
    }
}

pub struct Walk<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    /// The line that the reader has reached.
    line: u32,
    open: Vec<Tag>,
}

impl<'a> Walk<'a> {
    pub fn new(text: &'a str) -> Walk<'a> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Walk {
            text,
            reader,
            line: 1,
            open: Vec::new(),
        }
    }

    pub fn next(&mut self) -> Result<Option<Piece<'a>>, Fault> {
        loop {
            let start = self.reader.buffer_position() as usize;
            let event = self.reader.read_event();
            let span = Span::new(start, self.reader.buffer_position() as usize);
            let tag = Tag {
                span,
                line: self.line,
            };
            self.line += count_lines(span.of(self.text));

            let piece = match event.map_err(|error| malformed(span, &error))? {
                Event::Start(start) => self.open(start, tag)?,
                Event::End(_) => {
                    let line = self.open.pop().map_or(tag.line, |opening| opening.line);
                    Piece::Close(Tag { span, line })
                }
                Event::Text(_) | Event::GeneralRef(_) => Piece::Text(span.of(self.text).into()),
                Event::CData(data) => Piece::Text(quick_xml::escape::escape(data.into_inner())),
                Event::DocType(_) => Piece::Doctype(span),
                Event::Eof => return self.finish(),
                _ => continue,
            };
            return Ok(Some(piece));
        }
    }

    fn open(&mut self, start: BytesStart<'a>, tag: Tag) -> Result<Piece<'a>, Fault> {
        let depth = self.open.len();
        if depth == MOST_NESTING {
            let message = format!(
                "elements are nested more than {} deep",
                number(MOST_NESTING)
            );
            return Err(Fault::new(tag.span, message));
        }
        let could_have_too_many = start.len() > MOST_ATTRIBUTES;
        if could_have_too_many
            && start
                .attributes()
                .with_checks(false)
                .nth(MOST_ATTRIBUTES)
                .is_some()
        {
            let message = format!("this has more than {} attributes", number(MOST_ATTRIBUTES));
            return Err(Fault::new(tag.span, message));
        }

        self.open.push(tag);
        Ok(Piece::Open(Element { start, tag, depth }))
    }

    fn finish(&self) -> Result<Option<Piece<'a>>, Fault> {
        match self.open.last() {
            Some(tag) => {
                let fault = Fault::new(tag.span, "the file ends before this element is closed");
                Err(fault.hint("it may have been cut short"))
            }
            None => Ok(None),
        }
    }
}

pub fn malformed(span: Span, cause: &dyn std::fmt::Display) -> Fault {
    let cause = shortened(&cause.to_string(), 200);
    Fault::new(span, format!("this is not well-formed XML: {cause}"))
}
