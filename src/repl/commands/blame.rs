//! The commands that say what is in doubt, and ask what is to blame.

use super::arguments::{Arguments, Misuse, path, unquoted};
use super::offer::{Cursor, Offer};
use super::spec::{Details, Group, Input, Spec, Takes};
use crate::console::command::{Blaming, Command, Question, values};

pub const GROUP: Group = Group {
    title: "Blame",
    commands: &[BLAME, SUSPECT, UNSUSPECT],
};

const BLAME: Spec = Spec {
    name: "blame",
    aliases: &[],
    arguments: "[all] [by KEY] [FILE]",
    summary: "rank the facts behind the conflicts",
    details: Details::Text(
        "KEY is `file`, `predicate`, a column's name, or the position of an argument, from 1. A \
         FILE ending in .html gets a report with proofs. `:fix all` finds the least to drop.",
    ),
    example: ":blame by 1",
    takes: Takes::Words,
    parse: parse_blame,
    complete: complete_blame,
};

fn parse_blame(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let mut blaming = Blaming::default();
    let mut words = arguments.words().iter();
    while let Some(&word) = words.next() {
        match word {
            "all" | "--all" => blaming.all = true,
            "by" | "--by" => {
                let key = words.next().ok_or(Misuse::WrongForm)?;
                blaming.grouping = Some(values::grouping(unquoted(key))?);
            }
            _ if is_page(word) => blaming.page = Some(path(word)),
            _ => return Err(Misuse::WrongForm),
        }
    }
    Ok(Question::Blame(blaming).into())
}

fn is_page(word: &str) -> bool {
    let file = path(word);
    let ending = file.extension().unwrap_or_default();
    ending.eq_ignore_ascii_case("html") || ending.eq_ignore_ascii_case("htm")
}

fn complete_blame(cursor: &Cursor<'_>) -> Offer {
    match cursor.previous() {
        Some("by" | "--by") => Offer::words(["file", "predicate"]),
        _ if cursor.word.contains(['/', '.']) => Offer::Files,
        _ => Offer::words(["all", "by"]),
    }
}

const SUSPECT: Spec = Spec {
    name: "suspect",
    aliases: &[],
    arguments: "PATTERN | FILE",
    summary: "say what may be blamed or dropped",
    details: Details::Text(
        "Everything else is then left alone. A weight is what dropping costs: \
         `:suspect link(_,_,C) weight C` takes it from a column, and a condition after `:` can \
         look it up. In a program, write `#suspect`.",
    ),
    example: ":suspect says(S,_,_) weight W : trust(S,W)",
    takes: Takes::Code,
    parse: |arguments| Ok(Command::Suspect(arguments.required()?).into()),
    complete: complete_suspect,
};

fn complete_suspect(cursor: &Cursor<'_>) -> Offer {
    if cursor.word.contains(['/', '.']) && !cursor.word.contains('(') {
        Offer::Files
    } else {
        Offer::Literals
    }
}

const UNSUSPECT: Spec = Spec {
    name: "unsuspect",
    aliases: &[],
    arguments: "SUSPECT | all",
    summary: "take back a `:suspect`",
    details: Details::Text("`:rules #suspect` lists them."),
    example: ":unsuspect all",
    takes: Takes::Code,
    parse: parse_unsuspect,
    complete: complete_suspect,
};

fn parse_unsuspect(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let suspect = match arguments.words() {
        ["all"] => None,
        _ => Some(arguments.required()?),
    };
    Ok(Command::Unsuspect(suspect).into())
}
