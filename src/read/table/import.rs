//! Works out the `#input` that takes a whole table, for a user who has named no columns.

use super::body::Body;
use super::detect::below_titles;
use super::header::Header;
use super::infer::with_types;
use super::layout::{SPACE_AS_SEPARATOR, doubt_about_separator};
use super::open::Table;
use crate::error::{Diagnostic, Result};
use crate::read::file::File;
use crate::syntax::ast::{Column, ColumnKey, Selection, TableOptions};
use crate::words::counted;

/// What the user has asked of an import.
#[derive(Clone, Default)]
pub struct Wishes {
    /// Whether the types of the columns are to be inferred.
    pub typed: bool,
    /// Whether the columns that have empty cells are to be optional.
    pub optional: bool,
    pub options: TableOptions,
}

/// All the columns that have any text. The `notes` are those that reading them will not give.
pub fn whole_table(file: File, wishes: &Wishes, notes: &mut Vec<Diagnostic>) -> Result<Selection> {
    let table = Table::open(file, &wishes.options, &mut Vec::new())?;
    let mut selection = all_columns(&table, wishes, notes)?;
    selection.options = wishes.options.clone();

    if wishes.typed
        && let Some(body) = Body::find(&table, &selection, &mut Vec::new())?
    {
        selection = with_types(&body, notes)?;
    }
    if wishes.optional
        && let Some(body) = Body::find(&table, &selection, &mut Vec::new())?
    {
        selection = with_gaps_allowed(&body)?;
    }
    Ok(selection)
}

/// The selection, in which each column that has an empty cell is optional.
fn with_gaps_allowed(body: &Body<'_>) -> Result<Selection, Diagnostic> {
    let mut selection = body.selection.clone();
    body.scan(usize::MAX, |record| {
        for (column, position) in selection.columns.iter_mut().zip(&body.layout.positions) {
            if position.is_some_and(|at| body.cell(record, at).is_empty()) {
                column.is_optional = true;
                selection.is_whole = false;
            }
        }
        Ok(())
    })?;
    Ok(selection)
}

fn all_columns(
    table: &Table,
    wishes: &Wishes,
    notes: &mut Vec<Diagnostic>,
) -> Result<Selection, Diagnostic> {
    let readings = table.readings();
    let rows = if table.has_keys() {
        &readings.all[0][..]
    } else {
        below_titles(&readings)
    };
    let Some(first) = rows.first() else {
        return Err(table.at(1, "the table is empty"));
    };

    if !wishes.optional && has_gap(&rows[1..]) {
        notes.push(table.note("`:import` with `--optional` keeps the rows that have empty cells"));
    }

    if table.has_keys() {
        return Ok(Selection::new(columns_with_text(first, rows)));
    }
    if !first.is_split()
        && rows.last().is_some_and(Header::is_spaced_numbers)
        && wishes.options.separator.is_none()
    {
        notes.push(
            table
                .note("each row was read as one cell")
                .hint(SPACE_AS_SEPARATOR),
        );
    }
    if table.ending == "facts" {
        return Ok(Selection::whole(widest(rows)));
    }
    if first.is_all_numbers() && first.titles.count == 0 {
        let message = format!("line {} has only numbers, so it is no header", first.line);
        let hint = "if it is one, name the columns in an `#input`";
        notes.push(table.note(&message).hint(hint));
        return Ok(Selection::whole(widest(rows)));
    }

    notes.extend(doubt_about_separator(
        table,
        first,
        readings.rival_of(first),
    ));
    if first.is_number_above_numbers(&rows[1..]) {
        let columns = counted(first.names.len(), "column");
        let message = format!(
            "line {} was taken for the header, but looks like data",
            first.line
        );
        let hint = format!(
            "`#input p/{} from …` reads {columns} without one",
            first.names.len()
        );
        notes.push(table.note(&message).hint(hint));
    }
    if let [_, second, below @ ..] = rows
        && first.has_number()
        && second.is_text_above_numbers(below)
    {
        let message = format!("line {} gave a fact, but looks like a header", second.line);
        let hint = "if it is one, name its columns in an `#input`";
        notes.push(table.note(&message).hint(hint));
    }
    Ok(Selection::new(columns_with_text(first, rows)))
}

fn widest(rows: &[Header]) -> usize {
    rows.iter().map(|row| row.names.len()).max().unwrap_or(1)
}

fn columns_with_text(header: &Header, rows: &[Header]) -> Vec<Column> {
    let mut columns = Vec::new();
    for column in 0..header.cells {
        if rows.iter().any(|row| !row.cell(column).is_empty()) {
            columns.push(Column::plain(ColumnKey::Name(header.name(column))));
        }
    }
    columns
}

/// Whether one of the first `rows` lacks a cell where another has one.
fn has_gap(rows: &[Header]) -> bool {
    (0..widest(rows)).any(|column| {
        let filled = rows.iter().filter(|row| !row.cell(column).is_empty());
        (1..rows.len()).contains(&filled.count())
    })
}
