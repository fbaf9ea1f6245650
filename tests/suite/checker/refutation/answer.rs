//! A refutation, as the JSON has it.

use std::collections::BTreeMap;

use serde::Deserialize;

#[derive(Clone, Debug, Deserialize)]
pub struct Refutation {
    pub minimal: bool,
    pub core: Vec<Requirement>,
    pub sources: Vec<Source>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub struct Source {
    pub line: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Requirement {
    pub kind: RequirementKind,
    pub literal: String,
    pub source: Source,
    pub bindings: BTreeMap<String, String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RequirementKind {
    Violated,
    Clash,
    Refuted,
    Declared,
}

#[derive(Clone, Debug, Deserialize)]
pub struct Step {
    pub kind: StepKind,
    pub concludes: Vec<Finding>,
    pub premises: Vec<usize>,
    pub depth: usize,
    pub sources: Vec<Source>,
    pub head: Option<String>,
    #[serde(default, rename = "loop")]
    pub members: Vec<String>,
    #[serde(default)]
    pub requirements: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum StepKind {
    Fact,
    Rule,
    Denied,
    Blocked,
    Needed,
    Loop,
    Required,
    Assumed,
    Supposed,
    Split,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Finding {
    pub literal: String,
    pub holds: bool,
}
