//! Programs whose cores and sources are known.

use std::time::Duration;

use foursp::{ConflictKind, Ending, Refutation, Solve, Solved};

use super::{asking, refuted, source_lines};
use crate::support::{assert_contains, files, loaded, model_line, read, root, session};

fn core_lines(refutation: &Refutation) -> Vec<u32> {
    refutation
        .core
        .iter()
        .map(|member| member.source.line)
        .collect()
}

fn kinds(refutation: &Refutation) -> Vec<ConflictKind> {
    refutation.core.iter().map(|member| member.kind).collect()
}

fn pigeons(holes: usize) -> String {
    format!(
        "1 {{ in(P,1..{holes}) }} 1 :- P = 0..{holes}.
         :- in(P,H), in(Q,H), P < Q."
    )
}

#[test]
fn a_clique_is_found_among_thousands_of_edges() {
    let mut text = "node(1..900). colour(1..3).
        1 { paint(N,C) : colour(C) } 1 :- node(N).
        :- edge(A,B), paint(A,C), paint(B,C).\n"
        .to_owned();
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..2400 {
        let [one, other] = [(); 2].map(|()| random.u32(1..=900));
        if one % 3 != other % 3 {
            text += &format!("edge({one},{other}).\n");
        }
    }

    let first = text.lines().count() as u32 + 1;
    for (one, other) in [
        (3, 30),
        (3, 300),
        (3, 600),
        (30, 300),
        (30, 600),
        (300, 600),
    ] {
        text += &format!("edge({one},{other}).\n");
    }

    let refutation = refuted(&mut session(&text), &[]);
    assert!(refutation.minimal);
    assert_eq!(
        source_lines(&refutation),
        Vec::from_iter((1..=3).chain(first..first + 6))
    );
}

#[test]
fn the_sources_have_the_facts_that_take_an_option_away() {
    let text = "nurse(ann; bob; cy). day(1..3).
        off(ann,2).
        off(bob,2).
        off(cy,3).
        free(N,D) :- nurse(N), day(D), not off(N,D).
        2 { works(N,D) : free(N,D) } :- day(D).";
    let refutation = refuted(&mut session(text), &[]);
    assert_eq!(source_lines(&refutation), [1, 2, 3, 5, 6]);
    assert_eq!(Vec::from_iter(refutation.core[0].bindings()), [("D", "2")]);
}

#[test]
fn a_goal_is_followed_to_the_fact_that_is_missing() {
    let text = "road(b,c).
        reach(a).
        reach(Y) :- reach(X), road(X,Y).
        goal :- reach(c).
        :- not goal.
        unrelated.";
    assert_eq!(
        source_lines(&refuted(&mut session(text), &[])),
        [1, 2, 3, 4, 5]
    );
}

#[test]
fn the_sources_have_what_keeps_an_instance_from_existing() {
    // Without both payments, `ok` has an instance for `a` as well as for `b`.
    let text = "pay(a,70).
        pay(a,50).
        who(a; b).
        pay(c,1).
        { spare(b) }.
        spare(W) :- who(W), W != b, S = #sum { P : pay(W,P) }, S < 100.
        ok :- spare(W).
        :- not ok.
        :- spare(b).";
    let refutation = refuted(&mut session(&format!("{text} :- not who(a).")), &[]);
    refuted(&mut session(&refutation.program), &[]);
    assert!(!source_lines(&refutation).contains(&4));
}

#[test]
fn the_sources_have_the_fact_that_ends_a_recursion() {
    let text = "n(0).\nstop(3).\nn(X+1) :- n(X), not stop(X).\n:- not n(9).\nother.";
    let lines = source_lines(&refuted(&mut session(text), &[]));
    assert!(lines.contains(&2) && !lines.contains(&5), "{lines:?}");
}

#[test]
fn each_kind_of_requirement_can_be_a_core() {
    use ConflictKind::{Clash, Declared, Refuted, Violated};
    let cores = [
        ("p. :- p.", vec![Violated]),
        ("p. -p. :- p.", vec![Clash]),
        ("p :- not p.", vec![Refuted]),
        ("p :- #incons.", vec![Declared]),
        ("{ a }. p :- a, not p. :- not a.", vec![Refuted, Violated]),
        ("{ a }. -a. :- not a.", vec![Clash, Violated]),
        ("a | b | c. :- a. :- b. :- c.", vec![Violated; 3]),
    ];
    for (text, expected) in cores {
        assert_eq!(kinds(&refuted(&mut session(text), &[])), expected, "{text}");
    }
}

#[test]
fn a_pin_is_a_requirement_like_any_other() {
    let text = "{ p(1..3) }.\n:- not p(2).\n#hyp not p(1) = f.\n#hyp not p(2) = t.";
    let refutation = refuted(&mut session(text), &[]);
    assert_eq!(core_lines(&refutation), [2, 4]);
    assert_contains(&refutation.program, ":- p(2).");

    let by_pattern = "{ p(1..3) }.\n:- not p(2).\n#hyp not p(_) = t.";
    let refutation = refuted(&mut session(by_pattern), &[]);
    assert_eq!(core_lines(&refutation), [2, 3]);
    assert_eq!(refutation.core[1].literal, "p(2)");
}

#[test]
fn an_assumption_that_the_rules_exclude_has_an_empty_core() {
    let refutation = refuted(&mut session("off.\non :- not off.\nx.\n:- x."), &["on"]);
    assert!(refutation.core.is_empty() && refutation.minimal);
    assert_eq!(source_lines(&refutation), [1, 2]);
}

#[test]
fn a_later_answer_set_replaces_an_earlier_one_and_undo_goes_back() {
    let mut session = session("1 { a; b } 1. { c; d }.");
    session.answer_set(&asking(&["a", "c"])).unwrap();
    assert_eq!(model_line(&mut session), "a c");

    let Solved::Found(found) = session.answer_set(&asking(&["b"])).unwrap() else {
        panic!("`a` was only adopted");
    };
    assert_eq!(model_line(&mut session), "b c");
    assert_eq!(
        Vec::from_iter(found.changes.iter().map(|one| &one.atom)),
        ["a", "b"]
    );

    session.undo().unwrap();
    assert_eq!(model_line(&mut session), "a c");
}

#[test]
fn the_answer_set_has_the_recorded_optimum() {
    let mut optimised = 0;
    for path in files("tests/textbook", &["lp"]) {
        let text = read(&path);
        let Some(optimum) = text.lines().last().unwrap().strip_prefix("% optimum: ") else {
            continue;
        };
        let Solved::Found(found) = loaded(&path).answer_set(&asking(&[])).unwrap() else {
            panic!("{} has an answer set", path.display());
        };
        assert!(found.proved_best);
        assert_eq!(crate::ast::joined(&found.model.cost, " "), optimum);
        optimised += 1;
    }
    assert!(optimised >= 5);
}

#[test]
fn a_head_cycle_leaves_the_question_open_unless_it_is_beside_the_point() {
    let cycle = "a | b. a :- b. b :- a.";
    let solved = session(cycle).answer_set(&asking(&[])).unwrap();
    assert!(matches!(solved, Solved::ImpossibleIfShifted(_)));
    assert!(serde_json::to_value(solved).unwrap()["satisfiable"].is_null());

    refuted(&mut session(&format!("{cycle} x. :- x.")), &[]);
}

#[test]
fn a_search_without_time_says_that_it_does_not_know() {
    let hurried = Solve::new().time(Duration::from_millis(1));
    let solved = session(&pigeons(14)).answer_set(&hurried).unwrap();
    assert!(matches!(solved, Solved::Undecided(Ending::Time)));
}

#[test]
fn pigeons_get_a_core_and_sources_without_an_argument() {
    let text = format!("{}\n{{ spare }}.", pigeons(7));
    let solved = session(&text).answer_set(&asking(&[])).unwrap();
    let json = serde_json::to_value(solved).unwrap();
    assert_eq!(json["minimal"], true);
    assert!(json["steps"].is_null());
    assert_eq!(json["core"].as_array().unwrap().len(), 8 + 7 * 28);
    assert_eq!(json["sources"].as_array().unwrap().len(), 2);
}

#[test]
fn a_wrong_clue_of_a_sudoku_is_among_the_sources() {
    let mut session = loaded(root().join("tests/textbook/sudoku.lp"));
    session.add("given(7,1,2).").unwrap();
    assert_contains(&refuted(&mut session, &[]).program, "given(7,1,2).");
}
