//! Finds a table's header, below any titles. Each of the first rows, in each reading, is a
//! candidate.

use std::cmp::Reverse;

use super::header::Header;
use super::separator::Readings;

/// The result of looking for the header that has some names.
pub enum Detected {
    Header(Header),
    /// One row fits equally well when it is split in these two ways.
    Ambiguous(Header, Header),
    Empty,
}

/// The row that has most of the `wanted` names, and among those the widest and first.
pub fn header_with(readings: Readings, wanted: &[&str]) -> Detected {
    let mut candidates: Vec<_> = readings.all.into_iter().flatten().collect();
    // Below a row as wide as itself, one cell that fits a name is more likely data than a header.
    candidates.retain(|row| {
        let is_below_titles = row.titles.widest <= 1 || row.titles.widest < row.width();
        is_below_titles || row.count_found(wanted) > 1
    });

    let rank = |row: &Header| (Reverse((row.count_found(wanted), row.width())), row.line);
    let is_unexpected = |row: &Header| readings.expects_tabs && row.delimiter != b'\t';
    candidates.sort_by_cached_key(|row| (rank(row), is_unexpected(row)));

    let mut candidates = candidates.into_iter();
    let Some(best) = candidates.next() else {
        return Detected::Empty;
    };
    if let Some(rival) = candidates.next()
        && rank(&rival) == rank(&best)
        && rival.delimiter != best.delimiter
        && rival.names != best.names
        && best.count_found(wanted) == wanted.len()
    {
        return Detected::Ambiguous(best, rival);
    }
    Detected::Header(best)
}

/// The first rows below the titles, with nothing but the table's shape to go by.
pub fn below_titles(readings: &Readings) -> &[Header] {
    let Some(rows) = readings.likeliest() else {
        return readings.starting_widest().map_or(&[], Vec::as_slice);
    };
    let titles = (0..rows.len()).take_while(|&row| is_title(&rows[row], &rows[row + 1..]));
    &rows[titles.count()..]
}

/// A title with a comma in it is still narrower than the next two rows that are split.
fn is_title(row: &Header, below: &[Header]) -> bool {
    if !row.is_split() {
        return true;
    }

    let next_two: Vec<_> = below.iter().filter(|row| row.is_split()).take(2).collect();
    let [next, after_next] = next_two[..] else {
        return false;
    };
    // Above numbers, it is a header whose last names are blank.
    if row.cells >= next.names.len() && next.has_number() {
        return false;
    }
    next.names.len() > row.names.len() && after_next.names.len() > row.names.len()
}
