//! What clingo's output says of its last answer, with what it leaves in doubt.

use crate::error::{Diagnostic, Error};

#[derive(Default)]
pub struct Answer {
    /// With their signs, and without spaces outside strings.
    pub literals: Vec<String>,
    /// Terse output does not say where an answer starts. These are alone on the lines before it,
    /// the nearest first, and the first few of them may belong to it.
    pub earlier: Vec<String>,
    pub escapes: Escapes,
    pub cost: Cost,
}

/// What has become of `\"` and `\\` in strings.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Escapes {
    #[default]
    Kept,
    /// The JSON of older versions leaves only `"` and `\`.
    PerhapsLost,
}

#[derive(Default, PartialEq, Eq)]
pub enum Cost {
    #[default]
    Unknown,
    /// It is not printed, but said to be optimal.
    Least,
    /// The highest priority first.
    Totals(Vec<i64>),
}

/// Why an output has no answer to adopt.
#[derive(Clone, Copy)]
pub enum Lack {
    Unsatisfiable,
    NotFound,
    NotPrinted,
    CutOff,
    Consequences,
}

impl From<Lack> for Error {
    fn from(lack: Lack) -> Error {
        let (why, hint) = match lack {
            Lack::Unsatisfiable => (
                "clingo found the program unsatisfiable",
                "`:solve` says why",
            ),
            Lack::NotFound => (
                "clingo stopped before it found one",
                "let it run longer, or try `:solve`",
            ),
            Lack::NotPrinted => (
                "clingo printed no atoms",
                "run it without `--quiet`, or with `--quiet=1`",
            ),
            Lack::CutOff => (
                "it breaks off in the middle of one",
                "delete the unfinished answer, and the one before it is taken",
            ),
            Lack::Consequences => (
                "it lists brave or cautious consequences, which need not hold together",
                "run clingo without `--enum-mode`, or ask `:solve` for an answer set with some of them",
            ),
        };
        let diagnostic = Diagnostic::new(format!("this output has no answer in it: {why}"));
        diagnostic.hint(hint).into()
    }
}
