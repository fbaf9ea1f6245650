//! The commands that look for other models, and those about the prompt itself.

use super::arguments::{
    Arguments, Misuse, between_commas, options, path, split_off_options, unquoted,
};
use super::offer::{self, Cursor, Offer};
use super::spec::{Details, Group, Input, Spec, Takes};
use crate::console::command::{Command, Question, SearchOptions, SettingName, SolveOptions};

pub const GROUP: Group = Group {
    title: "Search, setup",
    commands: &[SOLVE, MODELS, USE, ADOPT, SET, HELP, QUIT],
};

const SOLVE: Spec = Spec {
    name: "solve",
    aliases: &[],
    arguments: "[LITERAL…]",
    summary: "find an answer set, or explain why there is none",
    details: Details::Text(
        "The answer set becomes the current model. With literals such as `a` or `not a`, it is the \
         nearest one that has them. --time SECONDS limits the search, --steps prints even a long \
         argument, and --output FILE writes the guilty part (.lp), a page (.html) or a picture.",
    ),
    example: ":solve at(logic,mon) not at(algebra,tue)",
    takes: Takes::Code,
    parse: parse_solve,
    complete: complete_solve,
};

fn parse_solve(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let (flags, words) = split_off_options::<SolveOptions>(arguments.words());
    let mut solve: SolveOptions = options(flags.into_iter().map(unquoted))?;
    if let Some(file) = &mut solve.output {
        *file = path(&file.to_string_lossy());
    }

    // Spaces and commas part the literals, but `not` belongs to the one after it.
    let mut literal = String::new();
    for word in words.into_iter().flat_map(between_commas) {
        literal += word.trim_end_matches('.');
        if word == "not" {
            literal.push(' ');
        } else {
            solve.assume.push(std::mem::take(&mut literal));
        }
    }
    if !literal.is_empty() {
        return Err(Misuse::WrongForm);
    }
    Ok(Question::Solve(solve).into())
}

fn complete_solve(cursor: &Cursor<'_>) -> Offer {
    match cursor.previous() {
        Some("--output") => Offer::Files,
        Some("--time") => Offer::NOTHING,
        _ if cursor.word.starts_with("--") => offer::options::<SolveOptions>(cursor),
        _ => Offer::Literals,
    }
}

const MODELS: Spec = Spec {
    name: "models",
    aliases: &[],
    arguments: "[OPTIONS]",
    summary: "sample models, or --all, --answer-sets, --best N",
    details: Details::Text(
        "--brave and --cautious list what holds in some answer set, or in every one. --optimal \
         takes only the cheapest answer sets, and --project one for each projection. There are \
         also --limit N, --time SECONDS, --seed N, --prob 'not q = 0.9' and --rank CRITERION.",
    ),
    example: ":models --best 3 --rank unknown:rescued",
    takes: Takes::Words,
    parse: parse_models,
    complete: offer::options::<SearchOptions>,
};

fn parse_models(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let words = arguments.words().iter().map(|word| unquoted(word));
    let search: SearchOptions = options(words)?;
    Ok(Question::from(search).into())
}

const USE: Spec = Spec {
    name: "use",
    aliases: &[],
    arguments: "N",
    summary: "make a model that `:models` found the current one",
    details: Details::None,
    example: ":use 1",
    takes: Takes::Code,
    parse: |arguments| Ok(Command::Use(arguments.number()?).into()),
    complete: offer::nothing,
};

/// It may have no argument, since an answer set may be empty.
const ADOPT: Spec = Spec {
    name: "adopt",
    aliases: &[],
    arguments: "ATOMS | FILE",
    summary: "make an answer of clingo's the current model",
    details: Details::Text(
        "It takes a line of atoms, or a file with clingo's output as text or JSON. Of several \
         answers it takes the last, with its cost.",
    ),
    example: ":adopt at(logic,mon) at(algebra,tue)",
    takes: Takes::Code,
    parse: |arguments| Ok(Command::Adopt(arguments.text.to_owned()).into()),
    complete: offer::files,
};

const SET: Spec = Spec {
    name: "set",
    aliases: &[],
    arguments: "[NAME VALUE]",
    summary: "show or change a setting; Tab lists the choices",
    details: Details::Settings,
    example: ":set format json",
    takes: Takes::Words,
    parse: parse_set,
    complete: complete_set,
};

fn parse_set(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let setting = match arguments.words() {
        [] => None,
        [name, value] => Some(SettingName::parse(name)?.with_value(value)?),
        _ => return Err(Misuse::WrongForm),
    };
    Ok(Command::Set(setting).into())
}

fn complete_set(cursor: &Cursor<'_>) -> Offer {
    match cursor.earlier {
        [] => Offer::first_words(SettingName::ALL.map(SettingName::as_str)),
        [name] => match SettingName::parse(name) {
            Ok(name) => Offer::words(name.words()),
            Err(_) => Offer::NOTHING,
        },
        _ => Offer::NOTHING,
    }
}

const HELP: Spec = Spec {
    name: "help",
    aliases: &["h", "?"],
    arguments: "[COMMAND | all]",
    summary: "where to begin, more on one command, or this list",
    details: Details::None,
    example: ":help why",
    takes: Takes::Words,
    parse: parse_help,
    complete: |cursor| cursor.if_first(Offer::Commands),
};

fn parse_help(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    match arguments.words() {
        [] => Ok(Input::Help),
        ["all"] => Ok(Input::HelpOnAll),
        [name] => Ok(Input::HelpOn(name.trim_start_matches(':').to_owned())),
        _ => Err(Misuse::WrongForm),
    }
}

const QUIT: Spec = Spec {
    name: "quit",
    aliases: &["q", "exit"],
    arguments: "",
    summary: "leave (or press Ctrl-D)",
    details: Details::None,
    example: ":quit",
    takes: Takes::Words,
    parse: |arguments| arguments.none(Input::Quit),
    complete: offer::nothing,
};
