//! The commands that show the program, the model and the logics.

use super::arguments::{Arguments, Misuse};
use super::offer::{self, Cursor, Offer};
use super::spec::{Details, Group, Input, Spec, Takes};
use super::what_if::WHAT_IF;
use crate::console::command::{Command, Direction, Question, SortKey, values};
use crate::logic::Logic;

pub const GROUP: Group = Group {
    title: "Look",
    commands: &[
        MODEL, SORT, EXPORT, RULES, LIBRARY, HYPS, DIFF, MARK, WHAT_IF, EVAL, TABLES,
    ],
};

const MODEL: Spec = Spec {
    name: "model",
    aliases: &[],
    arguments: "[all | summary]",
    summary: "the model, inconsistent atoms first",
    details: Details::Text("To ask about some atoms, type a query such as `?- flies(X).`"),
    example: ":model",
    takes: Takes::Words,
    parse: parse_model,
    complete: |cursor| cursor.if_first(Offer::words(["all", "summary"])),
};

fn parse_model(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    if let ["summary" | "--summary"] = arguments.words() {
        return Ok(Question::Summary.into());
    }
    let all = arguments.all()?;
    Ok(Question::Model { all }.into())
}

const LIBRARY: Spec = Spec {
    name: "library",
    aliases: &[],
    arguments: "",
    summary: "the OWL rules that an ontology brings",
    details: Details::Text("`#include <owl>.` adds them to a program without an ontology."),
    example: ":library",
    takes: Takes::Words,
    parse: |arguments| arguments.none(Question::Library.into()),
    complete: offer::nothing,
};

const SORT: Spec = Spec {
    name: "sort",
    aliases: &[],
    arguments: "VARIABLE…",
    summary: "the last query's answers, in order",
    details: Details::Text("A `-` before a variable puts its greatest value first."),
    example: ":sort -Fee, Book",
    takes: Takes::Words,
    parse: parse_sort,
    complete: offer::nothing,
};

fn parse_sort(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let text = arguments.required()?;
    let mut order = Vec::new();
    for word in text.split([' ', ',']).filter(|word| !word.is_empty()) {
        let (variable, direction) = match word.strip_prefix('-') {
            Some(variable) => (variable.to_owned(), Direction::Falling),
            None => (word.to_owned(), Direction::Rising),
        };
        order.push(SortKey {
            variable,
            direction,
        });
    }
    Ok(Question::Sort(order).into())
}

const EXPORT: Spec = Spec {
    name: "export",
    aliases: &[],
    arguments: "FILE",
    summary: "write all those answers as CSV or JSON",
    details: Details::Text(
        "They are in the order of the last `:sort`. FILE ends in .csv or .json.",
    ),
    example: ":export answers.csv",
    takes: Takes::Words,
    parse: |arguments| Ok(Question::Export(arguments.file()?).into()),
    complete: offer::files,
};

const RULES: Spec = Spec {
    name: "rules",
    aliases: &[],
    arguments: "[all | TEXT]",
    summary: "the numbered statements, or those that contain TEXT",
    details: Details::None,
    example: ":rules flies",
    takes: Takes::Code,
    parse: parse_rules,
    complete: offer::literals,
};

fn parse_rules(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let question = match arguments.all() {
        Ok(all) => Question::Rules {
            all,
            containing: None,
        },
        Err(_) => Question::Rules {
            all: false,
            containing: arguments.optional(),
        },
    };
    Ok(question.into())
}

const HYPS: Spec = Spec {
    name: "hyps",
    aliases: &[],
    arguments: "[all]",
    summary: "the hypotheses, and how they came out",
    details: Details::None,
    example: ":hyps",
    takes: Takes::Words,
    parse: |arguments| arguments.all().map(|all| Question::Hyps { all }.into()),
    complete: offer::all,
};

const DIFF: Spec = Spec {
    name: "diff",
    aliases: &[],
    arguments: "[NAME] [all]",
    summary: "what the last edit changed, or all since a mark",
    details: Details::Text("The last edit is the one that `:undo` would take back."),
    example: ":diff",
    takes: Takes::Words,
    parse: parse_diff,
    complete: offer::all,
};

fn parse_diff(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let mut names = arguments.words().to_vec();
    names.retain(|word| !asks_for_all(word));
    if names.len() > 1 {
        return Err(Misuse::WrongForm);
    }

    let all = names.len() < arguments.words().len();
    let mark = names.pop().map(str::to_owned);
    Ok(Question::Diff { all, mark }.into())
}

fn asks_for_all(word: &str) -> bool {
    matches!(word, "all" | "--all")
}

const MARK: Spec = Spec {
    name: "mark",
    aliases: &[],
    arguments: "NAME",
    summary: "name the present state, for `:diff NAME`",
    details: Details::None,
    example: ":mark before",
    takes: Takes::Words,
    parse: |arguments| match arguments.words() {
        &[name] if !asks_for_all(name) => Ok(Command::Mark(name.to_owned()).into()),
        _ => Err(Misuse::WrongForm),
    },
    complete: offer::nothing,
};

const EVAL: Spec = Spec {
    name: "eval",
    aliases: &[],
    arguments: "FORMULA [in LOGIC]",
    summary: "evaluate -, not, and, or, ->",
    details: Details::Text(
        "The logics are L4, K3, P3 and B4. The letters t, f, u and i are truth values. The \
         paper's ¬, ∼, ∧, ∨ and → work too.",
    ),
    example: ":eval i or u in B4",
    takes: Takes::Code,
    parse: parse_eval,
    complete: complete_eval,
};

fn parse_eval(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let question = match arguments.words() {
        [formula @ .., "in", logic] if !formula.is_empty() => {
            Question::Eval(formula.join(" "), Some(values::logic(logic)?))
        }
        _ => Question::Eval(arguments.required()?, None),
    };
    Ok(question.into())
}

fn complete_eval(cursor: &Cursor<'_>) -> Offer {
    match cursor.previous() {
        Some("in") => Offer::words(Logic::ALL),
        _ => Offer::Literals,
    }
}

const TABLES: Spec = Spec {
    name: "tables",
    aliases: &[],
    arguments: "[LOGIC]",
    summary: "a logic's truth tables",
    details: Details::None,
    example: ":tables K3",
    takes: Takes::Words,
    parse: parse_tables,
    complete: |cursor| cursor.if_first(Offer::words(Logic::ALL)),
};

fn parse_tables(arguments: &Arguments<'_>) -> Result<Input, Misuse> {
    let logic = match arguments.words() {
        [] => None,
        [logic] => Some(values::logic(logic)?),
        _ => return Err(Misuse::WrongForm),
    };
    Ok(Question::Tables(logic).into())
}
