//! Turtle and N-Triples as a graph.
//!
//! The parser does not say where a triple stands. So it is given the text a piece at a time, and
//! a triple gets the line on which its object starts.

use oxrdf::Term;
use oxrdf::vocab::rdf;
use oxttl::turtle::LowLevelTurtleParser;
use oxttl::{TurtleParser, TurtleSyntaxError};

use super::graph::Graph;
use crate::read::limits::MOST_NESTING;
use crate::syntax::{Fault, Span, count_lines};
use crate::words::{number, shortened};

pub fn read(text: &str, base: &str) -> Result<Graph, Fault> {
    // The OWL API writes whatever IRIs it has read, such as one with a second `#`.
    let parser = TurtleParser::new().lenient().with_base_iri(base);
    let mut reader = Reader {
        parser: parser.expect("a path is escaped").low_level(),
        graph: Graph::new(text),
        line: 1,
        word_line: 1,
        blank_line: 1,
        open_lines: Vec::new(),
    };

    let mut start = 0;
    while start < text.len() {
        let end = start + piece_length(&text[start..]);
        reader.take(&text[start..end], Span::new(start, end))?;
        start = end;
    }
    reader.parser.end();
    reader.add_triples(Span::whole(text).just_after())?;
    Ok(reader.finish())
}

struct Reader {
    parser: LowLevelTurtleParser,
    graph: Graph,
    /// That of the next piece.
    line: u32,
    /// Where the last name or literal started.
    word_line: u32,
    /// Where the blank node started that was last opened, closed or named.
    blank_line: u32,
    /// Where each bracket stands that is still open.
    open_lines: Vec<u32>,
}

impl Reader {
    fn take(&mut self, piece: &str, span: Span) -> Result<(), Fault> {
        check_closed(piece, span)?;
        match piece.as_bytes()[0] {
            b']' | b')' => self.blank_line = self.open_lines.pop().unwrap_or(self.line),
            b'_' => self.blank_line = self.line,
            b'[' | b'(' | b',' | b';' | b'.' | b'#' | b'@' | b'^' => {}
            _ => self.word_line = self.line,
        }

        self.parser.extend_from_slice(piece.as_bytes());
        self.add_triples(span)?;

        // Only now, since a list is complete as an object at its first member.
        if piece.starts_with(['[', '(']) {
            self.open(span)?;
        }
        self.line += count_lines(piece);
        Ok(())
    }

    fn open(&mut self, span: Span) -> Result<(), Fault> {
        if self.open_lines.len() == MOST_NESTING {
            let message = format!(
                "brackets are nested more than {} deep",
                number(MOST_NESTING)
            );
            return Err(Fault::new(span, message));
        }
        self.open_lines.push(self.line);
        self.blank_line = self.line;
        Ok(())
    }

    fn add_triples(&mut self, span: Span) -> Result<(), Fault> {
        while let Some(parsed) = self.parser.parse_next() {
            let triple = parsed.map_err(|error| mistake(&error))?;
            let line = match &triple.object {
                _ if triple.predicate == rdf::REST => self.line,
                Term::BlankNode(_) => self.blank_line,
                Term::NamedNode(_) | Term::Literal(_) => self.word_line,
            };
            self.graph.add(triple, line, span)?;
        }
        Ok(())
    }

    fn finish(mut self) -> Graph {
        let mut prefixes: Vec<_> = self.parser.prefixes().collect();
        prefixes.sort_unstable();
        for (name, namespace) in prefixes {
            self.graph.add_prefix(name, namespace);
        }

        self.graph.sort();
        self.graph
    }
}

/// A lenient parser would read on to the next quote or `>`, and find the mistake only there.
fn check_closed(piece: &str, span: Span) -> Result<(), Fault> {
    let what = match piece.as_bytes() {
        [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => return Ok(()),
        [b'"' | b'\'', ..] => "text",
        [b'<', ..] => "IRI",
        _ => return Ok(()),
    };
    let Some(length) = piece.trim_ascii_end().find('\n') else {
        return Ok(());
    };

    let start = span.bytes().start;
    let message = format!("this is not Turtle: the {what} is not closed on its line");
    Err(Fault::new(Span::new(start, start + length), message))
}

fn mistake(error: &TurtleSyntaxError) -> Fault {
    let place = error.location();
    let span = Span::new(place.start.offset as usize, place.end.offset as usize);
    let cause = shortened(error.message(), 200);
    Fault::new(span, format!("this is not Turtle: {cause}"))
}

/// The length of the token or comment that `text` starts with, and of the white space after it.
/// Only lines and messages depend on this being right.
fn piece_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let token = match bytes {
        [b'[' | b']' | b'(' | b')' | b',' | b';', ..] => 1,
        [b'#', ..] => text.find('\n').unwrap_or(text.len()),
        [b'<', ..] => text.find('>').map_or(text.len(), |end| end + 1),
        [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => quoted_length(bytes, &bytes[..3]),
        [b'"' | b'\'', ..] => quoted_length(bytes, &bytes[..1]),
        _ => word_length(bytes),
    };
    text.len() - text[token..].trim_ascii_start().len()
}

fn quoted_length(bytes: &[u8], quote: &[u8]) -> usize {
    let mut position = quote.len();
    while position < bytes.len() {
        if bytes[position..].starts_with(quote) {
            return position + quote.len();
        }
        position += if bytes[position] == b'\\' { 2 } else { 1 };
    }
    bytes.len()
}

fn word_length(bytes: &[u8]) -> usize {
    let mut position = 0;
    while let Some(&byte) = bytes.get(position) {
        if byte.is_ascii_whitespace() || b"[](),;#<\"'".contains(&byte) {
            return position;
        }
        position += if byte == b'\\' { 2 } else { 1 };
    }
    bytes.len()
}
