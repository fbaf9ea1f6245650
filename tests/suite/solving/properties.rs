//! `solve` on random programs, against the reference and the checker.

use std::collections::BTreeSet;

use foursp::Solved;
use proptest::prelude::*;
use proptest::sample::Index;

use super::asking;
use crate::ast::Program;
use crate::checker::refutation::{
    Refutation, StepKind, Values, check_argument, check_core, check_sources, has_answer_set,
};
use crate::generate::{
    CLINGO, EVERYTHING, Mix, RECURSIVE, RECURSIVE_CLINGO, any_program, ground_programs, small, some,
};
use crate::property::for_all;
use crate::reference::{Literals, Rule, answer_sets, ground, is_hidden, open_literals};
use crate::support::{self, assert_contains, literals, model_of, session};

/// Many choices and constraints, and little that spoils a program before they come into play.
const CONSTRAINED: Mix = Mix {
    negative: 0.05,
    not: 0.25,
    choices: 4,
    constraints: 5,
    aggregates: 2,
    ..CLINGO
};

/// A program, and literals of it to assume.
#[derive(Debug)]
struct Case {
    program: Program,
    rules: Vec<Rule>,
    assumed: Values,
}

fn cases(programs: BoxedStrategy<Program>, most_open: usize) -> impl Strategy<Value = Case> {
    let picks = some(0..=2, any::<(Index, bool)>());
    (small(programs, most_open, open_literals), picks).prop_map(|(program, picks)| {
        let rules = ground(&program);
        let mut heads: Vec<_> = rules.iter().map(|rule| rule.head.clone()).collect();
        heads.retain(|head| !is_hidden(head));

        let mut assumed = Values::new();
        for (index, holds) in picks.iter().filter(|_| !heads.is_empty()) {
            assumed.insert(index.get(&heads).clone(), *holds);
        }
        Case {
            program,
            rules,
            assumed,
        }
    })
}

impl Case {
    fn question(&self) -> foursp::Solve {
        let mut solve = asking(&[]);
        for (literal, &holds) in &self.assumed {
            let sign = if holds { "" } else { "not " };
            solve = solve.assume(&format!("{sign}{literal}"));
        }
        solve
    }

    fn solved(&self) -> Solved {
        let mut session = session(&self.program.to_string());
        session.answer_set(&self.question()).unwrap()
    }

    /// The refutation as its JSON has it, if there is no answer set.
    fn refutation(&self) -> Option<Refutation> {
        let json = serde_json::to_value(self.solved()).unwrap();
        assert_eq!(
            json["satisfiable"],
            has_answer_set(&self.rules, &self.assumed)
        );
        if json["satisfiable"] == true {
            return None;
        }
        Some(serde_json::from_value(json).unwrap())
    }

    fn is_as_assumed(&self, model: &Literals) -> bool {
        let mut assumed = self.assumed.iter();
        assumed.all(|(literal, &holds)| model.contains(literal) == holds)
    }
}

/// Returns the kinds of step that it has checked.
fn check_refutations(count: u32, programs: BoxedStrategy<Program>) -> BTreeSet<StepKind> {
    let mut kinds = BTreeSet::new();
    for_all(count, cases(programs, 14), |case| {
        let Some(refutation) = case.refutation() else {
            return;
        };
        assert!(refutation.minimal);
        for check in [check_argument, check_core, check_sources] {
            if let Err(fault) = check(&refutation, &case.rules, &case.assumed) {
                panic!("{fault}\n{refutation:?}");
            }
        }
        kinds.extend(refutation.steps.iter().map(|step| step.kind));
    });
    kinds
}

#[test]
fn refutations_of_clingo_programs_pass_the_checker() {
    let kinds = check_refutations(1200, any_program(CONSTRAINED));
    assert_eq!(
        kinds.len(),
        10,
        "some kind of step was never checked: {kinds:?}"
    );
}

#[test]
fn refutations_with_odd_loops_and_clashes_pass_the_checker() {
    let mix = Mix {
        not: 0.5,
        negative: 0.2,
        constraints: 1,
        ..CONSTRAINED
    };
    let kinds = check_refutations(600, any_program(mix));
    assert!(kinds.contains(&StepKind::Split));
}

#[test]
fn refutations_in_the_whole_language_pass_the_checker() {
    let kinds = check_refutations(600, any_program(EVERYTHING));
    assert!(kinds.contains(&StepKind::Required));
}

#[test]
fn refutations_through_recursive_aggregates_pass_the_checker() {
    let mix = Mix {
        choices: 3,
        constraints: 3,
        ..RECURSIVE_CLINGO
    };
    let kinds = check_refutations(1000, any_program(mix));
    assert!(kinds.contains(&StepKind::Loop));

    let mix = Mix {
        constant: 0.0,
        ..RECURSIVE
    };
    check_refutations(400, any_program(mix));
}

#[test]
fn the_checker_refuses_a_wrong_step_and_a_wrong_core() {
    let mut tampered = 0;
    let mut refused = 0;
    for_all(200, cases(ground_programs(CONSTRAINED), 10), |case| {
        let Some(sound) = case.refutation().filter(|found| !found.core.is_empty()) else {
            return;
        };

        let mut wrong = sound.clone();
        let mut findings = wrong.steps.iter_mut().flat_map(|step| &mut step.concludes);
        if let Some(first) = findings.next() {
            first.holds = !first.holds;
            tampered += 1;
            if check_argument(&wrong, &case.rules, &case.assumed).is_err() {
                refused += 1;
            }
        }

        let mut too_small = sound.clone();
        too_small.core.pop();
        if sound
            .core
            .iter()
            .all(|member| member.literal.contains(":-"))
        {
            assert!(check_core(&too_small, &case.rules, &case.assumed).is_err());
        }
    });

    // Where one law forces a literal both ways, as `a, not a` does, the opposite step is sound too.
    assert!(
        tampered > 30 && refused * 10 >= tampered * 9,
        "{refused} of {tampered}"
    );
}

#[test]
fn an_answer_set_is_the_nearest_and_becomes_the_current_model() {
    let mix = Mix {
        constraints: 1,
        ..CONSTRAINED
    };
    for_all(500, cases(any_program(mix), 8), |case| {
        let mut wanted = answer_sets(&case.rules);
        wanted.retain(|model| case.is_as_assumed(model));

        let mut session = session(&case.program.to_string());
        let was_consistent = session.summary().unwrap().inconsistent_atoms == 0;
        let before = model_of(&mut session);
        let Solved::Found(found) = session.answer_set(&case.question()).unwrap() else {
            assert_eq!(wanted, BTreeSet::new());
            assert_eq!(model_of(&mut session), before);
            return;
        };

        let after = literals(&found.model);
        assert!(wanted.contains(&after));
        assert_eq!(model_of(&mut session), after);

        if was_consistent && !case.assumed.is_empty() {
            let distance = |model: &Literals| model.symmetric_difference(&before).count();
            assert_eq!(Some(distance(&after)), wanted.iter().map(distance).min());
            assert_eq!(found.changes.is_empty(), after == before);
        }
    });
}

#[test]
#[ignore = "needs clingo"]
fn clingo_finds_the_guilty_part_unsatisfiable() {
    for_all(300, cases(any_program(CONSTRAINED), 14), |case| {
        if let Solved::Impossible(refutation) = case.solved() {
            let ran = support::run(&mut crate::clingo::command(), refutation.program.as_bytes());
            assert_contains(&ran.out, "UNSATISFIABLE");
        }
    });
}
