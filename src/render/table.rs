//! The one look of all tables.

use comfy_table::{Attribute, Color, ContentArrangement, Table, presets};

use super::style::{Style, has_colours, safe};
use crate::logic::Value;
use crate::words::joined;

/// Beyond this, borders cost more time than they give clarity.
const MOST_BOXED_ROWS: usize = 2000;
/// comfy-table counts columns in 16 bits.
const WIDEST: u16 = 10_000;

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
        width > usize::from(WIDEST)
    };
    if rows.len() > MOST_BOXED_ROWS || rows.iter().any(is_too_wide) {
        tab_separated(header, &rows)
    } else {
        boxed(header, &rows, style)
    }
}

fn tab_separated(header: &[&str], rows: &[Vec<Cell>]) -> String {
    let mut text = joined(header.iter().map(|title| safe(title)), "\t") + "\n";
    for row in rows {
        text += &joined(row.iter().map(|cell| safe(&cell.text)), "\t");
        text.push('\n');
    }
    text
}

fn boxed(header: &[&str], rows: &[Vec<Cell>], style: Style) -> String {
    let mut table = Table::new();
    table
        .load_style(presets::UTF8_FULL_CONDENSED)
        .force_no_tty();
    if has_colours() {
        table.enforce_styling();
    }
    if let Some(width) = style.width {
        let width = u16::try_from(width).unwrap_or(WIDEST).min(WIDEST);
        table
            .set_content_arrangement(ContentArrangement::Dynamic)
            .set_width(width);
    }

    let title = |title: &&str| comfy_table::Cell::new(safe(title)).add_attribute(Attribute::Bold);
    table.set_header(header.iter().map(title));
    for row in rows {
        table.add_row(row.iter().map(boxed_cell));
    }
    format!("{table}\n")
}

fn boxed_cell(cell: &Cell) -> comfy_table::Cell {
    let boxed = comfy_table::Cell::new(safe(&cell.text));
    match cell.colour {
        None => boxed,
        Some(Value::False) => boxed.fg(Color::DarkBlue),
        Some(Value::Unknown) => boxed.fg(Color::DarkYellow),
        Some(Value::Inconsistent) => boxed.fg(Color::DarkRed),
        Some(Value::True) => boxed.fg(Color::DarkGreen),
    }
}
