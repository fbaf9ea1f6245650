//! Splits a table into rows of cells.

use std::borrow::Cow;

use csv::StringRecord;

use super::cell::trim;
use super::stored::{Kind, Stored};

/// A row, whose cells come trimmed.
#[derive(Clone, Copy)]
pub struct Record<'r> {
    /// The line on which it starts. A quoted cell may take several.
    pub line: u32,
    /// Counts the rows of the file from 1.
    pub number: usize,
    cells: &'r StringRecord,
    /// Empty if all are text.
    kinds: &'r [Kind],
}

impl<'r> Record<'r> {
    pub fn width(self) -> usize {
        self.cells.len()
    }

    /// A row that ends early has empty cells from there on.
    #[inline]
    pub fn cell(self, column: usize) -> &'r str {
        trim(self.cells.get(column).unwrap_or_default())
    }

    /// Whether the format itself says that the cell is a number.
    pub fn has_number(self, column: usize) -> bool {
        self.kinds.get(column) == Some(&Kind::Number)
    }

    /// Whether the format itself says that the cell is a moment, and that is at midnight.
    pub fn has_midnight(self, column: usize) -> bool {
        self.kinds.get(column) == Some(&Kind::Day)
    }

    pub fn cells(self) -> impl Iterator<Item = &'r str> {
        self.cells.iter().map(trim)
    }

    /// Whether there is no text in `column` or after it.
    #[inline]
    pub fn is_empty_from(self, column: usize) -> bool {
        (column..self.width()).all(|column| self.cell(column).is_empty())
    }
}

/// The rows of a table, which can be gone through more than once.
pub enum Rows<'a> {
    /// A text whose quotes are tidy, and its delimiter.
    Delimited(Cow<'a, str>, u8),
    Stored(&'a Stored),
}

impl Rows<'_> {
    pub fn records(&self) -> Records<'_> {
        let supply = match self {
            Rows::Delimited(text, delimiter) => {
                let reader = csv::ReaderBuilder::new()
                    .delimiter(*delimiter)
                    .has_headers(false)
                    .flexible(true)
                    .from_reader(text.as_bytes());
                Supply::Delimited(text, Box::new(reader))
            }
            Rows::Stored(stored) => Supply::Stored(stored),
        };
        Records {
            supply,
            taken: 0,
            cells: StringRecord::new(),
            kinds: Vec::new(),
        }
    }
}

enum Supply<'a> {
    Delimited(&'a str, Box<csv::Reader<&'a [u8]>>),
    Stored(&'a Stored),
}

pub struct Records<'a> {
    supply: Supply<'a>,
    taken: usize,
    cells: StringRecord,
    kinds: Vec<Kind>,
}

impl Records<'_> {
    /// This is no `Iterator`, since all rows share one buffer.
    pub fn next(&mut self) -> Option<Record<'_>> {
        let line = match &mut self.supply {
            Supply::Delimited(text, reader) => split_next(text, reader, &mut self.cells)?,
            Supply::Stored(stored) => stored.fill(self.taken, &mut self.cells, &mut self.kinds)?,
        };
        self.taken += 1;
        Some(Record {
            line,
            number: self.taken,
            cells: &self.cells,
            kinds: &self.kinds,
        })
    }
}

/// Reads the next row of `text` into `cells`, and returns its line if there is one.
fn split_next(
    text: &str,
    reader: &mut csv::Reader<&[u8]>,
    cells: &mut StringRecord,
) -> Option<u32> {
    // Valid text, in memory, with rows of any length, cannot fail to be read.
    let Ok(true) = reader.read_record(cells) else {
        return None;
    };

    // The reader's position is before the empty lines that it skipped.
    let position = cells.position()?;
    let rest = text.as_bytes().get(position.byte() as usize..)?;
    let empty_lines = rest.iter().take_while(|&&byte| byte == b'\n').count();
    Some(position.line() as u32 + empty_lines as u32)
}
