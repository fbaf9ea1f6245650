//! Where in a table the columns are that an `#input` asks for.

use super::detect::{self, Detected};
use super::header::{Header, NO_DELIMITER};
use super::open::Table;
use super::records::Record;
use crate::error::{Diagnostic, closest};
use crate::syntax::ast::{ColumnKey, Selection};
use crate::value::{Style, Type};
use crate::words::{counted, some_of};

pub const SPACE_AS_SEPARATOR: &str =
    "if a space parts the cells, write `(separator=\" \")` after the file's name";

pub struct Layout {
    /// For a table that has none, one that stands before its first row.
    pub header: Header,
    /// The position of each column of the selection. The row's number has none.
    pub positions: Vec<Option<usize>>,
    /// No row may have text past this many cells.
    pub width: usize,
}

impl Layout {
    /// `None` if the table has no rows, and need not have any.
    pub fn find(
        table: &Table,
        selection: &Selection,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Option<Layout>, Diagnostic> {
        let header = match selection.least_width() {
            _ if table.is_empty_list() => None,
            Some(_) if table.has_keys() => {
                let error = table.at(1, "these records are objects, so their columns have names");
                return Err(error.hint("`:import` shows them"));
            }
            None if table.has_keys() => table.readings().all.into_iter().flatten().next(),
            Some(width) => no_header(table, width, notes)?,
            None => Some(header(table, &selection.names(), notes)?),
        };
        let Some(mut header) = header else {
            return Ok(None);
        };
        if has_only_decimal_commas(table, selection, &header) {
            header.delimiter = b';';
        }

        let mut positions = Vec::new();
        for column in &selection.columns {
            positions.push(match &column.key {
                ColumnKey::Name(name) => Some(position_of(name, &header, table)?),
                ColumnKey::Position(position) => Some(*position),
                ColumnKey::RowNumber => None,
            });
        }

        let needed = positions.iter().flatten().max().map_or(0, |last| last + 1);
        let width = match selection.least_width() {
            Some(_) if selection.is_whole => needed,
            Some(_) => needed.max(header.cells),
            None if table.has_keys() => header.cells,
            None => needed.max(header.names.len()),
        };
        Ok(Some(Layout {
            header,
            positions,
            width,
        }))
    }

    /// Whether the row is below the header, and has any text.
    #[inline]
    pub fn is_in_body(&self, record: Record<'_>) -> bool {
        record.number > self.header.number && !record.is_empty_from(0)
    }

    pub fn too_many_cells(&self, table: &Table, record: Record<'_>) -> Diagnostic {
        let header = &self.header;
        let expected = if header.is_written() {
            format!("the header on line {} has {}", header.line, self.width)
        } else {
            format!("the table is read with {}", counted(self.width, "column"))
        };
        let last = (0..record.width()).rfind(|&at| !record.cell(at).is_empty());
        let width = last.map_or(0, |last| last + 1);
        let message = format!("this row has {}, but {expected}", counted(width, "cell"));

        let mut hints = Vec::new();
        if header.delimiter != NO_DELIMITER {
            let delimiter = header.shown_delimiter();
            hints.push(format!(
                "put double quotes around a cell that contains `{delimiter}`"
            ));
        }
        if !header.is_written() && width <= header.cells {
            hints.push("take some columns by position, as in `p(1, 2)`".to_owned());
        } else if width <= header.cells {
            hints.push(format!("take \"column {width}\" too"));
        }
        table.at(record.line, message).hint(hints.join(", or "))
    }
}

fn header(
    table: &Table,
    wanted: &[&str],
    notes: &mut Vec<Diagnostic>,
) -> Result<Header, Diagnostic> {
    let header = match detect::header_with(table.readings(), wanted) {
        Detected::Header(header) => header,
        Detected::Empty => return Err(table.at(1, "the table is empty: it has no header")),
        Detected::Ambiguous(one, other) => {
            let message = format!(
                "the header can be split at `{}` or at `{}`",
                one.shown_delimiter(),
                other.shown_delimiter()
            );
            return Err(table.at(one.line, message).hint(one.separator_hint()));
        }
    };

    if header.titles.count > 0 {
        let line = header.line;
        let titles = counted(header.titles.count, "row");
        let message = format!("the header is on line {line}; {titles} above it gave no fact");
        notes.push(table.note(&message));
    }
    Ok(header)
}

/// What stands for the header of a table that has none, and at least `width` columns.
fn no_header(
    table: &Table,
    width: usize,
    notes: &mut Vec<Diagnostic>,
) -> Result<Option<Header>, Diagnostic> {
    let readings = table.readings();
    let Some(widest) = readings.starting_widest().and_then(|rows| rows.first()) else {
        return Ok(None);
    };
    let Some(rows) = readings.of_width(width) else {
        let cells = counted(widest.cells, "cell");
        let message = format!("this row has {cells}, but the table is read with {width} columns");
        let mut error = table.at(widest.line, message);
        if widest.cell(0).contains(' ') {
            error = error.hint(SPACE_AS_SEPARATOR);
        }
        return Err(error);
    };

    let first = &rows[0];
    notes.extend(doubt_about_separator(
        table,
        first,
        readings.rival_of(first),
    ));
    if first.is_like_comment() && !rows.iter().all(Header::is_like_comment) {
        let message = format!(
            "line {} was read as a row, but looks like a comment",
            first.line
        );
        let hint = "to pass over such lines, write `(comment=\"#\")` after the file's name";
        notes.push(table.note(&message).hint(hint));
    } else if first.is_text_above_numbers(&rows[1..]) {
        let message = format!("line {} gave a fact, but looks like a header", first.line);
        notes.push(table.note(&message).hint("if it is one, name the columns"));
    }
    Ok(Some(Header::before(first)))
}

/// Where the decimal mark is a comma, spreadsheets part cells by `;`, which one column never shows.
fn has_only_decimal_commas(table: &Table, selection: &Selection, header: &Header) -> bool {
    let mut columns = selection.columns.iter();
    let Some(typing) = columns.find_map(|column| column.typing) else {
        return false;
    };
    if typing.of != Type::Number
        || header.delimiter != b','
        || selection.options.separator.is_some()
    {
        return false;
    }
    if header.is_written() {
        return header.cells == 1;
    }

    // Without a header `1,5` may as well be two cells, so the user must have named the style.
    let is_one_number =
        |row: &Header| row.cells <= 2 && row.is_all_numbers() && !row.names.concat().contains(',');
    typing.style == Some(Style::Comma)
        && selection.least_width() == Some(1)
        && table.readings().all[0].iter().all(is_one_number)
}

/// A note for a table that splits just as well in the way of `rival`.
pub fn doubt_about_separator(
    table: &Table,
    chosen: &Header,
    rival: Option<&Header>,
) -> Option<Diagnostic> {
    let rival = rival.filter(|_| chosen.delimiter != b'\t')?;
    let message = format!(
        "its rows were split at `{}`, but could be at `{}`",
        chosen.shown_delimiter(),
        rival.shown_delimiter()
    );
    Some(table.note(&message).hint(rival.separator_hint()))
}

/// The one column that `name` means.
fn position_of(name: &str, header: &Header, table: &Table) -> Result<usize, Diagnostic> {
    match header.find(name)[..] {
        [only] => Ok(only),
        [] => {
            let hint = match closest(name, header.names.iter().map(String::as_str)) {
                Some(close) => format!("did you mean `{close}`?"),
                None if header.is_all_numbers() => {
                    "it seems to have no header: write positions, as in `p(1, 2)` or `p/2`".into()
                }
                None => format!("its columns are {}", some_of(&header.names, 12)),
            };
            let message = format!("the table has no column `{name}`");
            Err(table.at(header.line, message).hint(hint))
        }
        [one, other, ..] => {
            let message = format!(
                "`{name}` could mean column {} or column {}",
                one + 1,
                other + 1
            );
            let hint = if header.cell(one) == header.cell(other) {
                format!(
                    "write `\"{}\"` or `\"{}\"`",
                    header.name(one),
                    header.name(other)
                )
            } else {
                "spell it exactly as the header does".to_owned()
            };
            Err(table.at(header.line, message).hint(hint))
        }
    }
}
