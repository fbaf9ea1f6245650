//! The conversation: lines in, commands out. A terminal, a script and a replayed trace differ only
//! in where the lines come from and in what an error does.

mod help;
mod helper;
pub mod parse;
pub mod replay;
pub mod script;
pub mod terminal;

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::console::command::Format;
use crate::console::{Console, Done};
use crate::error::{Diagnostic, Error};
use crate::syntax::lexer::{Token, Tokens};
use crate::syntax::parse::is_unfinished;
use parse::Input;

pub const PROMPT: &str = "4sp> ";
pub const CONTINUATION: &str = "...> ";

/// One command or run of statements, and the line on which it starts.
pub struct Entry {
    pub text: String,
    pub line: u32,
}

/// Gathers lines until they make a whole entry.
#[derive(Default)]
pub struct Gatherer {
    pending: Option<Entry>,
}

impl Gatherer {
    pub fn is_waiting(&self) -> bool {
        self.pending.is_some()
    }

    /// Gives up waiting, and returns what there is.
    pub fn flush(&mut self) -> Option<Entry> {
        self.pending.take()
    }

    /// The entries that `text` completes. A command also ends a statement that lacks its full stop.
    pub fn feed(&mut self, text: &str, line: u32) -> Vec<Entry> {
        let is_command = parse::query(text).is_some()
            || parse::split(text).is_some_and(|(name, _)| help::named(name).is_some());
        let in_comment =
            |entry: &Entry| Tokens::new(&entry.text).any(|token| token.1 == Token::UnclosedComment);
        let mut entries: Vec<_> = self
            .pending
            .take_if(|entry| is_command && !in_comment(entry))
            .into_iter()
            .collect();
        let entry = match self.pending.take() {
            Some(entry) => Entry {
                text: entry.text + "\n" + text,
                ..entry
            },
            None => Entry {
                text: text.to_owned(),
                line,
            },
        };
        let statements = match parse::split(&entry.text) {
            Some(("add", statements)) => statements,
            None if parse::query(&entry.text).is_none() => &entry.text,
            _ => "",
        };
        // Only a line with a full stop or a bracket can end what was unfinished, so a long rule is not lexed over and over.
        let cannot_end = entry.text.len() > text.len() && !text.contains(['.', ']', '%']);
        if cannot_end || is_unfinished(statements) {
            self.pending = Some(entry);
        } else if !entry.text.trim().is_empty() {
            entries.push(entry);
        }
        entries
    }
}

pub struct Repl {
    pub console: Console,
    /// The file of `:record`, and how much of the transcript it has.
    recording: Option<(PathBuf, std::fs::File, usize)>,
    /// The width that the transcript last set, so that a replay wraps the same way.
    recorded_width: Option<usize>,
    /// Where the transcript ends, if what is being said is not to stay in it.
    cut_at: Option<usize>,
    pub has_quit: bool,
}

impl Repl {
    pub fn new(mut console: Console) -> Repl {
        console.output.transcript.get_or_insert_default();
        Repl {
            console,
            recording: None,
            recorded_width: None,
            cut_at: None,
            has_quit: false,
        }
    }

    /// Puts an entry in the transcript as though it had been typed.
    pub fn echo(&mut self, text: &str) {
        let output = &mut self.console.output;
        if std::mem::replace(&mut self.recorded_width, self.console.style.width)
            != self.console.style.width
            && !self.console.width_is_set
        {
            output.keep(&format!(
                "{PROMPT}:set width {}\n",
                self.console.style.width.unwrap_or(0)
            ));
        }
        text.lines().enumerate().for_each(|(n, line)| {
            output.keep(
                &(format!("{}{line}", if n == 0 { PROMPT } else { CONTINUATION })
                    .trim_end()
                    .to_owned()
                    + "\n"),
            )
        });
    }

    /// Carries out an entry. The caller reports its error, if any, and then calls [`Repl::record`].
    pub fn enter(&mut self, text: &str) -> Done {
        let input = parse::input(text);
        if matches!(input, Ok(Input::Record(_) | Input::Quit)) {
            // The conversation does not mention its own recording.
            self.cut_at = self.console.output.transcript.as_ref().map(String::len);
        } else {
            self.echo(text);
        }
        self.console.session.cancel_handle().reset();
        match input? {
            Input::Command(command) => self.console.execute(command),
            Input::Help(Some(topic)) if self.console.format == Format::Json => {
                self.console.print_json(topic)
            }
            Input::Help(None) if self.console.format == Format::Json => self
                .console
                .print_json(&serde_json::json!({ "commands": help::topics().collect::<Vec<_>>() })),
            Input::Help(topic) => self.console.print(&topic.map_or_else(
                || help::overview(self.console.style),
                |topic| topic.describe(self.console.style),
            )),
            Input::Record(path) => self.switch_recording(path.as_deref()),
            Input::Quit => {
                self.has_quit = true;
                Ok(())
            }
        }
    }

    /// As [`Repl::enter`], where statements are numbered by the lines that were added at the prompt.
    pub fn enter_typed(&mut self, text: &str) -> Done {
        let revision = self.console.session.revision();
        let done = self.enter(text);
        if adds_statements(text) && self.console.session.revision() != revision {
            self.console.place.1 += text.lines().count() as u32;
        }
        done
    }

    fn switch_recording(&mut self, path: Option<&Path>) -> Done {
        let said = match (path, &self.console.output.transcript) {
            (None, _) => format!(
                "The conversation is in {}.",
                self.recording
                    .take()
                    .ok_or_else(|| Diagnostic::new("nothing is being recorded"))?
                    .0
                    .display()
            ),
            (Some(_), None) => return Err(too_long().into()),
            (Some(path), Some(_)) => {
                let is_other = path.is_file()
                    && std::fs::read(path).is_ok_and(|old| {
                        !old.is_empty()
                            && !String::from_utf8_lossy(&old)
                                .lines()
                                .any(|line| line.starts_with(PROMPT))
                    });
                if is_other {
                    return Err(Diagnostic::new(format!(
                        "{} exists and is no conversation, so it is not overwritten",
                        path.display()
                    ))
                    .into());
                }
                let file =
                    std::fs::File::create(path).map_err(|error| Error::io("write", path, error))?;
                self.recording = Some((path.to_owned(), file, 0));
                format!(
                    "Recording to {0}; `foursp replay {0}` checks it.",
                    path.display()
                )
            }
        };
        self.console.confirm(&said)
    }

    /// Brings the file of `:record` up to date.
    pub fn record(&mut self) -> Result<(), Error> {
        if let Some((length, transcript)) = self
            .cut_at
            .take()
            .zip(self.console.output.transcript.as_mut())
        {
            transcript.truncate(length);
        }
        let Some((path, mut file, written)) = self.recording.take() else {
            return Ok(());
        };
        let transcript = self
            .console
            .output
            .transcript
            .as_ref()
            .ok_or_else(too_long)?;
        file.write_all(&transcript.as_bytes()[written..])
            .map_err(|error| Error::io("write", &path, error))?;
        self.recording = Some((path, file, transcript.len()));
        Ok(())
    }
}

fn adds_statements(text: &str) -> bool {
    parse::split(text).map_or(parse::query(text).is_none(), |(name, _)| {
        matches!(name, "add" | "hyp" | "choose" | "import")
    })
}

fn too_long() -> Diagnostic {
    Diagnostic::new("this conversation has printed too much to be recorded")
        .hint("start a new one, and keep to short answers")
}
