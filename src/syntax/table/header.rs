//! A row read as the header, and the columns that names mean in it.

use super::records::Record;

pub struct Header {
    pub delimiter: u8,
    pub line: u32,
    /// Any but the last may be empty.
    pub names: Vec<String>,
    /// The rows with text above it.
    pub titles: Titles,
}

#[derive(Clone, Copy, Default)]
pub struct Titles {
    pub count: usize,
    /// The most cells with text in one of them.
    pub widest: usize,
}

impl Header {
    pub fn new(record: Record<'_>, delimiter: u8, titles: Titles) -> Header {
        let mut names: Vec<_> = record.cells().map(str::to_owned).collect();
        // A delimiter at the end of the header makes no room for a cell.
        while names.last().is_some_and(String::is_empty) {
            names.pop();
        }
        Header {
            delimiter,
            line: record.line,
            names,
            titles,
        }
    }

    /// The number of columns that have a name.
    pub fn width(&self) -> usize {
        self.names.iter().filter(|name| !name.is_empty()).count()
    }

    /// A column without a name, such as the first of a cross table, goes by its position.
    pub fn name(&self, column: usize) -> String {
        if self.names[column].is_empty() {
            format!("column {}", column + 1)
        } else {
            self.names[column].clone()
        }
    }

    /// The delimiter as a message shows it.
    pub fn shown_delimiter(&self) -> String {
        char::from(self.delimiter).escape_debug().to_string()
    }

    /// The columns that `wanted` may mean: those spelt exactly so, or failing that, loosely so.
    pub fn find(&self, wanted: &str) -> Vec<usize> {
        let mut exact = self.columns_where(|_, name| name == wanted);
        exact.extend(
            self.columns_where(|column, name| name.is_empty() && self.name(column) == wanted),
        );
        if !exact.is_empty() {
            return exact;
        }

        let wanted = loosely(wanted);
        self.columns_where(|_, name| !name.is_empty() && loosely(name) == wanted)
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
        names.all(|(column, name)| record.cell(column) == name) && self.width() > 1
    }

    fn columns_where(&self, test: impl Fn(usize, &str) -> bool) -> Vec<usize> {
        let columns = 0..self.names.len();
        columns
            .filter(|&column| test(column, &self.names[column]))
            .collect()
    }
}

/// `name` in lower case, with one space wherever it has spaces, `_` or `-`.
fn loosely(name: &str) -> String {
    let lower = name.to_lowercase();
    let words = lower.split(|c: char| c.is_whitespace() || c == '_' || c == '-');
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    words.join(" ")
}
