//! The commands that change the statements and the hypotheses.

use super::arguments::{Arguments, Misuse};
use super::offer::{self, Cursor, Offer};
use super::spec::{Details, Group, Input, Spec, Takes};
use crate::console::command::{Command, values};

pub const GROUP: Group = Group {
    title: "Edit",
    commands: &[ADD, DROP, HYP, UNHYP, CHOOSE, CONST, UNDO, REDO, RESET],
};

const ADD: Spec = Spec {
    name: "add",
    aliases: &[],
    arguments: "RULE",
    summary: "add facts and rules (or just type them)",
    details: Details::Text(
        "A statement ends with a full stop, and may span lines. The paper's signs work too: \
         `←` for `:-`, `∧` and `∨` in a body, `¬`, `∼` and `∈`. So do directives: `#describe \
         flies(X) \"{X} can fly\".` gives a predicate a sentence for explanations, and there \
         are `#input`, `#show`, `#const` and `#include`.",
    ),
    example: ":add flies(X) :- bird(X), not -flies(X).",
    takes: Takes::Statements,
    parse: |arguments| Ok(Command::Add(arguments.required()?).into()),
    complete: offer::literals,
};

const DROP: Spec = Spec {
    name: "drop",
    aliases: &[],
    arguments: "RULE | PATTERN | N…",
    summary: "drop statements by text, pattern or number",
    details: Details::Text(
        "The numbers are those of `:rules`. By its text you can also drop a row of a table. A \
         pattern, such as `says(poster,_,_)`, drops all the facts and rows that match it.",
    ),
    example: ":drop bird(tweety).",
    takes: Takes::Statements,
    parse: |arguments| Ok(Command::Drop(arguments.required()?).into()),
    complete: offer::literals,
};

const HYP: Spec = Spec {
    name: "hyp",
    aliases: &[],
    arguments: "not LITERAL = t|f",
    summary: "pin a hypothesis, or several",
    details: Details::Text(
        "Several take commas between them, as in `:hyp not p = t, not q = f`, and are one \
         edit. The paper's `∼q ← true` means `not q = t`. With variables it pins every \
         instance. A hypothesis is checked, and makes its literal inconsistent if it is wrong.",
    ),
    example: ":hyp not abnormal(_) = t",
    takes: Takes::Code,
    parse: |arguments| Ok(Command::Hyp(arguments.required()?).into()),
    complete: complete_hyp,
};

fn complete_hyp(cursor: &Cursor<'_>) -> Offer {
    match cursor.previous() {
        Some("=" | "<-" | "←") => Offer::words(["t", "f"]),
        _ => Offer::Literals,
    }
}

const UNHYP: Spec = Spec {
    name: "unhyp",
    aliases: &[],
    arguments: "not LITERAL | all",
    summary: "leave a hypothesis to the automatic choice",
    details: Details::Text("Several take commas between them, as in `:unhyp not p, not q`."),
    example: ":unhyp not abnormal(_)",
    takes: Takes::Code,
    parse: parse_unhyp,
    complete: offer::literals,
};

fn parse_unhyp(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let default_literals = match arguments.words() {
        ["all"] => None,
        _ => Some(arguments.required()?),
    };
    Ok(Command::Unhyp(default_literals).into())
}

const CHOOSE: Spec = Spec {
    name: "choose",
    aliases: &[],
    arguments: "[not] ATOM",
    summary: "pin a choice of a choice rule",
    details: Details::Text(
        "`:choose a` is `:hyp not a = f`, and `:choose not a` is `:hyp not a = t`.",
    ),
    example: ":choose send(boat,mill)",
    takes: Takes::Code,
    parse: parse_choose,
    complete: offer::literals,
};

fn parse_choose(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let choice = arguments.text.trim_end_matches('.');
    let hypothesis = match arguments.words() {
        [] => return Err(Misuse::WrongForm),
        ["not", _, ..] => format!("{choice} = t"),
        _ => format!("not {choice} = f"),
    };
    Ok(Command::Hyp(hypothesis).into())
}

const CONST: Spec = Spec {
    name: "const",
    aliases: &[],
    arguments: "NAME = VALUE",
    summary: "overrule a `#const`, as `-c` does",
    details: Details::None,
    example: ":const n = 12",
    takes: Takes::Code,
    parse: parse_const,
    complete: offer::literals,
};

fn parse_const(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let constant = values::constant(arguments.text).map_err(|_| Misuse::WrongForm)?;
    let value = constant.value.trim_end_matches('.').to_owned();
    Ok(Command::Define(constant.name, value).into())
}

const UNDO: Spec = Spec {
    name: "undo",
    aliases: &[],
    arguments: "",
    summary: "take back the last edit",
    details: Details::None,
    example: ":undo",
    takes: Takes::Words,
    parse: |arguments| arguments.none(Command::Undo.into()),
    complete: offer::nothing,
};

const REDO: Spec = Spec {
    name: "redo",
    aliases: &[],
    arguments: "",
    summary: "make an undone edit again",
    details: Details::None,
    example: ":redo",
    takes: Takes::Words,
    parse: |arguments| arguments.none(Command::Redo.into()),
    complete: offer::nothing,
};

const RESET: Spec = Spec {
    name: "reset",
    aliases: &[],
    arguments: "",
    summary: "drop everything",
    details: Details::Text("It can be undone."),
    example: ":reset",
    takes: Takes::Words,
    parse: |arguments| arguments.none(Command::Reset.into()),
    complete: offer::nothing,
};
