//! Results as CSV that a spreadsheet shows and does not run.

use crate::explain::listing::Model;
use crate::explain::query::Answer;
use crate::syntax::lexer;

/// A spreadsheet takes a cell that starts like a formula for one, unless an apostrophe comes first.
fn inert(cell: &str) -> String {
    let is_formula = cell
        .trim_start()
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || cell.starts_with(['\t', '\r', '\n']);
    let text: Vec<_> = cell.split('\n').map(super::safe).collect();
    let is_negative_number = cell.starts_with('-') && cell.parse::<i64>().is_ok();
    format!(
        "{}{}",
        if is_formula && !is_negative_number {
            "'"
        } else {
            ""
        },
        text.join("\n")
    )
}

pub fn rows(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows: Vec<_> = rows.into_iter().collect();
    // Where `;` or a tab is the separator, one in an unquoted cell would start a new cell, unguarded.
    let is_delicate = rows.iter().flatten().any(|cell| cell.contains([';', '\t']));
    let quoting = if is_delicate {
        csv::QuoteStyle::NonNumeric
    } else {
        csv::QuoteStyle::Necessary
    };
    let mut writer = csv::WriterBuilder::new()
        .flexible(true)
        .quote_style(quoting)
        .from_writer(Vec::new());
    for row in rows {
        // Writing to memory cannot fail.
        let _ = writer.write_record(row.iter().map(|cell| inert(cell)));
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

pub fn header(names: &[&str]) -> Vec<String> {
    names.iter().map(ToString::to_string).collect()
}

/// A row for each atom and each constraint that is not satisfied.
pub fn model(model: &Model) -> impl Iterator<Item = Vec<String>> {
    let atoms = [
        (&model.inconsistent_atoms, "inconsistent"),
        (&model.true_atoms, "true"),
        (&model.false_atoms, "false"),
    ];
    let constraints = [(&model.violated, "violated"), (&model.in_doubt, "in doubt")];
    let atoms = atoms.into_iter().flat_map(|(atoms, value)| {
        atoms
            .iter()
            .map(move |atom| vec![atom.clone(), value.to_owned()])
    });
    atoms.chain(constraints.into_iter().flat_map(|(all, value)| {
        all.iter()
            .map(move |one| vec![super::model::violation(one), value.to_owned()])
    }))
}

/// A column for each variable. Strings lose their quotes, as they had none in their table.
pub fn answers(answers: &[Answer]) -> String {
    let cell = |term: &String| {
        if term.starts_with('"') {
            lexer::unquote(term).into_owned()
        } else {
            term.clone()
        }
    };
    let names = answers
        .first()
        .into_iter()
        .flat_map(|answer| &answer.bindings.0)
        .map(|(name, _)| name.to_string());
    let body = answers.iter().map(|answer| {
        answer
            .bindings
            .0
            .iter()
            .map(|(_, term)| cell(term))
            .chain([answer.value.to_string()])
            .collect()
    });
    rows(
        [names.chain(["value".to_owned()]).collect()]
            .into_iter()
            .chain(body),
    )
}
