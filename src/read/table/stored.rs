//! The rows of a format that cannot be split as it is read.

use std::ops::Range;

use csv::StringRecord;

use crate::syntax::ast::Selection;
use crate::words::number;

/// A small file can name one long text, or one far cell, in every row.
const MOST_LETTERS: usize = 1 << 30;
const MOST_CELLS: usize = 100_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Text,
    /// The format says that it is a number, so its point is no separator of thousands.
    Number,
    /// A workbook's moment at midnight, which is spelt as its day alone.
    Day,
}

struct Cell {
    column: usize,
    letters: Range<usize>,
    kind: Kind,
}

struct Row {
    line: u32,
    cells: Range<usize>,
}

#[derive(Default)]
pub struct Stored {
    /// The names of the columns, if no row has them. They come as a first row, on line 0.
    pub keys: Vec<String>,
    rows: Vec<Row>,
    cells: Vec<Cell>,
    letters: String,
    width: usize,
}

impl Stored {
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn columns_with_text(&self) -> Vec<bool> {
        let mut has_text = vec![false; self.width];
        for cell in &self.cells {
            has_text[cell.column] |= !cell.letters.is_empty();
        }
        has_text
    }

    pub fn start_row(&mut self, line: u32) {
        let cells = self.cells.len()..self.cells.len();
        self.rows.push(Row { line, cells });
    }

    /// Adds a cell to the last row, to the right of its others. An error says which limit is passed.
    pub fn push(&mut self, column: usize, text: &str, kind: Kind) -> Result<(), String> {
        self.width = self.width.max(column + 1);
        if self.width > Selection::MOST_COLUMNS {
            return Err(past_limit(Selection::MOST_COLUMNS, "columns"));
        }
        if self.width.saturating_mul(self.rows.len()) > MOST_CELLS {
            return Err(past_limit(MOST_CELLS, "cells"));
        }
        if self.letters.len() + text.len() > MOST_LETTERS {
            return Err(past_limit(MOST_LETTERS, "bytes"));
        }

        let start = self.letters.len();
        self.letters.push_str(text);
        self.cells.push(Cell {
            column,
            letters: start..self.letters.len(),
            kind,
        });
        self.rows.last_mut().expect("a row was started").cells.end += 1;
        Ok(())
    }

    /// Spells out a row, counted from 0, and returns its line if there is one.
    pub fn fill(&self, row: usize, cells: &mut StringRecord, kinds: &mut Vec<Kind>) -> Option<u32> {
        cells.clear();
        kinds.clear();
        let row = match row.checked_sub(1) {
            _ if self.keys.is_empty() => self.rows.get(row)?,
            Some(below_keys) => self.rows.get(below_keys)?,
            None => {
                cells.extend(&self.keys);
                return Some(0);
            }
        };

        let mut filled = self.cells[row.cells.clone()].iter().peekable();
        for column in 0..self.width {
            let cell = filled.next_if(|cell| cell.column == column);
            cells.push_field(cell.map_or("", |cell| &self.letters[cell.letters.clone()]));
            kinds.push(cell.map_or(Kind::Text, |cell| cell.kind));
        }
        Some(row.line)
    }
}

fn past_limit(limit: usize, things: &str) -> String {
    format!(
        "the table passes the limit of {} {things} here",
        number(limit)
    )
}
