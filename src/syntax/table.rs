//! CSV and TSV as spreadsheets save them. Every row gives a fact, is counted, or is an error.

use std::borrow::Cow;
use std::sync::Arc;

use csv::StringRecord;

use super::{Simple, count_lines, lexer};
use crate::error::{Diagnostic, Location, Result, closest};
use crate::words::{counted, some_of};

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How far down the header is looked for.
const TITLE_ROWS: usize = 50;

pub struct Table<'a> {
    text: &'a str,
    file: &'a Arc<str>,
}

struct Header {
    delimiter: u8,
    line: u32,
    names: Vec<String>,
    /// Rows with text above it.
    titles: usize,
}

impl Header {
    fn width(&self) -> usize {
        self.names.iter().filter(|name| !name.is_empty()).count()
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
            (0..self.names.len()).filter(|&n| test(&self.names[n])).collect::<Vec<_>>()
        };
        let exact = matching(&|name| name == wanted);
        if exact.is_empty() {
            matching(&|name| !name.is_empty() && loose(name) == loose(wanted))
        } else {
            exact
        }
    }
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, file: &'a Arc<str>) -> Table<'a> {
        Table { text, file }
    }

    fn at(&self, line: u32, message: String) -> Diagnostic {
        Diagnostic::new(message).at(Location { file: self.file.clone(), line })
    }

    /// The names of all the columns, for a user who named none.
    pub fn columns(&self) -> Result<Vec<String>> {
        let candidates = self.candidates();
        // A title is narrower than the header, and no row may be wider.
        let agreeing = |header: &Header| {
            candidates
                .iter()
                .filter(|row| row.delimiter == header.delimiter && row.names.len() == header.names.len())
                .count()
        };
        let best = candidates
            .iter()
            .rev()
            .max_by_key(|header| (header.width() > 1, agreeing(header) * header.width()));
        let best = best.ok_or_else(|| self.at(1, "the table is empty".into()))?;
        let header = candidates
            .iter()
            .find(|row| row.delimiter == best.delimiter && 2 * row.width() > best.width())
            .unwrap_or(best);
        Ok(header.names.iter().filter(|name| !name.is_empty()).cloned().collect())
    }

    /// Calls `row` with the line and the `wanted` cells of each complete row, and returns notes
    /// on the other rows.
    pub fn read(
        &self,
        wanted: &[&str],
        mut row: impl FnMut(u32, &mut dyn Iterator<Item = Simple<'_>>) -> Result<()>,
    ) -> Result<Vec<Diagnostic>> {
        let header = self.header(wanted)?;
        let columns = wanted.iter().map(|name| self.column(&header, name)).collect::<Result<Vec<_>>>()?;
        let (text, bad_quote) = tidy_quotes(self.text, header.delimiter);
        if let Some(line) = bad_quote {
            let error = self.at(line, "a quoted cell starts on this line and is not closed".into());
            return Err(error.hint("close it with `\"`, and write a quote inside it as `\"\"`").into());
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
                && header.names.iter().enumerate().all(|(column, name)| cell(column) == name)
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

    /// The first rows under each delimiter.
    fn candidates(&self) -> Vec<Header> {
        // Excel's own way to name the delimiter.
        let declared = match self.text.lines().next().unwrap_or_default().as_bytes() {
            [b's', b'e', b'p', b'=', delimiter] => Some([*delimiter]),
            _ => None,
        };
        let end = self.text.match_indices('\n').nth(20 * TITLE_ROWS).map_or(self.text.len(), |(end, _)| end);
        let mut candidates = Vec::new();
        for &delimiter in declared.as_ref().map_or(&DELIMITERS[..], |declared| declared) {
            let (text, _) = tidy_quotes(&self.text[..end], delimiter);
            let (mut records, mut titles) = (Records::new(&text, delimiter), 0);
            while let Some((line, record)) = records.next().filter(|_| titles < TITLE_ROWS) {
                let header = Header {
                    delimiter,
                    line,
                    names: record.iter().map(|name| trim(name).to_owned()).collect(),
                    titles,
                };
                if header.width() > 0 && (declared.is_none() || line > 1) {
                    candidates.push(header);
                    titles += 1;
                }
            }
        }
        candidates
    }

    /// The row that has most of the `wanted` names, and among those the widest and first.
    fn header(&self, wanted: &[&str]) -> Result<Header> {
        let mut candidates = self.candidates();
        let found = |header: &Header| wanted.iter().filter(|name| !header.find(name).is_empty()).count();
        let is_tsv = self.file.to_lowercase().ends_with(".tsv");
        let merit = |header: &Header| (found(header), header.width());
        candidates.sort_by_cached_key(|header| {
            (std::cmp::Reverse(merit(header)), header.line, is_tsv && header.delimiter != b'\t')
        });
        if let [best, rival, ..] = &candidates[..]
            && (merit(best), best.line) == (merit(rival), rival.line)
            && found(best) == wanted.len()
            && best.names != rival.names
        {
            let [one, other] = [best, rival].map(|header| char::from(header.delimiter).escape_debug());
            let message = format!("the header can be split at `{one}` or at `{other}`");
            return Err(self.at(best.line, message).hint("say which in a first line such as `sep=;`").into());
        }
        Ok(candidates
            .into_iter()
            .next()
            .ok_or_else(|| self.at(1, "the table is empty: it has no header".into()))?)
    }

    fn column(&self, header: &Header, name: &str) -> Result<usize> {
        let error = match header.find(name)[..] {
            [only] => return Ok(only),
            [] => self.at(header.line, format!("the table has no column `{name}`")).hint(
                match closest(name, header.names.iter().map(String::as_str)) {
                    Some(close) => format!("did you mean `{close}`?"),
                    None => format!("its columns are {}", some_of(&header.names, 12)),
                },
            ),
            [one, other, ..] => self
                .at(header.line, format!("`{name}` could mean column {} or column {}", one + 1, other + 1))
                .hint("rename one of them"),
        };
        Err(error.into())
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

/// Records with the line on which each starts.
struct Records<'a> {
    text: &'a str,
    reader: csv::Reader<&'a [u8]>,
    record: StringRecord,
}

impl<'a> Records<'a> {
    fn new(text: &'a str, delimiter: u8) -> Records<'a> {
        let reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        Records { text, reader, record: StringRecord::new() }
    }

    fn next(&mut self) -> Option<(u32, &StringRecord)> {
        // Valid text, in memory, with rows of any length, cannot fail to be read.
        self.reader.read_record(&mut self.record).ok().filter(|&more| more)?;
        let position = self.record.position()?;
        // The reader's position is before the empty lines that it skipped.
        let skipped = self
            .text
            .as_bytes()
            .get(position.byte() as usize..)?
            .iter()
            .take_while(|&&byte| byte == b'\n')
            .count();
        Some((position.line() as u32 + skipped as u32, &self.record))
    }
}

/// Removes spaces before an opening quote, which the `csv` crate takes for text, and finds the
/// line of a quote that is not closed, which it lets swallow the rows below.
fn tidy_quotes(text: &str, delimiter: u8) -> (Cow<'_, str>, Option<u32>) {
    if !text.contains('"') {
        return (Cow::Borrowed(text), None);
    }
    let ends_cell = |c: char| c == '\n' || c == char::from(delimiter);
    let (mut tidy, mut rest) = (String::with_capacity(text.len()), text);
    while !rest.is_empty() {
        if let Some(inside) = rest.trim_start_matches(' ').strip_prefix('"') {
            let mut close = inside.find('"');
            while let Some(quote) = close.filter(|&quote| inside[quote + 1..].starts_with('"')) {
                close = inside[quote + 2..].find('"').map(|next| quote + 2 + next);
            }
            let clean = |close: &usize| {
                inside[close + 1..].trim_start_matches(' ').chars().next().is_none_or(ends_cell)
            };
            let Some(close) = close.filter(clean) else {
                let line = 1 + count_lines(&tidy);
                return (Cow::Owned(tidy + rest), Some(line));
            };
            tidy.push('"');
            tidy.push_str(&inside[..=close]);
            rest = &inside[close + 1..];
        }
        let end = rest.find(ends_cell).map_or(rest.len(), |end| end + 1);
        tidy.push_str(&rest[..end]);
        rest = &rest[end..];
    }
    (Cow::Owned(tidy), None)
}
