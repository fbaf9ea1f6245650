//! Ground literals, as text, and their values in a set of them.

use std::collections::{BTreeMap, BTreeSet};

use foursp::Value::{self, False, Inconsistent, True, Unknown};

pub type Literals = BTreeSet<String>;

/// For each literal under `not`, whether `not literal` is assumed true.
pub type Hypotheses = BTreeMap<String, bool>;

pub fn predicate(literal: &str) -> &str {
    let atom = atom(literal);
    atom.split_once('(').map_or(atom, |(name, _)| name)
}

pub fn atom(literal: &str) -> &str {
    literal.strip_prefix('-').unwrap_or(literal)
}

pub fn complement(literal: &str) -> String {
    match literal.strip_prefix('-') {
        Some(atom) => atom.to_owned(),
        None => format!("-{literal}"),
    }
}

pub fn value(literal: &str, model: &Literals) -> Value {
    let opposite = complement(literal);
    match (model.contains(literal), model.contains(&opposite)) {
        (true, false) => True,
        (true, true) => Inconsistent,
        (false, true) => False,
        (false, false) => Unknown,
    }
}

pub fn truth(holds: bool) -> Value {
    if holds { True } else { False }
}

/// Default negation.
pub fn not(value: Value) -> Value {
    match value {
        False | Unknown => True,
        Inconsistent => Inconsistent,
        True => False,
    }
}

/// Both sides of each inconsistent atom.
pub fn inconsistent(model: &Literals) -> Literals {
    let is_opposed = |literal: &&String| model.contains(&complement(literal));
    model.iter().filter(is_opposed).cloned().collect()
}

/// The atoms that have different values in two models.
pub fn changed_atoms(before: &Literals, after: &Literals) -> Literals {
    let changed = before.symmetric_difference(after);
    changed.map(|literal| atom(literal).to_owned()).collect()
}
