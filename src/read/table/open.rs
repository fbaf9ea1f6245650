//! A file as rows of cells, before anything is known of what they mean.

use std::sync::Arc;

use super::header::Header;
use super::quotes::tidy_quotes;
use super::records::Rows;
use super::separator::{self, Readings};
use crate::error::{Diagnostic, Location, Result};
use crate::read::file::File;
use crate::syntax::ast::TableOptions;

pub struct Table {
    pub name: Arc<str>,
    /// That of the file's name.
    pub ending: String,
    text: String,
    delimiter: Option<u8>,
}

impl Table {
    pub fn open(file: File, options: &TableOptions, notes: &mut Vec<Diagnostic>) -> Result<Table> {
        Ok(Table {
            name: file.name.clone(),
            ending: file.ending.clone(),
            text: file.into_text(options.encoding.as_deref(), notes)?,
            delimiter: options.delimiter(),
        })
    }

    /// Its first rows, in each way that they may be split.
    pub fn readings(&self) -> Readings {
        let expects_tabs = matches!(self.ending.as_str(), "tsv" | "tab" | "facts");
        separator::readings(&self.text, self.delimiter, expects_tabs)
    }

    /// All its rows, split as the `header` is.
    pub fn rows(&self, header: &Header) -> Result<Rows<'_>, Diagnostic> {
        let tidied = tidy_quotes(&self.text, header.delimiter);
        if let Some(line) = tidied.unclosed {
            let message = "a quoted cell starts on this line and is not closed";
            let hint = r#"close it with `"`, and write a quote inside it as `""`"#;
            return Err(self.at(line, message).hint(hint));
        }
        Ok(Rows::Delimited(tidied.text, header.delimiter))
    }

    pub fn at(&self, line: u32, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message).at(Location {
            file: self.name.clone(),
            line,
        })
    }

    /// A note on the whole table.
    pub fn note(&self, message: &str) -> Diagnostic {
        Diagnostic::new(format!("{}: {message}", self.name)).note()
    }
}
