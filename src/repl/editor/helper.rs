//! Answers what rustyline asks while a line is typed.

use std::borrow::Cow;
use std::cell::RefCell;

use colored::Colorize;
use rustyline::Context;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hinter, HistoryHinter};
use rustyline::validate::Validator;

use super::complete::{self, Completion};
use super::highlight::highlighted;
use super::literals;
use crate::console::output::Ink;
use crate::repl::conversation::Repl;

pub struct Helper<'a, 'r> {
    repl: &'a RefCell<&'r mut Repl>,
    files: FilenameCompleter,
    history: HistoryHinter,
    ink: Ink,
}

impl<'a, 'r> Helper<'a, 'r> {
    pub fn new(repl: &'a RefCell<&'r mut Repl>, ink: Ink) -> Self {
        Helper {
            repl,
            files: FilenameCompleter::new(),
            history: HistoryHinter::new(),
            ink,
        }
    }
}

impl Completer for Helper<'_, '_> {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        context: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (replaced, candidates) = match complete::after(&line[..cursor]) {
            Completion::File => return self.files.complete(line, cursor, context),
            Completion::Word { typed, candidates } => (typed, candidates),
            Completion::Literal { typed } => {
                let session = &mut self.repl.borrow_mut().console.session;
                (typed, literals::starting_with(session, typed))
            }
        };

        let pairs = candidates.into_iter().map(|replacement| Pair {
            display: replacement.trim_end().to_owned(),
            replacement,
        });
        Ok((cursor - replaced.len(), pairs.collect()))
    }
}

impl Highlighter for Helper<'_, '_> {
    fn highlight<'l>(&self, line: &'l str, _cursor: usize) -> Cow<'l, str> {
        highlighted(line).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        prompt.bold().to_string().into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        hint.dimmed().to_string().into()
    }

    /// Whether to paint the line again.
    fn highlight_char(&self, _line: &str, _cursor: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

/// Offers the rest of an earlier line that starts the same way.
impl Hinter for Helper<'_, '_> {
    type Hint = String;

    fn hint(&self, line: &str, cursor: usize, context: &Context<'_>) -> Option<String> {
        // A hint that is not dimmed could not be told from what was typed.
        if self.ink == Ink::Plain {
            return None;
        }
        let rest = self.history.hint(line, cursor, context);
        rest.filter(|rest| !rest.contains('\n'))
    }
}

impl Validator for Helper<'_, '_> {}

impl rustyline::Helper for Helper<'_, '_> {}
