//! Numbers and lists as they read in a sentence.

use std::fmt::{Display, Write};

/// `1234567` as `1,234,567`.
pub fn number(count: usize) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (position, digit) in digits.chars().enumerate() {
        let digits_left = digits.len() - position;
        if position > 0 && digits_left.is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 atom`, `2 atoms`, `2 hypotheses`.
pub fn counted(count: usize, noun: &str) -> String {
    if count == 1 {
        return format!("1 {noun}");
    }
    match noun.strip_suffix("sis") {
        Some(stem) => format!("{} {stem}ses", number(count)),
        None => format!("{} {noun}s", number(count)),
    }
}

/// The items as they print, with `separator` between them.
pub fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut text = String::new();
    for (position, item) in items.into_iter().enumerate() {
        if position > 0 {
            text.push_str(separator);
        }
        write!(text, "{item}").expect("a string takes any text");
    }
    text
}

/// The first `most` of `items`, and how many more there are.
pub fn some_of<T: Display>(items: &[T], most: usize) -> String {
    first_of(items, most, items.len())
}

/// As [`some_of`], for `items` that are only the first of so many in `total`.
pub fn first_of<T: Display>(items: &[T], most: usize, total: usize) -> String {
    let shown = joined(items.iter().take(most), ", ");
    match total.saturating_sub(most) {
        0 => shown,
        more => format!("{shown} and {} more", number(more)),
    }
}

/// `text`, cut to `most` characters with a `…` at the end if it has more.
pub fn shortened(text: &str, most: usize) -> String {
    let fits = text.chars().nth(most).is_none();
    if fits {
        return text.to_owned();
    }
    let mut start: String = text.chars().take(most.saturating_sub(1)).collect();
    start.push('…');
    start
}

/// A matcher's `0.8396957229120464` as `0.84`.
pub fn confidence(measure: impl Display) -> String {
    let text = measure.to_string();
    match text.parse::<f64>() {
        // Two places would make it look like none.
        Ok(number) if number != 0.0 && number.abs() < 0.005 => number.to_string(),
        Ok(number) => format!("{number:.2}"),
        Err(_) => text,
    }
}
