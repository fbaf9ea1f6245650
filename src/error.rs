//! Errors and warnings as data. `render::diagnostic` draws them.

use std::{fmt, ops::Range, sync::Arc};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation failed. A failed operation leaves the session as it was.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The program, a table or a question has mistakes. There is at least one.
    #[error("{}", .0.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n"))]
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
    pub(crate) fn io(
        action: &'static str,
        path: &std::path::Path,
        source: std::io::Error,
    ) -> Error {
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
    text.split(" (os error")
        .next()
        .unwrap_or_default()
        .to_lowercase()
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

/// One mistake or warning.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The cause.
    pub message: String,
    /// What to try.
    pub hint: Option<String>,
    /// The place, if there is one.
    pub location: Option<Location>,
    pub(crate) excerpt: Option<Box<Excerpt>>,
    /// Information that asks for no change, such as a count of incomplete rows.
    pub(crate) is_note: bool,
}

/// The part of a line to show, and what to underline in it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Excerpt {
    pub text: String,
    pub underline: Range<usize>,
    pub column: usize,
}

impl Diagnostic {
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
        self.hint.iter().try_for_each(|hint| write!(f, " ({hint})"))
    }
}

/// The candidate that `word` is most likely a slip for.
pub(crate) fn closest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let lower = word.to_lowercase();
    // One letter off in a name of one or two letters is another name, not a slip.
    let allowed = (lower.chars().count() / 3).min(2);
    // `x17` is not a slip for `x18`.
    let same_letters = |other: &str| {
        other
            .bytes()
            .filter(|byte| !byte.is_ascii_digit())
            .eq(word.bytes().filter(|byte| !byte.is_ascii_digit()))
    };
    let near = candidates
        .into_iter()
        .filter(|other| other.len().abs_diff(word.len()) <= 4 && !same_letters(other));
    let scored = near.map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other));
    scored
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, other)| other)
}
