//! The one look of all tables.

use comfy_table::{Attribute, Cell, Color, ContentArrangement, Table, presets};

use super::{Style, safe};
use crate::logic::Value;

/// Beyond this, borders cost more time than they give clarity.
const MOST_BOXED_ROWS: usize = 2000;

/// A text, and the value whose colour it takes.
pub type Entry = (String, Option<Value>);

pub fn plain(text: impl ToString) -> Entry {
    (text.to_string(), None)
}

pub fn valued(value: Value) -> Entry {
    (value.to_string(), Some(value))
}

pub fn draw(header: &[&str], rows: Vec<Vec<Entry>>, style: Style) -> String {
    // comfy-table counts columns in 16 bits.
    let too_wide = || {
        rows.iter()
            .any(|row| row.iter().map(|cell| cell.0.len()).sum::<usize>() > 10_000)
    };
    if rows.len() > MOST_BOXED_ROWS || too_wide() {
        let line = |cells: Vec<Entry>| {
            crate::words::joined(cells.iter().map(|cell| safe(&cell.0)), "\t") + "\n"
        };
        return [header.iter().map(plain).collect()]
            .into_iter()
            .chain(rows)
            .map(line)
            .collect();
    }
    let mut table = Table::new();
    table
        .load_style(presets::UTF8_FULL_CONDENSED)
        .force_no_tty();
    if colored::control::SHOULD_COLORIZE.should_colorize() {
        table.enforce_styling();
    }
    if let Some(width) = style.width {
        table
            .set_content_arrangement(ContentArrangement::Dynamic)
            .set_width(width.min(10_000) as u16);
    }
    table.set_header(
        header
            .iter()
            .map(|title| Cell::new(safe(title)).add_attribute(Attribute::Bold)),
    );
    let colours = [
        Color::DarkBlue,
        Color::DarkYellow,
        Color::DarkRed,
        Color::DarkGreen,
    ];
    for row in rows {
        table.add_row(row.into_iter().map(|(text, value)| {
            value
                .into_iter()
                .fold(Cell::new(safe(&text)), |cell, value| {
                    cell.fg(colours[value as usize])
                })
        }));
    }
    format!("{table}\n")
}
