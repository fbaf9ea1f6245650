//! `#input`, which says what to take from a table.

use super::signature::Signature;
use crate::value::{Style, Type};

/// `#input name(columns) from "path" (options).`
#[derive(Clone, Debug)]
pub struct Input {
    pub negative: bool,
    pub name: String,
    pub path: String,
    pub selection: Selection,
}

impl Input {
    pub fn signature(&self) -> Signature {
        Signature {
            negative: self.negative,
            name: self.name.clone(),
            arity: self.selection.columns.len(),
        }
    }
}

/// All that decides which rows of arguments a file gives.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Selection {
    /// Either none has a name, or none has a position.
    pub columns: Vec<Column>,
    /// Whether it is written `p/2`, which says that the table has no other columns.
    pub is_whole: bool,
    pub options: TableOptions,
}

impl Selection {
    /// The most columns of a table, as in a spreadsheet.
    pub const MOST_COLUMNS: usize = 1 << 14;

    pub fn new(columns: Vec<Column>) -> Selection {
        Selection {
            columns,
            is_whole: false,
            options: TableOptions::default(),
        }
    }

    /// `p/arity`
    pub fn whole(arity: usize) -> Selection {
        let columns = (0..arity).map(|position| Column::plain(ColumnKey::Position(position)));
        Selection {
            is_whole: true,
            ..Selection::new(columns.collect())
        }
    }

    /// The names that a header must have.
    pub fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for column in &self.columns {
            if let ColumnKey::Name(name) = &column.key {
                names.push(name.as_str());
            }
        }
        names
    }

    /// How many columns a table without a header must have, if any is taken by its position.
    pub fn least_width(&self) -> Option<usize> {
        let width = |column: &Column| match column.key {
            ColumnKey::Position(position) => Some(position + 1),
            ColumnKey::Name(_) | ColumnKey::RowNumber => None,
        };
        self.columns.iter().filter_map(width).max()
    }
}

/// `key: type(style)?`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Column {
    pub key: ColumnKey,
    pub typing: Option<Typing>,
    /// Whether an empty cell is `""`, and does not cost the row its fact.
    pub is_optional: bool,
}

impl Column {
    pub fn plain(key: ColumnKey) -> Column {
        Column {
            key,
            typing: None,
            is_optional: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Typing {
    pub of: Type,
    /// Without one, the cells decide.
    pub style: Option<Style>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ColumnKey {
    Name(String),
    /// From 0, though it is written from 1.
    Position(usize),
    /// `#row`
    RowNumber,
}

/// What the user has said of a file, so that it need not be guessed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TableOptions {
    pub encoding: Option<String>,
    /// One ASCII character, or `\t`.
    pub separator: Option<String>,
    /// What stands for an empty cell, such as `NA`. This option alone can be given several times.
    pub missing: Vec<String>,
    /// What the lines that are no rows start with.
    pub comment: Option<String>,
    pub sheet: Option<String>,
    /// The path of a list in JSON, such as `data.items`.
    pub records: Option<String>,
}

impl TableOptions {
    pub const MISSING: &str = "missing";

    /// Each of the other options, with its name.
    pub fn all(&mut self) -> [(&'static str, &mut Option<String>); 5] {
        [
            ("encoding", &mut self.encoding),
            ("separator", &mut self.separator),
            ("comment", &mut self.comment),
            ("sheet", &mut self.sheet),
            ("records", &mut self.records),
        ]
    }

    /// The separator, if there is one that can be used.
    pub fn delimiter(&self) -> Option<u8> {
        match self.separator.as_ref()?.as_bytes() {
            br"\t" => Some(b'\t'),
            b"\"" | b"\n" => None,
            &[only] => Some(only),
            _ => None,
        }
    }
}
