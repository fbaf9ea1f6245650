//! The criteria that say which models are best. Each is a weighted count, to be minimised.

use crate::error::{Diagnostic, Result};
use crate::logic::Value;
use crate::program::Program;
use crate::program::predicate::{Role, Signed};

const FORMS: &str = "a criterion is `cost`, or a sum of `conflicts`, `violated` and counts such as `inconsistent`, `unknown:route` or `3*true:late/2`";

#[derive(Clone, PartialEq, Eq)]
pub enum Criterion {
    Sum(Vec<Summand>),
    /// Inconsistent atoms and violated constraints.
    Conflicts,
    /// `#minimize` and `:~`, one level after another.
    Cost,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Summand {
    pub weight: i64,
    pub count: Count,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Count {
    /// The atoms with a value, of some predicates or with `None` of all.
    Atoms(Value, Option<Vec<Signed>>),
    /// The instances of constraints.
    Violated,
}

impl Summand {
    /// The two counts that make up [`Criterion::Conflicts`].
    pub fn conflicts(weight: i64) -> Vec<Summand> {
        let counts = [Count::Atoms(Value::Inconsistent, None), Count::Violated];
        counts.map(|count| Summand { weight, count }).into()
    }
}

impl Criterion {
    pub fn parse(text: &str, program: &Program) -> Result<Criterion> {
        match text.trim() {
            "cost" => Ok(Criterion::Cost),
            "conflicts" => Ok(Criterion::Conflicts),
            _ => {
                let mut summands = Vec::new();
                for part in text.split('+') {
                    summands.extend(parse_summands(part.trim(), program)?);
                }
                Ok(Criterion::Sum(summands))
            }
        }
    }
}

/// Reads `weight*word:predicate`, of which only the word has to be there.
fn parse_summands(text: &str, program: &Program) -> Result<Vec<Summand>> {
    let malformed = || Diagnostic::new(format!("`{text}` is not a criterion")).hint(FORMS);

    let (weight, counted) = text.split_once('*').unwrap_or(("1", text));
    let weight = weight.trim().parse().map_err(|_| malformed())?;
    let (word, predicates) = match counted.split_once(':') {
        Some((word, name)) => (word, Some(predicates_named(name.trim(), program)?)),
        None => (counted, None),
    };

    let count = match (word.trim(), predicates) {
        ("conflicts", None) => return Ok(Summand::conflicts(weight)),
        ("violated", None) => Count::Violated,
        (word, predicates) => Count::Atoms(Value::parse(word).ok_or_else(malformed)?, predicates),
    };
    Ok(vec![Summand { weight, count }])
}

/// The predicates that `name` or `name/2` means.
fn predicates_named(wanted: &str, program: &Program) -> Result<Vec<Signed>> {
    let predicates = &program.predicates;
    let visible = || {
        let all = predicates.iter();
        all.filter(|(_, predicate)| predicate.role == Role::Visible)
    };

    let mut found = Vec::new();
    for (signed, predicate) in visible() {
        if *predicate.name == *wanted || predicates.signature(signed) == wanted {
            found.push(signed);
        }
    }

    if found.is_empty() {
        let names = visible().map(|(_, predicate)| &*predicate.name);
        let unknown = Diagnostic::new(format!("there is no predicate `{wanted}` to rank by"));
        return Err(unknown.suggest(wanted, names).into());
    }
    Ok(found)
}
