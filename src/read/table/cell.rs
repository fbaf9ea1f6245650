//! What one cell means.

use std::borrow::Cow;

use crate::syntax::{Simple, lexer};

/// The cell without the spaces around it, including those that cannot be seen.
pub fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}')
}

/// Whether it is made as numbers, dates and times are, which the name of a column rarely is.
pub fn is_figures(cell: &str) -> bool {
    let is_figure = |c: char| c.is_ascii_digit() || "+-.,:/".contains(c);
    cell.chars().all(is_figure) && cell.contains(|c: char| c.is_ascii_digit())
}

/// The term for a cell. Only a form that prints back the same is not a string, so `007` keeps
/// its zeros.
pub fn term(cell: &str) -> Simple<'_> {
    let digits = cell.strip_prefix('-').unwrap_or(cell);
    let has_no_padding = cell == "0" || digits.starts_with(|c: char| matches!(c, '1'..='9'));
    if has_no_padding && let Ok(number) = cell.parse() {
        return Simple::Integer(number);
    }

    if lexer::is_constant(cell) {
        Simple::Constant(cell)
    } else {
        Simple::Text(Cow::Borrowed(cell))
    }
}
