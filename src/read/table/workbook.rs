//! A sheet of an `.xlsx` workbook as a table. A cell is spelt as an export would, and a date or
//! a time as ISO 8601 has it.

use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::sync::Arc;

use calamine::{DataRef, ExcelDateTime, Reader, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::stored::{Kind, Stored};
use crate::error::{Diagnostic, Location};
use crate::read::file::File;
use crate::read::limits::{expands_too_far, most_unpacked};
use crate::value::Decimal;
use crate::words::some_of;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub struct Sheet {
    /// `book.xlsx[Sheet1]`
    pub name: Arc<str>,
    pub rows: Stored,
}

/// The sheet that is `wanted`, or the first that is not hidden.
pub fn read(
    file: &File,
    wanted: Option<&str>,
    notes: &mut Vec<Diagnostic>,
) -> Result<Sheet, Diagnostic> {
    check_size(file)?;
    let workbook = Xlsx::new(Cursor::new(&file.bytes[..]));
    let mut workbook = workbook.map_err(|cause| damaged(file, cause))?;

    let title = choose(&workbook, wanted, file, notes)?;
    let name: Arc<str> = format!("{}[{title}]", file.name).into();
    let rows = rows(&mut workbook, &title, &name, file)?;
    Ok(Sheet { name, rows })
}

fn damaged(file: &File, cause: impl Display) -> Diagnostic {
    let message = format!(
        "{} is a binary file, but no .xlsx workbook that can be read: {cause}",
        file.name
    );
    Diagnostic::new(message).hint("export the sheet as CSV, or if it is an archive, unpack it")
}

/// The sizes that an archive states may be false, so this unpacks it.
fn check_size(file: &File) -> Result<(), Diagnostic> {
    let archive = ZipArchive::new(Cursor::new(&file.bytes[..]));
    let mut archive = archive.map_err(|cause| damaged(file, cause))?;

    let mut room = most_unpacked(&file.bytes);
    for index in 0..archive.len() {
        let part = archive
            .by_index(index)
            .map_err(|cause| damaged(file, cause))?;
        let size = io::copy(&mut part.take(room + 1), &mut io::sink());
        let size = size.map_err(|cause| damaged(file, cause))?;
        if size > room {
            return Err(expands_too_far(&file.name, &file.bytes).hint("export the sheet as CSV"));
        }
        room -= size;
    }
    Ok(())
}

fn choose(
    workbook: &Workbook<'_>,
    wanted: Option<&str>,
    file: &File,
    notes: &mut Vec<Diagnostic>,
) -> Result<String, Diagnostic> {
    if let Some(wanted) = wanted {
        let titles = workbook.sheet_names();
        let found = titles
            .iter()
            .find(|title| title.to_lowercase() == wanted.to_lowercase());
        return found.cloned().ok_or_else(|| {
            Diagnostic::new(format!("{} has no sheet `{wanted}`", file.name))
                .hint(format!("its sheets are {}", some_of(&titles, 12)))
        });
    }

    let sheets = workbook.sheets_metadata().iter();
    let visible = sheets.filter(|sheet| sheet.visible == SheetVisible::Visible);
    let titles: Vec<_> = visible.map(|sheet| sheet.name.as_str()).collect();
    let [first, others @ ..] = &titles[..] else {
        return Err(damaged(file, "it has no visible sheet"));
    };

    if let [second, ..] = others {
        let message = format!(
            "{}: the sheet {first} was read, and not {}",
            file.name,
            some_of(others, 3)
        );
        let hint = format!("for another, write `(sheet=\"{second}\")` after the file's name");
        notes.push(Diagnostic::new(message).hint(hint).note());
    }
    Ok((*first).to_owned())
}

fn rows(
    workbook: &mut Workbook<'_>,
    title: &str,
    name: &Arc<str>,
    file: &File,
) -> Result<Stored, Diagnostic> {
    let cells = workbook.worksheet_cells_reader(title);
    let mut cells = cells.map_err(|cause| damaged(file, cause))?;

    let mut stored = Stored::default();
    let mut last = None;
    while let Some(cell) = cells.next_cell().map_err(|cause| damaged(file, cause))? {
        let Some((text, kind)) = spelt(cell.get_value()) else {
            continue;
        };
        let (row, column) = cell.get_position();
        let line = row.saturating_add(1);
        let at_row = |message: String| {
            let file = name.clone();
            Diagnostic::new(message).at(Location { file, line })
        };

        if last >= Some((row, column)) {
            return Err(at_row(
                "the sheet is damaged: its cells are out of order".to_owned(),
            ));
        }
        if last.is_none_or(|(last_row, _)| last_row < row) {
            stored.start_row(line);
        }
        stored.push(column as usize, &text, kind).map_err(at_row)?;
        last = Some((row, column));
    }
    Ok(stored)
}

fn spelt(value: &DataRef<'_>) -> Option<(String, Kind)> {
    let text = match value {
        DataRef::Empty => return None,
        DataRef::Int(number) => return Some((number.to_string(), Kind::Number)),
        DataRef::Float(number) => return Some((as_shown(*number), Kind::Number)),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(moment) => match in_iso(moment) {
            Some(day) if !day.contains(':') => return Some((day, Kind::Day)),
            Some(text) => text,
            None => return Some((as_shown(moment.as_f64()), Kind::Number)),
        },
    };
    Some((text, Kind::Text))
}

/// A spreadsheet shows 15 digits, which hide that its 0.1 + 0.2 is 0.30000000000000004.
fn as_shown(number: f64) -> String {
    match Decimal::parse(&format!("{number:.14e}")) {
        Some(shown) if number.fract() != 0.0 => shown.to_string(),
        _ => number.to_string(),
    }
}

/// `None` outside the calendar.
fn in_iso(moment: &ExcelDateTime) -> Option<String> {
    /// The first day of the year 10,000.
    const END_OF_DAYS: f64 = 2_958_466.0;

    let days = moment.as_f64();
    if !(0.0..END_OF_DAYS).contains(&days) {
        return None;
    }
    if days < 1.0 || moment.is_duration() {
        let seconds = (days * 86_400.0).round() as u64;
        return Some(format!(
            "{:02}:{:02}:{:02}",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60
        ));
    }

    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    if [hour, minute, second] == [0; 3] {
        return Some(date);
    }
    Some(format!("{date} {hour:02}:{minute:02}:{second:02}"))
}
