//! Splits a table into rows of cells.

use std::borrow::Cow;

use csv::StringRecord;

use crate::syntax::count_lines;

/// Records with the line on which each starts.
pub struct Records<'a> {
    text: &'a str,
    reader: csv::Reader<&'a [u8]>,
    record: StringRecord,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, delimiter: u8) -> Records<'a> {
        let reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        Records {
            text,
            reader,
            record: StringRecord::new(),
        }
    }

    pub fn next(&mut self) -> Option<(u32, &StringRecord)> {
        // Valid text, in memory, with rows of any length, cannot fail to be read.
        self.reader
            .read_record(&mut self.record)
            .ok()
            .filter(|&more| more)?;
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
pub fn tidy_quotes(text: &str, delimiter: u8) -> (Cow<'_, str>, Option<u32>) {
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
                inside[close + 1..]
                    .trim_start_matches(' ')
                    .chars()
                    .next()
                    .is_none_or(ends_cell)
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
