//! The JSON of an explanation. Some of its fields are prose, so it is written here; other results
//! derive their `Serialize`.

use serde::{Serialize, Serializer};

use super::phrases;
use crate::error::Location;
use crate::explain::explanation::{Blocker, Derivations, Reading, Settled};
use crate::explain::{
    Absence, Bindings, Blocked, Explanation, Loop, Origin, Reason, Step, StepKind,
};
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
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    evidence: &'a [Step],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    absences: &'a [Absence],
    #[serde(skip_serializing_if = "Option::is_none")]
    others: Option<&'a [usize]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    axioms: Vec<CitedAxiom<'a>>,
}

#[derive(Serialize)]
struct CitedAxiom<'a> {
    axiom: &'a str,
    literal: &'a str,
    source: Option<&'a Location>,
}

fn axioms(explanation: &Explanation) -> Vec<CitedAxiom<'_>> {
    let cited = explanation
        .axioms()
        .into_iter()
        .map(|(step, axiom)| CitedAxiom {
            axiom: &axiom.text,
            literal: &step.literal,
            source: step.source.as_ref(),
        });
    cited.collect()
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
            evidence: &self.evidence,
            absences: &self.absences,
            others: self.others.as_ref().map(|others| &others.steps[..]),
            axioms: axioms(self),
        };
        fields.serialize(serializer)
    }
}

/// Where an explanation ends, without the way there.
#[derive(Serialize)]
pub struct Facts<'a> {
    literal: &'a str,
    value: Value,
    facts: Vec<&'a Step>,
    assumptions: Vec<&'a Step>,
    /// The literals that no rule concludes, and the items that nothing matches.
    absent: Vec<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    axioms: Vec<CitedAxiom<'a>>,
}

impl<'a> Facts<'a> {
    pub fn of(explanation: &'a Explanation) -> Facts<'a> {
        let mut absent = Vec::new();
        for absence in explanation.absences() {
            if absence.blocked.as_ref().is_some_and(Vec::is_empty) {
                absent.push(absence.literal.as_str());
            }
        }

        let rules = explanation.absences().iter().flat_map(Absence::rules);
        let missing = explanation
            .all_steps()
            .flat_map(|step| &step.detail().missing);
        for blocker in rules.flat_map(|rule| &rule.blockers).chain(missing) {
            if blocker.link.is_unmatched() {
                absent.push(&blocker.item);
            }
        }

        let assumptions = explanation.all_steps().filter(|step| step.is_assumption());
        Facts {
            literal: &explanation.literal,
            value: explanation.value,
            facts: explanation.facts().collect(),
            assumptions: assumptions.collect(),
            absent,
            axioms: axioms(explanation),
        }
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
    #[serde(skip_serializing_if = "Option::is_none")]
    forced: Option<bool>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    because: &'a [Reason],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    missing: Vec<Missing<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    repeats: Vec<Repeat<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    derivations: Option<Derivations>,
}

/// An item that keeps an instance from being an element of an aggregate.
#[derive(Serialize)]
struct Missing<'a> {
    by: &'a str,
    because: Option<Reason>,
}

fn missing(blocker: &Blocker) -> Missing<'_> {
    Missing {
        by: &blocker.item,
        because: blocker.link.reason(),
    }
}

/// A tuple that several instances have.
#[derive(Serialize)]
struct Repeat<'a> {
    tuple: &'a str,
    instances: usize,
}

fn repeats(step: &Step) -> Vec<Repeat<'_>> {
    let Some(Reading::Aggregate(aggregate)) = &step.detail().reading else {
        return Vec::new();
    };
    let repeats = aggregate.repeats().map(|element| Repeat {
        tuple: &element.name,
        instances: element.instances,
    });
    repeats.collect()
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
            forced: detail
                .settled
                .as_ref()
                .map(|settled| settled.origin == Origin::Forced),
            because: &detail.because,
            missing: detail.missing.iter().map(missing).collect(),
            repeats: repeats(self),
            derivations: detail.derivations,
        };
        fields.serialize(serializer)
    }
}
