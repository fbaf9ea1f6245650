//! `:whatif`, whose arguments are other commands.

use super::arguments::{Arguments, Misuse};
use super::spec::{Details, Input, Spec, Takes};
use super::{edit, explain, files, offer, search};
use crate::console::command::{Command, Question};
use crate::syntax::parse;

pub const WHAT_IF: Spec = Spec {
    name: "whatif",
    aliases: &[],
    arguments: "EDITS",
    summary: "what some edits would change, without making them",
    details: Details::Text(
        "The edits are statements to add, and commands such as `:drop`, `:hyp`, `:choose`, \
         `:const`, `:load` and `:apply`, all on one line.",
    ),
    example: ":whatif bird(sam). :drop penguin(pingu).",
    takes: Takes::Code,
    parse: parse_what_if,
    complete: offer::literals,
};

fn parse_what_if(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let words = arguments.words();
    let mut edits = Vec::new();
    let mut start = 0;
    for end in 1..=words.len() {
        if end == words.len() || command_at(words, end).is_some() {
            edits.push(edit(command_at(words, start), &words[start..end])?);
            start = end;
        }
    }

    if edits.is_empty() {
        return Err(Misuse::WrongForm);
    }
    Ok(Question::WhatIf(edits).into())
}

/// The command that the word at `position` names. Its colon may be left out where a statement
/// would start, and none could.
fn command_at(words: &[&str], position: usize) -> Option<&'static Spec> {
    let word = words[position];
    let starts_statement = position == 0 || words[position - 1].ends_with('.');
    let next = words.get(position + 1);
    let has_operand = next.is_some_and(|next| {
        *next != "in" && next.starts_with(|first: char| first.is_alphanumeric() || first == '-')
    });
    let name = match word.strip_prefix(':') {
        Some(name) => name,
        None if starts_statement && has_operand => word,
        None => return None,
    };

    let groups = [edit::GROUP, files::GROUP, explain::GROUP, search::GROUP];
    let mut specs = groups.into_iter().flat_map(|group| group.commands);
    specs.find(|spec| spec.name == name)
}

/// `words` start with the name of the `command`. With none they are statements to add.
fn edit(command: Option<&Spec>, words: &[&str]) -> Result<Command, Misuse> {
    let Some(spec) = command else {
        return Ok(adding(words.join(" ")));
    };

    let refusal = || Misuse::Because(format!("`:{}` is no edit that can be tried", spec.name));
    let input = spec.read(&words[1..].join(" "));
    match input.map_err(|error| Misuse::Because(error.message))? {
        Input::Command(Command::Add(text)) => Ok(adding(text)),
        Input::Command(
            edit @ (Command::Drop(_)
            | Command::Define(..)
            | Command::Hyp(_)
            | Command::Unhyp(_)
            | Command::Load(_)
            | Command::Import(..)
            | Command::Apply(_)
            | Command::Use(_)),
        ) => Ok(edit),
        _ => Err(refusal()),
    }
}

/// The last full stop may be left out.
fn adding(mut text: String) -> Command {
    if parse::is_unfinished(&text) {
        text.push('.');
    }
    Command::Add(text)
}
