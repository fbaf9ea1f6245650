//! The one sentence that answers the question.

use super::{name, refutation, retraction, spoiler};
use crate::error::Location;
use crate::explain::{Explanation, Loop, StepKind};
use crate::logic::Value;
use crate::words::number;

pub fn headline(explanation: &Explanation) -> String {
    let Explanation {
        literal,
        value,
        steps,
        ..
    } = explanation;
    let Some(last) = steps.last() else {
        return unknown_headline(explanation);
    };
    let place = last
        .source
        .as_ref()
        .map_or(String::new(), Location::to_string);
    if explanation.is_constraint {
        let instance = if last.bindings.is_empty() {
            String::new()
        } else {
            format!(" for {}", last.bindings)
        };
        return format!(
            "The constraint at {place} is {}{instance}.",
            if *value == Value::True {
                "violated"
            } else {
                "in doubt"
            }
        );
    }
    let subject = match &last.detail().sentence {
        Some(sentence) if last.literal == *literal => format!("{literal} (“{sentence}”)"),
        _ => literal.clone(),
    };
    let it = if *value == Value::False {
        name(last)
    } else {
        "it".into()
    };
    let root = || {
        let root = std::iter::successors(spoiler(last, steps), |step| spoiler(step, steps))
            .skip(1)
            .last();
        root.map_or(String::new(), |root| {
            format!("; the root cause is {}", name(root))
        })
    };
    let because = match last.kind {
        StepKind::Fact => format!("{it} is a fact"),
        StepKind::Clash => "both it and its negation follow".to_owned(),
        StepKind::Refuted => refutation(last, steps),
        StepKind::Propagated if last.retracted == Some(true) => {
            let it = if last.literal == *literal {
                it
            } else {
                name(last)
            };
            format!(
                "{it} was derived, then retracted {}{}",
                retraction(last, steps),
                root()
            )
        }
        StepKind::Propagated => match spoiler(last, steps) {
            Some(premise) => {
                format!(
                    "a rule for it rests on {}, which is inconsistent{}",
                    name(premise),
                    root()
                )
            }
            None => "a rule for it has #incons in its body".to_owned(),
        },
        _ if last
            .premises
            .iter()
            .any(|&premise| steps[premise].kind == StepKind::Choice) =>
        {
            format!("{it} is chosen by the rule at {place}")
        }
        _ => format!("{it} follows by the rule at {place}"),
    };
    format!("{subject} is {value}: {because}.")
}

fn unknown_headline(explanation: &Explanation) -> String {
    let root = explanation.unknowns.first();
    let sentence = root
        .and_then(|root| root.sentence.as_ref())
        .map_or(String::new(), |sentence| format!(" (“{sentence}”)"));
    let is_unfounded = |found: &Loop| {
        found
            .external
            .iter()
            .flat_map(|rule| &rule.conjunctions)
            .all(|outside| !outside.value.designated())
    };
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
    let suggestion = root
        .and_then(|root| root.suggestion.as_ref())
        .map_or(String::new(), |close| format!(" Did you mean {close}?"));
    format!(
        "{}{sentence} is unknown: {because}.{suggestion}",
        explanation.literal
    )
}
