//! What `:import` takes.

use std::path::PathBuf;

use crate::read::table::Wishes;
use crate::syntax::ast::TableOptions;

pub struct Import {
    pub path: PathBuf,
    /// The name for its predicate, if the file's will not do.
    pub predicate: Option<String>,
    pub wishes: Wishes,
}

#[derive(clap::Args)]
pub struct ImportOptions {
    /// Infer the types of the columns
    #[arg(long)]
    typed: bool,
    /// Keep the rows that have empty cells
    #[arg(long)]
    optional: bool,
    /// The encoding of the file, such as windows-1250
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The character between cells
    #[arg(long, value_name = "CHARACTER")]
    separator: Option<String>,
    /// What stands for an empty cell, such as NA (repeatable)
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    missing: Vec<String>,
    /// What the lines that are no rows start with, such as #
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    #[arg(value_parser = clap::builder::NonEmptyStringValueParser::new())]
    comment: Option<String>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The list of records in JSON, such as data.items
    #[arg(long, value_name = "PATH")]
    records: Option<String>,
}

impl From<ImportOptions> for Wishes {
    fn from(given: ImportOptions) -> Wishes {
        Wishes {
            typed: given.typed,
            optional: given.optional,
            options: TableOptions {
                encoding: given.encoding,
                separator: given.separator,
                missing: given.missing,
                comment: given.comment,
                sheet: given.sheet,
                records: given.records,
            },
        }
    }
}
