//! The one sentence that answers the question.

use std::borrow::Cow;

use super::axioms;
use super::clauses::{absent_name, clash, name, refutation, retraction};
use crate::explain::{Explanation, Loop, Step, StepKind, Voice};
use crate::render::phrases::for_instance;
use crate::words::number;

pub fn headline(explanation: &Explanation) -> String {
    if explanation.request.voice == Voice::Sentences && !explanation.is_constraint {
        return plain_headline(explanation);
    }

    if let Some(headline) = axioms::headline(explanation) {
        return headline;
    }

    let Explanation { literal, value, .. } = explanation;
    let Some(last) = explanation.steps.last() else {
        return unknown_headline(explanation);
    };
    if explanation.is_constraint {
        let verdict = value.as_constraint();
        let instance = for_instance(&last.bindings);
        return format!("The constraint at {} is {verdict}{instance}.", place(last));
    }

    // The last step may be about the complement, whose description would mislead here.
    let sentence = last.detail().sentence.as_deref();
    let subject = subject(literal, sentence.filter(|_| last.literal == *literal));
    format!("{subject} is {value}: {}.", because(explanation, last))
}

/// The value alone, since the reasons speak of rules.
fn plain_headline(explanation: &Explanation) -> String {
    let value = explanation.value;
    match explanation.steps.last() {
        None if explanation.blocked.is_empty() => {
            format!(
                "Nothing shows whether {}.",
                absent_name(&explanation.absences[0])
            )
        }
        None => format!(
            "{} is {value}, because",
            absent_name(&explanation.absences[0])
        ),
        Some(last) if last.kind == StepKind::Clash => {
            format!("{} is {value}: {}.", name(last), clash(last, &last.literal))
        }
        Some(last) if last.literal == explanation.literal || last.shows_inconsistency() => {
            format!("{} is {value}.", name(last))
        }
        Some(_) => format!("{} is {value}.", explanation.literal),
    }
}

fn subject(literal: &str, sentence: Option<&str>) -> String {
    match sentence {
        Some(sentence) => format!("{literal} (“{sentence}”)"),
        None => literal.to_owned(),
    }
}

fn place(step: &Step) -> String {
    step.source
        .as_ref()
        .map(ToString::to_string)
        .unwrap_or_default()
}

/// The reason that the `last` step gives.
fn because(explanation: &Explanation, last: &Step) -> String {
    let it = if last.literal == explanation.literal {
        Cow::from("it")
    } else {
        name(last)
    };
    let is_choice = |&premise: &usize| explanation.cited(premise).kind == StepKind::Choice;

    match last.kind {
        StepKind::Fact => format!("{it} is a fact"),
        StepKind::Clash => clash(last, &explanation.literal),
        StepKind::Refuted => refutation(last, explanation),
        StepKind::Propagated if last.retracted == Some(true) => {
            let when = retraction(last, explanation);
            format!(
                "{it} was derived, then retracted {when}{}",
                root_cause(last, explanation)
            )
        }
        StepKind::Propagated => match explanation.spoiler(last) {
            Some(premise) => format!(
                "a rule for it rests on {}, which is inconsistent{}",
                name(premise),
                root_cause(last, explanation)
            ),
            None => "a rule for it has #incons in its body".to_owned(),
        },
        _ if last.premises.iter().any(is_choice) => {
            format!("{it} is chosen by the rule at {}", place(last))
        }
        _ => format!("{it} follows by the rule at {}", place(last)),
    }
}

/// Names the far end of the inconsistency, unless that is the premise that has just been named.
fn root_cause(last: &Step, explanation: &Explanation) -> String {
    let spoilers =
        std::iter::successors(explanation.spoiler(last), |step| explanation.spoiler(step));
    match spoilers.skip(1).last() {
        Some(root) => format!("; the root cause is {}", name(root)),
        None => String::new(),
    }
}

fn unknown_headline(explanation: &Explanation) -> String {
    let question = &explanation.absences[0];
    let subject = subject(&explanation.literal, question.sentence.as_deref());

    let because = match explanation.blocked.len() {
        _ if explanation.is_left_to_library(question) => axioms::why_unknown(explanation),
        _ if explanation.on_loop.as_ref().is_some_and(is_unfounded) => {
            "it lies on a loop that nothing outside supports".to_owned()
        }
        0 if question.is_pattern() => "no fact or rule concludes it".to_owned(),
        0 => "no fact or rule concludes it or its negation".to_owned(),
        1 => "the only rule that could decide it is blocked".to_owned(),
        2 => "both rules that could decide it are blocked".to_owned(),
        count => format!(
            "all {} rules that could decide it are blocked",
            number(count)
        ),
    };

    let answer = if question.is_pattern() {
        format!("Nothing matches {subject}: {because}.")
    } else {
        format!("{subject} is unknown: {because}.")
    };
    match &question.meant {
        Some(meant) => format!("{answer} Did you mean {meant}?"),
        None => answer,
    }
}

fn is_unfounded(found: &Loop) -> bool {
    found
        .outside()
        .all(|(_, conjunction)| !conjunction.value.designated())
}
