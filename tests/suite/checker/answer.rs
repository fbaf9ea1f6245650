//! An explanation, read back from its JSON as any other program would have to.

use std::collections::BTreeMap;

use foursp::{Explanation, Value};
use serde::{Deserialize, Deserializer};

use crate::reference::{complement, rival};

#[derive(Clone, Debug, Deserialize)]
pub struct Answer {
    #[serde(deserialize_with = "value")]
    pub value: Value,
    pub steps: Vec<Step>,
    pub blocked: Vec<Blocked>,
    #[serde(rename = "loop")]
    pub on_loop: Option<Loop>,
    /// Steps whose numbers go on from those of `steps`.
    #[serde(default)]
    pub evidence: Vec<Step>,
    #[serde(default)]
    pub absences: Vec<Absence>,
    /// The last steps of other derivations.
    #[serde(default)]
    pub others: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Reason {
    Step(usize),
    Absence(usize),
}

#[derive(Clone, Debug, Deserialize)]
pub struct Absence {
    #[serde(deserialize_with = "literal")]
    pub literal: String,
    #[serde(deserialize_with = "value")]
    pub value: Value,
    pub blocked: Option<Vec<Blocked>>,
}

impl Absence {
    pub fn rules(&self) -> &[Blocked] {
        self.blocked.as_deref().unwrap_or_default()
    }
}

#[derive(Clone, Debug, Deserialize)]
pub struct Missing {
    pub by: String,
    pub because: Option<Reason>,
}

#[derive(Clone, Debug, Deserialize)]
pub struct Repeat {
    pub tuple: String,
    pub instances: usize,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub struct Derivations {
    pub positive: usize,
    pub negative: usize,
}

#[derive(Clone, Debug, Deserialize)]
pub struct Step {
    pub kind: Kind,
    /// A rival has the reference's name for it.
    #[serde(deserialize_with = "literal")]
    pub literal: String,
    #[serde(deserialize_with = "value")]
    pub value: Value,
    pub premises: Vec<usize>,
    pub source: Option<Source>,
    #[serde(default, deserialize_with = "some_value")]
    pub assumed: Option<Value>,
    pub retracted: Option<bool>,
    #[serde(default)]
    pub bindings: BTreeMap<String, String>,
    pub pinned: Option<bool>,
    pub forced: Option<bool>,
    #[serde(default)]
    pub because: Vec<Reason>,
    #[serde(default)]
    pub missing: Vec<Missing>,
    #[serde(default)]
    pub repeats: Vec<Repeat>,
    pub derivations: Option<Derivations>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Fact,
    Rule,
    Hypothesis,
    Inspection,
    Clash,
    Refuted,
    Propagated,
    Choice,
    Aggregate,
    Violation,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub struct Source {
    pub line: usize,
}

#[derive(Clone, Debug, Deserialize)]
pub struct Blocked {
    pub source: Source,
    pub by: Vec<String>,
    pub because: Vec<Option<Reason>>,
}

#[derive(Clone, Debug, Default, Deserialize)]
pub struct Loop {
    pub literals: Vec<String>,
    pub external: Vec<Source>,
}

impl Answer {
    pub fn of(explanation: &Explanation) -> Answer {
        serde_json::from_value(serde_json::to_value(explanation).unwrap()).unwrap()
    }

    /// In the order of their numbers.
    pub fn all_steps(&self) -> Vec<Step> {
        [&self.steps[..], &self.evidence].concat()
    }
}

impl Step {
    pub fn is_derivation(&self) -> bool {
        matches!(self.kind, Kind::Fact | Kind::Rule)
    }

    pub fn derives(&self, literal: &str) -> bool {
        self.is_derivation() && self.literal == literal
    }

    /// Whether it claims that the atom of `literal` is inconsistent.
    pub fn spoils(&self, literal: &str) -> bool {
        matches!(self.kind, Kind::Clash | Kind::Refuted | Kind::Propagated)
            && (self.literal == literal || self.literal == complement(literal))
    }

    /// The value that it assumes for `not literal`, if any.
    pub fn assumption_on(&self, literal: &str) -> Option<Value> {
        match self.kind {
            Kind::Hypothesis if self.literal == literal => self.assumed,
            // A choice speaks of `a`, and assumes the opposite of its rival.
            Kind::Choice if rival(&self.literal) == literal => match self.assumed? {
                Value::True => Some(Value::False),
                _ => Some(Value::True),
            },
            _ => None,
        }
    }

    pub fn premises_in<'a>(&'a self, proof: &'a [Step]) -> impl Iterator<Item = &'a Step> {
        self.premises.iter().map(|&position| &proof[position])
    }

    pub fn cites_line(&self, line: usize) -> bool {
        self.source.is_some_and(|source| source.line == line)
    }
}

fn literal<'de, D: Deserializer<'de>>(json: D) -> Result<String, D::Error> {
    let text = String::deserialize(json)?;
    Ok(match text.strip_prefix("leaving out ") {
        Some(option) => rival(option),
        None => text,
    })
}

fn value<'de, D: Deserializer<'de>>(json: D) -> Result<Value, D::Error> {
    match char::deserialize(json)? {
        't' => Ok(Value::True),
        'f' => Ok(Value::False),
        'u' => Ok(Value::Unknown),
        'i' => Ok(Value::Inconsistent),
        other => Err(serde::de::Error::custom(format!("{other} is no value"))),
    }
}

fn some_value<'de, D: Deserializer<'de>>(json: D) -> Result<Option<Value>, D::Error> {
    value(json).map(Some)
}
