//! Reads the values of options and settings. Each error says what would have been right.

use std::time::Duration;

use crate::explain::blame::Grouping;
use crate::logic::Logic;
use crate::syntax::Dialect;

pub fn seconds(text: &str) -> Result<Duration, String> {
    let expected = || "expected a number of seconds, such as 2 or 0.5".to_owned();
    let seconds = text.parse().map_err(|_| expected())?;
    Duration::try_from_secs_f64(seconds).map_err(|_| expected())
}

pub fn logic(text: &str) -> Result<Logic, String> {
    Logic::parse(text).ok_or_else(|| "the logics are L4, K3, P3 and B4".to_owned())
}

pub fn dialect(text: &str) -> Result<Dialect, String> {
    Dialect::parse(text).ok_or_else(|| "the dialects are 4sp and clingo".to_owned())
}

/// A number that may have `,` or `_` between its digits, as messages print it.
pub fn count(text: &str) -> Result<usize, String> {
    let digits = text.replace([',', '_'], "");
    digits
        .parse()
        .map_err(|_| "expected a whole number".to_owned())
}

/// A count, or `None` for no limit.
pub fn limit(text: &str) -> Result<Option<usize>, String> {
    match text {
        "all" | "0" => Ok(None),
        _ => count(text).map(Some),
    }
}

/// `n=8`
#[derive(Clone, Debug)]
pub struct Constant {
    pub name: String,
    pub value: String,
}

pub fn constant(text: &str) -> Result<Constant, String> {
    let Some((name, value)) = text.split_once('=') else {
        return Err("expected NAME=VALUE, such as n=8".to_owned());
    };
    Ok(Constant {
        name: name.trim().to_owned(),
        value: value.trim().to_owned(),
    })
}

/// `not broken(_) = 0.9`
#[derive(Clone, Debug)]
pub struct Chance {
    pub default_literal: String,
    pub probability: f64,
}

pub fn chance(text: &str) -> Result<Chance, String> {
    if let Some((literal, number)) = text.rsplit_once('=')
        && let Ok(probability) = number.trim().parse()
        && (0.0..=1.0).contains(&probability)
    {
        return Ok(Chance {
            default_literal: literal.trim().to_owned(),
            probability,
        });
    }
    Err(
        "expected a default literal and a probability from 0 to 1: 'not broken(_) = 0.9'"
            .to_owned(),
    )
}

/// What blame is to be summed up by.
#[derive(Clone, Debug)]
pub enum By {
    Plain(Grouping),
    /// The name of a table's column.
    Column(String),
}

pub fn grouping(text: &str) -> Result<By, String> {
    match (text, text.parse()) {
        ("file", _) => Ok(By::Plain(Grouping::File)),
        ("predicate", _) => Ok(By::Plain(Grouping::Predicate)),
        (_, Ok(0)) => Err("the positions of arguments are counted from 1".to_owned()),
        (_, Ok(position)) => Ok(By::Plain(Grouping::Argument(position))),
        (name, Err(_)) => Ok(By::Column(name.to_owned())),
    }
}
