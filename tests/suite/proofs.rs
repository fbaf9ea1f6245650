//! Every proof of random programs, verified from outside.

use std::collections::BTreeSet;

use foursp::{ConflictKind, Session};
use proptest::prelude::*;

use crate::ast::Program;
use crate::checker::{
    Answer, Kind, Verdict, World, check_answer, check_every_conjunction_is_blocked, check_loop,
    check_violation,
};
use crate::generate::{
    CLINGO, EVERYTHING, Mix, NORMAL, PAPER, Pinned, RECURSIVE, any_program, fully_pinned,
    ground_programs, programs_with_variables,
};
use crate::property::for_all;
use crate::reference::{Literals, atom, complement, is_hidden};

pub type Check = fn(&World, &str, &Answer) -> Verdict;

/// Without variables, more can be said of blockers and loops.
pub fn check_ground_answer(world: &World, literal: &str, answer: &Answer) -> Verdict {
    check_answer(world, literal, answer)?;
    // An assignment stands for instances that its totals choose.
    if !atom(literal).starts_with("total(") {
        check_every_conjunction_is_blocked(world, literal, answer)?;
    }
    check_loop(world, literal, answer)
}

/// One question for each atom that a rule concludes. Every third is about its negation.
pub fn questions(case: &Pinned) -> Vec<String> {
    let heads = case.rules.iter().map(|rule| atom(&rule.head).to_owned());
    let atoms: Literals = heads.filter(|head| !is_hidden(head)).collect();

    let mut questions = Vec::from_iter(atoms);
    for question in questions.iter_mut().skip(1).step_by(3) {
        *question = complement(question);
    }
    questions
}

pub fn why(session: &mut Session, question: &str) -> Answer {
    Answer::of(&session.why(question).unwrap())
}

/// Checks the answer to every question, and returns the kinds of step that it met.
fn check_every_answer(
    cases: u32,
    programs: BoxedStrategy<Program>,
    check: Check,
) -> BTreeSet<Kind> {
    let mut kinds = BTreeSet::new();
    for_all(cases, fully_pinned(programs), |case| {
        let world = World::new(&case.rules, &case.pins);
        let mut session = case.session();

        for literal in questions(&case) {
            let answer = why(&mut session, &literal);
            let verdict = check(&world, &literal, &answer);
            assert_eq!(verdict, Ok(()), "why {literal}: {answer:?}");
            kinds.extend(answer.steps.iter().map(|step| step.kind));
        }
    });
    kinds
}

#[test]
fn explanations_in_ground_programs_pass_the_checker() {
    let kinds = check_every_answer(750, ground_programs(PAPER), check_ground_answer);
    assert_eq!(kinds.len(), 7, "{kinds:?}");
}

#[test]
fn explanations_with_variables_pass_the_checker() {
    let kinds = check_every_answer(750, programs_with_variables(PAPER), check_answer);
    assert_eq!(kinds.len(), 7, "{kinds:?}");
}

#[test]
fn explanations_through_ground_choices_and_aggregates_pass_the_checker() {
    let kinds = check_every_answer(400, ground_programs(EVERYTHING), check_ground_answer);
    assert_eq!(kinds.len(), 9, "{kinds:?}");
}

#[test]
fn explanations_through_choices_and_aggregates_with_variables_pass_the_checker() {
    let kinds = check_every_answer(300, programs_with_variables(EVERYTHING), check_answer);
    assert_eq!(kinds.len(), 9, "{kinds:?}");
}

#[test]
fn explanations_through_recursive_aggregates_pass_the_checker() {
    let kinds = check_every_answer(800, ground_programs(RECURSIVE), check_ground_answer);
    assert_eq!(kinds.len(), 9, "{kinds:?}");

    let kinds = check_every_answer(400, programs_with_variables(RECURSIVE), check_answer);
    assert_eq!(kinds.len(), 9, "{kinds:?}");
}

#[test]
fn proofs_of_violated_constraints_pass_the_checker() {
    let mix = Mix {
        constraints: 4,
        ..CLINGO
    };
    let mut checked = 0;
    for_all(400, fully_pinned(any_program(mix)), |case| {
        let world = World::new(&case.rules, &case.pins);
        let mut session = case.session();

        for (conflict, number) in session.conflicts().unwrap().iter().zip(1..) {
            if conflict.kind == ConflictKind::Violated {
                let answer = why(&mut session, &format!("{number}"));
                let line = conflict.sources[0].line as usize;
                assert_eq!(check_violation(&world, line, &answer), Ok(()), "{answer:?}");
                checked += 1;
            }
        }
    });
    assert!(checked > 100, "{checked}");
}

/// Damages the proof of each literal of the model, and returns how many `damage` could change.
fn check_damage_is_noticed(mix: Mix, damage: fn(&mut Answer) -> Option<()>) -> usize {
    let mut damaged = 0;
    for_all(200, fully_pinned(ground_programs(mix)), |case| {
        let world = World::new(&case.rules, &case.pins);
        let mut session = case.session();

        for literal in world.model.iter().filter(|literal| !is_hidden(literal)) {
            let mut answer = why(&mut session, literal);
            if damage(&mut answer).is_some() {
                let verdict = check_answer(&world, literal, &answer);
                assert!(verdict.is_err(), "why {literal}: {answer:?}");
                damaged += 1;
            }
        }
    });
    damaged
}

#[test]
fn the_checker_rejects_a_conclusion_that_lacks_a_premise() {
    let damaged = check_damage_is_noticed(NORMAL, |answer| {
        answer.steps.last_mut()?.premises.pop().map(drop)
    });
    assert!(damaged > 100, "{damaged}");
}

#[test]
fn the_checker_rejects_an_aggregate_that_lacks_its_members() {
    let damaged = check_damage_is_noticed(CLINGO, |answer| {
        let mut steps = answer.steps.iter_mut();
        let step = steps.find(|step| step.kind == Kind::Aggregate)?;
        step.premises.drain(..).next().map(drop)
    });
    assert!(damaged > 20, "{damaged}");
}

#[test]
fn the_checker_rejects_a_choice_that_was_not_made() {
    let damaged = check_damage_is_noticed(CLINGO, |answer| {
        let mut steps = answer.steps.iter_mut();
        let step = steps.find(|step| step.kind == Kind::Choice)?;
        step.assumed = match step.assumed? {
            foursp::Value::True => Some(foursp::Value::False),
            _ => Some(foursp::Value::True),
        };
        Some(())
    });
    assert!(damaged > 20, "{damaged}");
}
