//! From an entry to what it asks for.

use super::commands::{self, Input};
use super::line::Line;
use crate::console::command::{Command, Question};
use crate::error::Diagnostic;

pub fn read(entry: &str) -> Result<Input, Diagnostic> {
    match Line::of(entry) {
        Line::Command { name, arguments } => commands::find(name)?.read(arguments),
        Line::Query(body) => Ok(Question::Query(body.to_owned()).into()),
        Line::Statements => match lacks_colon(entry) {
            Some(name) => Err(Diagnostic::new("commands start with a colon")
                .hint(format!("did you mean `:{name}`?"))),
            None => Ok(Command::Add(entry.to_owned()).into()),
        },
    }
}

/// The command that `text` would be with a colon, if it cannot be the start of a rule.
pub fn lacks_colon(text: &str) -> Option<&'static str> {
    let mut words = text.split_whitespace();
    // The other aliases, such as `q`, are too likely to be atoms.
    let command = match words.next()? {
        "exit" => commands::named("quit")?,
        word => commands::named(word)?,
    };

    let can_follow_atom = |word: &str| !word.starts_with(char::is_alphanumeric) || word == "in";
    if words.next().is_some_and(can_follow_atom) {
        return None;
    }
    Some(command.name)
}
