//! Numbers and lists as they read in a sentence.

use std::fmt::Display;

/// `1234567` as `1,234,567`.
pub fn number(count: usize) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (position, digit) in digits.chars().enumerate() {
        if position > 0 && (digits.len() - position).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 atom`, `2 atoms`.
pub fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix("sis")) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{} {stem}ses", number(count)),
        (_, None) => format!("{} {noun}s", number(count)),
    }
}

pub fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(separator)
}

/// The first `most` of `items`, and how many more there are.
pub fn some_of<T: Display>(items: &[T], most: usize) -> String {
    let shown = joined(items.iter().take(most), ", ");
    match items.len().saturating_sub(most) {
        0 => shown,
        more => format!("{shown} and {} more", number(more)),
    }
}

/// At most `most` characters of `text`.
pub fn shortened(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        None => text.to_owned(),
        Some(_) => text
            .chars()
            .take(most.saturating_sub(1))
            .chain(['…'])
            .collect(),
    }
}
