//! From bytes to statements and table rows. Nothing here knows what a rule means.

pub mod ast;
pub mod decode;
pub mod hints;
pub mod lexer;
pub mod parse;
mod plain;
pub mod print;
pub mod table;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused)]
    grammar,
    "/foursp.rs"
);

use std::path::Path;
use std::sync::Arc;

use crate::error::{Diagnostic, Excerpt, SourceSpan};

/// How `;` in a body is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// `;` is OR.
    #[default]
    FourSp,
    /// `;` is AND.
    Clingo,
}

impl Dialect {
    pub(crate) fn of_file(path: &Path) -> Dialect {
        let extension = path.extension().unwrap_or_default();
        let clingo = ["lp", "asp", "dl"]
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known));
        if clingo {
            Dialect::Clingo
        } else {
            Dialect::FourSp
        }
    }

    pub(crate) fn parse(word: &str) -> Option<Dialect> {
        match word {
            "4sp" => Some(Dialect::FourSp),
            "clingo" => Some(Dialect::Clingo),
            _ => None,
        }
    }
}

impl std::fmt::Display for Dialect {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(if *self == Dialect::Clingo {
            "clingo"
        } else {
            "4sp"
        })
    }
}

/// A range of bytes in a source text.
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

    pub fn of(self, text: &str) -> &str {
        text.get(self.start as usize..self.end as usize)
            .unwrap_or_default()
    }

    /// Its lines and columns in `text`, whose first line is line `first_line` of `file`.
    pub fn locate(self, file: &Arc<str>, text: &str, first_line: u32) -> SourceSpan {
        let bytes = self.start as usize..self.end as usize;
        SourceSpan::of_bytes(file, text, first_line, bytes)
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
        /// Characters shown on either side, since a generated file may be one long line.
        const CONTEXT: usize = 60;
        let (before, rest) = text
            .split_at_checked(self.span.start as usize)
            .unwrap_or((text, ""));
        let span = self.span.locate(file, text, first_line);
        let left = before.rsplit('\n').next().unwrap_or_default();
        let right = rest.lines().next().unwrap_or_default();
        let length = self.span.end.saturating_sub(self.span.start) as usize;
        let (marked, right) = right.split_at_checked(length).unwrap_or((right, ""));

        let column = left.chars().count() + 1;
        let mut shown = String::from(if column > CONTEXT + 1 { "…" } else { "" });
        shown.extend(left.chars().skip(column.saturating_sub(CONTEXT + 1)));
        let start = shown.len();
        shown.push_str(&crate::words::shortened(marked, 2 * CONTEXT));
        let underline = start..shown.len();
        shown.push_str(&crate::words::shortened(right, CONTEXT));

        let mut diagnostic = Diagnostic::new(self.message).at(span.location());
        diagnostic.hint = self.hint;
        diagnostic.excerpt = Some(Box::new(Excerpt {
            text: shown,
            underline,
            column,
            span,
        }));
        diagnostic
    }
}

pub fn count_lines(text: &str) -> u32 {
    text.bytes().filter(|&byte| byte == b'\n').count() as u32
}

/// A term with no parts, as facts and table cells have them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Simple<'a> {
    Integer(i64),
    Constant(&'a str),
    Text(std::borrow::Cow<'a, str>),
}
