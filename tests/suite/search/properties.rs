//! The searches against the reference, and the models that they hand to the engine.

use std::collections::BTreeSet;
use std::time::Duration;

use foursp::{Ending, Model, Search, Session, Value};
use proptest::prelude::*;
use proptest::sample::select;

use crate::ast::Program;
use crate::generate::{
    CLINGO, EVERYTHING, Mix, NORMAL, PAPER, RECURSIVE, RECURSIVE_CLINGO, any_program,
    ground_programs, partly_pinned, programs_with_variables, small,
};
use crate::property::for_all;
use crate::reference::{
    Hypotheses, Literals, all_models, answer_sets, ground, is_conflict, open_literals, under_not,
};
use crate::support::{AMPLE_TIME, found, literals_and_violations, session};

/// The models of a search that must be complete and repeat none.
fn listed(session: &mut Session, search: &Search) -> BTreeSet<Literals> {
    let (all, outcome) = found(session, search);
    assert_eq!(outcome.ending, Ending::Complete);
    assert_eq!(outcome.found, all.len());

    let models = all.iter().map(|one| literals_and_violations(&one.model));
    let models: BTreeSet<_> = models.collect();
    assert_eq!(models.len(), all.len(), "a model came twice");
    models
}

fn conflicts(model: &Literals) -> i128 {
    let conflicts = model.iter().filter(|literal| is_conflict(literal, model));
    conflicts.count() as i128
}

fn check_the_best_three(session: &mut Session, models: &BTreeSet<Literals>) {
    let mut expected: Vec<_> = models.iter().map(conflicts).collect();
    expected.sort_unstable();
    expected.truncate(3);

    let (best, outcome) = found(session, &Search::best(3).time(AMPLE_TIME));
    let scores: Vec<_> = best.iter().map(|candidate| candidate.score[0]).collect();
    assert_eq!(scores, expected);
    assert_eq!(outcome.ending, Ending::Complete);
}

/// The reference's enumeration is the slow part, so the three searches share it.
fn check_every_search(cases: u32, mix: Mix) {
    for_all(
        cases,
        small(ground_programs(mix), 7, under_not),
        |program| {
            let mut session = session(&program.to_string());
            let mut models = all_models(&ground(&program));
            assert_eq!(listed(&mut session, &Search::all()), models);

            check_the_best_three(&mut session, &models);

            models.retain(|model| conflicts(model) == 0);
            assert_eq!(listed(&mut session, &Search::answer_sets()), models);
        },
    );
}

#[test]
fn all_models_answer_sets_and_the_best_are_those_of_the_reference() {
    let mix = Mix {
        not: 0.4,
        branches: 2,
        ..PAPER
    };
    check_every_search(500, mix);
}

#[test]
fn searches_with_choices_aggregates_and_constraints_agree_with_the_reference() {
    let mix = Mix {
        not: 0.15,
        branches: 2,
        ..EVERYTHING
    };
    check_every_search(200, mix);
}

/// Returns how many of the programs have several answer sets.
fn check_answer_sets(cases: u32, programs: BoxedStrategy<Program>) -> usize {
    let mut with_several = 0;
    for_all(cases, small(programs, 8, open_literals), |program| {
        let expected = answer_sets(&ground(&program));
        let mut session = session(&program.to_string());
        assert_eq!(listed(&mut session, &Search::answer_sets()), expected);

        if expected.len() > 1 {
            with_several += 1;
        }
    });
    with_several
}

#[test]
fn answer_sets_with_variables_are_those_of_the_reduct() {
    check_answer_sets(400, programs_with_variables(NORMAL));
}

#[test]
fn answer_sets_with_choices_aggregates_and_constraints_are_those_of_the_reduct() {
    let with_several = check_answer_sets(400, any_program(CLINGO));
    assert!(with_several > 30, "{with_several}");
}

fn searches() -> impl Strategy<Value = Search> {
    // A program can have many hypotheses and few models, and then a search for more takes very long.
    // What it has found by then is checked all the same.
    let time = Duration::from_millis(500);
    let kinds = vec![
        Search::all().limit(12).time(time),
        Search::sample().limit(4),
        Search::best(2).time(time),
    ];
    (select(kinds), any::<u64>()).prop_map(|(search, seed)| search.seed(seed))
}

fn check_pins_hold(model: &Model, pins: &Hypotheses) {
    for hypothesis in &model.hypotheses {
        if let Some(&absent) = pins.get(&*hypothesis.literal) {
            assert!(hypothesis.pinned, "{hypothesis:?}");
            assert_eq!(hypothesis.assumed == Value::True, absent, "{hypothesis:?}");
        }
    }
}

fn check_used_models(cases: u32, mix: Mix) {
    let values = (partly_pinned(any_program(mix)), searches());
    for_all(cases, values, |(case, search)| {
        let mut session = case.session();
        let (candidates, _) = found(&mut session, &search);

        for candidate in candidates {
            check_pins_hold(&candidate.model, &case.pins);

            session.use_model(&candidate).unwrap();
            assert_eq!(
                literals_and_violations(&session.model().unwrap()),
                literals_and_violations(&candidate.model),
                "{candidate:?}"
            );
        }
    });
}

#[test]
fn a_model_that_is_used_is_the_engine_s_model_and_respects_the_pins() {
    check_used_models(400, Mix { not: 0.35, ..PAPER });
}

#[test]
fn a_model_with_choices_and_aggregates_that_is_used_is_the_engine_s_model() {
    check_used_models(200, EVERYTHING);
}

#[test]
fn searches_with_recursive_aggregates_agree_with_the_reference() {
    check_every_search(300, RECURSIVE);

    let with_several = check_answer_sets(600, any_program(RECURSIVE_CLINGO));
    assert!(with_several > 30, "{with_several}");
}

#[test]
fn a_model_with_recursive_aggregates_that_is_used_is_the_engine_s_model() {
    check_used_models(300, RECURSIVE);
}
