//! The one sentence that answers the question.

use std::borrow::Cow;

use super::clauses::{CLASH, name, refutation, retraction, spoiler};
use crate::explain::{Explanation, Loop, Step, StepKind};
use crate::render::phrases::for_instance;
use crate::words::number;

pub fn headline(explanation: &Explanation) -> String {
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
    let steps = &explanation.steps;
    let it = if last.literal == explanation.literal {
        Cow::from("it")
    } else {
        name(last)
    };
    let is_choice = |&premise: &usize| steps[premise].kind == StepKind::Choice;

    match last.kind {
        StepKind::Fact => format!("{it} is a fact"),
        StepKind::Clash => CLASH.to_owned(),
        StepKind::Refuted => refutation(last, steps),
        StepKind::Propagated if last.retracted == Some(true) => {
            let when = retraction(last, steps);
            format!(
                "{it} was derived, then retracted {when}{}",
                root_cause(last, steps)
            )
        }
        StepKind::Propagated => match spoiler(last, steps) {
            Some(premise) => format!(
                "a rule for it rests on {}, which is inconsistent{}",
                name(premise),
                root_cause(last, steps)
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
fn root_cause(last: &Step, steps: &[Step]) -> String {
    let spoilers = std::iter::successors(spoiler(last, steps), |step| spoiler(step, steps));
    match spoilers.skip(1).last() {
        Some(root) => format!("; the root cause is {}", name(root)),
        None => String::new(),
    }
}

fn unknown_headline(explanation: &Explanation) -> String {
    let question = &explanation.unknowns[0];
    let subject = subject(&explanation.literal, question.sentence.as_deref());

    let because = match explanation.blocked.len() {
        _ if explanation.on_loop.as_ref().is_some_and(is_unfounded) => {
            "it lies on a loop that nothing outside supports".to_owned()
        }
        0 => "no fact or rule concludes it or its negation".to_owned(),
        1 => "the only rule that could decide it is blocked".to_owned(),
        2 => "both rules that could decide it are blocked".to_owned(),
        count => format!(
            "all {} rules that could decide it are blocked",
            number(count)
        ),
    };

    match &question.meant {
        Some(meant) => format!("{subject} is unknown: {because}. Did you mean {meant}?"),
        None => format!("{subject} is unknown: {because}."),
    }
}

fn is_unfounded(found: &Loop) -> bool {
    found
        .outside()
        .all(|(_, conjunction)| !conjunction.value.designated())
}
