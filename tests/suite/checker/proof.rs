//! A proof as a whole: it goes in no circle, wastes no step, and ends in the answer.

use std::collections::BTreeSet;

use foursp::Value::{False, Inconsistent, True, Unknown};

use super::answer::{Answer, Kind, Step};
use super::blocked::{check_blockers_fail, rules_for_atom};
use super::reasons::check_reasons;
use super::steps::follows;
use super::world::{Verdict, World};
use crate::reference::complement;

/// Checks the answer to "why `literal`?".
pub fn check_answer(world: &World, literal: &str, answer: &Answer) -> Verdict {
    let actual = world.value(literal);
    if answer.value != actual {
        return Err(format!("the value is {actual}"));
    }
    check_reasons(world, answer)?;

    let Some(last) = answer.steps.last() else {
        return match actual {
            Unknown => check_blockers_fail(world, &rules_for_atom(world, literal), &answer.blocked),
            _ => Err("there is no proof".into()),
        };
    };
    check_steps(world, &answer.steps)?;
    if actual != Inconsistent {
        check_nothing_is_defeated(world, &answer.steps)?;
    }

    let concludes = match actual {
        True => last.derives(literal),
        False => last.derives(&complement(literal)),
        Inconsistent => last.spoils(literal),
        Unknown => false,
    };
    if !concludes {
        return Err("the last step is not the answer".into());
    }
    Ok(())
}

/// Checks the proof that the constraint on `line` is violated.
pub fn check_violation(world: &World, line: usize, answer: &Answer) -> Verdict {
    check_steps(world, &answer.steps)?;
    check_nothing_is_defeated(world, &answer.steps)?;
    check_reasons(world, answer)?;

    match answer.steps.last() {
        Some(last) if last.kind == Kind::Violation && last.cites_line(line) => Ok(()),
        _ => Err("the last step is not the violation".into()),
    }
}

fn check_steps(world: &World, steps: &[Step]) -> Verdict {
    let mut cited: BTreeSet<usize> = BTreeSet::new();
    for (number, step) in steps.iter().enumerate() {
        if step.premises.iter().any(|&premise| premise >= number) {
            return Err(format!("step {number} cites a later one"));
        }
        if !follows(world, step, steps) {
            return Err(format!("step {number} does not follow"));
        }
        cited.extend(&step.premises);
    }

    if cited.len() + 1 != steps.len() {
        return Err("a step is unused".into());
    }
    Ok(())
}

/// A support that turned inconsistent later is no reason for something true.
fn check_nothing_is_defeated(world: &World, steps: &[Step]) -> Verdict {
    let is_defeated = |step: &Step| step.is_derivation() && world.value(&step.literal) != True;
    match steps.iter().position(is_defeated) {
        Some(number) => Err(format!("step {number} was defeated")),
        None => Ok(()),
    }
}
