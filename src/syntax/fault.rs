//! Places in a text, and the mistakes found at them.

use std::ops::Range;
use std::sync::Arc;

use crate::error::{Diagnostic, Excerpt, SourceSpan};
use crate::words::shortened;

/// Characters shown on either side of a mistake, since a generated file may be one long line.
const CONTEXT: usize = 60;

/// A range of bytes in a source text. Every term has one, so it is small: `decode` refuses a file
/// that 32 bits cannot cover.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span {
            start: start as u32,
            end: end as u32,
        }
    }

    /// All of `text`.
    pub fn whole(text: &str) -> Span {
        Span::new(0, text.len())
    }

    pub fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of `last`.
    pub fn through(self, last: Span) -> Span {
        Span {
            start: self.start,
            end: last.end,
        }
    }

    /// What lies between this span and `next`.
    pub fn gap_before(self, next: Span) -> Span {
        Span {
            start: self.end,
            end: next.start,
        }
    }

    /// The empty span at its end.
    pub fn just_after(self) -> Span {
        Span {
            start: self.end,
            end: self.end,
        }
    }

    /// What it covers in `text`, or nothing if it belongs to another text.
    pub fn of(self, text: &str) -> &str {
        text.get(self.bytes()).unwrap_or_default()
    }

    /// Its lines and columns in `text`, whose first line is line `first_line` of `file`.
    pub fn locate(self, file: &Arc<str>, text: &str, first_line: u32) -> SourceSpan {
        SourceSpan::of_bytes(file, text, first_line, self.bytes())
    }
}

/// A mistake at a span of a text that the finder does not have at hand.
#[derive(Clone, Debug)]
pub struct Fault {
    pub span: Span,
    pub message: String,
    pub hint: Option<String>,
}

impl Fault {
    pub fn new(span: Span, message: impl Into<String>) -> Fault {
        Fault {
            span,
            message: message.into(),
            hint: None,
        }
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Fault {
        self.hint = Some(hint.into());
        self
    }

    /// Places the fault in `text`, whose first line is line `first_line` of `file`.
    pub fn locate(self, file: &Arc<str>, text: &str, first_line: u32) -> Diagnostic {
        let place = self.span.locate(file, text, first_line);

        let mut diagnostic = Diagnostic::new(self.message).at(place.location());
        diagnostic.hint = self.hint;
        diagnostic.excerpt = Some(Box::new(excerpt(text, self.span, place)));
        diagnostic
    }
}

/// The line on which `span` starts, cut to what is near it.
fn excerpt(text: &str, span: Span, place: SourceSpan) -> Excerpt {
    let bytes = span.bytes();
    let (before, rest) = text.split_at(text.floor_char_boundary(bytes.start));
    let left = before.rsplit('\n').next().unwrap_or_default();
    let rest = rest.lines().next().unwrap_or_default();
    let (marked, right) = rest.split_at(rest.floor_char_boundary(bytes.len()));

    let mut shown = String::new();
    let left_length = left.chars().count();
    if left_length > CONTEXT {
        shown.push('…');
    }
    shown.extend(left.chars().skip(left_length.saturating_sub(CONTEXT)));

    let underline_start = shown.len();
    shown.push_str(&shortened(marked, 2 * CONTEXT));
    let underline = underline_start..shown.len();
    shown.push_str(&shortened(right, CONTEXT));

    Excerpt {
        text: shown,
        underline,
        column: left_length + 1,
        span: place,
    }
}

/// The number of line breaks in `text`.
pub fn count_lines(text: &str) -> u32 {
    text.bytes().filter(|&byte| byte == b'\n').count() as u32
}
