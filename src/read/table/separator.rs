//! Splits the first rows of a text at each delimiter, and judges which is meant.

use std::cmp::Reverse;

use super::header::{Header, MOST_TITLES, first_rows};
use super::quotes::tidy_quotes;
use super::records::Rows;

/// The likeliest first.
const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How many lines are split, which leaves room for empty rows and for cells of several lines.
const MOST_LINES: usize = 20 * MOST_TITLES;

/// The first rows with text, split in one way. Any of them may be the header.
pub type Reading = Vec<Header>;

pub struct Readings {
    pub all: Vec<Reading>,
    /// Whether the name of the file promises tabs.
    pub expects_tabs: bool,
}

/// One reading for each delimiter that the table may have.
pub fn readings(text: &str, named: Option<u8>, expects_tabs: bool) -> Readings {
    let top = match text.match_indices('\n').nth(MOST_LINES) {
        Some((end, _)) => &text[..end],
        None => text,
    };
    let read = |delimiter, from_line| {
        let rows = Rows::Delimited(tidy_quotes(top, delimiter).text, delimiter);
        first_rows(&rows, delimiter, from_line)
    };

    let all = match (top.lines().next().unwrap_or_default().as_bytes(), named) {
        // Excel's own way to name the delimiter.
        (&[b's', b'e', b'p', b'=', own], _) => vec![read(named.unwrap_or(own), 2)],
        (_, Some(named)) => vec![read(named, 1)],
        (_, None) => DELIMITERS.map(|delimiter| read(delimiter, 1)).into(),
    };
    Readings { all, expects_tabs }
}

impl Readings {
    /// Of the readings that split at least half of their rows, the first that splits most.
    pub fn likeliest(&self) -> Option<&Reading> {
        let splitting = self.all.iter().filter(|rows| splits_most(rows));
        splitting.min_by_key(|rows| Reverse(self.merit(rows)))
    }

    /// The likeliest reading of a table that has no header, and `width` columns or more.
    pub fn of_width(&self, width: usize) -> Option<&Reading> {
        let is_wide_enough = |rows: &&Reading| rows.iter().any(|row| row.cells >= width);
        let mut fitting = self.all.iter().filter(is_wide_enough);

        // In a file of tabs with one column, a comma is text.
        if self.expects_tabs
            && let Some(tabbed) = fitting.clone().find(|rows| rows[0].delimiter == b'\t')
        {
            return Some(tabbed);
        }
        let splitting = fitting.clone().filter(|rows| splits_most(rows));
        let likeliest = splitting.min_by_key(|rows| Reverse(self.merit(rows)));
        likeliest.or_else(|| fitting.next())
    }

    /// The first of the readings whose first row has most cells.
    pub fn starting_widest(&self) -> Option<&Reading> {
        let first_width = |rows: &Reading| rows.first().map(|row| row.names.len());
        let all = self.all.iter();
        all.min_by_key(|rows| Reverse(first_width(rows)))
    }

    /// A row as another delimiter has it, which splits the table as well as that of `chosen` does.
    pub fn rival_of(&self, chosen: &Header) -> Option<&Header> {
        let is_rival = |rows: &&Reading| is_even(rows) && rows.iter().all(Header::is_split);
        let first_rows = self.all.iter().filter(is_rival).map(|rows| &rows[0]);
        first_rows
            .into_iter()
            .find(|row| row.delimiter != chosen.delimiter)
    }

    fn merit(&self, rows: &Reading) -> Merit {
        let split: Vec<_> = rows.iter().filter(|row| row.is_split()).collect();
        let delimiter = rows[0].delimiter;
        Merit {
            is_promised: self.expects_tabs && delimiter == b'\t',
            split_rows: split.len(),
            is_no_accident: matches!(delimiter, b';' | b'\t') && is_even(rows),
            cells: split.iter().map(|row| row.names.len()).sum(),
        }
    }
}

/// What speaks for a delimiter, the weightiest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    is_promised: bool,
    split_rows: usize,
    /// Text and numbers are full of commas, but not of as many tabs or semicolons in every row.
    is_no_accident: bool,
    cells: usize,
}

fn splits_most(rows: &Reading) -> bool {
    let split = rows.iter().filter(|row| row.is_split()).count();
    split > 0 && 2 * split >= rows.len()
}

/// Whether two rows or more are split, all into as many cells.
fn is_even(rows: &Reading) -> bool {
    let split: Vec<_> = rows.iter().filter(|row| row.is_split()).collect();
    split.len() > 1 && split.iter().all(|row| row.cells == split[0].cells)
}
