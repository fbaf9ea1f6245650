//! Keeps warnings of one kind from burying everything else. A generated program can have thousands.

use crate::error::Diagnostic;

/// More findings of one kind than this make one warning together.
const MOST_APART: usize = 4;

/// How many of those that warning names.
pub const MOST_NAMED: usize = 5;

/// A warning for `each` finding, or one for `all` of them.
pub fn apart_or_together<T>(
    findings: &[T],
    each: impl Fn(&T) -> Diagnostic,
    all: impl FnOnce(&[T]) -> Diagnostic,
) -> Vec<Diagnostic> {
    if findings.len() > MOST_APART {
        return vec![all(findings)];
    }
    findings.iter().map(each).collect()
}

/// The first few findings by `name`, and how many more there are.
pub fn first_few<T>(findings: &[T], name: impl Fn(&T) -> String) -> String {
    let named = crate::words::joined(findings.iter().take(MOST_NAMED).map(name), ", ");
    match findings.len().saturating_sub(MOST_NAMED) {
        0 => named,
        more => format!("{named} and {} more", crate::words::number(more)),
    }
}
