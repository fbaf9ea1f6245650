//! Finds a table's delimiter, its header, and the columns that names mean.

use super::records::{Records, tidy_quotes};
use super::{Table, trim};
use crate::error::{Result, closest};
use crate::words::some_of;

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How far down the header is looked for.
const TITLE_ROWS: usize = 50;

pub struct Header {
    pub delimiter: u8,
    pub line: u32,
    pub names: Vec<String>,
    /// Rows with text above it.
    pub titles: usize,
    /// The most cells with text in one of those.
    widest_title: usize,
}

impl Header {
    pub fn width(&self) -> usize {
        self.names.iter().filter(|name| !name.is_empty()).count()
    }

    /// A column without a name, such as the first of a cross table, goes by its position.
    fn name(&self, column: usize) -> String {
        if self.names[column].is_empty() {
            format!("column {}", column + 1)
        } else {
            self.names[column].clone()
        }
    }

    /// The columns that `wanted` may mean: those spelt exactly so, or failing that, loosely so.
    fn find(&self, wanted: &str) -> Vec<usize> {
        let loose = |name: &str| {
            name.to_lowercase()
                .split(|c: char| c.is_whitespace() || c == '_' || c == '-')
                .filter(|word| !word.is_empty())
                .collect::<Vec<_>>()
                .join(" ")
        };
        let matching = |test: &dyn Fn(&str) -> bool| {
            (0..self.names.len())
                .filter(|&n| test(&self.names[n]))
                .collect::<Vec<_>>()
        };
        let mut exact = matching(&|name| name == wanted);
        exact.extend(
            (0..self.names.len())
                .filter(|&column| self.names[column].is_empty() && self.name(column) == wanted),
        );
        if exact.is_empty() {
            matching(&|name| !name.is_empty() && loose(name) == loose(wanted))
        } else {
            exact
        }
    }
}

impl Table<'_> {
    /// The names of all the columns, for a user who named none.
    pub fn columns(&self) -> Result<Vec<String>> {
        let candidates = self.candidates();
        // The delimiter is one that splits at least half of the rows, and the header is the first of those.
        let rows = |delimiter: u8| {
            candidates
                .iter()
                .filter(move |row| row.delimiter == delimiter)
        };
        let split = |delimiter: u8| rows(delimiter).filter(|row| row.names.len() > 1);
        let usual = candidates
            .iter()
            .map(|row| row.delimiter)
            .filter(|&delimiter| 2 * split(delimiter).count() >= rows(delimiter).count());
        let header = match usual.rev().max_by_key(|&delimiter| {
            (
                split(delimiter).count(),
                split(delimiter).map(|row| row.names.len()).sum::<usize>(),
            )
        }) {
            // A title with a comma in it is still narrower than the two rows below.
            Some(delimiter) => split(delimiter)
                .enumerate()
                .find(|(n, row)| {
                    split(delimiter)
                        .skip(n + 1)
                        .take(2)
                        .filter(|next| next.names.len() > row.names.len())
                        .count()
                        < 2
                })
                .map(|(_, row)| row),
            None => candidates
                .iter()
                .filter(|row| row.titles == 0)
                .rev()
                .max_by_key(|row| row.names.len()),
        };
        let header = header.ok_or_else(|| self.at(1, "the table is empty".into()))?;
        let is_used = |&column: &usize| {
            rows(header.delimiter).any(|row| {
                row.line >= header.line
                    && row.names.get(column).is_some_and(|cell| !cell.is_empty())
            })
        };
        Ok((0..header.names.len())
            .filter(is_used)
            .map(|column| header.name(column))
            .collect())
    }

    /// The first rows under each delimiter.
    fn candidates(&self) -> Vec<Header> {
        // Excel's own way to name the delimiter.
        let declared = match self.text.lines().next().unwrap_or_default().as_bytes() {
            [b's', b'e', b'p', b'=', delimiter] => Some([*delimiter]),
            _ => None,
        };
        let end = self
            .text
            .match_indices('\n')
            .nth(20 * TITLE_ROWS)
            .map_or(self.text.len(), |(end, _)| end);
        let mut candidates = Vec::new();
        for &delimiter in declared
            .as_ref()
            .map_or(&DELIMITERS[..], |declared| declared)
        {
            let (text, _) = tidy_quotes(&self.text[..end], delimiter);
            let (mut records, mut titles, mut widest_title) =
                (Records::new(&text, delimiter), 0, 0);
            while let Some((line, record)) = records.next().filter(|_| titles < TITLE_ROWS) {
                let mut names: Vec<_> = record.iter().map(|name| trim(name).to_owned()).collect();
                // A delimiter at the end of the header makes no room for a cell.
                while names.pop_if(|name| name.is_empty()).is_some() {}
                let header = Header {
                    delimiter,
                    line,
                    names,
                    titles,
                    widest_title,
                };
                if header.width() > 0 && (declared.is_none() || line > 1) {
                    widest_title = header.width().max(widest_title);
                    candidates.push(header);
                    titles += 1;
                }
            }
        }
        candidates
    }

    /// The row that has most of the `wanted` names, and among those the widest and first.
    pub(super) fn header(&self, wanted: &[&str]) -> Result<Header> {
        let mut candidates = self.candidates();
        let found = |header: &Header| {
            wanted
                .iter()
                .filter(|name| !header.find(name).is_empty())
                .count()
        };
        // Below a row as wide as itself, one cell that fits a name is more likely data than a header.
        candidates.retain(|header| {
            header.widest_title <= 1 || header.widest_title < header.width() || found(header) > 1
        });
        let is_tsv = self.file.to_lowercase().ends_with(".tsv");
        let merit = |header: &Header| (found(header), header.width());
        candidates.sort_by_cached_key(|header| {
            (
                std::cmp::Reverse(merit(header)),
                header.line,
                is_tsv && header.delimiter != b'\t',
            )
        });
        if let [best, rival, ..] = &candidates[..]
            && (merit(best), best.line) == (merit(rival), rival.line)
            && found(best) == wanted.len()
            && best.names != rival.names
        {
            let [one, other] =
                [best, rival].map(|header| char::from(header.delimiter).escape_debug());
            let message = format!("the header can be split at `{one}` or at `{other}`");
            return Err(self
                .at(best.line, message)
                .hint("say which in a first line such as `sep=;`")
                .into());
        }
        Ok(candidates
            .into_iter()
            .next()
            .ok_or_else(|| self.at(1, "the table is empty: it has no header".into()))?)
    }

    pub(super) fn column(&self, header: &Header, name: &str) -> Result<usize> {
        let error = match header.find(name)[..] {
            [only] => return Ok(only),
            [] => self
                .at(header.line, format!("the table has no column `{name}`"))
                .hint(
                    match closest(name, header.names.iter().map(String::as_str)) {
                        Some(close) => format!("did you mean `{close}`?"),
                        None => format!("its columns are {}", some_of(&header.names, 12)),
                    },
                ),
            [one, other, ..] => self
                .at(
                    header.line,
                    format!(
                        "`{name}` could mean column {} or column {}",
                        one + 1,
                        other + 1
                    ),
                )
                .hint("rename one of them"),
        };
        Err(error.into())
    }
}
