//! Finds a table's delimiter and its header, below any titles. Each of the first rows, split at
//! each delimiter, is a candidate.

use std::cmp::Reverse;

use super::header::{Header, Titles};
use super::quotes::tidy_quotes;
use super::records::Records;

/// The likeliest first.
const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How far down the header is looked for, in rows with text.
const MOST_TITLES: usize = 50;
/// The same in lines, which leaves room for empty rows and for cells of several lines.
const MOST_LINES: usize = 20 * MOST_TITLES;

/// The result of looking for the header that has some names.
pub enum Detected {
    Header(Header),
    /// One row fits equally well when it is split in these two ways.
    Ambiguous(Header, Header),
    Empty,
}

/// The row that has most of the `wanted` names, and among those the widest and first.
pub fn header_with(text: &str, file: &str, wanted: &[&str]) -> Detected {
    let mut candidates: Vec<_> = readings(text).into_iter().flatten().collect();
    // Below a row as wide as itself, one cell that fits a name is more likely data than a header.
    candidates.retain(|row| {
        let is_below_titles = row.titles.widest <= 1 || row.titles.widest < row.width();
        is_below_titles || row.count_found(wanted) > 1
    });

    let rank = |row: &Header| (Reverse((row.count_found(wanted), row.width())), row.line);
    let prefers_tabs = file.to_lowercase().ends_with(".tsv");
    candidates.sort_by_cached_key(|row| (rank(row), prefers_tabs && row.delimiter != b'\t'));

    let mut candidates = candidates.into_iter();
    let Some(best) = candidates.next() else {
        return Detected::Empty;
    };
    if let Some(rival) = candidates.next()
        && rank(&rival) == rank(&best)
        && rival.names != best.names
        && best.count_found(wanted) == wanted.len()
    {
        return Detected::Ambiguous(best, rival);
    }
    Detected::Header(best)
}

/// The names of the columns that have any text, with nothing but the table's shape to go by.
pub fn all_columns(text: &str) -> Option<Vec<String>> {
    let readings = readings(text);
    let rows = match splits_most(&readings) {
        Some(rows) => &rows[first_full_row(rows)?..],
        None => starts_widest(&readings)?,
    };

    let header = rows.first()?;
    let mut names = Vec::new();
    for column in 0..header.names.len() {
        let has_text = |row: &Header| row.names.get(column).is_some_and(|cell| !cell.is_empty());
        if rows.iter().any(has_text) {
            names.push(header.name(column));
        }
    }
    Some(names)
}

/// Of the readings that split at least half of their rows, the first that splits most.
fn splits_most(readings: &[Vec<Header>]) -> Option<&[Header]> {
    let mut best = None;
    let mut best_merit = (0, 0);
    for rows in readings {
        let split: Vec<_> = rows.iter().filter(|row| is_split(row)).collect();
        let cells: usize = split.iter().map(|row| row.names.len()).sum();
        let merit = (split.len(), cells);
        if 2 * split.len() >= rows.len() && merit > best_merit {
            best = Some(&rows[..]);
            best_merit = merit;
        }
    }
    best
}

/// The position of the first row that is split and no title. A title with a comma in it is still
/// narrower than the next two rows that are split.
fn first_full_row(rows: &[Header]) -> Option<usize> {
    for (position, row) in rows.iter().enumerate() {
        let next_two = rows[position + 1..]
            .iter()
            .filter(|row| is_split(row))
            .take(2);
        let wider = next_two.filter(|next| next.names.len() > row.names.len());
        if is_split(row) && wider.count() < 2 {
            return Some(position);
        }
    }
    None
}

/// The first of the readings whose first row has most cells.
fn starts_widest(readings: &[Vec<Header>]) -> Option<&[Header]> {
    let first_width = |rows: &[Header]| rows.first().map(|row| row.names.len());
    let readings = readings.iter().map(Vec::as_slice);
    readings.min_by_key(|rows| Reverse(first_width(rows)))
}

fn is_split(row: &Header) -> bool {
    row.names.len() > 1
}

/// The first rows with text, once for each delimiter that the table may have.
fn readings(text: &str) -> Vec<Vec<Header>> {
    let top = match text.match_indices('\n').nth(MOST_LINES) {
        Some((end, _)) => &text[..end],
        None => text,
    };

    // Excel's own way to name the delimiter.
    if let [b's', b'e', b'p', b'=', delimiter] = top.lines().next().unwrap_or_default().as_bytes() {
        return vec![first_rows(top, *delimiter, 2)];
    }
    let read = |&delimiter: &u8| first_rows(top, delimiter, 1);
    DELIMITERS.iter().map(read).collect()
}

fn first_rows(text: &str, delimiter: u8, from_line: u32) -> Vec<Header> {
    let tidied = tidy_quotes(text, delimiter);
    let mut records = Records::new(&tidied.text, delimiter);

    let mut rows = Vec::new();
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
        rows.push(row);
    }
    rows
}
