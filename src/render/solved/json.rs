//! The JSON of `solve`.

use serde::{Serialize, Serializer};

use crate::error::Location;
use crate::explain::Bindings;
use crate::explain::conflicts::ConflictKind;
use crate::explain::diff::Difference;
use crate::explain::listing::Model;
use crate::explain::refutation::{Finding, Need, Reason, Step};
use crate::search::Ending;
use crate::search::solve::{AnswerSet, Nearness, Refutation, Requirement, Solved};

#[derive(Serialize)]
#[serde(rename = "Solved")]
struct Fields<'a> {
    /// `null` if it is not known.
    satisfiable: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    undecided: Option<&'static str>,
    #[serde(flatten)]
    found: Option<FoundFields<'a>>,
    #[serde(flatten)]
    refutation: Option<RefutationFields<'a>>,
}

#[derive(Serialize)]
struct FoundFields<'a> {
    model: &'a Model,
    proved_best: bool,
    #[serde(flatten)]
    nearest: Option<NearestFields<'a>>,
}

#[derive(Serialize)]
struct NearestFields<'a> {
    changes: &'a [Difference],
    proved_nearest: bool,
}

#[derive(Serialize)]
struct RefutationFields<'a> {
    minimal: bool,
    core: Vec<RequirementFields<'a>>,
    assumed: Vec<FindingFields<'a>>,
    sources: &'a [Location],
    /// `null` if the argument was too long to make.
    steps: Option<Vec<StepFields<'a>>>,
}

#[derive(Serialize)]
struct RequirementFields<'a> {
    kind: ConflictKind,
    literal: &'a str,
    source: &'a Location,
    bindings: &'a Bindings,
}

#[derive(Serialize)]
struct FindingFields<'a> {
    literal: &'a str,
    holds: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    sentence: Option<&'a str>,
}

#[derive(Serialize)]
struct StepFields<'a> {
    kind: &'static str,
    concludes: Vec<FindingFields<'a>>,
    premises: Vec<usize>,
    depth: usize,
    sources: Vec<&'a Location>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bindings: Option<&'a Bindings>,
    #[serde(flatten)]
    about: Option<About<'a>>,
}

/// The further field of some kinds of step.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum About<'a> {
    Head(&'a str),
    Loop(Vec<&'a str>),
    /// Positions in the core.
    Requirements(&'a [usize]),
}

impl Serialize for Solved {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = Fields {
            satisfiable: None,
            undecided: None,
            found: None,
            refutation: None,
        };
        match self {
            Solved::Found(answer_set) => {
                fields.satisfiable = Some(true);
                fields.found = Some(found(answer_set));
            }
            Solved::Impossible(reason) => {
                fields.satisfiable = Some(false);
                fields.refutation = Some(refutation(reason));
            }
            Solved::ImpossibleIfShifted(reason) => {
                fields.undecided = Some("head cycle");
                fields.refutation = Some(refutation(reason));
            }
            Solved::Undecided(Ending::Cancelled) => fields.undecided = Some("cancelled"),
            Solved::Undecided(_) => fields.undecided = Some("time"),
        }
        fields.serialize(serializer)
    }
}

fn found(found: &AnswerSet) -> FoundFields<'_> {
    let mut nearest = None;
    if !found.assumed.is_empty() {
        nearest = Some(NearestFields {
            changes: &found.changes,
            proved_nearest: found.nearness == Nearness::Proved,
        });
    }
    FoundFields {
        model: &found.model,
        proved_best: found.proved_best,
        nearest,
    }
}

fn refutation(refutation: &Refutation) -> RefutationFields<'_> {
    let argument = &refutation.argument;
    let mut steps = None;
    if argument.is_complete() {
        let all = argument.steps.iter().enumerate();
        steps = Some(all.map(|(position, one)| step(position, one)).collect());
    }

    RefutationFields {
        minimal: refutation.minimal,
        core: refutation.core.iter().map(requirement).collect(),
        assumed: refutation.assumed.iter().map(finding).collect(),
        sources: &refutation.sources,
        steps,
    }
}

fn requirement(requirement: &Requirement) -> RequirementFields<'_> {
    RequirementFields {
        kind: requirement.kind,
        literal: &requirement.literal,
        source: &requirement.source,
        bindings: &requirement.bindings,
    }
}

fn finding(finding: &Finding) -> FindingFields<'_> {
    FindingFields {
        literal: &finding.name.literal,
        holds: finding.holds,
        sentence: finding.name.sentence.as_deref(),
    }
}

fn step(position: usize, step: &Step) -> StepFields<'_> {
    let (kind, about) = kind(&step.reason);
    let bindings = match &step.citations[..] {
        [only] if !only.bindings.is_empty() => Some(&only.bindings),
        _ => None,
    };

    StepFields {
        kind,
        concludes: step.findings.iter().map(finding).collect(),
        premises: step.cited(position),
        depth: step.depth,
        sources: step.citations.iter().map(|one| &one.source).collect(),
        bindings,
        about,
    }
}

fn kind(reason: &Reason) -> (&'static str, Option<About<'_>>) {
    match reason {
        Reason::Fact | Reason::Domain => ("fact", None),
        Reason::Fires => ("rule", None),
        Reason::Denied(head) => ("denied", Some(About::Head(&head.literal))),
        Reason::Blocked => ("blocked", None),
        Reason::Needed(head) => ("needed", Some(About::Head(&head.literal))),
        Reason::Loop(members) => {
            let literals = members.iter().map(|member| &*member.literal);
            ("loop", Some(About::Loop(literals.collect())))
        }
        Reason::Demanded {
            need: Need::Assumed { .. },
            ..
        } => ("assumed", None),
        Reason::Demanded { positions, .. } => ("required", Some(About::Requirements(positions))),
        Reason::Supposed => ("supposed", None),
        Reason::Refuted(_) => ("split", None),
    }
}
