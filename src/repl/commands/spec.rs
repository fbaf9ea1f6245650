//! What there is to say about one command.

use std::path::PathBuf;

use super::arguments::{Arguments, Misuse, without_comment};
use super::offer::{Cursor, Offer};
use crate::console::command::{Command, Question};
use crate::error::Diagnostic;
use crate::words::shortened;

/// A heading in `:help`, and the commands under it.
pub struct Group {
    pub title: &'static str,
    pub commands: &'static [Spec],
}

pub struct Spec {
    /// Without its colon.
    pub name: &'static str,
    /// Other names, which `:help` does not list.
    pub aliases: &'static [&'static str],
    /// The form of its arguments, as `:help` shows it.
    pub arguments: &'static str,
    pub summary: &'static str,
    pub details: Details,
    pub example: &'static str,
    pub takes: Takes,
    pub parse: fn(&Arguments<'_>) -> Result<Input, Misuse>,
    pub complete: fn(&Cursor<'_>) -> Offer,
}

/// What `:help COMMAND` says after the summary.
pub enum Details {
    None,
    Text(&'static str),
    /// The list of settings, with their values.
    Settings,
}

/// The kind of text that follows a command's name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    /// Whole statements, whose comments are left to the parser.
    Statements,
    /// Literals or formulas, which are coloured as they are in a rule.
    Code,
    /// Names of files, options and the like.
    Words,
}

/// What an entry asks for. Only a `Command` could as well have come from a shell.
pub enum Input {
    Command(Command),
    Help,
    HelpOnAll,
    /// The name of a command, if it is spelt right.
    HelpOn(String),
    StartRecording(PathBuf),
    StopRecording,
    Quit,
}

impl From<Command> for Input {
    fn from(command: Command) -> Input {
        Input::Command(command)
    }
}

impl From<Question> for Input {
    fn from(question: Question) -> Input {
        Input::Command(Command::Ask(question))
    }
}

impl Input {
    /// Whether it makes statements whose source is the line that it stands on.
    pub fn adds_statements(&self) -> bool {
        matches!(
            self,
            Input::Command(
                Command::Add(_) | Command::Hyp(_) | Command::Suspect(_) | Command::Import(..)
            )
        )
    }

    /// A recorded conversation mentions neither its own recording nor its end.
    pub fn is_off_the_record(&self) -> bool {
        matches!(
            self,
            Input::StartRecording(_) | Input::StopRecording | Input::Quit
        )
    }
}

impl Spec {
    /// `:why LITERAL | N`
    pub fn usage(&self) -> String {
        match self.arguments {
            "" => format!(":{}", self.name),
            arguments => format!(":{} {arguments}", self.name),
        }
    }

    /// Reads the text after the command's name.
    pub fn read(&self, text: &str) -> Result<Input, Diagnostic> {
        let text = match self.takes {
            Takes::Statements => text,
            Takes::Code | Takes::Words => without_comment(text),
        };
        (self.parse)(&Arguments::new(text)).map_err(|misuse| self.explain(misuse, text))
    }

    fn explain(&self, misuse: Misuse, text: &str) -> Diagnostic {
        let name = self.name;
        let message = match misuse {
            Misuse::Because(reason) => reason,
            Misuse::WrongForm if text.is_empty() => format!("`:{name}` needs an argument"),
            Misuse::WrongForm => format!("`:{name}` does not take `{}`", shortened(text, 40)),
        };
        let hint = format!("the form is `{}`, as in `{}`", self.usage(), self.example);
        Diagnostic::new(message).hint(hint)
    }
}
