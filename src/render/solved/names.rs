//! Literals in a sentence.

use crate::explain::refutation::{Finding, Name};
use crate::render::phrases::quotation;
use crate::words::{joined, number};

/// A longer list in a sentence is cut short.
const MOST_LISTED: usize = 10;

/// The user's sentence in quotes, which can stand wherever the literal can.
pub fn named(name: &Name) -> String {
    match &name.sentence {
        Some(sentence) => quotation(sentence),
        None => name.literal.clone(),
    }
}

/// `a, b and c`
pub fn listed(items: &[String]) -> String {
    if items.len() > MOST_LISTED + 1 {
        let rest = number(items.len() - MOST_LISTED);
        return format!("{} and {rest} more", joined(&items[..MOST_LISTED], ", "));
    }
    match items {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", joined(first, ", ")),
        _ => items.concat(),
    }
}

/// `a holds`, or `a and b hold`.
pub fn with_verb(items: &[String], [singular, plural]: [&str; 2]) -> String {
    let verb = if items.len() == 1 { singular } else { plural };
    format!("{} {verb}", listed(items))
}

/// The names of those findings that are as `holds` says.
pub fn those(findings: &[Finding], holds: bool) -> Vec<String> {
    let picked = findings.iter().filter(|finding| finding.holds == holds);
    picked.map(|finding| named(&finding.name)).collect()
}

/// ` with a and without b`, or nothing if nothing is assumed.
pub fn under(assumed: &[Finding]) -> String {
    let mut parts = Vec::new();
    for (holds, word) in [(true, "with"), (false, "without")] {
        let names = those(assumed, holds);
        if !names.is_empty() {
            parts.push(format!(" {word} {}", listed(&names)));
        }
    }
    parts.join(" and")
}
