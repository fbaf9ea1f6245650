//! The engine against the reference, on random programs.

use std::collections::BTreeMap;

use foursp::{Model, Value};
use proptest::prelude::*;

use crate::generate::{
    EVERYTHING, Mix, PAPER, Pinned, RECURSIVE, any_program, fully_pinned, ground_programs,
    partly_pinned, shuffled, small,
};
use crate::property::for_all;
use crate::reference::{
    Hypotheses, Item, Literals, Rule, complement, is_violation, models_under, reported, solve,
    under_not,
};
use crate::support::{literals, literals_and_violations, model_of, pinned};

/// Any number will do as a seed, so none is simpler.
fn seeds() -> impl Strategy<Value = u64> {
    any::<u64>().no_shrink()
}

/// Checks that the model is the reference's, also in another order, and returns it.
fn check_model(case: &Pinned, seed: u64) -> Literals {
    let expected = reported(solve(&case.rules, &case.pins));
    let model = case.session().model().unwrap();
    assert_eq!(literals_and_violations(&model), expected);

    check_order_is_irrelevant(case, seed, &model);
    expected
}

fn check_order_is_irrelevant(case: &Pinned, seed: u64, model: &Model) {
    let reordered = shuffled(&case.program, seed).to_string();
    let other = model_of(&mut pinned(&reordered, &case.pins));
    assert_eq!(other, literals(model), "in the order\n{reordered}");
}

/// The hypotheses that a model lists, which must include the pins.
fn listed_hypotheses(model: &Model, pins: &Hypotheses) -> Hypotheses {
    let mut listed = Hypotheses::new();
    for hypothesis in &model.hypotheses {
        let absent = hypothesis.assumed == Value::True;
        listed.insert(hypothesis.literal.to_string(), absent);
    }

    for (literal, absent) in pins {
        assert_eq!(listed.get(literal), Some(absent), "the pin on {literal}");
    }
    listed
}

#[test]
fn each_set_of_hypotheses_has_the_one_model_of_the_reference() {
    let cases = fully_pinned(any_program(PAPER));
    for_all(3000, (cases, seeds()), |(case, seed)| {
        check_model(&case, seed);
    });
}

#[test]
fn choices_aggregates_and_constraints_have_the_values_of_the_reference() {
    let mut violated = 0;
    let mut in_doubt = 0;
    let cases = fully_pinned(any_program(EVERYTHING));
    for_all(1200, (cases, seeds()), |(case, seed)| {
        let model = check_model(&case, seed);
        match model.iter().find(|literal| is_violation(literal)) {
            Some(literal) if model.contains(&complement(literal)) => in_doubt += 1,
            Some(_) => violated += 1,
            None => {}
        }
    });
    assert!(violated > 100 && in_doubt > 100, "{violated}, {in_doubt}");
}

#[test]
fn recursive_aggregates_have_the_values_of_the_reference() {
    let mut values = BTreeMap::new();
    let cases = (fully_pinned(any_program(RECURSIVE)), seeds());
    for_all(2000, cases, |(case, seed)| {
        check_model(&case, seed);

        let model = solve(&case.rules, &case.pins);
        let items = case.rules.iter().flat_map(Rule::items);
        for body in items.filter_map(Item::body) {
            *values.entry(body.value(&model, &case.pins)).or_insert(0) += 1;
        }
    });
    assert!(
        values.len() == 3 && values.values().all(|&count| count > 300),
        "{values:?}"
    );
}

#[test]
fn the_automatic_model_is_that_of_its_hypotheses_in_any_order() {
    check_automatic_models(2000, Mix { not: 0.35, ..PAPER });
}

#[test]
fn the_automatic_model_with_recursive_aggregates_is_that_of_its_hypotheses_in_any_order() {
    let mix = Mix {
        choices: 0,
        constraints: 0,
        ..RECURSIVE
    };
    check_automatic_models(1000, mix);
}

fn check_automatic_models(count: u32, mix: Mix) {
    let cases = partly_pinned(any_program(mix));
    for_all(count, (cases, seeds()), |(case, seed)| {
        let model = case.session().model().unwrap();
        let literals = literals(&model);

        // A hypothesis that is not listed is the one that the model bears out.
        let mut hypotheses = listed_hypotheses(&model, &case.pins);
        for literal in under_not(&case.rules) {
            let absent = !literals.contains(&literal);
            hypotheses.entry(literal).or_insert(absent);
        }
        assert_eq!(literals, solve(&case.rules, &hypotheses));

        check_order_is_irrelevant(&case, seed, &model);
    });
}

#[test]
fn the_automatic_model_with_choices_is_a_model_of_its_hypotheses_in_any_order() {
    let cases = partly_pinned(small(ground_programs(EVERYTHING), 9, under_not));
    for_all(400, (cases, seeds()), |(case, seed)| {
        let model = case.session().model().unwrap();

        // The hypotheses on the rivals of choices are never listed.
        let models = models_under(&case.rules, &listed_hypotheses(&model, &case.pins));
        assert!(
            models.contains(&literals_and_violations(&model)),
            "{model:?}"
        );

        check_order_is_irrelevant(&case, seed, &model);
    });
}
