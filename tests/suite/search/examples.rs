//! Samples, rankings, limits and adopted answers, on particular programs.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::time::Duration;

use foursp::{Ending, Model, Search, Session};

use crate::reference::{Literals, inconsistent};
use crate::support::{
    AMPLE_TIME, assert_contains, files, found, literals, loaded, model_line, session,
};

/// Thirteen pigeons do not fit twelve holes, and no search proves that soon.
const PIGEONS: &str = "
    hole(1..12). pigeon(1..13).
    { in(P,H) : hole(H) } :- pigeon(P).
    -in(Q,H) :- in(P,H), pigeon(Q), P != Q.
    :- pigeon(P), not in(P,_).";

fn check_the_engine_agrees(session: &mut Session, search: &Search, name: &str) {
    let (candidates, _) = found(session, search);
    for candidate in &candidates {
        session.use_model(candidate).unwrap();
        let used = session.model().unwrap();
        let listed = &candidate.model;

        assert_eq!(literals(&used), literals(listed), "{name}");
        assert_eq!(used.violated.len(), listed.violated.len(), "{name}");
        assert_eq!(used.in_doubt.len(), listed.in_doubt.len(), "{name}");
    }

    for _ in &candidates {
        assert!(session.undo().unwrap());
    }
}

#[test]
fn the_engine_agrees_with_the_search_on_clingo_s_constructs() {
    let samples = Search::sample().limit(5);
    let first_models = Search::all().limit(25).time(Duration::from_millis(200));

    for path in files("tests/constructs", &["lp"]) {
        let mut session = loaded(&path);
        let name = path.display().to_string();
        check_the_engine_agrees(&mut session, &samples, &name);
        check_the_engine_agrees(&mut session, &first_models, &name);
    }
}

fn twenty_coins() -> Session {
    session(
        "coin(1..20).
         heads(C) :- coin(C), not tails(C).
         tails(C) :- coin(C), not heads(C).",
    )
}

fn hundred_samples(session: &mut Session, search: Search) -> Vec<Literals> {
    let (samples, _) = found(session, &search.limit(100).time(AMPLE_TIME));
    samples.iter().map(|one| literals(&one.model)).collect()
}

#[test]
fn samples_follow_the_seed() {
    let mut coins = twenty_coins();
    let mut draw = |seed| hundred_samples(&mut coins, Search::sample().seed(seed));
    assert_eq!(draw(7), draw(7));
    assert_ne!(draw(7), draw(8));
}

#[test]
fn samples_follow_the_probabilities() {
    let search = Search::sample()
        .probability("not tails(1)", 0.0)
        .probability("not tails(_)", 0.9);
    let samples = hundred_samples(&mut twenty_coins(), search);

    for model in &samples {
        assert!(model.contains("tails(1)"));
        assert!(inconsistent(model).is_empty());
    }
    let all = samples.iter().flatten();
    let heads = all.filter(|literal| literal.starts_with("heads")).count();
    assert!((1650..1770).contains(&heads), "{heads} of 1,900");
}

fn best_by(session: &mut Session, criteria: &[&str]) -> Model {
    let mut search = Search::best(1).time(AMPLE_TIME);
    for criterion in criteria {
        search = search.rank(criterion);
    }
    let (mut best, _) = found(session, &search);
    best.remove(0).model
}

#[test]
fn criteria_rank_in_order_of_priority() {
    let mut session = session("{ a(1..3) }. -b. b :- a(1). #minimize { 5,X : a(X) }.");
    for (criteria, true_atoms, inconsistent_atoms, cost) in [
        (&[][..], "", "", 0),
        (&["conflicts", "unknown:a"], "a(2) a(3)", "", 10),
        (&["unknown:a/1"], "a(1) a(2) a(3)", "b", 15),
        (&["unknown:a + 2*inconsistent"], "a(2) a(3)", "", 10),
    ] {
        let best = best_by(&mut session, criteria);
        assert_eq!(best.true_atoms.join(" "), true_atoms);
        assert_eq!(best.inconsistent_atoms.join(" "), inconsistent_atoms);
        assert_eq!(best.cost, [cost]);
    }
}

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
        found(&mut session, &Search::best(1).time(AMPLE_TIME))
    });

    assert_eq!(outcome.ending, Ending::Cancelled);
    assert_eq!(best.len(), 1);
    assert!(best[0].score[0] >= 1);
}

#[test]
fn a_search_says_that_its_time_ran_out() {
    let search = Search::answer_sets().time(Duration::from_millis(50));
    let (_, outcome) = found(&mut session(PIGEONS), &search);
    assert_eq!(outcome.ending, Ending::Time);
    assert_eq!(outcome.found, 0);
}

#[test]
fn without_an_answer_set_a_search_offers_the_nearest_model() {
    let mut session = session("{ a; b }. :- not a. :- a.");
    let (_, outcome) = found(&mut session, &Search::answer_sets());
    assert_eq!(outcome.ending, Ending::Complete);
    assert_eq!(outcome.nearest.unwrap().model.violated.len(), 1);
}

#[test]
fn a_search_stops_when_the_caller_has_enough() {
    // There are 3^60 models, so only a lazy search returns.
    let outcome = session("{ a(1..60) }.")
        .search(&Search::all(), |_| ControlFlow::Break(()))
        .unwrap();
    assert_eq!(outcome.ending, Ending::Limit);
    assert_eq!(outcome.found, 1);
}

#[track_caller]
fn assert_finds(text: &str, search: &Search, count: usize) {
    let (all, outcome) = found(&mut session(text), search);
    let distinct: BTreeSet<_> = all.iter().map(|one| literals(&one.model)).collect();

    assert_eq!(outcome.ending, Ending::Complete);
    assert_eq!([outcome.found, all.len(), distinct.len()], [count; 3]);
}

#[test]
fn a_stratified_chain_has_few_models_and_is_not_searched_exponentially() {
    let link = |n| format!("a{} :- not a{n}.", n + 1);
    let chain: String = (0..60).map(link).collect();
    assert_finds(&chain, &Search::all(), 61);
}

#[test]
fn recursion_that_not_stops_comes_to_an_end_under_a_choice() {
    let text = "{ go }. n(0) :- go. stop(3). stop(9) :- go. n(X+1) :- n(X), not stop(X).";
    assert_finds(text, &Search::answer_sets(), 2);
}

fn picks() -> Session {
    session(
        r#"1 { pick("a b"; -1; f(x,y)) } 1.
           hidden | other.
           -no :- other.
           #show pick/1. #show -no/0."#,
    )
}

#[test]
fn clingo_s_answers_are_adopted_in_every_form() {
    let atoms = r#"pick("a b") -no"#;
    let whole_output = "clingo version 5\nSolving...\nAnswer: 1\npick(-1)\n\
                        Answer: 2\npick(f(x,y))\nSATISFIABLE\n\nModels : 2";
    let json = r#"{"Call": [{"Witnesses": [{"Value": ["-no", "pick(-1)"]}]}]}"#;

    let mut session = picks();
    for (output, expected) in [
        (atoms, r#"-no pick("a b")"#),
        (whole_output, "pick(f(x,y))"),
        (json, "-no pick(-1)"),
    ] {
        session.adopt(output).unwrap();
        assert_eq!(model_line(&mut session), expected);
    }
}

#[test]
fn an_answer_that_cannot_be_adopted_leaves_the_one_before() {
    let mut session = picks();
    session.adopt("-no pick(-1)").unwrap();

    for (output, cause) in [
        ("pick(7)", "nothing can derive"),
        ("UNSATISFIABLE", "no answer"),
        ("{", "JSON"),
    ] {
        assert_contains(&session.adopt(output).unwrap_err().to_string(), cause);
    }
    assert_eq!(model_line(&mut session), "-no pick(-1)");
}

#[test]
fn a_priority_at_which_nothing_is_paid_has_a_total_of_zero() {
    let mut session = session("{ a }. b. :~ a. [1@2] :~ b. [5@1] :~ never. [1]");
    assert_eq!(session.model().unwrap().cost, [0, 5, 0]);

    let (all, _) = found(&mut session, &Search::answer_sets());
    session.add("#defined never/0.").unwrap();
    for candidate in &all {
        session.use_model(candidate).unwrap();
    }
}
