//! What follows the tree: the loop, and the hypotheses that the answer rests on.

use std::cmp::Reverse;

use super::clauses::{assumed, choice, is_pinned, name, refuted};
use crate::error::Location;
use crate::explain::loops::Outside;
use crate::explain::{Explanation, Loop, Origin, Reach, Shortlist, Step, StepKind, Voice};
use crate::logic::Value;
use crate::render::phrases::listed;
use crate::render::style::Style;
use crate::words::{counted, first_of, number};

/// The literals of a loop, and the conjunctions outside it, that are named.
const MOST_OF_LOOP: usize = Reach::SCREEN.of_loop;
const MOST_REFUTED_PINS: usize = 3;
const MOST_HYPOTHESES: usize = 4;

pub struct Remark {
    /// In columns.
    pub indent: usize,
    pub text: String,
}

impl Remark {
    fn at(indent: usize, text: String) -> Remark {
        Remark { indent, text }
    }
}

pub fn remarks(explanation: &Explanation, style: Style) -> Vec<Remark> {
    let mut remarks = Vec::new();
    if explanation.request.voice == Voice::Sentences {
        if may_differ_by_choice(explanation) {
            let text = "Choices were made here, and others may give another result.";
            remarks.push(Remark::at(0, text.to_owned()));
        }
        return remarks;
    }

    if let Some(found) = &explanation.on_loop
        && !explanation.is_about_library()
    {
        let opening = format!("{} lies on the loop", explanation.literal);
        remarks = loop_remarks(found, &opening);
    }

    let mut advice = refuted_pins(explanation, style);
    advice.extend(guesses(explanation));
    advice.extend(other_choices(explanation, style));

    remarks.extend(advice.into_iter().map(|text| Remark::at(0, text)));
    remarks
}

/// The loop L, its R⁻ with the value of each external conjunction, and which supports it.
pub fn loop_remarks(found: &Loop, opening: &str) -> Vec<Remark> {
    let mut outside: Vec<_> = found.outside().collect();
    outside.sort_by_key(|(_, conjunction)| Reverse(conjunction.value));
    let best = outside.first().map(|(_, conjunction)| conjunction.value);

    let literals = first_of(&found.literals, MOST_OF_LOOP, found.literal_count);
    let mut remarks = vec![
        Remark::at(0, format!("{opening} L = {{{literals}}}.")),
        Remark::at(2, external_support(found, best)),
    ];
    for (source, conjunction) in outside.iter().take(MOST_OF_LOOP) {
        remarks.push(Remark::at(4, outside_conjunction(source, conjunction)));
    }
    if found.outside_count > MOST_OF_LOOP {
        let rest = number(found.outside_count - MOST_OF_LOOP);
        remarks.push(Remark::at(4, format!("… and {rest} more")));
    }
    remarks
}

/// `best` is the value of the best conjunction outside the loop.
fn external_support(found: &Loop, best: Option<Value>) -> String {
    let verdict = match best {
        Some(Value::True) => "The first supports the loop",
        Some(Value::Inconsistent) => "None is true, so the loop has only inconsistent support",
        Some(_) => "None holds, so nothing supports the loop",
        None => {
            return "R⁻(L,Π) is empty: every rule for L needs L itself, so nothing supports the loop."
                .to_owned();
        }
    };
    let rules = counted(found.external.len(), "rule");
    format!("R⁻(L,Π) has {rules}, with these conjunctions outside L. {verdict}:")
}

fn outside_conjunction(source: &Location, conjunction: &Outside) -> String {
    let Outside { head, body, value } = conjunction;
    if body.is_empty() {
        format!("{head}.  {value}  {source}")
    } else {
        format!("{head} :- {body}.  {value}  {source}")
    }
}

/// What to do about the user's own hypotheses that are refuted.
fn refuted_pins(explanation: &Explanation, style: Style) -> Vec<String> {
    let refutations = explanation
        .all_steps()
        .filter(|step| step.kind == StepKind::Refuted);
    let hypotheses = refutations.map(|step| refuted(step, explanation));
    let pins = hypotheses
        .filter(|step| is_pinned(step))
        .take(MOST_REFUTED_PINS);
    pins.map(|pin| try_otherwise(pin, style)).collect()
}

fn try_otherwise(pin: &Step, style: Style) -> String {
    let literal = &pin.literal;
    let opposite = assumed(pin).negate();
    let flipped = format!("not {literal} = {}", opposite.letter());

    let mut advice = if style.at_prompt {
        let settled = pin.detail().settled.as_ref();
        let written = settled.and_then(|settled| settled.pinned_as.as_ref());
        format!(
            "Try `:hyp {flipped}`, or `:unhyp not {}`.",
            written.unwrap_or(literal)
        )
    } else {
        format!("Try `--hyp '{flipped}'`, or no hypothesis on it.")
    };
    if opposite == Value::True {
        advice += &format!(" To assume {literal} itself, add it as a fact.");
    }
    advice
}

/// Whether it is a hypothesis that foursp guessed, and that the user could have pinned.
fn is_guess(step: &Step) -> bool {
    let settled = step.detail().settled.as_ref();
    settled.is_some_and(|settled| settled.origin == Origin::Guessed && !settled.is_shift)
}

fn guesses(explanation: &Explanation) -> Option<String> {
    let automatic: Vec<_> = explanation
        .all_steps()
        .filter(|step| is_guess(step))
        .collect();
    let which = match automatic.len() {
        0 => return None,
        1 => "an automatic hypothesis",
        _ => "automatic hypotheses",
    };

    let named =
        Shortlist::new(automatic.into_iter(), MOST_HYPOTHESES).map(|step| match step.kind {
            StepKind::Choice => choice(&name(step), step),
            _ => format!("not {} = {}", name(step), assumed(step).letter()),
        });
    Some(format!("This rests on {which}: {}.", listed(&named)))
}

/// One automatic model says nothing about the others, and an answer must not suggest that it does.
fn other_choices(explanation: &Explanation, style: Style) -> Option<String> {
    if !may_differ_by_choice(explanation) {
        return None;
    }
    let search = if explanation.value == Value::Inconsistent || explanation.is_constraint {
        style.command("models --best 1")
    } else {
        style.command("models")
    };
    Some(format!(
        "foursp made choices here, and others may give another result; {search} looks at them."
    ))
}

fn may_differ_by_choice(explanation: &Explanation) -> bool {
    if explanation.all_steps().any(is_guess) {
        return true;
    }
    if !explanation.rests_on_guess {
        return false;
    }

    // A guess may hide behind what a proof does not go into. One from facts and pins has no such place.
    let may_hide_guess = |step: &Step| match step.kind {
        StepKind::Aggregate => true,
        StepKind::Hypothesis | StepKind::Choice => !is_pinned(step),
        _ => step.detail().rest.is_some(),
    };
    match explanation.value {
        Value::True | Value::False => explanation.all_steps().any(may_hide_guess),
        Value::Unknown | Value::Inconsistent => true,
    }
}
