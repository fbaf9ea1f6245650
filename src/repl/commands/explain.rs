//! The commands that explain and repair.

use super::arguments::{Arguments, Misuse, options, path, split_off_options};
use super::offer::{self, Cursor, Offer};
use super::spec::{Details, Group, Input, Spec, Takes};
use crate::console::command::{Command, Drawing, Question, SettingName, WhyOptions};
use crate::render::fold::Depth;

pub const GROUP: Group = Group {
    title: "Explain",
    commands: &[WHY, OPEN, CONFLICTS, FIX, APPLY, TRACE, LOOPS, DOT],
};

const WHY: Spec = Spec {
    name: "why",
    aliases: &[],
    arguments: "LITERAL | N",
    summary: "why a literal, or conflict N, has its value",
    details: Details::Text(
        "A literal with variables stands for each that matches it. `--others` adds its other \
         derivations, `--facts` shows only the facts that it rests on, and `--sentences` only the \
         words of `#describe`. `--rules` shows the steps between the axioms of an ontology. \
         `--depth N` or `--depth all` shows more or less of the proof.",
    ),
    example: ":why -flies(pingu)",
    takes: Takes::Code,
    parse: parse_why,
    complete: complete_why,
};

/// The command line has `--depth` among its common options.
#[derive(clap::Args)]
struct WhyArguments {
    #[command(flatten)]
    options: WhyOptions,
    #[arg(long, value_name = "N")]
    depth: Option<Depth>,
}

/// A literal, with options before or after it.
fn parse_why(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let (option_words, literal) = split_off_options::<WhyArguments>(arguments.words());
    let given: WhyArguments = options(option_words)?;
    if literal.is_empty() {
        return Err(Misuse::WrongForm);
    }
    Ok(Question::Why(literal.join(" "), given.options, given.depth).into())
}

fn complete_why(cursor: &Cursor<'_>) -> Offer {
    if cursor.previous() == Some("--depth") {
        Offer::words(SettingName::Depth.words())
    } else if cursor.word.starts_with("--") {
        offer::options::<WhyArguments>(cursor)
    } else {
        Offer::Literals
    }
}

const OPEN: Spec = Spec {
    name: "open",
    aliases: &[],
    arguments: "N",
    summary: "show a folded part of the last proof",
    details: Details::None,
    example: ":open 1",
    takes: Takes::Code,
    parse: |arguments| Ok(Question::Open(arguments.number()?).into()),
    complete: offer::nothing,
};

const CONFLICTS: Spec = Spec {
    name: "conflicts",
    aliases: &[],
    arguments: "[all]",
    summary: "root causes, by how much each spoils",
    details: Details::None,
    example: ":conflicts",
    takes: Takes::Words,
    parse: |arguments| {
        arguments
            .all()
            .map(|all| Question::Conflicts { all }.into())
    },
    complete: offer::all,
};

const FIX: Spec = Spec {
    name: "fix",
    aliases: &[],
    arguments: "LITERAL [= t|f|u] | N",
    summary: "least changes to make it consistent, or t, f or u",
    details: Details::Text(
        "To make it consistent, facts and rules are dropped. To give it a value, facts are added \
         or dropped. Each way is checked by recomputing. `:set fix-time SECONDS` limits the search. \
         `:fix all` finds the least to drop so that no conflict is left.",
    ),
    example: ":fix flies(ozzie)",
    takes: Takes::Code,
    parse: parse_fix,
    complete: offer::literals,
};

fn parse_fix(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    match arguments.words() {
        ["--all"] => Ok(Question::FixAll(None).into()),
        _ => Ok(Question::Fix(arguments.required()?).into()),
    }
}

const APPLY: Spec = Spec {
    name: "apply",
    aliases: &[],
    arguments: "N",
    summary: "make a repair that `:fix` offered",
    details: Details::None,
    example: ":apply 1",
    takes: Takes::Code,
    parse: |arguments| Ok(Command::Apply(arguments.number()?).into()),
    complete: offer::nothing,
};

const TRACE: Spec = Spec {
    name: "trace",
    aliases: &[],
    arguments: "[LITERAL]",
    summary: "the paper's rounds, one by one",
    details: Details::None,
    example: ":trace alarm",
    takes: Takes::Code,
    parse: |arguments| Ok(Question::Trace(arguments.optional()).into()),
    complete: offer::literals,
};

const LOOPS: Spec = Spec {
    name: "loops",
    aliases: &[],
    arguments: "[all]",
    summary: "the loops, with their external support",
    details: Details::None,
    example: ":loops",
    takes: Takes::Words,
    parse: |arguments| arguments.all().map(|all| Question::Loops { all }.into()),
    complete: offer::all,
};

const DOT: Spec = Spec {
    name: "dot",
    aliases: &["graph"],
    arguments: "[LITERAL] [FILE]",
    summary: "draw the dependency graph",
    details: Details::Text(
        "`--proof` draws the literal's proof, `--predicates` the graph of predicates, and \
         `--max-nodes N` more or less. FILE may end in .dot, .svg, .png or .html; the last is a \
         page with the proof.",
    ),
    example: ":dot flies(ozzie) --proof why.svg",
    takes: Takes::Code,
    parse: parse_dot,
    complete: complete_dot,
};

/// `[LITERAL] [FILE]`, with options anywhere among them.
fn parse_dot(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let (option_words, mut others) = split_off_options::<Drawing>(arguments.words());
    let mut drawing: Drawing = options(option_words)?;

    if ends_with_file(&others) {
        drawing.output = others.pop().map(path);
    }
    if !others.is_empty() {
        drawing.literal = Some(others.join(" "));
    }
    Ok(Question::Draw(drawing).into())
}

/// A file's name is in quotes, has an ending or a folder, or follows a whole literal.
fn ends_with_file(words: &[&str]) -> bool {
    let Some(last) = words.last() else {
        return false;
    };
    let is_quoted = last.starts_with(['"', '\'']);

    let name = last.trim_end_matches('.');
    let has_ending_or_folder = name.contains(['.', '/']) && !name.ends_with(')');

    let follows_literal = match words {
        ["not" | "-", _] => false,
        [_, second] => !second.starts_with('('),
        _ => false,
    };
    is_quoted || has_ending_or_folder || follows_literal
}

fn complete_dot(cursor: &Cursor<'_>) -> Offer {
    let is_path = cursor.word.contains('/') && !cursor.word.contains('(');
    match cursor.previous() {
        Some("--output") => Offer::Files,
        _ if is_path => Offer::Files,
        _ if cursor.word.starts_with("--") => offer::options::<Drawing>(cursor),
        _ => Offer::Literals,
    }
}
