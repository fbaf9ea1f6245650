//! Errors and warnings as data. `render::diagnostic` draws them.

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use crate::typo::Typed;
use crate::words::joined;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation failed. A failed operation leaves the session as it was.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The program, a table or a question has mistakes. There is at least one.
    #[error("{}", joined(.0, "\n"))]
    Input(Vec<Diagnostic>),
    /// The computation outgrew the session's limit, or the memory.
    #[error("{0}")]
    TooLarge(Box<Diagnostic>),
    /// A [`Cancel`](crate::Cancel) handle stopped the work.
    #[error("interrupted")]
    Cancelled,
    /// A file could not be read or written.
    #[error("cannot {action} {path}: {}", cause(.source))]
    #[non_exhaustive]
    Io {
        /// "read" or "write".
        action: &'static str,
        /// The file, as the user named it.
        path: String,
        /// What the system said.
        source: std::io::Error,
    },
}

impl Error {
    pub(crate) fn io(action: &'static str, path: &Path, source: std::io::Error) -> Error {
        Error::Io {
            action,
            path: path.display().to_string(),
            source,
        }
    }
}

/// The system's words without its error number.
pub(crate) fn cause(error: &std::io::Error) -> String {
    let text = error.to_string();
    match text.split_once(" (os error") {
        Some((words, _number)) => words.to_lowercase(),
        None => text.to_lowercase(),
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Error {
        Error::Input(vec![diagnostic])
    }
}

/// A line of a file. Text that was typed has a name in angle brackets.
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[non_exhaustive]
pub struct Location {
    /// The file, as the user named it.
    pub file: Arc<str>,
    /// Counted from 1.
    pub line: u32,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

/// The place of a character in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
#[non_exhaustive]
pub struct Position {
    /// Counted from 1.
    pub line: u32,
    /// Counted from 1, in characters and not in bytes.
    pub column: u32,
}

impl Position {
    /// The position after `text`, which starts at this one.
    pub(crate) fn after(mut self, text: &str) -> Position {
        let mut last_line = text;
        if let Some((above, rest)) = text.rsplit_once('\n') {
            let breaks = 1 + above.bytes().filter(|&byte| byte == b'\n').count();
            self.line = saturating_add(self.line, breaks);
            self.column = 1;
            last_line = rest;
        }
        self.column = saturating_add(self.column, last_line.chars().count());
        self
    }
}

fn saturating_add(number: u32, more: usize) -> u32 {
    number.saturating_add(u32::try_from(more).unwrap_or(u32::MAX))
}

/// A stretch of a file, with its columns.
///
/// ```
/// use foursp::{Error, Session};
///
/// let Err(Error::Input(mistakes)) = Session::new().add("a.\n¬b :- 2+5.") else {
///     panic!("a sum is no literal");
/// };
/// let span = mistakes[0].span().unwrap();
/// assert_eq!((span.start.line, span.start.column), (2, 7));
/// assert_eq!((span.end.line, span.end.column), (2, 10));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[non_exhaustive]
pub struct SourceSpan {
    /// The file, as the user named it.
    pub file: Arc<str>,
    /// Its first character.
    pub start: Position,
    /// Just past its last character. Where something is missing, this is the same as `start`.
    pub end: Position,
}

impl SourceSpan {
    /// The span of `bytes` in `text`, whose first line is line `first_line` of `file`. It reads
    /// the text from its start, so it is for the few spans that are shown.
    pub(crate) fn of_bytes(
        file: &Arc<str>,
        text: &str,
        first_line: u32,
        bytes: Range<usize>,
    ) -> SourceSpan {
        let from = text.floor_char_boundary(bytes.start);
        let to = text.floor_char_boundary(bytes.end).max(from);

        let top = Position {
            line: first_line,
            column: 1,
        };
        let start = top.after(&text[..from]);
        SourceSpan {
            file: file.clone(),
            start,
            end: start.after(&text[from..to]),
        }
    }

    /// The line on which it starts.
    pub fn location(&self) -> Location {
        Location {
            file: self.file.clone(),
            line: self.start.line,
        }
    }
}

/// `file:line:column`, of its start.
impl fmt::Display for SourceSpan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.start.line, self.start.column)
    }
}

/// One mistake or warning.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The cause.
    pub message: String,
    /// What to try.
    pub hint: Option<String>,
    /// The place, if there is one. [`Diagnostic::span`] has its columns.
    pub location: Option<Location>,
    pub(crate) excerpt: Option<Box<Excerpt>>,
    /// Information that asks for no change, such as a count of incomplete rows.
    pub(crate) is_note: bool,
}

/// The part of a line to show, and what to underline in it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Excerpt {
    pub text: String,
    /// In bytes of `text`.
    pub underline: Range<usize>,
    /// Where the underline starts in the whole line.
    pub column: usize,
    /// All that is meant, which may go on past the line.
    pub span: SourceSpan,
}

impl Diagnostic {
    /// The text that it points at. There is none if it is about a whole file or a row of a table.
    pub fn span(&self) -> Option<&SourceSpan> {
        self.excerpt.as_ref().map(|excerpt| &excerpt.span)
    }

    pub(crate) fn new(message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            message: message.into(),
            hint: None,
            location: None,
            excerpt: None,
            is_note: false,
        }
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Diagnostic {
        self.hint = Some(hint.into());
        self
    }

    /// Offers the candidate closest to a mistyped `word`, if one is close.
    pub(crate) fn suggest<'a>(
        self,
        word: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Diagnostic {
        match closest(word, candidates) {
            Some(close) => self.hint(format!("did you mean `{close}`?")),
            None => self,
        }
    }

    pub(crate) fn at(mut self, location: Location) -> Diagnostic {
        self.location = Some(location);
        self
    }

    pub(crate) fn note(mut self) -> Diagnostic {
        self.is_note = true;
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(f, "{location}: ")?;
        }
        f.write_str(&self.message)?;
        if let Some(hint) = &self.hint {
            write!(f, " ({hint})")?;
        }
        Ok(())
    }
}

/// The candidate that `word` is most likely a slip for. Of two that are as close, it is the first
/// in the alphabet.
pub(crate) fn closest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let typed = Typed::new(word);
    let mut close = Vec::new();
    for candidate in candidates {
        if let Some(edits) = typed.edits_to(candidate) {
            close.push((edits, candidate));
        }
    }
    let (_, nearest) = close.into_iter().min()?;
    Some(nearest)
}
