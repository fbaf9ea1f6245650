//! What the console remembers between commands, and how it prints.

use std::io;
use std::time::Duration;

use super::command::{Command, Format, SortKey};
use super::explained::Explained;
use super::output::Output;
use crate::error::{Diagnostic, Error};
use crate::explain::repair::Repair;
use crate::logic::Logic;
use crate::render::fold::Depth;
use crate::render::{Style, diagnostic, model::MOST_ROWS};
use crate::search::Candidate;
use crate::session::Session;
use crate::words::counted;

/// Why a command was not carried out.
pub enum Failure {
    Command(Error),
    /// Standard output cannot be written to.
    Output(io::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Command(error)
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Failure {
        Failure::Command(diagnostic.into())
    }
}

pub type Done<T = ()> = Result<T, Failure>;

/// A session with the settings and the numbered results of one conversation.
pub struct Console {
    pub session: Session,
    pub output: Output,

    // What `:set` changes.
    pub style: Style,
    pub format: Format,
    pub depth: Depth,
    /// The rows of a list, unless all are asked for.
    pub rows: usize,
    pub fix_time: Duration,
    pub(super) logic: Logic,

    /// What to call the text being typed, and the line that it has reached.
    pub place: (&'static str, u32),
    /// Whether the user chose a width, which then no longer follows the terminal.
    pub width_is_set: bool,
    /// Whether edits go unmentioned, as those do that the command line makes.
    pub quiet: bool,
    /// Whether something was typed, dropped or pinned since the last `:save`.
    pub unsaved: bool,
    /// For `--strict` after a search: whether a model had conflicts, or there was none.
    pub search_had_conflicts: Option<bool>,

    // The numbered results that `:open`, `:apply` and `:use` refer to.
    pub(super) explained: Explained,
    pub(super) repairs: Vec<Repair>,
    pub(super) candidates: Vec<Candidate>,
    /// The last query and the order of its answers, for `:sort` and `:export`.
    pub(super) queried: Option<(String, Vec<SortKey>)>,
}

impl Console {
    pub fn new(output: Output, style: Style) -> Console {
        Console {
            session: Session::new(),
            output,
            style,
            format: Format::Text,
            depth: Depth::Fitting,
            rows: MOST_ROWS,
            fix_time: Duration::from_secs(5),
            logic: Logic::L4,
            place: ("<prompt>", 1),
            width_is_set: false,
            quiet: false,
            unsaved: false,
            search_had_conflicts: None,
            explained: Explained::default(),
            repairs: Vec::new(),
            candidates: Vec::new(),
            queried: None,
        }
    }

    /// Carries out a command, and prints its result and its warnings. Its error is the caller's to report.
    pub fn execute(&mut self, command: Command) -> Done {
        self.output.start_progress(self.session.cancel_handle());
        match self.format {
            // What a program reads does not depend on which prefixes there are.
            Format::Json | Format::Csv => self.session.show_in_full(),
            _ => self.session.show_prefixed(),
        }

        let done = match command {
            Command::Ask(question) => self.ask(question),
            Command::Set(None) => self.show_settings(),
            Command::Set(Some(setting)) => {
                self.set(setting);
                Ok(())
            }
            Command::Example(None) => self.list_examples(),
            edit => self.edit(edit),
        };
        self.output.stop_progress();
        self.warn();
        done
    }

    pub fn report(&mut self, error: &Error) {
        self.output.message(&diagnostic::error(error, self.style));
    }

    /// Prints the warnings that the session has gathered.
    pub(super) fn warn(&mut self) {
        for warning in self.session.take_warnings() {
            self.output
                .message(&diagnostic::warning(&warning, self.style));
        }
    }

    /// Prints a result, after any warnings that working it out gave.
    pub fn print(&mut self, text: &str) -> Done {
        self.warn();
        self.output.result(text).map_err(Failure::Output)
    }

    pub fn print_json(&mut self, value: &impl serde::Serialize) -> Done {
        let line = serde_json::to_string(value).map_err(|error| Failure::Output(error.into()))?;
        self.print(&(line + "\n"))
    }

    /// Words that go with a result. Beside JSON or CSV they go to standard error.
    pub(super) fn remark(&mut self, text: &str) -> Done {
        self.aside(&self.style.paragraph(text))
    }

    /// As [`Console::remark`], for text that is laid out already.
    pub(super) fn aside(&mut self, text: &str) -> Done {
        if self.format == Format::Text {
            return self.print(text);
        }
        self.warn();
        self.output.message(text);
        Ok(())
    }

    /// Says what a command changed, to a reader of text.
    pub fn confirm(&mut self, text: &str) -> Done {
        self.warn();
        if self.format != Format::Text {
            return Ok(());
        }
        let text = self.style.paragraph(text);
        if self.quiet {
            // A replay of the same command will say it.
            self.output.keep(&text);
            return Ok(());
        }
        self.print(&text)
    }

    /// How many rows of a list to print. A program that reads them gets all.
    pub(super) fn most(&self, all: bool) -> usize {
        if all || self.format != Format::Text {
            usize::MAX
        } else {
            self.rows
        }
    }
}

/// The item that the user means by `number`, counting from 1, in a list that `command` made.
pub(super) fn pick<'a, T>(
    items: &'a [T],
    number: usize,
    noun: &str,
    command: &str,
) -> Result<&'a T, Diagnostic> {
    if let Some(item) = number.checked_sub(1).and_then(|row| items.get(row)) {
        return Ok(item);
    }
    let hint = match items.len() {
        0 => format!("`{command}` comes first"),
        count => format!("the last `{command}` gave {}", counted(count, noun)),
    };
    Err(Diagnostic::new(format!("there is no {noun} {number}")).hint(hint))
}
