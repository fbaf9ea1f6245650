//! Explanations of particular shapes: large, deep, wide or delicate.

use foursp::Value;

use crate::support::{Folder, assert_contains, assert_lacks, session};

/// Each root cause, with how many atoms it spoils.
fn roots(text: &str) -> Vec<String> {
    let conflicts = session(text).conflicts().unwrap();
    let row = |root: foursp::Conflict| format!("{} spoils {}", root.literal, root.spoils);
    conflicts.into_iter().map(row).collect()
}

#[track_caller]
fn assert_fewer_lines(text: &str, limit: usize) {
    assert!(text.lines().count() < limit, "too long:\n{text}");
}

#[test]
fn an_echo_is_no_root() {
    assert_eq!(roots("a. -a. p :- a. -p :- -a."), ["a spoils 2"]);
    assert_eq!(
        roots("r(0). -r(0). r(X+1) :- r(X), X < 9. -r(X+1) :- -r(X), X < 9."),
        ["r(0) spoils 10"]
    );
    assert_eq!(roots("a. p :- a. -a :- p."), ["a spoils 2"]);
}

#[test]
fn a_clash_that_would_stand_without_an_earlier_one_is_a_root() {
    assert_eq!(
        roots("a. -a. b. p :- a. p :- b. -p."),
        ["a spoils 2", "p spoils 1"]
    );
}

#[test]
fn ten_thousand_atoms_from_three_causes_make_three_rows() {
    let text = "c(1..3). -c(1..3).
                size(1,5000). size(2,3000). size(3,1997).
                p(C,1..N) :- c(C), size(C,N).";
    assert_eq!(
        roots(text),
        ["c(1) spoils 5001", "c(2) spoils 3001", "c(3) spoils 1998"]
    );
}

#[test]
fn the_shorter_proof_is_chosen() {
    let mut session = session("n(0). n(X+1) :- n(X), X < 30. near. goal :- n(30). goal :- near.");
    let steps = session.why("goal").unwrap().steps;
    let literals: Vec<_> = steps.iter().map(|step| &step.literal).collect();
    assert_eq!(literals, ["near", "goal"]);
}

/// As a tree, the proof of `d60` would have more than 2^60 steps.
fn sixty_diamonds() -> Folder {
    let diamond = |n| format!("l{n} :- d{n}. r{n} :- d{n}. d{} :- l{n}, r{n}.\n", n + 1);
    let diamonds: String = (0..60).map(diamond).collect();
    Folder::with("d.4sp", diamonds + "d0.")
}

#[test]
fn a_shared_step_is_in_the_json_once() {
    let answer = sixty_diamonds().json(&["why", "d60", "d.4sp"]);
    assert_eq!(answer["steps"].as_array().unwrap().len(), 181);
}

#[test]
fn a_shared_step_is_printed_once() {
    let arguments = ["why", "d60", "d.4sp", "--depth", "all"];
    let text = sixty_diamonds().run(&arguments).out;

    assert_fewer_lines(&text, 300);
    assert_lacks(&text, "folded");
    for line in text.lines() {
        assert!(line.chars().count() < 160, "{line}");
    }
    for n in 0..60 {
        assert_eq!(text.matches(&format!(" l{n} :- d{n}.")).count(), 1);
    }
}

#[test]
fn a_large_proof_fits_a_screen_and_still_reaches_its_facts() {
    let text = sixty_diamonds().run(&["why", "d60", "d.4sp"]).out;
    assert_fewer_lines(&text, 60);
    assert_contains(&text, "fact");
}

const CHAIN: &str = "next(X,X+1) :- X = 0..49999.\nreach(Y) :- reach(X), next(X,Y).\n";

#[test]
fn a_long_chain_folds_and_keeps_its_root_cause() {
    let folder = Folder::with("c.4sp", format!("{CHAIN}reach(0). -reach(0)."));
    let text = folder.run(&["why", "reach(50000)", "c.4sp"]).out;

    assert_fewer_lines(&text, 40);
    assert_contains(&text, "steps folded");
    assert_contains(&text, "─ -reach(0) ");
}

#[test]
fn a_long_chain_of_unknowns_folds_and_keeps_the_missing_fact() {
    let folder = Folder::with("c.4sp", CHAIN);
    let text = folder.run(&["why", "reach(5000)", "c.4sp"]).out;

    assert_fewer_lines(&text, 40);
    assert_contains(&text, "reach(0) is unknown");
}

#[test]
fn a_descent_without_end_is_cut() {
    let mut session = session("n(0). n(X+1) :- n(X), X < 3.");
    let why = session.why("n(-5)").unwrap();
    assert_eq!(why.value, Value::Unknown);
    assert_eq!(why.blocked[0].by, ["n(-6)"]);
}

#[test]
fn loops_with_variables_go_by_the_instances_whose_lower_literals_hold() {
    let mut graph = session(
        "edge(a,b). edge(b,a). edge(b,c). edge(s,a).
         reach(Y) :- reach(X), edge(X,Y).",
    );

    let found = graph.why("reach(a)").unwrap().on_loop.unwrap();
    let external: Vec<_> = found.external().map(|source| source.line).collect();
    assert_eq!(found.literals, ["reach(a)", "reach(b)"]);
    assert_eq!(external, [2]);

    assert!(graph.why("reach(c)").unwrap().on_loop.is_none());
}

#[test]
fn a_loop_that_nothing_enters_is_listed() {
    let ran = Folder::new().script("e(4,5). e(5,4). r(Y) :- r(X), e(X,Y).\n:loops\n");
    assert_contains(&ran.out, "L = {r(4), r(5)}");
}

#[test]
fn no_explanation_names_a_hidden_atom() {
    let program = "d(1..2). e(1,2). -d(2).
        { a(X) } :- d(X).
        b(X) : d(X) | c.
        n(X) :- d(X), not e(X,_).
        :- #count { X : a(X) } < 1.
        :~ a(X). [1,X]
        #hyp not a(1) = f.";

    let mut questions = String::new();
    for literal in ["a(1)", "a(2)", "b(1)", "b(2)", "c", "n(1)", "n(2)", "1"] {
        questions += &format!(":why {literal}\n:fix {literal}\n:dot {literal}\n");
    }
    questions += ":model\n:hyps\n:conflicts\n:trace\n:loops\n";
    questions += ":dot\n:dot --predicates\n:models --best 2\n";

    for format in ["text", "json"] {
        let script = format!("{program}\n:set format {format}\n{questions}");
        assert_lacks(&Folder::new().script(&script).succeeded().out, "__");
    }
}

#[test]
fn a_rule_for_both_a_literal_and_its_complement_is_blocked_once() {
    let why = session("a :- x.\n{ -a; a } :- y.").why("-a").unwrap();
    let lines: Vec<_> = why.blocked.iter().map(|rule| rule.source.line).collect();
    assert_eq!(lines, [2, 1]);
}
