//! What lies behind `not`, inspections and aggregates in random programs whose hypotheses are mostly
//! automatic, verified from outside.

use std::collections::BTreeSet;

use foursp::{Session, Value};
use proptest::prelude::*;

use crate::ast::Program;
use crate::checker::{Answer, Kind, Reason, World, check_answer};
use crate::generate::{
    CLINGO, EVERYTHING, Mix, NORMAL, PAPER, Pinned, RECURSIVE, ground_programs, partly_pinned,
    programs_with_variables,
};
use crate::proofs::{Check, check_ground_answer, questions, why};
use crate::property::for_all;
use crate::reference::{Hypotheses, Item, Rule, is_hidden, rival};
use crate::support::{hypotheses_of, session};

/// Cycles through `not` and positive loops, tangled with each other.
const TANGLED: Mix = Mix {
    not: 0.35,
    branches: 2,
    ..NORMAL
};

/// Something that an answer may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Feature {
    NotIntoAbsence,
    NotIntoProof,
    Guess,
    Pin,
    OpenedInspection,
    MissingElement,
    RepeatedTuple,
    Pattern,
}

fn features(answer: &Answer) -> BTreeSet<Feature> {
    let mut features = BTreeSet::new();
    for step in answer.all_steps() {
        features.extend(match (step.kind, step.because.first()) {
            (Kind::Hypothesis, Some(Reason::Absence(_))) => Some(Feature::NotIntoAbsence),
            (Kind::Hypothesis, Some(Reason::Step(_))) => Some(Feature::NotIntoProof),
            (Kind::Inspection, Some(_)) => Some(Feature::OpenedInspection),
            _ if step.pinned == Some(true) => Some(Feature::Pin),
            _ if step.forced == Some(false) => Some(Feature::Guess),
            _ if !step.repeats.is_empty() => Some(Feature::RepeatedTuple),
            _ if !step.missing.is_empty() => Some(Feature::MissingElement),
            _ => None,
        });
    }

    let mut literals = answer.absences.iter().map(|absence| &absence.literal);
    if literals.any(|literal| literal.contains("(_") || literal.contains(",_")) {
        features.insert(Feature::Pattern);
    }
    features
}

/// The hypotheses of a case, unless it has one that cannot be told.
fn all_hypotheses(case: &Pinned, session: &mut Session) -> Option<Hypotheses> {
    let mut hypotheses = hypotheses_of(session, &case.rules);
    for (literal, assumed) in &mut hypotheses {
        if is_hidden(literal) {
            *assumed = is_rival_assumed_absent(session, literal)?;
        }
    }
    hypotheses.extend(case.pins.clone());
    Some(hypotheses)
}

/// No listing has the hypothesis on the rival of a choice, but the rival's own explanation tells it.
fn is_rival_assumed_absent(session: &mut Session, literal: &str) -> Option<bool> {
    let answer = why(session, literal);
    let Some(last) = answer.steps.last() else {
        return Some(true);
    };
    match last.kind {
        Kind::Refuted => {
            Some(answer.steps[last.premises[0]].assumption_on(literal)? == Value::True)
        }
        // It was derived, and whether that refuted a hypothesis is hidden by earlier trouble.
        Kind::Propagated if last.retracted == Some(true) => None,
        Kind::Propagated => Some(true),
        _ => Some(false),
    }
}

/// Calls `look` with each question of each case, and its answer.
fn for_all_answers(
    cases: u32,
    programs: BoxedStrategy<Program>,
    mut look: impl FnMut(&Pinned, &World, &str, Answer),
) {
    for_all(cases, partly_pinned(programs), |case| {
        let mut session = case.session();
        let Some(hypotheses) = all_hypotheses(&case, &mut session) else {
            return;
        };

        let world = World::new(&case.rules, &hypotheses);
        for literal in questions(&case) {
            look(&case, &world, &literal, why(&mut session, &literal));
        }
    });
}

/// Checks the answer to every question, and returns what they had between them.
fn check_every_answer(
    cases: u32,
    programs: BoxedStrategy<Program>,
    check: Check,
) -> BTreeSet<Feature> {
    let mut met = BTreeSet::new();
    for_all_answers(cases, programs, |case, world, literal, answer| {
        let verdict = check(world, literal, &answer);
        assert_eq!(verdict, Ok(()), "why {literal}: {answer:?}");

        for step in answer.all_steps() {
            let is_pinned = [step.literal.clone(), rival(&step.literal)]
                .iter()
                .any(|one| case.pins.contains_key(one));
            assert!(
                step.pinned.is_none_or(|claimed| claimed == is_pinned),
                "{step:?}"
            );
        }
        met.extend(features(&answer));
    });
    met
}

#[test]
fn reasons_on_cycles_through_not_pass_the_checker() {
    let met = check_every_answer(1500, ground_programs(TANGLED), check_ground_answer);
    assert_eq!(met.len(), 4, "{met:?}");
}

#[test]
fn reasons_on_cycles_with_variables_pass_the_checker() {
    let met = check_every_answer(500, programs_with_variables(TANGLED), check_answer);
    assert_eq!(met.len(), 5, "{met:?}");
}

#[test]
fn reasons_in_the_language_of_the_paper_pass_the_checker() {
    let met = check_every_answer(750, ground_programs(PAPER), check_ground_answer);
    assert_eq!(met.len(), 5, "{met:?}");
}

#[test]
fn reasons_through_ground_choices_and_aggregates_pass_the_checker() {
    let met = check_every_answer(400, ground_programs(EVERYTHING), check_ground_answer);
    assert_eq!(met.len(), 7, "{met:?}");
}

#[test]
fn reasons_through_choices_and_aggregates_with_variables_pass_the_checker() {
    let met = check_every_answer(400, programs_with_variables(EVERYTHING), check_answer);
    assert_eq!(met.len(), 8, "{met:?}");
}

#[test]
fn reasons_through_recursive_aggregates_pass_the_checker() {
    let met = check_every_answer(1000, ground_programs(RECURSIVE), check_ground_answer);
    assert_eq!(met.len(), 7, "{met:?}");

    let met = check_every_answer(400, programs_with_variables(RECURSIVE), check_answer);
    assert_eq!(met.len(), 8, "{met:?}");
}

/// Damages each answer, and returns how many `damage` could change.
fn check_damage_is_noticed(mix: Mix, damage: fn(&mut Answer) -> Option<()>) -> usize {
    let mut damaged = 0;
    for_all_answers(
        200,
        ground_programs(mix),
        |_, world, literal, mut answer| {
            if damage(&mut answer).is_some() {
                let verdict = check_ground_answer(world, literal, &answer);
                assert!(verdict.is_err(), "why {literal}: {answer:?}");
                damaged += 1;
            }
        },
    );
    damaged
}

#[test]
fn the_checker_rejects_an_absence_that_leaves_out_a_rule() {
    let damaged = check_damage_is_noticed(TANGLED, |answer| {
        // The question's own absence may have rules for its complement, which `blocked` repeats.
        answer.steps.last()?;
        answer
            .absences
            .first_mut()?
            .blocked
            .as_mut()?
            .pop()
            .map(drop)
    });
    assert!(damaged > 20, "{damaged}");
}

#[test]
fn the_checker_rejects_a_hypothesis_that_is_its_own_reason() {
    let damaged = check_damage_is_noticed(TANGLED, |answer| {
        let last = answer.steps.len().checked_sub(1)?;
        let mut reasons = answer.steps.iter_mut().flat_map(|step| &mut step.because);
        *reasons.next()? = Reason::Step(last);
        Some(())
    });
    assert!(damaged > 20, "{damaged}");
}

#[test]
fn the_checker_rejects_a_missing_element_that_holds() {
    let damaged = check_damage_is_noticed(CLINGO, |answer| {
        let mut missing = answer.steps.iter_mut().flat_map(|step| &mut step.missing);
        let item = &mut missing.next()?.by;
        *item = match item.strip_prefix("not ") {
            Some(opposite) => opposite.to_owned(),
            None => format!("not {item}"),
        };
        Some(())
    });
    assert!(damaged > 20, "{damaged}");
}

#[test]
fn the_checker_rejects_a_circle_whose_every_link_is_true() {
    let rule = |head: &str, items: &[Item], line| Rule {
        head: head.to_owned(),
        body: vec![items.to_vec()],
        line,
    };
    let q_body = [Item::Not("p".into()), Item::Literal("x".into())];
    let rules = [
        rule("p", &[Item::Not("q".into())], 1),
        rule("q", &q_body, 2),
    ];
    let hypotheses = [("p".to_owned(), false), ("q".to_owned(), true)].into();
    let world = World::new(&rules, &hypotheses);

    let mut answer = why(&mut session("p :- not q.\nq :- not p, x."), "p");
    assert_eq!(check_answer(&world, "p", &answer), Ok(()));

    let blocked = &mut answer.absences[0].blocked.as_mut().unwrap()[0];
    blocked.by.push("not p".to_owned());
    blocked.because.push(Some(Reason::Step(1)));
    let verdict = check_answer(&world, "p", &answer);
    assert_eq!(verdict, Err("Step(0) rests on itself".to_owned()));
}
