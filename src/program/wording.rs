//! The English for what the reductions make, which users know only by the construct that they wrote.

use std::sync::Arc;

use crate::error::Location;
use crate::words::joined;

/// What the aggregate of a choice rule's bounds claims.
pub const OUT_OF_BOUNDS: &str = "the choice is out of bounds";
pub const QUERY: &str = "the query";

/// The hidden rival of a choice rule's atom.
pub fn leaving_out(atom: &str) -> String {
    format!("leaving out {atom}")
}

/// `not` of that rival.
pub fn choosing(atom: &str) -> String {
    format!("choosing {atom}")
}

/// An atom of a disjunctive head holds.
pub fn alternative(atom: &str) -> String {
    format!("the alternative {atom}")
}

/// Another atom of that head holds.
pub fn other_alternative(atom: &str) -> String {
    format!("an alternative to {atom}")
}

/// What an aggregate claims that tells an atom from those of a head's element.
pub fn none_of(atoms: &str) -> String {
    format!("the atom is none of {atoms}")
}

pub fn undefined(operation: &str) -> String {
    format!("{operation} is undefined")
}

pub fn value_for(operation: &str) -> String {
    format!("a value for {operation}")
}

/// An instance of a constraint.
pub fn constraint(variables: &[Arc<str>], values: &[String]) -> String {
    if variables.is_empty() {
        return "the constraint".to_owned();
    }
    let pairs = variables.iter().zip(values);
    let bindings = pairs.map(|(variable, value)| format!("{variable}={value}"));
    format!("the constraint for {}", joined(bindings, ", "))
}

/// An instance of a constraint, with the place that tells it from those of others.
pub fn placed(instance: &str, place: &Location) -> String {
    format!("{instance} at {place}")
}

/// A priority, a weight and a tuple.
pub fn cost(parts: &[String]) -> String {
    format!("the cost {}", parts.join(" "))
}

pub fn shown_term(term: &str) -> String {
    format!("the shown term {term}")
}

pub fn projecting(atom: &str) -> String {
    format!("projecting on {atom}")
}
