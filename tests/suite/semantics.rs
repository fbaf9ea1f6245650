//! The engine against the reference, and the paper's theorems.

use std::collections::BTreeSet;

use foursp::Value;

use crate::programs::{self, EVERYTHING, NORMAL, Shares, cases};
use crate::reference::{self, Hypotheses, Item, Rule, atom, inconsistent};
use crate::support::{brief, literals, model_of, pinned, session};

#[test]
fn each_set_of_hypotheses_has_the_one_model_of_the_reference() {
    cases(3000, |random| {
        let mut program = programs::either(random, EVERYTHING);
        let hypotheses = program.random_hypotheses(random);
        let expected = reference::solve(&program.rules, &hypotheses);
        for _ in 0..2 {
            assert_eq!(
                model_of(&mut pinned(&program.text(), &hypotheses)),
                expected,
                "{}\n{hypotheses:?}",
                program.text()
            );
            random.shuffle(&mut program.lines);
        }
    });
}

#[test]
fn the_automatic_model_is_that_of_its_hypotheses_in_any_order() {
    cases(2000, |random| {
        let mut program = programs::either(
            random,
            Shares {
                not: 0.35,
                ..EVERYTHING
            },
        );
        let mut pins = program.random_hypotheses(random);
        pins.retain(|_, _| random.u8(..6) == 0);
        let model = pinned(&program.text(), &pins).model().unwrap();
        let unlisted = reference::under_not(&program.rules)
            .into_iter()
            .map(|literal| (literal.clone(), !literals(&model).contains(&literal)));
        let mut hypotheses: Hypotheses = unlisted.collect();
        hypotheses.extend(
            model
                .hypotheses
                .iter()
                .map(|one| (one.literal.to_string(), one.assumed == Value::True)),
        );
        assert!(
            pins.iter()
                .all(|(literal, absent)| hypotheses[literal] == *absent)
        );
        assert_eq!(
            literals(&model),
            reference::solve(&program.rules, &hypotheses),
            "{}\n{pins:?}",
            program.text()
        );

        random.shuffle(&mut program.lines);
        assert_eq!(
            model_of(&mut pinned(&program.text(), &pins)),
            literals(&model),
            "{}",
            program.text()
        );
    });
}

/// Each pair of atoms with a path between them, and whether it passes an odd number of `not`s.
fn paths(rules: &[Rule]) -> BTreeSet<(&str, &str, bool)> {
    let arcs = rules.iter().flat_map(|rule| {
        rule.items().filter_map(|item| {
            Some((
                atom(&rule.head),
                atom(item.literal()?),
                matches!(item, Item::Not(_)),
            ))
        })
    });
    let mut paths: BTreeSet<_> = arcs.clone().collect();
    loop {
        let longer: Vec<_> = paths
            .iter()
            .flat_map(|&(from, to, odd)| {
                arcs.clone()
                    .filter(move |arc| arc.0 == to)
                    .map(move |arc| (from, arc.1, odd != arc.2))
            })
            .collect();
        let before = paths.len();
        paths.extend(longer);
        if paths.len() == before {
            return paths;
        }
    }
}

#[test]
fn only_odd_loops_and_what_depends_on_them_are_spoilt() {
    let mut clean = 0;
    cases(3000, |random| {
        let program = programs::ground(
            random,
            Shares {
                negative: 0.0,
                branches: 2,
                ..NORMAL
            },
        );
        let (paths, model) = (
            paths(&program.rules),
            model_of(&mut session(&program.text())),
        );
        let odd: Vec<_> = paths
            .iter()
            .filter(|&&(from, to, odd)| from == to && odd)
            .map(|path| path.0)
            .collect();
        for spoilt in inconsistent(&model) {
            assert!(
                paths
                    .iter()
                    .any(|(from, to, _)| *from == atom(&spoilt) && odd.contains(to)),
                "{spoilt} in\n{}",
                program.text()
            );
        }
        if odd.is_empty() {
            clean += 1;
            assert!(
                reference::answer_sets(&program.rules).contains(&model),
                "{}",
                program.text()
            );
        }
    });
    assert!(clean > 300);
}

#[test]
fn a_stratified_program_has_its_model_for_answer_set_exactly_when_that_is_consistent() {
    let mut seen = [0, 0];
    cases(4000, |random| {
        let program = programs::ground(
            random,
            Shares {
                negative: 0.3,
                not: 0.2,
                ..NORMAL
            },
        );
        if reference::strata(&program.rules, |item| matches!(item, Item::Not(_))).is_some() {
            let model = model_of(&mut session(&program.text()));
            let is_consistent = inconsistent(&model).is_empty();
            seen[usize::from(is_consistent)] += 1;
            assert_eq!(
                reference::answer_sets(&program.rules),
                is_consistent.then_some(model).into_iter().collect(),
                "{}",
                program.text()
            );
        }
    });
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}

#[test]
fn the_consistent_models_are_exactly_the_answer_sets() {
    cases(300, |random| {
        let program = programs::ground(random, NORMAL);
        let mut models = reference::all_models(&program.rules);
        models.retain(|model| inconsistent(model).is_empty());
        assert_eq!(
            models,
            reference::answer_sets(&program.rules),
            "{}",
            program.text()
        );
    });
}

#[test]
fn the_departures_from_the_pseudocode_hold() {
    assert_eq!(brief("p. -p. q :- p; r. r :- q."), "!p !q !r");
    assert_eq!(brief("p :- not q. q :- p. #hyp not q = f."), "!p !q");
    assert_eq!(brief("p :- not q. r :- q. #hyp not q = f."), "!p !q !r");
    assert_eq!(brief("p. p :- q. q :- p."), "p q");
}

#[test]
fn rules_are_never_merged_or_split() {
    assert_eq!(brief("a. b. -b. r :- a. r :- b."), "!b !r a");
    assert_eq!(brief("a. b. -b. r :- a; b."), "!b a r");
    assert_eq!(brief("q(1). -q(1). q(2). r :- q(X)."), "!q(1) q(2) r");
    assert_eq!(brief("q(1). -q(1). q(2). r :- q(1;2)."), "!q(1) q(2) r");
}

#[test]
fn grounding_follows_the_model() {
    assert_eq!(brief("a. -a. p(1) :- a. q(X) :- -p(X)."), "!a !p(1) !q(1)");
    assert_eq!(
        brief("n(0). stop(2). n(X+1) :- n(X), not stop(X)."),
        "n(0) n(1) n(2) stop(2)"
    );
    assert_eq!(
        brief("n(0). stop(1). stop(X) :- n(X), X > 5. n(X+1) :- n(X), not stop(X)."),
        "n(0) n(1) stop(1)"
    );
    // `-p(0)` never enters the model, so the recursion on it never starts.
    assert_eq!(
        brief("a. -a. b. p(0) :- a; b. p(X+1) :- -p(X)."),
        "!a b p(0)"
    );
}

#[test]
fn pins_count_as_far_as_the_rules_reach() {
    let birds = "bird(a;b). odd(b;rock). flies(X) :- bird(X), not odd(X).";
    assert_eq!(
        brief(&format!("{birds} #hyp not odd(_) = t.")),
        "!flies(b) !odd(b) bird(a) bird(b) flies(a) odd(rock)"
    );
    assert_eq!(
        brief(&format!(
            "{birds} #hyp not odd(b) = f. #hyp not odd(_) = t."
        )),
        "bird(a) bird(b) flies(a) odd(b) odd(rock)"
    );
    assert!(brief(&format!("{birds} #hyp not odd(rock) = t.")).starts_with("!odd(rock) bird"));
    assert_eq!(brief("p. #hyp not p = t."), "p");
    assert_eq!(brief("p(1). q :- not p(2). #hyp not p(1) = t."), "p(1) q");
}

#[test]
fn waves_shared_between_cores_give_the_same_model_and_proofs() {
    let graph = "e(X,(7*X+1)\\300; X,(X*X)\\300; X,(11*X+5)\\300) :- X = 0..299. -p(3,0..299). p(X,Y) :- e(X,Y).\n";
    // A comparison by order may warn, so only the second rule's waves stay on one core.
    let [mut shared, mut alone] =
        ["", ", X >= 0"].map(|extra| session(&format!("{graph}p(X,Z) :- p(X,Y), e(Y,Z){extra}.")));
    assert!(shared.summary().unwrap().true_atoms > 50_000);
    assert_eq!(model_of(&mut shared), model_of(&mut alone));
    for literal in (0..300)
        .step_by(23)
        .flat_map(|n| [format!("p({n},7)"), format!("p(3,{n})")])
    {
        let [one, other] = [&mut shared, &mut alone].map(|session| {
            session
                .why(&literal)
                .unwrap()
                .steps
                .into_iter()
                .map(|step| step.literal)
                .collect::<Vec<_>>()
        });
        assert_eq!(one, other);
    }
}

#[test]
fn a_huge_odd_component_and_a_long_cascade_are_computed() {
    let mut cascade = session(
        "p(0). -p(0). next(X,X+1) :- X = 0..19999. p(Y) :- next(X,Y), p(X); q(Y). q(Y) :- p(Y).",
    );
    assert_eq!(cascade.summary().unwrap().inconsistent_atoms, 40_002);
    let mut ring = session("n(0..20000). w(X) :- n(X), not w((X+1)\\20001).");
    assert_eq!(ring.summary().unwrap().inconsistent_atoms, 20_001);
}
