//! The JSON of an explanation. Some of its fields are prose, so it is written here; other results
//! derive their `Serialize`.

use serde::{Serialize, Serializer};

use super::phrases;
use crate::error::Location;
use crate::explain::explanation::Settled;
use crate::explain::{Bindings, Blocked, Explanation, Loop, Step, StepKind};
use crate::logic::Value;

#[derive(Serialize)]
#[serde(rename = "Explanation")]
struct ExplanationFields<'a> {
    literal: &'a str,
    value: Value,
    #[serde(rename = "loop")]
    on_loop: Option<&'a Loop>,
    blocked: &'a [Blocked],
    steps: &'a [Step],
    depends_on_choice: bool,
}

impl Serialize for Explanation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fields = ExplanationFields {
            literal: &self.literal,
            value: self.value,
            on_loop: self.on_loop.as_ref(),
            blocked: &self.blocked,
            steps: &self.steps,
            depends_on_choice: self.rests_on_guess,
        };
        fields.serialize(serializer)
    }
}

#[derive(Serialize)]
#[serde(rename = "Step")]
struct StepFields<'a> {
    kind: StepKind,
    literal: &'a str,
    value: Value,
    premises: &'a [usize],
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<&'a Location>,
    #[serde(skip_serializing_if = "Option::is_none")]
    assumed: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    retracted: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<&'a str>,
    #[serde(skip_serializing_if = "Bindings::is_empty")]
    bindings: &'a Bindings,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    conditions: Vec<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    other_branches: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    derived_by: Option<&'a Location>,
    #[serde(skip_serializing_if = "Option::is_none")]
    opposed_by: Option<&'a Location>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sentence: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reading: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pinned: Option<bool>,
}

impl Serialize for Step {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let detail = self.detail();
        let conditions = detail.conditions.iter();
        let branches = detail.other_branches.iter();

        let fields = StepFields {
            kind: self.kind,
            literal: &self.literal,
            value: self.value,
            premises: &self.premises,
            source: self.source.as_ref(),
            assumed: self.assumed,
            retracted: self.retracted,
            rule: self.rule.as_deref(),
            bindings: &self.bindings,
            conditions: conditions.map(|condition| &*condition.text).collect(),
            other_branches: branches
                .map(|branch| phrases::branch(branch, &self.literal))
                .collect(),
            derived_by: detail.derived_by.as_ref(),
            opposed_by: detail.opposed_by.as_ref(),
            sentence: detail.sentence.as_deref(),
            reading: detail.reading.as_ref().map(phrases::reading),
            pinned: detail.settled.as_ref().map(Settled::is_pinned),
        };
        fields.serialize(serializer)
    }
}
