//! What follows the tree: the loop, and the hypotheses that the answer rests on.

use std::cmp::Reverse;

use super::clauses::{assumed, choice, is_pinned, refuted};
use crate::error::Location;
use crate::explain::loops::Outside;
use crate::explain::{Explanation, Loop, Origin, Shortlist, Step, StepKind};
use crate::logic::Value;
use crate::render::phrases::listed;
use crate::render::style::Style;
use crate::words::{counted, number, some_of};

/// The literals of a loop, and the conjunctions outside it, that are named.
const MOST_OF_LOOP: usize = 6;
const MOST_REFUTED_PINS: usize = 3;
const MOST_HYPOTHESES: usize = 4;
const MOST_INSPECTIONS: usize = 2;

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
    if let Some(found) = &explanation.on_loop {
        let opening = format!("{} lies on the loop", explanation.literal);
        remarks = loop_remarks(found, &opening);
    }

    let steps = explanation.cited_steps();
    let mut advice = refuted_pins(steps, style);
    advice.extend(automatic_hypotheses(steps));
    advice.extend(other_choices(explanation, style));
    advice.extend(unexplained_inspections(steps, style));

    remarks.extend(advice.into_iter().map(|text| Remark::at(0, text)));
    remarks
}

/// The loop L, its R⁻ with the value of each external conjunction, and which supports it.
pub fn loop_remarks(found: &Loop, opening: &str) -> Vec<Remark> {
    let mut outside: Vec<_> = found.outside().collect();
    outside.sort_by_key(|(_, conjunction)| Reverse(conjunction.value));
    let best = outside.first().map(|(_, conjunction)| conjunction.value);

    let literals = some_of(&found.literals, MOST_OF_LOOP);
    let mut remarks = vec![
        Remark::at(0, format!("{opening} L = {{{literals}}}.")),
        Remark::at(2, external_support(found, best)),
    ];
    for (source, conjunction) in outside.iter().take(MOST_OF_LOOP) {
        remarks.push(Remark::at(4, outside_conjunction(source, conjunction)));
    }
    if outside.len() > MOST_OF_LOOP {
        let rest = number(outside.len() - MOST_OF_LOOP);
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
fn refuted_pins(steps: &[Step], style: Style) -> Vec<String> {
    let refutations = steps.iter().filter(|step| step.kind == StepKind::Refuted);
    let hypotheses = refutations.map(|step| refuted(step, steps));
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

/// The origin of a hypothesis that foursp settled, and that the user could have pinned.
fn automatic_origin(step: &Step) -> Option<Origin> {
    let settled = step.detail().settled.as_ref()?;
    if settled.is_pinned() || settled.is_shift {
        return None;
    }
    Some(settled.origin)
}

fn automatic_hypotheses(steps: &[Step]) -> Option<String> {
    let automatic: Vec<_> = steps
        .iter()
        .filter(|step| automatic_origin(step).is_some())
        .collect();
    let which = match automatic.len() {
        0 => return None,
        1 => "an automatic hypothesis",
        _ => "automatic hypotheses",
    };

    let named =
        Shortlist::new(automatic.into_iter(), MOST_HYPOTHESES).map(|step| match step.kind {
            StepKind::Choice => choice(&step.literal, step),
            _ => format!("not {} = {}", step.literal, assumed(step).letter()),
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
    let steps = explanation.cited_steps();
    if steps
        .iter()
        .any(|step| automatic_origin(step) == Some(Origin::Guessed))
    {
        return true;
    }
    if !explanation.rests_on_guess {
        return false;
    }

    // A guess may hide behind what a proof does not go into. One from facts and pins has no such place.
    let may_hide_guess = |step: &Step| match step.kind {
        StepKind::Aggregate => true,
        StepKind::Hypothesis | StepKind::Choice => !is_pinned(step),
        _ => false,
    };
    match explanation.value {
        Value::True | Value::False => steps.iter().any(may_hide_guess),
        Value::Unknown | Value::Inconsistent => true,
    }
}

/// How to ask about the inspected literals that the proof does not go into.
fn unexplained_inspections(steps: &[Step], style: Style) -> Vec<String> {
    let is_unexplained =
        |step: &&Step| step.kind == StepKind::Inspection && step.premises.is_empty();
    let pointer = |step: &Step| {
        let question = style.command(&format!("why {}", step.literal));
        format!("{question} says why that is {}.", step.value)
    };
    let inspections = steps.iter().filter(is_unexplained);
    inspections.take(MOST_INSPECTIONS).map(pointer).collect()
}
