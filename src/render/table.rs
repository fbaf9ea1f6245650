//! The one look of all tables.

use comfy_table::{Attribute, Color, Table, presets};
use unicode_width::UnicodeWidthStr;

use super::style::{Style, has_colours, safe};
use super::{columns, wrap};
use crate::logic::Value;
use crate::words::joined;

/// Beyond this, borders cost more time than they give clarity.
const MOST_BOXED_ROWS: usize = 2000;
/// comfy-table counts columns in 16 bits.
const WIDEST: usize = 10_000;
/// A border, and a space on either side of the text.
const AROUND_COLUMN: usize = 3;

pub struct Cell {
    text: String,
    /// The value whose colour it takes.
    colour: Option<Value>,
}

pub fn plain(text: impl ToString) -> Cell {
    Cell {
        text: text.to_string(),
        colour: None,
    }
}

pub fn coloured(text: impl ToString, value: Value) -> Cell {
    Cell {
        text: text.to_string(),
        colour: Some(value),
    }
}

/// The name of a value, in its colour.
pub fn valued(value: Value) -> Cell {
    coloured(value, value)
}

pub fn draw(header: &[&str], rows: Vec<Vec<Cell>>, style: Style) -> String {
    let is_too_wide = |row: &Vec<Cell>| {
        let width: usize = row.iter().map(|cell| cell.text.len()).sum();
        width > WIDEST
    };
    if rows.len() > MOST_BOXED_ROWS || rows.iter().any(is_too_wide) {
        return tab_separated(header, &rows);
    }

    let Some(width) = style.width else {
        return boxed(header, &rows, &vec![usize::MAX; header.len()]);
    };
    match column_widths(header, &rows, width) {
        Some(widths) => boxed(header, &rows, &widths),
        // The terminal would fold every line of the box, for the sake of one long token.
        None => tab_separated(header, &rows),
    }
}

/// Columns for a table of at most `width`, if its tokens allow that.
fn column_widths(header: &[&str], rows: &[Vec<Cell>], width: usize) -> Option<Vec<usize>> {
    let mut columns = Vec::new();
    for (position, title) in header.iter().enumerate() {
        let cells = rows.iter().filter_map(|row| row.get(position));
        let texts = cells.map(|cell| safe(&cell.text));
        columns.push(texts.chain([safe(title)]).collect());
    }

    let borders = AROUND_COLUMN * header.len() + 1;
    columns::widths(&columns, width.checked_sub(borders)?)
}

fn tab_separated(header: &[&str], rows: &[Vec<Cell>]) -> String {
    let mut text = joined(header.iter().map(|title| safe(title)), "\t") + "\n";
    for row in rows {
        text += &joined(row.iter().map(|cell| safe(&cell.text)), "\t");
        text.push('\n');
    }
    text
}

fn boxed(header: &[&str], rows: &[Vec<Cell>], widths: &[usize]) -> String {
    let mut table = Table::new();
    table
        .load_style(presets::UTF8_FULL_CONDENSED)
        .force_no_tty();
    if has_colours() {
        table.enforce_styling();
    }

    let titles = header.iter().zip(widths);
    table.set_header(
        titles.map(|(title, &width)| wrapped(title, width).add_attribute(Attribute::Bold)),
    );
    for row in rows {
        let cells = row.iter().zip(widths);
        table.add_row(cells.map(|(cell, &width)| boxed_cell(cell, width)));
    }
    format!("{table}\n")
}

fn wrapped(text: &str, width: usize) -> comfy_table::Cell {
    let text = safe(text);
    if text.width() <= width {
        return comfy_table::Cell::new(text);
    }
    comfy_table::Cell::new(wrap::lines(&text, width).join("\n"))
}

fn boxed_cell(cell: &Cell, width: usize) -> comfy_table::Cell {
    let boxed = wrapped(&cell.text, width);
    match cell.colour {
        None => boxed,
        Some(Value::False) => boxed.fg(Color::DarkBlue),
        Some(Value::Unknown) => boxed.fg(Color::DarkYellow),
        Some(Value::Inconsistent) => boxed.fg(Color::DarkRed),
        Some(Value::True) => boxed.fg(Color::DarkGreen),
    }
}
