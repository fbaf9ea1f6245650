//! Parts of sentences about a step, which its line, the headline and the remarks share.

use std::borrow::Cow;

use crate::explain::explanation::{Derivations, Settled};
use crate::explain::{Absence, Explanation, Step, StepKind};
use crate::logic::Value;
use crate::words::number;

/// The step's literal, or its description in quotes.
pub fn name(step: &Step) -> Cow<'_, str> {
    quoted_or(step.detail().sentence.as_deref(), &step.literal)
}

/// As [`name`], for an absent literal.
pub fn absent_name(absence: &Absence) -> Cow<'_, str> {
    quoted_or(absence.sentence.as_deref(), &absence.literal)
}

fn quoted_or<'a>(sentence: Option<&str>, literal: &'a str) -> Cow<'a, str> {
    match sentence {
        Some(sentence) => format!("“{sentence}”").into(),
        None => literal.into(),
    }
}

/// What a clash says of `literal`, which is either of its sides.
pub fn clash(step: &Step, literal: &str) -> String {
    format!("both it and its negation follow ({})", sides(step, literal))
}

/// How many derivations a clash has for `literal`, and how many against.
pub fn sides(step: &Step, literal: &str) -> String {
    let counts = step.detail().derivations;
    let Derivations { positive, negative } = counts.expect("a clash has its sides counted");
    let [own, other] = if literal == step.literal {
        [positive, negative]
    } else {
        [negative, positive]
    };

    let count = |count| match count {
        Derivations::MOST => format!("{} or more", number(count)),
        _ => number(count),
    };
    let noun = if own == 1 {
        "derivation"
    } else {
        "derivations"
    };
    if own == other {
        return format!("{} {noun} each", count(own));
    }
    format!("{} {noun} against {}", count(own), count(other))
}

/// The hypothesis that a step of the kind `Refuted` refutes.
pub fn refuted<'a>(step: &Step, explanation: &'a Explanation) -> &'a Step {
    debug_assert_eq!(step.kind, StepKind::Refuted);
    explanation.cited(step.premises[0])
}

/// The value assumed for `not literal`, in a step that is a hypothesis or a choice.
pub fn assumed(step: &Step) -> Value {
    step.assumed.expect("a hypothesis assumes a value")
}

pub fn is_pinned(step: &Step) -> bool {
    step.detail()
        .settled
        .as_ref()
        .is_some_and(Settled::is_pinned)
}

/// What a step of the kind `Choice` says of its `subject`.
pub fn choice(subject: &str, step: &Step) -> String {
    match assumed(step) {
        Value::False => format!("{subject} is chosen"),
        _ => format!("{subject} is not chosen"),
    }
}

/// What follows the word "retracted".
pub fn retraction(step: &Step, explanation: &Explanation) -> String {
    match explanation.spoiler(step) {
        Some(premise) => format!("when {} became inconsistent", name(premise)),
        None => "because of #incons".to_owned(),
    }
}

/// How a hypothesis went wrong.
pub fn refutation(step: &Step, explanation: &Explanation) -> String {
    let hypothesis = refuted(step, explanation);
    let literal = name(step);
    let who = if is_pinned(hypothesis) {
        "you"
    } else {
        "foursp"
    };

    match (hypothesis.kind, assumed(hypothesis)) {
        (StepKind::Choice, _) => format!("{who} made a choice that the rules do not bear out"),
        (_, Value::True) => format!("{who} assumed `not {literal}`, but {literal} follows"),
        _ => format!("{who} assumed that `not {literal}` is false, but nothing derives {literal}"),
    }
}
