//! What follows the tree: the loop, and the hypotheses that the answer rests on.

use crate::explain::{Explanation, Loop, Step, StepKind};
use crate::logic::Value;
use crate::render::Style;
use crate::words::{counted, number, some_of};

/// The loop L, its R⁻ with the value of each external conjunction, and which supports it.
pub fn loop_remarks(found: &Loop, opening: &str) -> Vec<(usize, String)> {
    const MOST: usize = 6;
    let mut remarks = vec![(
        0,
        format!("{opening} L = {{{}}}.", some_of(&found.literals, MOST)),
    )];
    let mut outside: Vec<_> = found
        .external
        .iter()
        .flat_map(|rule| {
            rule.conjunctions
                .iter()
                .map(move |outside| (&rule.source, outside))
        })
        .collect();
    outside.sort_by_key(|(_, outside)| std::cmp::Reverse(outside.value));
    remarks.push((
        2,
        match outside.first().map(|(_, outside)| outside.value) {
            None => {
                "R⁻(L,Π) is empty: every rule for L needs L itself, so nothing supports the loop."
                    .to_owned()
            }
            Some(best) => {
                let verdict = match best {
                    Value::True => "The first supports the loop",
                    Value::Inconsistent => {
                        "None is true, so the loop has only inconsistent support"
                    }
                    _ => "None holds, so nothing supports the loop",
                };
                format!(
                    "R⁻(L,Π) has {}, with these conjunctions outside L. {verdict}:",
                    counted(found.external.len(), "rule")
                )
            }
        },
    ));
    let rule = |head: &str, body: &str| {
        if body.is_empty() {
            format!("{head}.")
        } else {
            format!("{head} :- {body}.")
        }
    };
    remarks.extend(outside.iter().take(MOST).map(|(source, outside)| {
        (
            4,
            format!(
                "{}  {}  {source}",
                rule(&outside.head, &outside.body),
                outside.value
            ),
        )
    }));
    remarks.extend(
        (outside.len() > MOST).then(|| (4, format!("… and {} more", number(outside.len() - MOST)))),
    );
    remarks
}

pub fn hypothesis_remarks(explanation: &Explanation, steps: &[Step], style: Style) -> Vec<String> {
    let mut remarks = Vec::new();
    let refuted = steps
        .iter()
        .filter(|step| step.kind == StepKind::Refuted)
        .filter_map(|step| Some(&steps[*step.premises.first()?]));
    for hypothesis in refuted
        .filter(|hypothesis| hypothesis.detail().pinned == Some(true))
        .take(3)
    {
        let (literal, other) = (
            &hypothesis.literal,
            hypothesis.assumed.unwrap_or(Value::True).negate().letter(),
        );
        let options = if style.at_prompt {
            format!(
                "`:hyp not {literal} = {other}`, or `:unhyp not {}`",
                hypothesis.detail().pinned_as.as_ref().unwrap_or(literal)
            )
        } else {
            format!("`--hyp 'not {literal} = {other}'`, or no hypothesis on it")
        };
        remarks.push(format!(
            "Try {options}.{}",
            if other == "t" {
                format!(" To assume {literal} itself, add it as a fact.")
            } else {
                String::new()
            }
        ));
    }
    let automatic: Vec<_> = steps
        .iter()
        .filter(|step| step.detail().pinned == Some(false) && !step.detail().is_hidden)
        .collect();
    let named = |step: &&Step| match step.kind {
        StepKind::Choice => format!(
            "{} is {}chosen",
            step.literal,
            if step.assumed == Some(Value::False) {
                ""
            } else {
                "not "
            }
        ),
        _ => format!(
            "not {} = {}",
            step.literal,
            step.assumed.unwrap_or(Value::True).letter()
        ),
    };
    if !automatic.is_empty() {
        let which = if automatic.len() == 1 {
            "an automatic hypothesis"
        } else {
            "automatic hypotheses"
        };
        remarks.push(format!(
            "This rests on {which}: {}.",
            some_of(&automatic.iter().map(named).collect::<Vec<_>>(), 4)
        ));
    }
    let is_open =
        |step: &Step| step.kind == StepKind::Aggregate || step.detail().pinned == Some(false);
    let is_sound = matches!(explanation.value, Value::True | Value::False);
    if automatic.iter().any(|step| step.detail().free.is_some())
        || (explanation.rests_on_guess && (!is_sound || steps.iter().any(is_open)))
    {
        let search = style.command(
            if explanation.value == Value::Inconsistent || explanation.is_constraint {
                "models --best 1"
            } else {
                "models"
            },
        );
        remarks.push(format!(
            "foursp made choices here, and others may give another result; {search} looks at them."
        ));
    }
    let inspected = steps
        .iter()
        .filter(|step| step.kind == StepKind::Inspection && step.premises.is_empty());
    remarks.extend(inspected.take(2).map(|step| {
        format!(
            "{} says why that is {}.",
            style.command(&format!("why {}", step.literal)),
            step.value
        )
    }));
    remarks
}
