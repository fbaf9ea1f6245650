//! The commands that read and write files.

use super::arguments::{Arguments, Misuse, options, path, split_off_options, unquoted};
use super::offer::{self, Cursor, Offer};
use super::spec::{Details, Group, Input, Spec, Takes};
use crate::console::command::{Command, Import, ImportOptions};
use crate::console::examples::{self, Example};

pub const GROUP: Group = Group {
    title: "Files",
    commands: &[LOAD, IMPORT, EXAMPLE, RELOAD, SAVE, RECORD],
};

const LOAD: Spec = Spec {
    name: "load",
    aliases: &[],
    arguments: "FILE…",
    summary: "add programs, ontologies or alignments",
    details: Details::Text("In .lp, .asp and .dl files, `;` in a body is AND, as in clingo."),
    example: ":load rules.4sp",
    takes: Takes::Words,
    parse: parse_load,
    complete: offer::files,
};

fn parse_load(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    // A name with spaces needs no quotes, if there is such a file.
    let whole = arguments.file()?;
    let files = if whole.is_file() {
        vec![whole]
    } else {
        arguments.words().iter().map(|word| path(word)).collect()
    };
    Ok(Command::Load(files).into())
}

const IMPORT: Spec = Spec {
    name: "import",
    aliases: &[],
    arguments: "FILE [as NAME]",
    summary: "add a table, with all its columns",
    details: Details::Text(
        "`--typed` infers numbers, dates and times. `--optional` keeps the rows that have empty \
         cells. `--encoding`, `--separator`, `--missing`, `--comment`, `--sheet` and `--records` \
         say how to read the file, which may be CSV, TSV, JSON or .xlsx. To take \
         only some columns, type `#input name(column, …) from \"file.csv\".`",
    ),
    example: ":import timetable.csv as says",
    takes: Takes::Words,
    parse: parse_import,
    complete: offer::files,
};

fn parse_import(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let (option_words, others) = split_off_options::<ImportOptions>(arguments.words());
    let given: ImportOptions = options(option_words.iter().map(|word| unquoted(word)))?;

    let (file, predicate) = match &others[..] {
        [] => return Err(Misuse::WrongForm),
        [file @ .., "as", name] if !file.is_empty() => (file.join(" "), Some(name.to_string())),
        _ if option_words.is_empty() => (arguments.text.to_owned(), None),
        file => (file.join(" "), None),
    };
    let import = Import {
        path: path(&file),
        predicate,
        wishes: given.into(),
    };
    Ok(Command::Import(Box::new(import)).into())
}

const EXAMPLE: Spec = Spec {
    name: "example",
    aliases: &["examples"],
    arguments: "[NAME]",
    summary: "list the built-in examples, or load one",
    details: Details::None,
    example: ":example brain",
    takes: Takes::Words,
    parse: parse_example,
    complete: complete_example,
};

fn parse_example(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    match arguments.words() {
        [] | [_] => Ok(Command::Example(arguments.optional()).into()),
        _ => Err(Misuse::WrongForm),
    }
}

fn complete_example(cursor: &Cursor<'_>) -> Offer {
    cursor.if_first(Offer::words(examples::ALL.iter().map(Example::name)))
}

const RELOAD: Spec = Spec {
    name: "reload",
    aliases: &[],
    arguments: "",
    summary: "read the files again, and keep what was typed",
    details: Details::None,
    example: ":reload",
    takes: Takes::Words,
    parse: |arguments| arguments.none(Command::Reload.into()),
    complete: offer::nothing,
};

const SAVE: Spec = Spec {
    name: "save",
    aliases: &[],
    arguments: "FILE",
    summary: "write everything as one program",
    details: Details::Text(
        "Tables and included files are written out, so the file loads to the same model \
         anywhere. A FILE ending in .rdf gets the loaded alignment, without what is dropped.",
    ),
    example: ":save merged.4sp",
    takes: Takes::Words,
    parse: |arguments| Ok(Command::Save(arguments.file()?).into()),
    complete: offer::files,
};

const RECORD: Spec = Spec {
    name: "record",
    aliases: &[],
    arguments: "FILE | off",
    summary: "keep this conversation, for `foursp replay`",
    details: Details::Text(
        "The file gets the conversation from its start, and grows until `:record off`.",
    ),
    example: ":record checks.trace",
    takes: Takes::Words,
    parse: parse_record,
    complete: offer::files,
};

fn parse_record(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    match arguments.words() {
        ["off"] => Ok(Input::StopRecording),
        _ => Ok(Input::StartRecording(arguments.file()?)),
    }
}
