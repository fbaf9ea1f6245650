//! Results as CSV that a spreadsheet shows and does not run.

use csv::{QuoteStyle, WriterBuilder};

use super::phrases;
use super::style::safe;
use crate::explain::listing::Model;
use crate::logic::Value;
use crate::value::Decimal;
use crate::words::joined;

pub fn table(names: &[&str], body: impl IntoIterator<Item = Vec<String>>) -> String {
    rows([header(names)].into_iter().chain(body))
}

pub fn header(names: &[&str]) -> Vec<String> {
    names.iter().map(ToString::to_string).collect()
}

pub fn rows(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows: Vec<_> = rows.into_iter().collect();

    // Where `;` or a tab is the separator, one in an unquoted cell would start a new cell, unguarded.
    let is_delicate = rows.iter().flatten().any(|cell| cell.contains([';', '\t']));
    let quoting = if is_delicate {
        QuoteStyle::NonNumeric
    } else {
        QuoteStyle::Necessary
    };

    let mut writer = WriterBuilder::new()
        .flexible(true)
        .quote_style(quoting)
        .from_writer(Vec::new());
    for row in rows {
        let written = writer.write_record(row.iter().map(|cell| inert(cell)));
        written.expect("writing to memory cannot fail");
    }
    let bytes = writer.into_inner().expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("the cells are text")
}

/// A cell that neither a terminal nor a spreadsheet acts on. It keeps its line breaks.
fn inert(cell: &str) -> String {
    let text = joined(cell.split('\n').map(safe), "\n");
    if looks_like_formula(cell) {
        // An apostrophe tells a spreadsheet that the rest is text.
        format!("'{text}")
    } else {
        text
    }
}

fn looks_like_formula(cell: &str) -> bool {
    if cell.starts_with('-') && Decimal::parse(cell).is_some() {
        return false;
    }
    let operators = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    cell.trim_start().starts_with(operators) || cell.starts_with(['\t', '\r', '\n'])
}

pub fn whole_model(whole: &Model) -> String {
    table(&["atom", "value"], model(whole))
}

/// A row for each atom, and for each instance of a constraint that is not satisfied.
pub fn model(model: &Model) -> impl Iterator<Item = Vec<String>> {
    let mut rows = Vec::new();

    let atoms = [
        (Value::Inconsistent, &model.inconsistent_atoms),
        (Value::True, &model.true_atoms),
        (Value::False, &model.false_atoms),
    ];
    for (value, atoms) in atoms {
        for atom in atoms {
            rows.push(vec![atom.clone(), value.to_string()]);
        }
    }

    let constraints = [
        (Value::True, &model.violated),
        (Value::Inconsistent, &model.in_doubt),
    ];
    for (value, instances) in constraints {
        for instance in instances {
            rows.push(vec![
                phrases::violation(instance),
                value.as_constraint().to_owned(),
            ]);
        }
    }
    rows.into_iter()
}
