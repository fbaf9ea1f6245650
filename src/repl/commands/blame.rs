//! The commands that say what is in doubt, and ask what is to blame.

use super::arguments::{Arguments, Misuse};
use super::offer::{Cursor, Offer};
use super::spec::{Details, Group, Input, Spec, Takes};
use crate::console::command::Command;

pub const GROUP: Group = Group {
    title: "Blame",
    commands: &[SUSPECT, UNSUSPECT],
};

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
