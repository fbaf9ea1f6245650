//! What one cell means.

use std::borrow::Cow;

use crate::syntax::{Simple, lexer};

/// The cell without the spaces around it, including those that cannot be seen.
#[inline]
pub fn trim(cell: &str) -> &str {
    // Nearly all cells have none, which two bytes show.
    let is_visible = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_visible(cell.as_bytes().first()) && is_visible(cell.as_bytes().last()) {
        return cell;
    }
    cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}')
}

/// Whether it is made as numbers, dates and times are, which the name of a column rarely is.
pub fn is_figures(cell: &str) -> bool {
    let is_figure = |c: char| c.is_ascii_digit() || "+-.,:/".contains(c);
    cell.chars().all(is_figure) && cell.contains(|c: char| c.is_ascii_digit())
}

/// The term for a cell. Only a form that prints back the same is not a string, so `007` keeps
/// its zeros.
#[inline]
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
