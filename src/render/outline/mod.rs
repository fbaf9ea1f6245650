//! An explanation in words: the one form that the text, the page and the picture of a proof share.

mod headline;
mod remarks;
mod unknowns;

use std::borrow::Cow;

use super::Style;
use crate::error::Location;
use crate::explain::{Explanation, Step, StepKind};
use crate::logic::Value;
use headline::headline;
use remarks::hypothesis_remarks;
pub use remarks::loop_remarks;
use unknowns::add_unknowns;

/// One line of a proof. Children come before their parents.
#[derive(Default)]
pub struct Node<'a> {
    pub label: Cow<'a, str>,
    pub value: Option<Value>,
    pub reason: Cow<'a, str>,
    pub source: Option<&'a Location>,
    pub bindings: String,
    pub notes: Vec<String>,
    pub children: Vec<usize>,
    /// The child through which the trouble comes.
    pub trouble: Option<usize>,
    pub is_root_cause: bool,
}

pub struct Outline<'a> {
    /// The sentence that answers the question.
    pub headline: String,
    pub nodes: Vec<Node<'a>>,
    /// The answer's own node.
    pub top: usize,
    /// Whether the headline says all that the top node would.
    pub top_is_implied: bool,
    /// Each with its indentation.
    pub remarks: Vec<(usize, String)>,
}

fn name(step: &Step) -> Cow<'_, str> {
    step.detail()
        .sentence
        .as_ref()
        .map_or(Cow::from(&step.literal), |sentence| {
            format!("“{sentence}”").into()
        })
}

impl<'a> Outline<'a> {
    pub fn new(explanation: &'a Explanation, style: Style) -> Outline<'a> {
        let steps = if explanation.value == Value::Unknown {
            &explanation.evidence
        } else {
            &explanation.steps
        };
        let mut nodes: Vec<_> = steps.iter().map(|step| node(step, steps)).collect();
        for (position, step) in steps.iter().enumerate() {
            for condition in &step.detail().conditions {
                let is_root_cause = condition == Value::Inconsistent.constant();
                let reason = if is_root_cause {
                    "inconsistent by definition"
                } else {
                    "holds"
                };
                nodes.push(Node {
                    label: condition.into(),
                    reason: reason.into(),
                    ..Node::default()
                });
                let leaf = nodes.len() - 1;
                nodes[position].children.push(leaf);
                nodes[position].is_root_cause |= is_root_cause;
            }
        }
        let (top, top_is_implied) = match explanation.steps.last() {
            Some(last) => (
                steps.len() - 1,
                matches!(last.kind, StepKind::Clash | StepKind::Refuted),
            ),
            None => (add_unknowns(&explanation.unknowns, steps, &mut nodes), true),
        };
        let mut remarks = explanation.on_loop.as_ref().map_or(Vec::new(), |found| {
            loop_remarks(found, &format!("{} lies on the loop", explanation.literal))
        });
        remarks.extend(
            hypothesis_remarks(explanation, steps, style)
                .into_iter()
                .map(|remark| (0, remark)),
        );
        Outline {
            headline: headline(explanation),
            nodes,
            top,
            top_is_implied,
            remarks,
        }
    }
}

fn node<'a>(step: &'a Step, steps: &'a [Step]) -> Node<'a> {
    let detail = step.detail();
    let rule = || Cow::from(step.rule.as_deref().unwrap_or_default());
    let stated = || {
        detail
            .sentence
            .as_ref()
            .map_or(Cow::from(&step.literal), Cow::from)
    };
    let spoilt = || Cow::from(format!("{} is inconsistent", name(step)));
    let origin = || match (detail.pinned, &detail.free) {
        (Some(true), _) => "pinned",
        (_, Some(_)) => "automatic choice",
        _ => "automatic",
    };
    let trouble = step
        .premises
        .iter()
        .copied()
        .find(|&premise| steps[premise].shows_inconsistency());
    let (label, reason) = match step.kind {
        StepKind::Fact => (stated(), "fact".into()),
        StepKind::Rule => (stated(), rule()),
        StepKind::Violation => ("violates the constraint".into(), rule()),
        StepKind::Hypothesis if detail.is_hidden => (
            format!("not {}", step.literal).into(),
            "no other atom of the head holds".into(),
        ),
        StepKind::Hypothesis => (
            format!("not {}", name(step)).into(),
            format!(
                "assumed {} ({})",
                step.assumed.unwrap_or(Value::True),
                origin()
            )
            .into(),
        ),
        StepKind::Choice => (
            format!(
                "{} is {}chosen",
                name(step),
                if step.assumed == Some(Value::False) {
                    ""
                } else {
                    "not "
                }
            )
            .into(),
            origin().into(),
        ),
        StepKind::Inspection => (
            detail.reading.as_deref().unwrap_or_default().into(),
            format!("{} is {}", step.literal, step.value).into(),
        ),
        StepKind::Aggregate => (
            Cow::from(&step.literal),
            detail.reading.as_deref().unwrap_or_default().into(),
        ),
        StepKind::Clash => (spoilt(), "both it and its negation follow".into()),
        StepKind::Refuted => (spoilt(), refutation(step, steps).into()),
        StepKind::Propagated => (spoilt(), rule()),
    };
    let mut notes = Vec::new();
    if step.retracted == Some(true) {
        let by = detail
            .derived_by
            .as_ref()
            .map_or("by this rule".to_owned(), |place| format!("at {place}"));
        notes.push(format!(
            "derived {by}, then retracted {}",
            retraction(step, steps)
        ));
    }
    notes.extend(
        detail
            .opposed_by
            .iter()
            .map(|place| format!("its negation is also derived, at {place}")),
    );
    notes.extend(detail.other_branches.iter().cloned());
    let value = match step.kind {
        StepKind::Fact | StepKind::Rule => Some(Value::True),
        StepKind::Violation => Some(Value::Inconsistent),
        _ => step.shows_inconsistency().then_some(Value::Inconsistent),
    };
    let is_root_cause = matches!(step.kind, StepKind::Clash | StepKind::Refuted);
    Node {
        label,
        value,
        reason,
        source: step.source.as_ref(),
        bindings: step.bindings.to_string(),
        notes,
        children: step.premises.clone(),
        trouble,
        is_root_cause,
    }
}

fn spoiler<'a>(step: &Step, steps: &'a [Step]) -> Option<&'a Step> {
    step.premises
        .iter()
        .map(|&premise| &steps[premise])
        .find(|premise| premise.shows_inconsistency())
}

fn retraction(step: &Step, steps: &[Step]) -> String {
    spoiler(step, steps).map_or("because of #incons".to_owned(), |premise| {
        format!("when {} became inconsistent", name(premise))
    })
}

fn refutation(step: &Step, steps: &[Step]) -> String {
    let Some(hypothesis) = step.premises.first().map(|&premise| &steps[premise]) else {
        return String::new();
    };
    let who = if hypothesis.detail().pinned == Some(true) {
        "you"
    } else {
        "foursp"
    };
    match (hypothesis.kind, hypothesis.assumed) {
        (StepKind::Choice, _) => format!("{who} made a choice that the rules do not bear out"),
        (_, Some(Value::True)) => format!("{who} assumed `not {0}`, but {0} follows", step.literal),
        _ => format!(
            "{who} assumed that `not {0}` is false, but nothing derives {0}",
            step.literal
        ),
    }
}
