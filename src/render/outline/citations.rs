//! What each line of an outline says to a reader of rules: a claim, and the rule that it cites.

use std::borrow::Cow;

use super::axioms::{self, NOT_DERIVED};
use super::clauses::{absent_name, assumed, choice, clash, name, refutation, retraction};
use super::nodes::Topic;
use super::words::Words;
use crate::explain::explanation::{Blocker, Condition, Link, OtherProofs, Reading};
use crate::explain::{Absence, Blocked, Explanation, Origin, Step, StepKind};
use crate::logic::Value;
use crate::render::phrases;
use crate::words::{counted, number};

pub fn citation<'a>(explanation: &'a Explanation, topic: Topic<'a>) -> Words<'a> {
    match topic {
        Topic::Step(step) => {
            axioms::step_words(step).unwrap_or_else(|| step_words(step, explanation))
        }
        Topic::Denial(step, absence) if explanation.is_left_to_library(absence) => Words {
            label: denial_words(step, absence).label,
            value: Some(Value::True),
            reason: format!("holds: {NOT_DERIVED}").into(),
            ..Words::default()
        },
        Topic::Absence(absence) if explanation.is_left_to_library(absence) => Words {
            reason: NOT_DERIVED.into(),
            ..absence_words(absence)
        },
        Topic::Denial(step, absence) => denial_words(step, absence),
        Topic::Condition(condition) => condition_words(condition),
        Topic::Absence(absence) => absence_words(absence),
        Topic::AbsenceByRule(absence, rule) => Words {
            label: absence_label(absence),
            value: Some(absence.value),
            ..rule_words(rule)
        },
        Topic::Recurrence(absence) => Words {
            label: absence_label(absence),
            value: Some(absence.value),
            reason: "a loop: it waits for itself".into(),
            ..Words::default()
        },
        Topic::Rule(rule) => rule_words(rule),
        Topic::Blocker(blocker) => blocker_words(blocker, explanation),
        Topic::Others(others) => others_words(others),
        // A gap is shown as a fold, and the root not at all.
        Topic::Gap(_) | Topic::Root => Words::default(),
    }
}

fn step_words<'a>(step: &'a Step, explanation: &Explanation) -> Words<'a> {
    let value = match step.kind {
        StepKind::Fact | StepKind::Rule => Some(Value::True),
        StepKind::Hypothesis if !step.is_assumption() => Some(Value::True),
        StepKind::Violation => Some(Value::Inconsistent),
        _ if step.shows_inconsistency() => Some(Value::Inconsistent),
        _ => None,
    };
    Words {
        label: step_label(step),
        value,
        reason: step_reason(step, explanation),
        source: step.source.as_ref(),
        bindings: phrases::bindings(&step.bindings),
        notes: step_notes(step, explanation),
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
        StepKind::Hypothesis if !step.is_assumption() && assumed(step) == Value::False => {
            format!("not not {}", name(step)).into()
        }
        StepKind::Hypothesis => format!("not {}", name(step)).into(),
        StepKind::Choice => choice(&name(step), step).into(),
        StepKind::Inspection => reading(step),
        StepKind::Aggregate => step.literal.as_str().into(),
        StepKind::Clash | StepKind::Refuted | StepKind::Propagated => {
            format!("{} is inconsistent", name(step)).into()
        }
    }
}

fn step_reason<'a>(step: &'a Step, explanation: &Explanation) -> Cow<'a, str> {
    match step.kind {
        StepKind::Fact => "fact".into(),
        StepKind::Rule | StepKind::Violation | StepKind::Propagated => {
            step.rule.as_deref().unwrap_or_default().into()
        }
        StepKind::Hypothesis if is_shift(step) => "no other atom of the head holds".into(),
        StepKind::Hypothesis if !step.is_assumption() => forced_reason(step).into(),
        StepKind::Hypothesis => format!("assumed {} ({})", assumed(step), origin(step)).into(),
        StepKind::Choice => origin(step).into(),
        StepKind::Inspection => format!("{} is {}", name(step), step.value).into(),
        StepKind::Aggregate => reading(step),
        StepKind::Clash => clash(step, &step.literal).into(),
        StepKind::Refuted => refutation(step, explanation).into(),
    }
}

fn step_notes(step: &Step, explanation: &Explanation) -> Vec<String> {
    let detail = step.detail();
    let mut notes = Vec::new();

    // Without its premises, a step cannot name the one that spoilt it.
    if step.retracted == Some(true) && detail.rest.is_none() {
        let by = match &detail.derived_by {
            Some(place) => format!("at {place}"),
            None => "by this rule".to_owned(),
        };
        notes.push(format!(
            "derived {by}, then retracted {}",
            retraction(step, explanation)
        ));
    }
    if let Some(place) = &detail.opposed_by {
        notes.push(format!("its negation is also derived, at {place}"));
    }
    for branch in &detail.other_branches {
        notes.push(phrases::branch(branch, &name(step)));
    }
    if let Some(Reading::Aggregate(aggregate)) = &detail.reading {
        notes.extend(phrases::repeats(aggregate));
    }
    notes.extend(further_instances(&detail.missing));
    notes
}

/// A note that `blockers` are only some of many.
fn further_instances(blockers: &[Blocker]) -> Option<String> {
    blockers.iter().find(|blocker| blocker.is_one_of_many)?;
    Some("only the first few of the instances that fail are shown".to_owned())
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
        Some(Origin::Forced) | None => "forced",
    }
}

/// Why a forced hypothesis holds. It is borne out by the first round, whatever came of that later.
fn forced_reason(step: &Step) -> String {
    match (step.value, assumed(step)) {
        (Value::Inconsistent, Value::True) => {
            format!("held until {} became inconsistent", name(step))
        }
        (value, _) => format!("holds: {} is {value}", name(step)),
    }
}

/// A forced `not ℓ`, with why nothing concludes ℓ.
fn denial_words<'a>(step: &'a Step, absence: &'a Absence) -> Words<'a> {
    let mut words = Words::default();
    match absence.blocked.as_deref() {
        None => words.reason = "holds: nothing concludes otherwise".into(),
        Some(_) if absence.is_projection => words.reason = "holds: nothing matches".into(),
        Some([]) => words.reason = "holds: no fact or rule says otherwise".into(),
        Some([rule]) => {
            words = rule_words(rule);
            words.reason = format!("blocked rule: {}", rule.rule).into();
        }
        Some([_, _]) => words.reason = "holds: both rules against it are blocked".into(),
        Some(rules) => {
            let count = number(rules.len());
            words.reason = format!("holds: all {count} rules against it are blocked").into();
        }
    }

    words.label = match &absence.sentence {
        Some(sentence) => format!("not “{sentence}”").into(),
        None => format!("not {}", name(step)).into(),
    };
    words.value = Some(Value::True);
    words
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

fn absence_label(absence: &Absence) -> Cow<'static, str> {
    let name = absent_name(absence);
    match absence.value {
        _ if absence.is_pattern() => format!("nothing matches {name}").into(),
        value => format!("{name} is {value}").into(),
    }
}

fn absence_words(absence: &Absence) -> Words<'_> {
    let reason = match absence.blocked.as_deref() {
        None => "".into(),
        Some([]) => "no fact or rule concludes it".into(),
        Some(rules) => format!("blocked in {}", counted(rules.len(), "rule")).into(),
    };
    let suggestion = absence
        .meant
        .iter()
        .map(|meant| format!("did you mean {meant}?"));
    Words {
        label: absence_label(absence),
        value: Some(absence.value),
        reason,
        notes: suggestion.collect(),
        ..Words::default()
    }
}

/// `2 other derivations`
pub fn others_label(others: &OtherProofs) -> String {
    match others.steps.len() {
        0 => "no other derivation".to_owned(),
        count if others.has_more => format!("{} of its other derivations", number(count)),
        count => counted(count, "other derivation"),
    }
}

fn others_words(others: &OtherProofs) -> Words<'_> {
    let reason = match others.circular {
        0 => String::new(),
        count => format!("leaving out {} by way of itself", number(count)),
    };
    Words {
        label: others_label(others).into(),
        reason: reason.into(),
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
        notes: Vec::from_iter(further_instances(&rule.blockers)),
        ..Words::default()
    }
}

fn blocker_words<'a>(blocker: &'a Blocker, explanation: &'a Explanation) -> Words<'a> {
    let item = blocker.name();
    let mut notes = Vec::new();
    if let Link::Shown(step) = blocker.link
        && explanation.cited(step).kind == StepKind::Aggregate
    {
        notes = step_notes(explanation.cited(step), explanation);
    }

    let label = match blocker.link {
        Link::Opposed(_) | Link::Shown(_) => format!("{item} fails").into(),
        Link::Unmatched { .. } | Link::Undefined { .. } => format!("nothing matches {item}").into(),
        _ => item.into(),
    };
    let value = if blocker.link.is_unmatched() {
        Value::Unknown
    } else {
        Value::False
    };
    Words {
        label,
        value: Some(value),
        reason: obstacle(&blocker.link, explanation),
        notes,
        ..Words::default()
    }
}

fn obstacle<'a>(link: &Link, explanation: &'a Explanation) -> Cow<'a, str> {
    match link {
        Link::Absent(_) => "nothing concludes it".into(),
        Link::Opposed(_) => "it is false".into(),
        Link::Shown(step) => {
            let step = explanation.cited(*step);
            match step.kind {
                StepKind::Inspection | StepKind::Aggregate => step_reason(step, explanation),
                // The next line has the same sentence, and it may be a long one.
                _ if step.detail().sentence.is_some() => "".into(),
                _ => format!("{} is true", name(step)).into(),
            }
        }
        Link::Unmatched { nearest } if nearest.is_empty() => "".into(),
        Link::Unmatched { nearest } => format!("nearest: {}", nearest.join(", ")).into(),
        Link::Undefined { similar } => format!("did you mean {similar}?").into(),
        Link::Compared(_) | Link::Evident => "does not hold".into(),
    }
}
