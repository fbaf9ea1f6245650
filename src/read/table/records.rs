//! Splits a table into rows of cells.

use std::borrow::Cow;

use csv::StringRecord;

use super::cell::trim;

/// A row, whose cells come trimmed.
#[derive(Clone, Copy)]
pub struct Record<'r> {
    /// The line on which it starts. A quoted cell may take several.
    pub line: u32,
    /// Counts the rows of the file from 1.
    pub number: usize,
    cells: &'r StringRecord,
}

impl<'r> Record<'r> {
    pub fn width(self) -> usize {
        self.cells.len()
    }

    /// A row that ends early has empty cells from there on.
    pub fn cell(self, column: usize) -> &'r str {
        trim(self.cells.get(column).unwrap_or_default())
    }

    pub fn cells(self) -> impl Iterator<Item = &'r str> {
        self.cells.iter().map(trim)
    }

    /// Whether there is no text in `column` or after it.
    pub fn is_empty_from(self, column: usize) -> bool {
        (column..self.width()).all(|column| self.cell(column).is_empty())
    }
}

/// The rows of a table, which can be gone through more than once.
pub enum Rows<'a> {
    /// A text whose quotes are tidy, and its delimiter.
    Delimited(Cow<'a, str>, u8),
}

impl Rows<'_> {
    pub fn records(&self) -> Records<'_> {
        match self {
            Rows::Delimited(text, delimiter) => Records::new(text, *delimiter),
        }
    }
}

pub struct Records<'a> {
    text: &'a str,
    reader: csv::Reader<&'a [u8]>,
    cells: StringRecord,
}

impl<'a> Records<'a> {
    fn new(text: &'a str, delimiter: u8) -> Records<'a> {
        let reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        Records {
            text,
            reader,
            cells: StringRecord::new(),
        }
    }

    /// This is no `Iterator`, since all rows share one buffer.
    pub fn next(&mut self) -> Option<Record<'_>> {
        // Valid text, in memory, with rows of any length, cannot fail to be read.
        let Ok(true) = self.reader.read_record(&mut self.cells) else {
            return None;
        };

        // The reader's position is before the empty lines that it skipped.
        let position = self.cells.position()?;
        let rest = self.text.as_bytes().get(position.byte() as usize..)?;
        let empty_lines = rest.iter().take_while(|&&byte| byte == b'\n').count();
        Some(Record {
            line: position.line() as u32 + empty_lines as u32,
            number: position.record() as usize + 1,
            cells: &self.cells,
        })
    }
}
