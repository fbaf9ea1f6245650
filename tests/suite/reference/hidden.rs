//! The hidden atoms to which choices and constraints reduce.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::literals::{Literals, atom, complement};
use crate::ast::joined;

/// The `a'` that holds where a choice leaves out `a`. It has the name that saved programs give it,
/// so that a test can pin its hypothesis.
pub fn rival(literal: &str) -> String {
    match literal.strip_prefix('-') {
        Some(atom) => format!("__skipneg_{atom}"),
        None => format!("__skip_{literal}"),
    }
}

/// The head of an instance of the constraint on `line`, or of the bounds of the choice there.
pub fn violation(line: usize, bindings: &BTreeMap<impl Display, impl Display>) -> String {
    let pairs = bindings.iter();
    let pairs = pairs.map(|(variable, value)| format!("{variable}={value}"));
    format!("__violated_{line}({})", joined(pairs, ","))
}

/// The variables and values that [`violation`] was given.
pub fn violation_bindings(atom: &str) -> impl Iterator<Item = (&str, &str)> {
    let parts = atom.split(['(', ',', ')']);
    parts.filter_map(|part| part.split_once('='))
}

pub fn is_hidden(literal: &str) -> bool {
    atom(literal).starts_with("__")
}

pub fn is_violation(literal: &str) -> bool {
    atom(literal).starts_with("__violated_")
}

/// What foursp reports of a model: its visible literals and the instances of its constraints.
pub fn reported(mut model: Literals) -> Literals {
    model.retain(|literal| is_violation(literal) || !is_hidden(literal));
    model
}

/// Whether `literal` is the positive side of an inconsistent atom, or a violated constraint.
/// A constraint in doubt is no conflict of its own.
pub fn is_conflict(literal: &str, model: &Literals) -> bool {
    let is_opposed = model.contains(&complement(literal));
    if is_violation(literal) {
        return !is_opposed;
    }
    is_opposed && literal == atom(literal)
}
