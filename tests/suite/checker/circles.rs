//! The shape of all that an answer cites: nothing is spare, and no step rests on itself.

use std::collections::BTreeSet;

use foursp::Value;

use super::answer::{Answer, Kind, Reason, Step};
use super::world::Verdict;

/// Absent literals may wait for each other, since that is what an unfounded loop is, and so may the
/// aggregates that fail for lack of them. But a circle through any other step would make a literal
/// the reason for itself.
pub fn check_shape(answer: &Answer, steps: &[Step]) -> Verdict {
    let fails = |step: &Step| step.kind == Kind::Aggregate && step.value == Value::False;
    let others = (0..steps.len()).filter(|&number| !fails(&steps[number]));
    for step in others.map(Reason::Step) {
        if below(answer, steps, step).contains(&step) {
            return Err(format!("{step:?} rests on itself"));
        }
    }

    let top = match answer.steps.len() {
        0 => Reason::Absence(0),
        count => Reason::Step(count - 1),
    };
    let mut used = BTreeSet::new();
    for root in answer.others.iter().copied().map(Reason::Step).chain([top]) {
        used.insert(root);
        used.extend(below(answer, steps, root));
    }
    if used.len() != steps.len() + answer.absences.len() {
        return Err("a step or an absence is unused".into());
    }
    Ok(())
}

/// What `start` leads to, in one step or more.
fn below(answer: &Answer, steps: &[Step], start: Reason) -> BTreeSet<Reason> {
    let mut reached = BTreeSet::new();
    let mut waiting = vec![start];
    while let Some(node) = waiting.pop() {
        for cited in cited_by(answer, steps, node) {
            if reached.insert(cited) {
                waiting.push(cited);
            }
        }
    }
    reached
}

fn cited_by(answer: &Answer, steps: &[Step], node: Reason) -> Vec<Reason> {
    match node {
        Reason::Step(number) => {
            let step = &steps[number];
            let mut cited = step.because.clone();
            cited.extend(step.premises.iter().copied().map(Reason::Step));
            cited.extend(step.missing.iter().filter_map(|missing| missing.because));
            cited
        }
        Reason::Absence(number) => {
            let rules = answer.absences[number].rules().iter();
            rules
                .flat_map(|rule| &rule.because)
                .flatten()
                .copied()
                .collect()
        }
    }
}
