//! What the paper and `docs/semantics.md` say about answer sets, on random programs.

use std::collections::BTreeSet;

use crate::ast;
use crate::generate::{CLINGO, Mix, NORMAL, RECURSIVE_CLINGO, ground_programs, small};
use crate::property::for_all;
use crate::reference::{
    Item, Rule, all_models, answer_sets, atom, first_on_cycle, ground, inconsistent, is_conflict,
    under_not,
};
use crate::support::{model_of, session};

/// A path in the graph from heads to the atoms of their bodies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Path<'a> {
    from: &'a str,
    to: &'a str,
    /// Whether it passes an odd number of `not`s.
    is_odd: bool,
}

fn arcs(rules: &[Rule]) -> Vec<Path<'_>> {
    let mut arcs = Vec::new();
    for rule in rules {
        for item in rule.items() {
            if let Item::Literal(literal) | Item::Not(literal) = item {
                arcs.push(Path {
                    from: atom(&rule.head),
                    to: atom(literal),
                    is_odd: matches!(item, Item::Not(_)),
                });
            }
        }
    }
    arcs
}

fn paths(rules: &[Rule]) -> BTreeSet<Path<'_>> {
    let arcs = arcs(rules);
    let mut paths = BTreeSet::new();
    let mut unseen = arcs.clone();
    while let Some(path) = unseen.pop() {
        if !paths.insert(path) {
            continue;
        }
        for arc in arcs.iter().filter(|arc| arc.from == path.to) {
            unseen.push(Path {
                from: path.from,
                to: arc.to,
                is_odd: path.is_odd != arc.is_odd,
            });
        }
    }
    paths
}

fn on_odd_loops<'a>(paths: &BTreeSet<Path<'a>>) -> Vec<&'a str> {
    let loops = paths
        .iter()
        .filter(|path| path.is_odd && path.from == path.to);
    loops.map(|path| path.from).collect()
}

const WITHOUT_CLASHES: Mix = Mix {
    negative: 0.0,
    branches: 2,
    ..NORMAL
};

#[test]
fn only_odd_loops_and_what_depends_on_them_are_spoilt() {
    for_all(3000, ground_programs(WITHOUT_CLASHES), |program| {
        let rules = ground(&program);
        let paths = paths(&rules);
        let odd = on_odd_loops(&paths);
        let model = model_of(&mut session(&program.to_string()));

        for spoilt in inconsistent(&model) {
            let is_cause = |path: &Path| path.from == atom(&spoilt) && odd.contains(&path.to);
            assert!(paths.iter().any(is_cause), "{spoilt} is spoilt");
        }
    });
}

#[test]
fn without_odd_loops_the_model_is_an_answer_set() {
    let mut checked = 0;
    for_all(3000, ground_programs(WITHOUT_CLASHES), |program| {
        let rules = ground(&program);
        if on_odd_loops(&paths(&rules)).is_empty() {
            let model = model_of(&mut session(&program.to_string()));
            assert!(answer_sets(&rules).contains(&model), "{model:?}");
            checked += 1;
        }
    });
    assert!(checked > 300, "{checked}");
}

#[test]
fn a_stratified_program_has_its_model_for_answer_set_exactly_when_that_is_consistent() {
    let mix = Mix {
        negative: 0.3,
        not: 0.2,
        ..NORMAL
    };
    let mut consistent = 0;
    let mut spoilt = 0;
    for_all(4000, ground_programs(mix), |program| {
        if first_on_cycle(&program, |item| matches!(item, ast::Item::Not(_))).is_some() {
            return;
        }
        let model = model_of(&mut session(&program.to_string()));
        let answer_sets = answer_sets(&ground(&program));

        if inconsistent(&model).is_empty() {
            assert_eq!(answer_sets, BTreeSet::from([model]));
            consistent += 1;
        } else {
            assert_eq!(answer_sets, BTreeSet::new());
            spoilt += 1;
        }
    });
    assert!(consistent > 50 && spoilt > 50, "{consistent}, {spoilt}");
}

/// This holds the reference's rounds against its reduct, without the engine.
fn check_models_without_conflicts_are_answer_sets(cases: u32, mix: Mix) {
    for_all(
        cases,
        small(ground_programs(mix), 7, under_not),
        |program| {
            let rules = ground(&program);
            let mut models = all_models(&rules);
            models.retain(|model| !model.iter().any(|literal| is_conflict(literal, model)));
            assert_eq!(models, answer_sets(&rules));
        },
    );
}

#[test]
fn the_consistent_models_are_exactly_the_answer_sets() {
    check_models_without_conflicts_are_answer_sets(300, NORMAL);
}

#[test]
fn the_consistent_models_that_violate_no_constraint_are_exactly_the_answer_sets() {
    check_models_without_conflicts_are_answer_sets(100, CLINGO);
}

#[test]
fn the_consistent_models_with_recursive_aggregates_are_exactly_the_answer_sets() {
    check_models_without_conflicts_are_answer_sets(200, RECURSIVE_CLINGO);
}
