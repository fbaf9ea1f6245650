//! Makes up for two things that the `csv` crate does with quotes. It takes one after a space for
//! text, and it lets one that is not closed swallow the rows below.
//!
//! Between tabs, a quote needs no escape, so a cell that is not quoted as a whole is taken as it is.

use std::borrow::Cow;

use crate::syntax::count_lines;

pub struct Tidied<'a> {
    /// Without spaces before opening quotes. Its lines are those of the table.
    pub text: Cow<'a, str>,
    /// The line of the first quoted cell that is not closed. From there on nothing was tidied.
    pub unclosed: Option<u32>,
    /// Between tabs, the line of the first quoted cell that has both tabs and line ends in it.
    pub swallowing: Option<u32>,
}

pub fn tidy_quotes(text: &str, delimiter: u8) -> Tidied<'_> {
    if !text.contains('"') {
        return Tidied {
            text: Cow::Borrowed(text),
            unclosed: None,
            swallowing: None,
        };
    }

    let ends_cell = |c: char| c == '\n' || c == char::from(delimiter);
    let mut tidy = String::with_capacity(text.len());
    let mut unclosed = None;
    let mut swallowing = None;
    let mut rest = text;
    while !rest.is_empty() {
        let cell = rest.trim_start_matches(' ');
        if cell.starts_with('"') {
            match split_quoted(cell, ends_cell) {
                Some((quoted, after)) => {
                    if delimiter == b'\t' && quoted.contains('\n') && quoted.contains('\t') {
                        swallowing.get_or_insert_with(|| 1 + count_lines(&tidy));
                    }
                    tidy.push_str(quoted);
                    rest = after;
                }
                None if delimiter == b'\t' => {
                    let (bare, after) = cell.split_at(cell.find(ends_cell).unwrap_or(cell.len()));
                    tidy += &format!("\"{}\"", bare.replace('"', "\"\""));
                    rest = after;
                }
                None => {
                    unclosed = Some(1 + count_lines(&tidy));
                    tidy.push_str(rest);
                    break;
                }
            }
        }

        let next_cell = rest.find(ends_cell).map_or(rest.len(), |end| end + 1);
        tidy.push_str(&rest[..next_cell]);
        rest = &rest[next_cell..];
    }

    Tidied {
        text: Cow::Owned(tidy),
        unclosed,
        swallowing,
    }
}

/// Splits `text`, which starts with a quote, after the closing quote, if the cell ends there.
fn split_quoted(text: &str, ends_cell: impl Fn(char) -> bool) -> Option<(&str, &str)> {
    let mut end = 1;
    loop {
        end += text[end..].find('"')? + 1;
        // Two quotes stand for one inside the cell.
        if !text[end..].starts_with('"') {
            break;
        }
        end += 1;
    }

    let (quoted, after) = text.split_at(end);
    match after.trim_start_matches(' ').chars().next() {
        Some(next) if !ends_cell(next) => None,
        _ => Some((quoted, after)),
    }
}
