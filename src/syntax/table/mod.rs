//! CSV and TSV as spreadsheets save them. Every row gives a fact, is counted, or is an error.

mod header;
mod records;

use std::borrow::Cow;
use std::sync::Arc;

use super::{Simple, lexer};
use crate::error::{Diagnostic, Location, Result};
use crate::words::{counted, some_of};
use records::{Records, tidy_quotes};

pub struct Table<'a> {
    text: &'a str,
    file: &'a Arc<str>,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, file: &'a Arc<str>) -> Table<'a> {
        Table { text, file }
    }

    fn at(&self, line: u32, message: String) -> Diagnostic {
        Diagnostic::new(message).at(Location {
            file: self.file.clone(),
            line,
        })
    }

    /// Calls `row` with the line and the `wanted` cells of each complete row, and returns notes
    /// on the other rows.
    pub fn read(
        &self,
        wanted: &[&str],
        mut row: impl FnMut(u32, &mut dyn Iterator<Item = Simple<'_>>) -> Result<()>,
    ) -> Result<Vec<Diagnostic>> {
        let header = self.header(wanted)?;
        let columns = wanted
            .iter()
            .map(|name| self.column(&header, name))
            .collect::<Result<Vec<_>>>()?;
        let (text, bad_quote) = tidy_quotes(self.text, header.delimiter);
        if let Some(line) = bad_quote {
            let error = self.at(
                line,
                "a quoted cell starts on this line and is not closed".into(),
            );
            return Err(error
                .hint("close it with `\"`, and write a quote inside it as `\"\"`")
                .into());
        }
        let (mut incomplete, mut repeated) = (Vec::new(), Vec::new());
        let mut records = Records::new(&text, header.delimiter);
        while let Some((line, record)) = records.next() {
            let cell = |column: usize| trim(record.get(column).unwrap_or_default());
            if line <= header.line || record.iter().all(|cell| trim(cell).is_empty()) {
                continue;
            }
            if (header.names.len()..record.len()).any(|column| !cell(column).is_empty()) {
                let message = format!(
                    "this row has {}, but the header on line {} has {}",
                    counted(record.len(), "cell"),
                    header.line,
                    header.names.len()
                );
                let hint = format!(
                    "put double quotes around a cell that contains `{}`",
                    char::from(header.delimiter).escape_debug()
                );
                return Err(self.at(line, message).hint(hint).into());
            } else if header.width() > 1
                && header
                    .names
                    .iter()
                    .enumerate()
                    .all(|(column, name)| cell(column) == name)
            {
                repeated.push(line);
            } else if columns.iter().any(|&column| cell(column).is_empty()) {
                incomplete.push(line);
            } else {
                row(line, &mut columns.iter().map(|&column| term(cell(column))))?;
            }
        }
        let about = |lines: &[u32], what: &str| {
            let plural = if lines.len() == 1 { "" } else { "s" };
            (!lines.is_empty()).then(|| {
                format!(
                    "{} {what} gave no fact (line{plural} {})",
                    counted(lines.len(), "row"),
                    some_of(lines, 3)
                )
            })
        };
        let notes = [
            (header.titles > 0).then(|| {
                format!(
                    "the header is on line {}; {} above it gave no fact",
                    header.line,
                    counted(header.titles, "row")
                )
            }),
            about(&incomplete, "with an empty cell"),
            about(&repeated, "repeating the header"),
        ];
        Ok(notes
            .into_iter()
            .flatten()
            .map(|note| Diagnostic::new(format!("{}: {note}", self.file)).note())
            .collect())
    }
}

fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}')
}

/// The term for a cell. Only a form that prints back the same is not a string.
pub fn term(cell: &str) -> Simple<'_> {
    let digits = cell.strip_prefix('-').unwrap_or(cell);
    let plain = cell == "0" || digits.starts_with(|c: char| matches!(c, '1'..='9'));
    match plain.then(|| cell.parse().ok()).flatten() {
        Some(number) => Simple::Integer(number),
        None if lexer::is_constant(cell) => Simple::Constant(cell),
        None => Simple::Text(Cow::Borrowed(cell)),
    }
}
