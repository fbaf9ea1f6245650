//! Answers as a table for other programs, which `:import` can read again.

use serde::{Serialize, Serializer};

use crate::explain::query::Answer;
use crate::typed::{Term, TermKind};
use crate::value::Decimal;

const VALUE: &str = "value";

/// A column for each variable, and one for the value.
pub fn csv(answers: &[Answer]) -> String {
    let variables = answers.first().into_iter().flat_map(Answer::terms);
    let names: Vec<_> = variables
        .map(|(variable, _)| variable)
        .chain([VALUE])
        .collect();

    let row = |answer: &Answer| {
        let cells = answer.terms().map(|(_, term)| term.as_cell());
        cells.chain([answer.value.to_string()]).collect()
    };
    super::csv::table(&names, answers.iter().map(row))
}

/// A list of records, one to a line.
pub fn json(answers: &[Answer]) -> String {
    let line = |answer| serde_json::to_string(&Record(answer)).expect("its keys are strings");
    let lines: Vec<_> = answers.iter().map(line).collect();
    format!("[\n{}\n]\n", lines.join(",\n"))
}

struct Record<'a>(&'a Answer);

impl Serialize for Record<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Record(answer) = self;
        let cells = answer
            .terms()
            .map(|(variable, term)| (variable, Cell::of(term)));
        serializer.collect_map(cells.chain([(VALUE, Cell::Text(answer.value.to_string()))]))
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum Cell {
    Number(Decimal),
    Text(String),
}

impl Cell {
    fn of(term: &Term) -> Cell {
        match term.kind() {
            TermKind::Integer(number) => Cell::Number(number.into()),
            TermKind::Decimal(number) => Cell::Number(number),
            _ => Cell::Text(term.as_cell()),
        }
    }
}
