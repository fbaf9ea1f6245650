//! Parts of sentences about a step, which its line, the headline and the remarks share.

use std::borrow::Cow;

use crate::explain::explanation::Settled;
use crate::explain::{Step, StepKind};
use crate::logic::Value;

pub const CLASH: &str = "both it and its negation follow";

/// The step's literal, or its description in quotes.
pub fn name(step: &Step) -> Cow<'_, str> {
    match &step.detail().sentence {
        Some(sentence) => format!("“{sentence}”").into(),
        None => step.literal.as_str().into(),
    }
}

/// The premise through which an inconsistency comes.
pub fn spoiler<'a>(step: &Step, steps: &'a [Step]) -> Option<&'a Step> {
    step.spoiler(steps).map(|position| &steps[position])
}

/// The hypothesis that a step of the kind `Refuted` refutes.
pub fn refuted<'a>(step: &Step, steps: &'a [Step]) -> &'a Step {
    debug_assert_eq!(step.kind, StepKind::Refuted);
    &steps[step.premises[0]]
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
pub fn retraction(step: &Step, steps: &[Step]) -> String {
    match spoiler(step, steps) {
        Some(premise) => format!("when {} became inconsistent", name(premise)),
        None => "because of #incons".to_owned(),
    }
}

/// How a hypothesis went wrong.
pub fn refutation(step: &Step, steps: &[Step]) -> String {
    let hypothesis = refuted(step, steps);
    let literal = &step.literal;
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
