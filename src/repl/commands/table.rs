//! All commands, and how to find one by its name.

use super::spec::{Group, Spec};
use super::{blame, edit, explain, files, look, search};
use crate::error::{Diagnostic, closest};

/// In the order of `:help`.
pub const GROUPS: &[Group] = &[
    edit::GROUP,
    files::GROUP,
    look::GROUP,
    explain::GROUP,
    blame::GROUP,
    search::GROUP,
];

pub fn all() -> impl Iterator<Item = &'static Spec> {
    GROUPS.iter().flat_map(|group| group.commands)
}

/// The command that `:help` lists under this name.
pub fn named(name: &str) -> Option<&'static Spec> {
    all().find(|command| command.name == name)
}

/// The command with this name or alias.
pub fn find(name: &str) -> Result<&'static Spec, Diagnostic> {
    let found = all().find(|command| command.name == name || command.aliases.contains(&name));
    found.ok_or_else(|| {
        let hint = match likely_meant(name) {
            Some(meant) => format!("did you mean `:{meant}`?"),
            None => "`:help` lists the commands".to_owned(),
        };
        Diagnostic::new(format!("there is no command `:{name}`")).hint(hint)
    })
}

/// The name that `word` is a slip for, or the start of.
fn likely_meant(word: &str) -> Option<&'static str> {
    if word.is_empty() {
        return None;
    }
    let names = || all().map(|command| command.name);
    closest(word, names()).or_else(|| names().find(|name| name.starts_with(word)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::repl::line::Line;

    #[test]
    fn no_name_stands_for_two_commands() {
        for command in all() {
            for name in command.aliases.iter().chain([&command.name]) {
                assert_eq!(find(name).unwrap().summary, command.summary, ":{name}");
            }
        }
    }

    #[test]
    fn every_command_takes_its_own_example() {
        for command in all() {
            let Line::Command { name, arguments } = Line::of(command.example) else {
                panic!("`{}` is no command", command.example);
            };
            assert_eq!(name, command.name);
            assert!(command.read(arguments).is_ok(), "{}", command.example);
        }
    }
}
