//! A row read as the header, and the columns that names mean in it.

use super::cell::is_figures;
use super::records::{Record, Rows};

/// How far down the header is looked for, in rows with text.
pub const MOST_TITLES: usize = 50;

/// That of a format which needs none.
pub const NO_DELIMITER: u8 = 0;

pub struct Header {
    pub delimiter: u8,
    /// 0 if it is not [written](Header::is_written).
    pub line: u32,
    /// That of its [`Record`].
    pub number: usize,
    /// Any but the last may be empty.
    pub names: Vec<String>,
    /// How many cells it has, with the empty ones at its end.
    pub cells: usize,
    /// The rows with text above it.
    pub titles: Titles,
}

#[derive(Clone, Copy, Default)]
pub struct Titles {
    pub count: usize,
    /// The most cells with text in one of them.
    pub widest: usize,
}

/// The first rows with text, each as if it were the header.
pub fn first_rows(rows: &Rows<'_>, delimiter: u8, from_line: u32) -> Vec<Header> {
    let mut records = rows.records();
    let mut first = Vec::new();
    let mut titles = Titles::default();
    while titles.count < MOST_TITLES
        && let Some(record) = records.next()
    {
        if record.line < from_line || record.is_empty_from(0) {
            continue;
        }
        let row = Header::new(record, delimiter, titles);
        titles.count += 1;
        titles.widest = titles.widest.max(row.width());
        first.push(row);
    }
    first
}

impl Header {
    fn new(record: Record<'_>, delimiter: u8, titles: Titles) -> Header {
        let mut names: Vec<_> = record.cells().map(str::to_owned).collect();
        // A delimiter at the end of the header makes no room for a cell.
        while names.last().is_some_and(String::is_empty) {
            names.pop();
        }
        Header {
            delimiter,
            line: record.line,
            number: record.number,
            names,
            cells: record.width(),
            titles,
        }
    }

    /// A header without names, for a table whose data start with `first`.
    pub fn before(first: &Header) -> Header {
        Header {
            line: 0,
            number: first.number - 1,
            names: Vec::new(),
            ..*first
        }
    }

    /// Whether it is a row of the file.
    pub fn is_written(&self) -> bool {
        self.line > 0
    }

    pub fn cell(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    /// The number of columns that have a name.
    pub fn width(&self) -> usize {
        self.names.iter().filter(|name| !name.is_empty()).count()
    }

    pub fn name(&self, column: usize) -> String {
        if self.has_own_name(column) {
            self.names[column].clone()
        } else {
            format!("column {}", column + 1)
        }
    }

    /// One that has none, as the first of a cross table, or that shares it, goes by its position.
    fn has_own_name(&self, column: usize) -> bool {
        let name = self.cell(column);
        !name.is_empty() && self.names.iter().filter(|other| *other == name).count() == 1
    }

    /// The column that a name such as `column 3` means.
    fn numbered(&self, name: &str) -> Option<usize> {
        let number: usize = name.strip_prefix("column ")?.parse().ok()?;
        let column = number.checked_sub(1)?;
        Some(column).filter(|&column| column < self.cells && !self.has_own_name(column))
    }

    /// The delimiter as a message shows it.
    pub fn shown_delimiter(&self) -> String {
        char::from(self.delimiter).escape_debug().to_string()
    }

    /// How to say that its delimiter is the right one.
    pub fn separator_hint(&self) -> String {
        let delimiter = self.shown_delimiter();
        format!("to name the separator, write `(separator=\"{delimiter}\")` after the file's name")
    }

    /// The columns that `wanted` may mean: those spelt exactly so, or failing that, loosely so.
    pub fn find(&self, wanted: &str) -> Vec<usize> {
        let mut exact = self.columns_where(|name| name == wanted);
        exact.extend(self.numbered(wanted));
        if !exact.is_empty() {
            return exact;
        }

        let wanted = loosely(wanted);
        self.columns_where(|name| !name.is_empty() && loosely(name) == wanted)
    }

    /// How many of the `wanted` names it has.
    pub fn count_found(&self, wanted: &[&str]) -> usize {
        let found = wanted.iter().filter(|name| !self.find(name).is_empty());
        found.count()
    }

    /// Whether `record` is the header over again, as in a table that was pasted together. With
    /// one column, it could as well be data.
    pub fn is_repeated_by(&self, record: Record<'_>) -> bool {
        let mut names = self.names.iter().enumerate();
        names.all(|(column, name)| record.cell(column) == name)
            && self.width() > 1
            && self.is_written()
    }

    fn columns_where(&self, test: impl Fn(&str) -> bool) -> Vec<usize> {
        let columns = 0..self.cells;
        columns.filter(|&column| test(self.cell(column))).collect()
    }
}

/// What a row looks like.
impl Header {
    pub fn is_split(&self) -> bool {
        self.names.len() > 1
    }

    pub fn has_number(&self) -> bool {
        self.names.iter().any(|cell| is_figures(cell))
    }

    /// Whether it is one cell with several numbers, and spaces between them.
    pub fn is_spaced_numbers(&self) -> bool {
        let words = self.cell(0).split_whitespace();
        // A date with its time is one value.
        let is_number = |word: &str| is_figures(word) && !word.contains(':');
        !self.is_split() && words.clone().count() > 1 && words.clone().all(is_number)
    }

    pub fn is_like_comment(&self) -> bool {
        self.cell(0).starts_with('#')
    }

    pub fn is_all_numbers(&self) -> bool {
        self.names.iter().all(|cell| is_figures(cell))
    }

    /// Whether it has no number, though some column has nothing else `below` it.
    pub fn is_text_above_numbers(&self, below: &[Header]) -> bool {
        let mut columns = 0..self.names.len();
        below.len() > 1 && !self.has_number() && columns.any(|at| has_only_numbers(below, at))
    }

    /// Whether it has a number wherever the rows `below` have only numbers, and no empty cell.
    pub fn is_number_above_numbers(&self, below: &[Header]) -> bool {
        let fits = |at| is_figures(self.cell(at)) == has_only_numbers(below, at);
        let is_full = self.width() == self.names.len();
        is_full && self.has_number() && (0..self.names.len()).all(fits)
    }
}

fn has_only_numbers(rows: &[Header], column: usize) -> bool {
    rows.iter().all(|row| is_figures(row.cell(column)))
}

/// Whether two names of columns count as one.
pub fn is_same_name(one: &str, other: &str) -> bool {
    loosely(one) == loosely(other)
}

/// `name` in lower case, with one space wherever it has spaces, `_` or `-`.
fn loosely(name: &str) -> String {
    let lower = name.to_lowercase();
    let words = lower.split(|c: char| c.is_whitespace() || c == '_' || c == '-');
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    words.join(" ")
}
