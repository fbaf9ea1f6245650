//! Reads the named columns of a table, and accounts for the rows that give no fact.

use std::borrow::Cow;
use std::sync::Arc;

use super::cell::term;
use super::detect::{self, Detected};
use super::header::Header;
use super::quotes::tidy_quotes;
use super::records::{Record, Records};
use crate::error::{Diagnostic, Location, Result, closest};
use crate::syntax::Simple;
use crate::words::{counted, some_of};

pub struct Table<'a> {
    text: &'a str,
    file: &'a Arc<str>,
}

/// The lines of the rows below the header that gave no fact.
#[derive(Default)]
struct Skipped {
    incomplete: Vec<u32>,
    repeated_headers: Vec<u32>,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, file: &'a Arc<str>) -> Table<'a> {
        Table { text, file }
    }

    /// The names of all the columns, for a user who named none.
    pub fn columns(&self) -> Result<Vec<String>> {
        match detect::all_columns(self.text) {
            Some(names) => Ok(names),
            None => Err(self.at(1, "the table is empty").into()),
        }
    }

    /// Calls `row` with the line and the `wanted` cells of each complete row, and returns notes
    /// on the other rows.
    pub fn read(
        &self,
        wanted: &[&str],
        mut row: impl FnMut(u32, &mut dyn Iterator<Item = Simple<'_>>) -> Result<()>,
    ) -> Result<Vec<Diagnostic>> {
        let header = self.header(wanted)?;
        let mut columns = Vec::new();
        for name in wanted {
            columns.push(self.column(&header, name)?);
        }

        let text = self.tidied(&header)?;
        let mut records = Records::new(&text, header.delimiter);
        let mut skipped = Skipped::default();
        while let Some(record) = records.next() {
            if record.line <= header.line || record.is_empty_from(0) {
                continue;
            }
            if !record.is_empty_from(header.names.len()) {
                return Err(self.too_many_cells(&header, record).into());
            }

            let cells = columns.iter().map(|&column| record.cell(column));
            if header.is_repeated_by(record) {
                skipped.repeated_headers.push(record.line);
            } else if cells.clone().any(str::is_empty) {
                skipped.incomplete.push(record.line);
            } else {
                row(record.line, &mut cells.map(term))?;
            }
        }
        Ok(self.notes(&header, &skipped))
    }

    fn header(&self, wanted: &[&str]) -> Result<Header, Diagnostic> {
        match detect::header_with(self.text, self.file, wanted) {
            Detected::Header(header) => Ok(header),
            Detected::Empty => Err(self.at(1, "the table is empty: it has no header")),
            Detected::Ambiguous(one, other) => {
                let message = format!(
                    "the header can be split at `{}` or at `{}`",
                    one.shown_delimiter(),
                    other.shown_delimiter()
                );
                let hint = "say which in a first line such as `sep=;`";
                Err(self.at(one.line, message).hint(hint))
            }
        }
    }

    /// The one column that `name` means.
    fn column(&self, header: &Header, name: &str) -> Result<usize, Diagnostic> {
        match header.find(name)[..] {
            [only] => Ok(only),
            [] => {
                let hint = match closest(name, header.names.iter().map(String::as_str)) {
                    Some(close) => format!("did you mean `{close}`?"),
                    None => format!("its columns are {}", some_of(&header.names, 12)),
                };
                let message = format!("the table has no column `{name}`");
                Err(self.at(header.line, message).hint(hint))
            }
            [one, other, ..] => {
                let message = format!(
                    "`{name}` could mean column {} or column {}",
                    one + 1,
                    other + 1
                );
                Err(self.at(header.line, message).hint("rename one of them"))
            }
        }
    }

    fn tidied(&self, header: &Header) -> Result<Cow<'a, str>, Diagnostic> {
        let tidied = tidy_quotes(self.text, header.delimiter);
        let Some(line) = tidied.unclosed else {
            return Ok(tidied.text);
        };
        let message = "a quoted cell starts on this line and is not closed";
        let hint = r#"close it with `"`, and write a quote inside it as `""`"#;
        Err(self.at(line, message).hint(hint))
    }

    fn too_many_cells(&self, header: &Header, record: Record<'_>) -> Diagnostic {
        let message = format!(
            "this row has {}, but the header on line {} has {}",
            counted(record.width(), "cell"),
            header.line,
            header.names.len()
        );
        let delimiter = header.shown_delimiter();
        let hint = format!("put double quotes around a cell that contains `{delimiter}`");
        self.at(record.line, message).hint(hint)
    }

    fn notes(&self, header: &Header, skipped: &Skipped) -> Vec<Diagnostic> {
        let mut notes = Vec::new();
        if header.titles.count > 0 {
            let line = header.line;
            let titles = counted(header.titles.count, "row");
            notes.push(format!(
                "the header is on line {line}; {titles} above it gave no fact"
            ));
        }
        if !skipped.incomplete.is_empty() {
            notes.push(gave_no_fact(&skipped.incomplete, "with an empty cell"));
        }
        if !skipped.repeated_headers.is_empty() {
            notes.push(gave_no_fact(
                &skipped.repeated_headers,
                "repeating the header",
            ));
        }

        let about_file = |note| Diagnostic::new(format!("{}: {note}", self.file)).note();
        notes.into_iter().map(about_file).collect()
    }

    fn at(&self, line: u32, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message).at(Location {
            file: self.file.clone(),
            line,
        })
    }
}

fn gave_no_fact(lines: &[u32], which: &str) -> String {
    let rows = counted(lines.len(), "row");
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    format!("{rows} {which} gave no fact ({noun} {})", some_of(lines, 3))
}
