//! What it would take to give a literal a value.

use foursp::Value;

use super::examples::{commands, ways};
use crate::support::{AMPLE_TIME, Folder, assert_contains, assert_lacks, model_line, session};

const BENEFITS: &str = "
    student(ben). tenant(ben).
    exempt(P) :- disabled(P).
    excluded(P) :- student(P), not exempt(P).
    eligible(P) :- tenant(P), not excluded(P).";

/// The commands of the first repair, each with its bounds.
fn first_way(program: &str, goal: &str) -> String {
    let found = session(program).repairs(goal, AMPLE_TIME).unwrap();
    let mut parts = Vec::new();
    for change in &found.repairs[0].changes {
        parts.push(change.command.clone());
        let bounds = change.bounds.iter();
        parts.extend(bounds.map(|bound| format!("[{}: {}]", bound.fact, bound.condition)));
    }
    parts.join(" ")
}

#[test]
fn input_facts_are_added_or_dropped_and_nothing_else() {
    let expected = [":drop student(ben).", ":add disabled(ben)."];
    assert_eq!(ways(BENEFITS, "eligible(ben) = t"), expected);
    assert_eq!(ways(BENEFITS, "excluded(ben) = u"), expected);
    assert_eq!(ways(BENEFITS, "eligible(ann) = t"), [":add tenant(ann)."]);

    assert_eq!(ways("-p :- a. p :- b. b.", "p = f"), [":drop b. :add a."]);
    assert_eq!(ways("-p :- a.", "-p = t"), [":add a."]);
}

#[test]
fn the_goal_itself_is_never_added() {
    assert!(ways(BENEFITS, "disabled(ben) = t").is_empty());
    assert!(ways(BENEFITS, "eligible(ben) = f").is_empty());
}

#[test]
fn terms_come_from_where_the_rules_expect_them() {
    let towns: String = (0..500).map(|n| format!("lives(p{n},town{n}). ")).collect();
    let program = towns + "covered(york). ok(P) :- lives(P,T), covered(T).";
    assert_eq!(ways(&program, "ok(ben) = t")[0], ":add lives(ben,york).");

    let program = "town(york). age(ann,30). ok(P) :- lives(P,T), town(T), age(P,_).";
    assert_eq!(
        ways(program, "ok(ben) = t"),
        [":add lives(ben,york). :add age(ben,30)."]
    );
}

#[test]
fn a_number_in_the_way_gets_its_bound() {
    for (program, way) in [
        (
            "age(16). ok :- age(A), A >= 18.",
            ":add age(18). [age(N): N >= 18]",
        ),
        (
            "pay(25000). ok :- pay(I), I < 20000.",
            ":add pay(19999). [pay(N): N < 20000]",
        ),
        (
            "ok :- n(X), X > 3, X <= 9.",
            ":add n(4). [n(N): N > 3, N <= 9]",
        ),
        (
            "year(Y) :- month(M), Y = 12*M. ok :- year(Y), Y > 1000.",
            ":add month(84). [month(N): N >= 84]",
        ),
        (
            "pay(900). rich :- pay(I), I > 500. ok :- not rich.",
            ":drop pay(900). [pay(N): N <= 500]",
        ),
        (
            "gift(a,30). ok :- #sum { V,G : gift(G,V) } >= 100.",
            ":add gift(a,70). [gift(a,N): N >= 70]",
        ),
        (
            "dose(3.25). ok :- dose(D), D < 2.5.",
            ":add dose(2.49). [dose(N): N < 2.5]",
        ),
    ] {
        assert_eq!(first_way(program, "ok = t"), way, "{program}");
    }
}

#[test]
fn many_facts_can_be_added_at_once() {
    let program = "ok :- a, b, c, d, e, f.";
    let found = session(program).repairs("ok = t", AMPLE_TIME).unwrap();
    assert_eq!(found.repairs[0].changes.len(), 6);

    let program = "member(1..7). ok :- #count { M : member(M), votes(M) } >= 5.";
    let found = session(program).repairs("ok = t", AMPLE_TIME).unwrap();
    assert_eq!(found.repairs[0].changes.len(), 5);
}

#[test]
fn a_way_that_adds_and_drops_is_made_and_undone_as_one_edit() {
    let mut session = session("-p :- a(\"x y\",f(1)). p :- b. b.");
    let before = model_line(&mut session);
    let found = session.repairs("p = f", AMPLE_TIME).unwrap();
    assert_eq!(commands(&found), [":drop b. :add a(\"x y\",f(1))."]);
    assert_eq!(model_line(&mut session), before);

    session.repair(&found.repairs[0]).unwrap();
    assert_eq!(session.why("p").unwrap().value, Value::False);
    session.undo().unwrap();
    assert_eq!(model_line(&mut session), before);
}

#[test]
fn a_goal_that_makes_no_sense_is_refused() {
    let mut session = session("p(\"a=b\"). -p(\"a=b\"). q. :- q.");
    for (goal, message) in [
        ("q = i", "t, f or u"),
        ("q = 3", "t, f or u"),
        ("not q = t", "no `not`"),
        ("2 = t", "constraint"),
        ("p(X) = t", "ground"),
    ] {
        let error = session.repairs(goal, AMPLE_TIME).unwrap_err();
        assert_contains(&error.to_string(), message);
    }
    assert!(session.repairs("p(\"a=b\")", AMPLE_TIME).is_ok());
}

#[test]
fn the_command_gives_bounds_as_json() {
    let folder = Folder::with("p.4sp", "-ok :- age(A), A >= 18.");
    let found = folder.json(&["fix", "-ok = t", "p.4sp"]);
    assert_eq!(found["wanted"], "t");

    let change = &found["repairs"][0]["changes"][0];
    assert_eq!(change["command"], ":add age(18).");
    assert_eq!(change["bounds"][0]["at_least"], 18);
    assert!(change["bounds"][0]["at_most"].is_null());
}

#[test]
fn the_answer_says_when_only_some_of_a_column_s_terms_were_tried() {
    let answer = |people: &str| {
        let script = format!("knows(ann,{people}). ok :- knows(bob,X).\n:fix ok = t\n");
        Folder::new().script(&script).succeeded().out
    };
    assert_contains(
        &answer("(a;b;c;d;e;f;g;h;i)"),
        "only 8 of each column's terms",
    );
    assert_lacks(&answer("(a;b)"), "there may be other");
}
