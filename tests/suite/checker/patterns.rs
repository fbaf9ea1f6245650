//! Literals with variables, as text. The arguments of the random programs are never nested.

use std::collections::BTreeMap;

/// Whether `literal` is an instance of `pattern`, whose variables are capitals or `_`.
pub fn matches(pattern: &str, literal: &str) -> bool {
    let wanted = parts(pattern);
    let found = parts(literal);

    let mut values = BTreeMap::new();
    wanted.len() == found.len()
        && wanted
            .iter()
            .zip(found)
            .all(|(&wanted, found)| match wanted {
                "_" => true,
                _ if is_variable(wanted) => *values.entry(wanted).or_insert(found) == found,
                _ => wanted == found,
            })
}

pub fn has_variables(literal: &str) -> bool {
    parts(literal).into_iter().any(is_variable)
}

fn is_variable(part: &str) -> bool {
    part == "_" || part.starts_with(char::is_uppercase)
}

/// The name, and then the arguments.
fn parts(literal: &str) -> Vec<&str> {
    literal.trim_end_matches(')').split(['(', ',']).collect()
}
