//! A file as rows of cells, before anything is known of what they mean.

use std::sync::Arc;

use super::header::{Header, NO_DELIMITER, first_rows};
use super::json::{Document, Wanted};
use super::quotes::tidy_quotes;
use super::records::Rows;
use super::separator::{self, Readings};
use super::stored::Stored;
use super::workbook;
use crate::error::{Diagnostic, Location, Result};
use crate::read::decode::ZIP_MARK;
use crate::read::file::File;
use crate::syntax::ast::TableOptions;

pub struct Table {
    /// That of the file, with the sheet if it has sheets.
    pub name: Arc<str>,
    /// That of the file's name.
    pub ending: String,
    content: Content,
}

enum Content {
    /// With the delimiter, if the user has named it.
    Delimited(String, Option<u8>),
    Json(Stored),
    Sheet(Stored),
}

impl Table {
    pub fn open(file: File, options: &TableOptions, notes: &mut Vec<Diagnostic>) -> Result<Table> {
        let ending = file.ending.clone();
        if file.bytes.starts_with(ZIP_MARK) {
            let sheet = workbook::read(&file, options.sheet.as_deref(), notes)?;
            return Ok(Table {
                name: sheet.name,
                ending,
                content: Content::Sheet(sheet.rows),
            });
        }
        if options.sheet.is_some() {
            return Err(Diagnostic::new(format!(
                "{} is no workbook, and has no sheets",
                file.name
            ))
            .into());
        }

        let name = file.name.clone();
        let mut text = file.into_text(options.encoding.as_deref(), notes)?;
        if let Some(start) = &options.comment {
            text = without_comments(&text, start);
        }

        let wanted = match (&options.records, ending.as_str()) {
            (Some(path), _) => Some(Wanted::At(path)),
            (None, "json") => Some(Wanted::Detected),
            (None, "jsonl" | "ndjson") => Some(Wanted::Each),
            (None, "csv" | "tsv" | "tab" | "facts") => None,
            (None, _) if starts_as_json(&text) && options.separator.is_none() => {
                Some(Wanted::Detected)
            }
            (None, _) => None,
        };
        let content = match wanted {
            Some(wanted) => Content::Json(
                Document {
                    text: &text,
                    file: &name,
                }
                .table(wanted, notes)?,
            ),
            None => Content::Delimited(text, options.delimiter()),
        };
        Ok(Table {
            name,
            ending,
            content,
        })
    }

    /// Whether its records name their cells, so that no header need be looked for.
    pub fn has_keys(&self) -> bool {
        matches!(&self.content, Content::Json(stored) if !stored.keys.is_empty())
    }

    /// Such a list has no names, but lacks none either.
    pub fn is_empty_list(&self) -> bool {
        matches!(&self.content, Content::Json(stored) if stored.is_empty())
    }

    /// Its first rows, in each way that they may be split.
    pub fn readings(&self) -> Readings {
        match &self.content {
            Content::Delimited(text, delimiter) => {
                let expects_tabs = matches!(self.ending.as_str(), "tsv" | "tab" | "facts");
                separator::readings(text, *delimiter, expects_tabs)
            }
            Content::Json(stored) | Content::Sheet(stored) => Readings {
                all: vec![first_rows(&Rows::Stored(stored), NO_DELIMITER, 0)],
                expects_tabs: false,
            },
        }
    }

    /// All its rows, split as the `header` is.
    pub fn rows(
        &self,
        header: &Header,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Rows<'_>, Diagnostic> {
        let text = match &self.content {
            Content::Delimited(text, _) => text,
            Content::Json(stored) | Content::Sheet(stored) => return Ok(Rows::Stored(stored)),
        };

        let tidied = tidy_quotes(text, header.delimiter);
        if let Some(line) = tidied.unclosed {
            let message = "a quoted cell starts on this line and is not closed";
            let hint = r#"close it with `"`, and write a quote inside it as `""`"#;
            return Err(self.at(line, message).hint(hint));
        }
        if let Some(line) = tidied.swallowing {
            let message = "a quoted cell starts on this line, and takes in what looks like rows";
            let hint = r#"if its quote is text, write the cell in quotes, with `""` for that one"#;
            notes.push(self.at(line, message).hint(hint).note());
        }
        Ok(Rows::Delimited(tidied.text, header.delimiter))
    }

    pub fn at(&self, line: u32, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message).at(Location {
            file: self.name.clone(),
            // The keys of records stand on no line.
            line: line.max(1),
        })
    }

    /// A note on the whole table.
    pub fn note(&self, message: &str) -> Diagnostic {
        Diagnostic::new(format!("{}: {message}", self.name)).note()
    }
}

/// Whether it starts with an object, or with a list of objects.
fn starts_as_json(text: &str) -> bool {
    let text = text.trim_start();
    let first = text.strip_prefix('[').unwrap_or(text).trim_start();
    first
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with('"'))
}

/// Their lines are left empty, so that the others keep their numbers.
fn without_comments(text: &str, start: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    for line in text.lines() {
        if !line.starts_with(start) {
            kept += line;
        }
        kept.push('\n');
    }
    kept
}
