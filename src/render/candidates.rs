//! The models that a search found, and where they differ.

use hashbrown::{HashMap, HashSet};

use super::style::Style;
use super::table::{self, Cell, coloured, plain};
use crate::logic::Value;
use crate::search::Candidate;
use crate::words::{joined, some_of};

const MOST_LITERALS: usize = 100;
const MOST_CONFLICTS: usize = 6;
const MOST_SHARED: usize = 12;
/// The cells of a comparison are lists, which would make lines without end in a pipe.
const WIDTH_IN_PIPE: usize = 120;

/// One model on one line, for when there are too many to compare.
pub fn line(number: usize, candidate: &Candidate, style: Style) -> String {
    let mut line = format!("{{{}}}", literals(candidate).join(", "));

    let conflicts = conflicts(candidate);
    if !conflicts.is_empty() {
        line += &format!("; conflicts: {}", conflicts.join(", "));
    }
    if !candidate.model.cost.is_empty() {
        line += &format!("; cost: {}", joined(&candidate.model.exact_cost, ", "));
    }
    style.hanging(&format!("Model {number}: "), &line)
}

/// Each candidate comes with how often it was drawn. `ranked` adds the scores under the user's criteria.
pub fn comparison(all: &[(Candidate, usize)], ranked: bool, style: Style) -> String {
    let mut rows = Vec::new();
    for ((candidate, drawn), number) in all.iter().zip(1..) {
        rows.push(Row {
            number,
            candidate,
            literals: literals(candidate),
            conflicts: conflicts(candidate),
            drawn: *drawn,
        });
    }
    let shared = take_shared(&mut rows);

    let columns = columns(&rows, ranked);
    let header: Vec<_> = columns.iter().map(|column| column.title()).collect();
    let cells = |row: &Row<'_>| columns.iter().map(|column| column.cell(row)).collect();
    let bounded = Style {
        width: style.width.or(Some(WIDTH_IN_PIPE)),
        ..style
    };

    let mut text = table::draw(&header, rows.iter().map(cells).collect(), bounded);
    if !shared.is_empty() {
        text += &style.hanging("In all: ", &some_of(&shared, MOST_SHARED));
    }
    text
}

/// The sound literals, with their signs.
fn literals(candidate: &Candidate) -> Vec<String> {
    let model = &candidate.model;
    let mut literals = model.true_atoms.clone();
    literals.extend(model.false_atoms.iter().map(|atom| format!("-{atom}")));
    literals
}

fn conflicts(candidate: &Candidate) -> Vec<String> {
    let model = &candidate.model;
    let mut conflicts = model.inconsistent_atoms.clone();
    for violation in &model.violated {
        conflicts.push(format!("violates {}", violation.source));
    }
    conflicts
}

struct Row<'a> {
    number: usize,
    candidate: &'a Candidate,
    literals: Vec<String>,
    conflicts: Vec<String>,
    drawn: usize,
}

/// Takes out of several rows the literals that they all have.
fn take_shared(rows: &mut [Row<'_>]) -> Vec<String> {
    let [first, _, ..] = &*rows else {
        return Vec::new();
    };

    let mut counts: HashMap<&String, usize> = HashMap::new();
    for literal in rows.iter().flat_map(|row| &row.literals) {
        *counts.entry(literal).or_default() += 1;
    }
    let mut shared = first.literals.clone();
    shared.retain(|literal| counts[literal] >= rows.len());
    drop(counts);

    let is_shared: HashSet<&String> = shared.iter().collect();
    for row in rows {
        row.literals.retain(|literal| !is_shared.contains(literal));
    }
    drop(is_shared);
    shared
}

#[derive(Clone, Copy)]
enum Column {
    Number,
    /// The literals of an only model.
    Holds,
    /// Those that not all models have.
    Differs,
    Conflicts,
    Cost,
    Score,
    Drawn,
}

/// The columns that have something to say.
fn columns(rows: &[Row<'_>], ranked: bool) -> Vec<Column> {
    let mut columns = match rows.len() {
        0 | 1 => vec![Column::Number, Column::Holds],
        _ => vec![Column::Number, Column::Differs],
    };
    if rows.iter().any(|row| !row.conflicts.is_empty()) {
        columns.push(Column::Conflicts);
    }
    if rows.iter().any(|row| !row.candidate.model.cost.is_empty()) {
        columns.push(Column::Cost);
    }
    if ranked {
        columns.push(Column::Score);
    }
    if rows.iter().any(|row| row.drawn > 1) {
        columns.push(Column::Drawn);
    }
    columns
}

impl Column {
    fn title(self) -> &'static str {
        match self {
            Column::Number => "#",
            Column::Holds => "Holds",
            Column::Differs => "Differs in",
            Column::Conflicts => "Conflicts",
            Column::Cost => "Cost",
            Column::Score => "Score",
            Column::Drawn => "Drawn",
        }
    }

    fn cell(self, row: &Row<'_>) -> Cell {
        match self {
            Column::Number => plain(row.number),
            Column::Holds | Column::Differs => plain(some_of(&row.literals, MOST_LITERALS)),
            Column::Conflicts => {
                coloured(some_of(&row.conflicts, MOST_CONFLICTS), Value::Inconsistent)
            }
            Column::Cost => plain(joined(&row.candidate.model.exact_cost, " ")),
            Column::Score => plain(joined(&row.candidate.score, " ")),
            Column::Drawn => plain(row.drawn),
        }
    }
}
