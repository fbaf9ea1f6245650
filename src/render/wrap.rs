//! Breaks text into lines, but never inside a token, so that an atom can still be read and copied.
//!
//! A line ends between *words*, which are parted by spaces outside strings. A word that no line can
//! hold is broken into *pieces*, between arguments or folders. A piece that is too long sticks out.

use textwrap::core::{Word, display_width};
use textwrap::wrap_algorithms::wrap_first_fit;

/// Lines of at most `room` columns, as far as the tokens allow.
pub fn lines(text: &str, room: usize) -> Vec<String> {
    let mut parts = Vec::new();
    for word in words(text) {
        if width(word) <= room {
            parts.push(Word::from(word));
        } else {
            parts.extend(pieces(word).into_iter().map(Word::from));
        }
    }

    let mut lines = Vec::new();
    for parts in wrap_first_fit(&parts, &[room as f64]) {
        let mut line = String::new();
        for part in parts {
            line.extend([part.word, part.whitespace]);
        }
        line.truncate(line.trim_end_matches(' ').len());
        lines.push(line);
    }
    lines
}

/// The room that it takes to keep every word whole.
pub fn widest_word(text: &str) -> usize {
    words(text).into_iter().map(width).max().unwrap_or(0)
}

/// The least room in which nothing sticks out.
pub fn widest_piece(text: &str) -> usize {
    let all = words(text).into_iter().flat_map(pieces);
    all.map(width).max().unwrap_or(0)
}

fn width(part: &str) -> usize {
    display_width(part.trim_end_matches(' '))
}

/// Each has the spaces that follow it.
fn words(text: &str) -> Vec<&str> {
    split_outside_strings(text, |before, after| before == b' ' && after != b' ')
}

fn pieces(word: &str) -> Vec<&str> {
    split_outside_strings(word, |before, after| match before {
        b'(' | b',' | b';' => !matches!(after, b' ' | b')'),
        // It parts folders, but not `p/2`.
        b'/' => after.is_ascii_alphabetic(),
        _ => false,
    })
}

/// Splits between any two bytes that `parts`, of which the first must be ASCII.
fn split_outside_strings(text: &str, parts: impl Fn(u8, u8) -> bool) -> Vec<&str> {
    let bytes = text.as_bytes();
    let mut found = Vec::new();
    let mut start = 0;
    let mut next = 0;
    while next < bytes.len() {
        next += token_length(&bytes[next..]);
        if next == bytes.len() || parts(bytes[next - 1], bytes[next]) {
            found.push(&text[start..next]);
            start = next;
        }
    }
    found
}

/// The length of the string or the escaped quote that `rest` starts with, and otherwise one byte.
/// A quote that is never closed starts no string.
fn token_length(rest: &[u8]) -> usize {
    match rest {
        [b'\\', b'"', ..] => return 2,
        [b'"', ..] => {}
        _ => return 1,
    }

    let mut length = 1;
    while let Some(byte) = rest.get(length) {
        match byte {
            b'"' => return length + 1,
            b'\\' => length += 2,
            _ => length += 1,
        }
    }
    1
}

#[cfg(test)]
mod tests {
    use super::lines;

    #[test]
    fn an_atom_moves_to_the_next_line_whole_if_it_fits_there() {
        assert_eq!(
            lines("so p(one,two) holds", 11),
            ["so", "p(one,two)", "holds"]
        );
    }

    #[test]
    fn a_longer_atom_breaks_between_arguments() {
        assert_eq!(
            lines("p(one,f(two),three)", 9),
            ["p(one,f(", "two),", "three)"]
        );
    }

    #[test]
    fn a_string_or_a_name_is_never_broken() {
        assert_eq!(
            lines(r#"at("6:59 a.m., \"é (x)\"",a_long_name)"#, 6),
            ["at(", r#""6:59 a.m., \"é (x)\"","#, "a_long_name)"]
        );
    }

    #[test]
    fn a_quote_that_is_never_closed_is_text() {
        assert_eq!(lines(r#"a 5" disk fits"#, 6), [r#"a 5""#, "disk", "fits"]);
    }
}
