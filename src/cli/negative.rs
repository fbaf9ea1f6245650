//! Lets a literal start with `-`, as in `foursp why -flies(pingu)`. clap would take it for an
//! option, so it is written with `¬`, which means the same.

use std::ffi::OsString;

use clap::CommandFactory;

use super::arguments::{Action, Arguments};
use crate::console::command::option_with_value;

/// `words` are all the arguments, with the program's name first.
pub fn protect_literal(words: &mut [OsString]) {
    if let Some(position) = position_of_literal(words)
        && let Some(rest) = words[position]
            .to_str()
            .and_then(|word| word.strip_prefix('-'))
    {
        words[position] = format!("¬{rest}").into();
    }
}

/// The literal or query as it was typed.
pub fn unprotected(text: &str) -> String {
    match text.strip_prefix('¬') {
        Some(rest) => format!("-{rest}"),
        None => text.to_owned(),
    }
}

fn position_of_literal(words: &[OsString]) -> Option<usize> {
    let command = Arguments::command();
    let subcommand = skip_options(&command, words, 1)?;
    if !Action::TAKING_LITERALS.contains(&words[subcommand].to_str()?) {
        return None;
    }
    skip_options(&command, words, subcommand + 1)
}

/// The position of the first word from `position` on that is no option, and no option's value.
fn skip_options(command: &clap::Command, words: &[OsString], mut position: usize) -> Option<usize> {
    let is_fix_all = ["fix", "--all"]
        .iter()
        .all(|wanted| words.iter().any(|word| word == wanted));
    loop {
        let word = words.get(position)?.to_str()?;
        let next = words.get(position + 1).and_then(|next| next.to_str());

        // `-c`, `-h` and `-o` are literals too, unless other words show them to be options.
        position += match word {
            "-c" if next.is_some_and(|next| next.contains('=')) => 2,
            "-o" if is_fix_all => 2,
            "-h" if next.is_none() => 1,
            _ if word.starts_with("-c") && word.contains('=') && !word.contains('(') => 1,
            _ if takes_value(command, word) => 2,
            _ if word.starts_with("--") => 1,
            _ => return Some(position),
        };
    }
}

fn takes_value(command: &clap::Command, word: &str) -> bool {
    let mut commands = command.get_subcommands().chain([command]);
    commands.any(|command| option_with_value(command, word).is_some())
}
