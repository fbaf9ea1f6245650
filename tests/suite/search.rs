//! The searches against the reference, and the models that they hand to the engine.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::time::Duration;

use foursp::{Ending, Search, Session};

use crate::programs::{self, EVERYTHING, NORMAL, Shares, cases};
use crate::reference::{self, Literals, inconsistent};
use crate::support::{files, found, literals, model_of, pinned, session};

const LONG: Duration = Duration::from_secs(600);

fn listed(session: &mut Session, search: &Search) -> BTreeSet<Literals> {
    let (all, outcome) = found(session, search);
    let models: BTreeSet<_> = all
        .iter()
        .map(|candidate| literals(&candidate.model))
        .collect();
    assert_eq!(
        (outcome.ending, outcome.found, models.len()),
        (Ending::Complete, all.len(), all.len())
    );
    models
}

#[test]
fn all_models_answer_sets_and_the_best_are_those_of_the_reference() {
    cases(500, |random| {
        let program = programs::ground(
            random,
            Shares {
                not: 0.4,
                branches: 2,
                ..EVERYTHING
            },
        );
        let (mut session, mut models) = (
            session(&program.text()),
            reference::all_models(&program.rules),
        );
        assert_eq!(
            listed(&mut session, &Search::all()),
            models,
            "{}",
            program.text()
        );

        let mut costs: Vec<_> = models
            .iter()
            .map(|model| inconsistent(model).len() as i128 / 2)
            .collect();
        costs.sort_unstable();
        let (best, outcome) = found(&mut session, &Search::best(3).time(LONG));
        assert_eq!(
            best.iter()
                .map(|candidate| candidate.score[0])
                .collect::<Vec<_>>(),
            costs[..costs.len().min(3)],
            "{}",
            program.text()
        );
        assert_eq!(outcome.ending, Ending::Complete);

        models.retain(|model| inconsistent(model).is_empty());
        assert_eq!(
            listed(&mut session, &Search::answer_sets()),
            models,
            "{}",
            program.text()
        );
    });
}

#[test]
fn answer_sets_with_variables_are_those_of_the_reduct() {
    cases(400, |random| {
        let program = programs::with_variables(random, NORMAL);
        if reference::under_not(&program.rules).len() <= 8 {
            assert_eq!(
                listed(&mut session(&program.text()), &Search::answer_sets()),
                reference::answer_sets(&program.rules),
                "{}",
                program.text()
            );
        }
    });
}

#[test]
fn a_model_that_is_used_is_the_engine_s_model_and_respects_the_pins() {
    cases(400, |random| {
        let program = programs::either(
            random,
            Shares {
                not: 0.35,
                ..EVERYTHING
            },
        );
        let mut pins = program.random_hypotheses(random);
        pins.retain(|_, _| random.u8(..6) == 0);
        let mut session = pinned(&program.text(), &pins);
        let search = [
            Search::all().limit(12),
            Search::sample().limit(4),
            Search::best(2).time(LONG),
        ][random.usize(..3)]
        .clone();
        for candidate in found(&mut session, &search.seed(random.u64(..))).0 {
            assert!(candidate.model.hypotheses.iter().all(|one| {
                pins.get(&*one.literal).is_none_or(|&absent| {
                    one.pinned && absent == (one.assumed == foursp::Value::True)
                })
            }));
            session.use_model(&candidate).unwrap();
            assert_eq!(
                model_of(&mut session),
                literals(&candidate.model),
                "{}\n{pins:?}\n{candidate:?}",
                program.text()
            );
        }
    });
}

#[test]
fn the_engine_agrees_with_the_search_on_clingo_s_constructs() {
    for path in files("tests/constructs", &["lp"]) {
        let mut session = Session::new();
        session.load(&path).unwrap();
        for search in [
            Search::sample().limit(5),
            Search::all().limit(25).time(Duration::from_millis(200)),
        ] {
            let candidates = found(&mut session, &search).0;
            for candidate in &candidates {
                session.use_model(candidate).unwrap();
                let [engine, searched] = [&session.model().unwrap(), &candidate.model]
                    .map(|model| (literals(model), model.violated.len(), model.in_doubt.len()));
                assert_eq!(engine, searched, "{}", path.display());
            }
            candidates
                .iter()
                .for_each(|_| assert!(session.undo().unwrap()));
        }
    }
}

#[test]
fn samples_follow_the_seed_and_the_probabilities() {
    let mut coins = session(
        "coin(1..20). heads(C) :- coin(C), not tails(C). tails(C) :- coin(C), not heads(C).",
    );
    let mut draw = |search: Search| {
        found(&mut coins, &search.limit(100).time(LONG))
            .0
            .iter()
            .map(|candidate| literals(&candidate.model))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        draw(Search::sample().seed(7)),
        draw(Search::sample().seed(7))
    );
    assert_ne!(
        draw(Search::sample().seed(7)),
        draw(Search::sample().seed(8))
    );

    let weighted = draw(
        Search::sample()
            .probability("not tails(1)", 0.0)
            .probability("not tails(_)", 0.9),
    );
    assert!(
        weighted
            .iter()
            .all(|model| model.contains("tails(1)") && inconsistent(model).is_empty())
    );
    let heads = weighted
        .iter()
        .flatten()
        .filter(|literal| literal.starts_with("heads"))
        .count();
    assert!((1650..1770).contains(&heads), "{heads} of 1,900");
}

#[test]
fn criteria_rank_in_order_of_priority() {
    let mut session = session("{ a(1..3) }. -b. b :- a(1). #minimize { 5,X : a(X) }.");
    let mut best = |criteria: &[&str]| {
        let search = criteria
            .iter()
            .fold(Search::best(1).time(LONG), |search, criterion| {
                search.rank(criterion)
            });
        let model = found(&mut session, &search).0.remove(0).model;
        (
            model.true_atoms.join(" "),
            model.inconsistent_atoms.join(" "),
            model.cost,
        )
    };
    assert_eq!(best(&[]), (String::new(), String::new(), vec![0]));
    assert_eq!(
        best(&["conflicts", "unknown:a"]),
        ("a(2) a(3)".into(), String::new(), vec![10])
    );
    assert_eq!(
        best(&["unknown:a/1"]),
        ("a(1) a(2) a(3)".into(), "b".into(), vec![15])
    );
    assert_eq!(
        best(&["unknown:a + 2*inconsistent"]),
        ("a(2) a(3)".into(), String::new(), vec![10])
    );
}

const PIGEONS: &str = "hole(1..12). pigeon(1..13). { in(P,H) : hole(H) } :- pigeon(P). -in(Q,H) :- in(P,H), pigeon(Q), P != Q. :- pigeon(P), not in(P,_).";

#[test]
fn cancelling_keeps_the_best_so_far() {
    let mut session = session(PIGEONS);
    session.model().unwrap();
    let cancel = session.cancel_handle();
    let (best, outcome) = std::thread::scope(|scope| {
        scope.spawn(|| {
            std::thread::sleep(Duration::from_millis(1500));
            cancel.cancel();
        });
        found(&mut session, &Search::best(1).time(LONG))
    });
    assert_eq!((best.len(), outcome.ending), (1, Ending::Cancelled));
    assert!(best[0].score[0] >= 1);
}

#[test]
fn a_search_says_why_it_stopped() {
    let (_, outcome) = found(
        &mut session(PIGEONS),
        &Search::answer_sets().time(Duration::from_millis(50)),
    );
    assert_eq!((outcome.found, outcome.ending), (0, Ending::Time));
    let (_, outcome) = found(
        &mut session("{ a; b }. :- not a. :- a."),
        &Search::answer_sets(),
    );
    assert_eq!(
        (
            outcome.ending,
            outcome.nearest.unwrap().model.violated.len()
        ),
        (Ending::Complete, 1)
    );
    // There are 3^60 models, so only a lazy search returns.
    let outcome = session("{ a(1..60) }.")
        .search(&Search::all(), |_| ControlFlow::Break(()))
        .unwrap();
    assert_eq!((outcome.found, outcome.ending), (1, Ending::Limit));
}

#[test]
fn a_stratified_chain_has_few_models_and_is_not_searched_exponentially() {
    let chain: String = (0..60)
        .map(|n| format!("a{} :- not a{n}.", n + 1))
        .collect();
    assert_eq!(listed(&mut session(&chain), &Search::all()).len(), 61);
    assert_eq!(
        listed(
            &mut session(
                "{ go }. n(0) :- go. stop(3). stop(9) :- go. n(X+1) :- n(X), not stop(X)."
            ),
            &Search::answer_sets()
        )
        .len(),
        2
    );
}

#[test]
fn clingo_s_answers_are_adopted_in_every_form() {
    let mut session = session(
        "1 { pick(\"a b\"; -1; f(x,y)) } 1. hidden | other. -no :- other. #show pick/1. #show -no/0.",
    );
    for (output, expected) in [
        ("pick(\"a b\") -no", "-no pick(\"a b\")"),
        (
            "clingo version 5\nSolving...\nAnswer: 1\npick(-1)\nAnswer: 2\npick(f(x,y))\nSATISFIABLE\n\nModels : 2",
            "pick(f(x,y))",
        ),
        (
            r#"{"Call": [{"Witnesses": [{"Value": ["-no", "pick(-1)"]}]}]}"#,
            "-no pick(-1)",
        ),
    ] {
        session.adopt(output).unwrap();
        assert_eq!(Vec::from_iter(model_of(&mut session)).join(" "), expected);
    }
    for (output, cause) in [
        ("pick(7)", "nothing can derive"),
        ("UNSATISFIABLE", "no answer"),
        ("{", "JSON"),
    ] {
        assert!(
            session
                .adopt(output)
                .unwrap_err()
                .to_string()
                .contains(cause)
        );
    }
    assert_eq!(model_of(&mut session).len(), 2);
}
