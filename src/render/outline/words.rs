//! What each line of an outline says.

use std::borrow::Cow;

use super::clauses::{CLASH, assumed, choice, name, refutation, retraction};
use super::nodes::{NodeId, Topic};
use super::shape::Outline;
use crate::error::Location;
use crate::explain::explanation::{Blocker, Condition, Link, Unknown};
use crate::explain::{Blocked, Origin, Step, StepKind};
use crate::logic::Value;
use crate::render::phrases;
use crate::words::counted;

/// One line of a proof.
#[derive(Default)]
pub struct Words<'a> {
    /// What it claims.
    pub label: Cow<'a, str>,
    /// The value whose colour the label takes.
    pub value: Option<Value>,
    /// Why, most often by the text of a rule.
    pub reason: Cow<'a, str>,
    pub source: Option<&'a Location>,
    pub bindings: String,
    /// Further lines, to stand under it.
    pub notes: Vec<String>,
}

pub fn words<'a>(outline: &Outline<'a>, node: NodeId) -> Words<'a> {
    let steps = outline.explanation.cited_steps();
    match outline.topic(node) {
        Topic::Step(step) => step_words(step, steps),
        Topic::Condition(condition) => condition_words(condition),
        Topic::Unknown(unknown) => unknown_words(unknown),
        Topic::UnknownByRule(unknown, rule) => Words {
            label: unknown_label(unknown),
            value: Some(Value::Unknown),
            ..rule_words(rule)
        },
        Topic::Recurrence(unknown) => Words {
            label: unknown_label(unknown),
            value: Some(Value::Unknown),
            reason: "a loop: it waits for itself".into(),
            ..Words::default()
        },
        Topic::Rule(rule) => rule_words(rule),
        Topic::Blocker(item, blocker) => blocker_words(item, blocker, steps),
    }
}

fn step_words<'a>(step: &'a Step, steps: &[Step]) -> Words<'a> {
    let value = match step.kind {
        StepKind::Fact | StepKind::Rule => Some(Value::True),
        StepKind::Violation => Some(Value::Inconsistent),
        _ if step.shows_inconsistency() => Some(Value::Inconsistent),
        _ => None,
    };
    Words {
        label: step_label(step),
        value,
        reason: step_reason(step, steps),
        source: step.source.as_ref(),
        bindings: phrases::bindings(&step.bindings),
        notes: step_notes(step, steps),
    }
}

fn step_label(step: &Step) -> Cow<'_, str> {
    match step.kind {
        StepKind::Fact | StepKind::Rule => step
            .detail()
            .sentence
            .as_ref()
            .unwrap_or(&step.literal)
            .into(),
        StepKind::Violation => "violates the constraint".into(),
        StepKind::Hypothesis if is_shift(step) => format!("not {}", step.literal).into(),
        StepKind::Hypothesis => format!("not {}", name(step)).into(),
        StepKind::Choice => choice(&name(step), step).into(),
        StepKind::Inspection => reading(step),
        StepKind::Aggregate => step.literal.as_str().into(),
        StepKind::Clash | StepKind::Refuted | StepKind::Propagated => {
            format!("{} is inconsistent", name(step)).into()
        }
    }
}

fn step_reason<'a>(step: &'a Step, steps: &[Step]) -> Cow<'a, str> {
    match step.kind {
        StepKind::Fact => "fact".into(),
        StepKind::Rule | StepKind::Violation | StepKind::Propagated => {
            step.rule.as_deref().unwrap_or_default().into()
        }
        StepKind::Hypothesis if is_shift(step) => "no other atom of the head holds".into(),
        StepKind::Hypothesis => format!("assumed {} ({})", assumed(step), origin(step)).into(),
        StepKind::Choice => origin(step).into(),
        StepKind::Inspection => format!("{} is {}", step.literal, step.value).into(),
        StepKind::Aggregate => reading(step),
        StepKind::Clash => CLASH.into(),
        StepKind::Refuted => refutation(step, steps).into(),
    }
}

fn step_notes(step: &Step, steps: &[Step]) -> Vec<String> {
    let detail = step.detail();
    let mut notes = Vec::new();

    if step.retracted == Some(true) {
        let by = match &detail.derived_by {
            Some(place) => format!("at {place}"),
            None => "by this rule".to_owned(),
        };
        notes.push(format!(
            "derived {by}, then retracted {}",
            retraction(step, steps)
        ));
    }
    if let Some(place) = &detail.opposed_by {
        notes.push(format!("its negation is also derived, at {place}"));
    }
    for branch in &detail.other_branches {
        notes.push(phrases::branch(branch, &step.literal));
    }
    notes
}

fn reading(step: &Step) -> Cow<'static, str> {
    let reading = step.detail().reading.as_ref();
    reading.map(phrases::reading).unwrap_or_default().into()
}

fn is_shift(step: &Step) -> bool {
    step.detail()
        .settled
        .as_ref()
        .is_some_and(|settled| settled.is_shift)
}

fn origin(step: &Step) -> &'static str {
    match step.detail().settled.as_ref().map(|settled| settled.origin) {
        Some(Origin::Pinned(_)) => "pinned",
        Some(Origin::Guessed) => "automatic choice",
        Some(Origin::Forced) | None => "automatic",
    }
}

fn condition_words(condition: &Condition) -> Words<'_> {
    let reason = if condition.is_inconsistent {
        "inconsistent by definition"
    } else {
        "holds"
    };
    Words {
        label: condition.text.as_str().into(),
        reason: reason.into(),
        ..Words::default()
    }
}

fn unknown_label(unknown: &Unknown) -> Cow<'static, str> {
    match &unknown.sentence {
        Some(sentence) => format!("“{sentence}” is unknown").into(),
        None => format!("{} is unknown", unknown.literal).into(),
    }
}

fn unknown_words(unknown: &Unknown) -> Words<'_> {
    let reason = match unknown.blocked.as_deref() {
        None => "not followed further".into(),
        Some([]) => "no fact or rule concludes it".into(),
        Some(rules) => format!("blocked in {}", counted(rules.len(), "rule")).into(),
    };
    let suggestion = unknown
        .meant
        .iter()
        .map(|meant| format!("did you mean {meant}?"));
    Words {
        label: unknown_label(unknown),
        value: Some(Value::Unknown),
        reason,
        notes: suggestion.collect(),
        ..Words::default()
    }
}

fn rule_words(rule: &Blocked) -> Words<'_> {
    // The line can name an instance only if all the blockers are from one.
    let bindings = match rule.blockers.split_first() {
        Some((first, rest)) if rest.iter().all(|other| other.bindings == first.bindings) => {
            phrases::bindings(&first.bindings)
        }
        _ => String::new(),
    };
    Words {
        label: "blocked".into(),
        reason: Cow::Borrowed(&rule.rule),
        source: Some(&rule.source),
        bindings,
        ..Words::default()
    }
}

fn blocker_words<'a>(item: &'a str, blocker: &Blocker, evidence: &'a [Step]) -> Words<'a> {
    let label = match blocker.link {
        Link::Opposed(_) | Link::Shown(_) => format!("{item} fails").into(),
        _ => item.into(),
    };
    Words {
        label,
        value: Some(Value::False),
        reason: obstacle(&blocker.link, evidence),
        ..Words::default()
    }
}

fn obstacle<'a>(link: &Link, evidence: &'a [Step]) -> Cow<'a, str> {
    match link {
        Link::Unknown(_) => "it is unknown".into(),
        Link::Opposed(_) => "it is false".into(),
        Link::Shown(step) => {
            let step = &evidence[*step];
            match step.kind {
                StepKind::Inspection | StepKind::Aggregate => step_reason(step, evidence),
                _ => format!("{} is true", step.literal).into(),
            }
        }
        Link::Unmatched { nearest } if nearest.is_empty() => "nothing matches it".into(),
        Link::Unmatched { nearest } => {
            format!("nothing matches it; nearest: {}", nearest.join(", ")).into()
        }
        Link::Undefined { similar } => {
            format!("nothing matches it; did you mean {similar}?").into()
        }
        Link::Evident => "does not hold".into(),
    }
}
