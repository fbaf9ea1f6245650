//! A user's predicate is the user's own, even where a reduction makes one of the same name.

use std::ops::ControlFlow;

use foursp::Search;

use crate::support::session;

fn true_atoms(program: &str) -> Vec<String> {
    session(program).model().unwrap().true_atoms
}

/// Each as its atoms, joined by spaces.
fn answer_sets(program: &str) -> Vec<String> {
    let mut found = Vec::new();
    let outcome = session(program).search(&Search::answer_sets(), |candidate| {
        found.push(candidate.model.true_atoms.join(" "));
        ControlFlow::Continue(())
    });
    outcome.unwrap();
    found.sort();
    found
}

#[test]
fn a_fact_is_no_answer_to_a_query() {
    let mut session = session("__answer(7). __answer(8). p(1).");
    assert_eq!(session.query("p(X)").unwrap().len(), 1);
    assert_eq!(session.query("__answer(X)").unwrap().len(), 2);
    assert_eq!(
        session.model().unwrap().true_atoms,
        ["__answer(7)", "__answer(8)", "p(1)"]
    );
}

#[test]
fn a_fact_is_no_cost() {
    let program = "__cost(0,5,a). p. #minimize { 2 : p }.";
    let model = session(program).model().unwrap();
    assert_eq!(model.cost, [2]);
    assert_eq!(model.true_atoms, ["__cost(0,5,a)", "p"]);
}

#[test]
fn a_fact_is_no_shown_term() {
    assert_eq!(true_atoms("__shown(1). #show 2."), ["2", "__shown(1)"]);
    assert_eq!(true_atoms("__shown(1). #show 2. #show."), ["2"]);
}

#[test]
fn a_fact_violates_no_constraint() {
    let facts: String = (0..9).map(|n| format!("__violated_{n}_0. ")).collect();
    let model = session(&format!(":- p. {facts}")).model().unwrap();
    assert!(model.violated.is_empty());
    assert_eq!(model.true_atoms.len(), 9);
}

#[test]
fn a_fact_takes_no_choice_away() {
    for program in ["{ p }. __skip_p.", "__skip_p. { p }."] {
        assert_eq!(answer_sets(program), ["__skip_p", "__skip_p p"]);
    }
    assert_eq!(answer_sets("{ -p }. __skipneg_p.").len(), 2);
}

#[test]
fn a_rule_does_not_see_what_is_hidden() {
    let program = "{ p }. seen :- __skip_p. seen :- __cost(_,_,_). #minimize { 1 }.";
    assert_eq!(answer_sets(program), ["", "p"]);
}

/// The name that `not q(_)` is reduced to, as a saved hypothesis has it.
const SOME_Q: &str = "__some_50813506ac6aa8f0";

#[test]
fn a_fact_is_no_witness_for_an_underscore() {
    let program = format!("{SOME_Q}. p :- not q(_).");
    assert_eq!(true_atoms(&program), [SOME_Q, "p"]);

    let both_count = format!("p :- 2 {{ not q(_); not {SOME_Q} }}.");
    assert_eq!(true_atoms(&both_count), ["p"]);
}

#[test]
fn a_hypothesis_reaches_a_hidden_predicate_from_before_or_after_its_rule() {
    let cases = [
        ("{ p(1..2) }.", "#hyp not __skip_p(1) = t.", "p(1)"),
        (
            "{ p(1..2) }. __skip_p(1).",
            "#hyp not __skip_p(1) = t.",
            "p(1)",
        ),
        ("{ p(1..2) }.", "#hyp not __skip_p(_) = t.", "p(2)"),
    ];
    for (rules, pin, chosen) in cases {
        let chosen = chosen.to_owned();
        assert!(!true_atoms(rules).contains(&chosen));
        assert!(true_atoms(&format!("{rules} {pin}")).contains(&chosen));
        assert!(true_atoms(&format!("{pin} {rules}")).contains(&chosen));
    }

    let refuted = format!("#hyp not {SOME_Q} = f. p :- not q(_).");
    assert_eq!(session(&refuted).model().unwrap().inconsistent_atoms, ["p"]);
}

#[test]
fn a_hypothesis_reaches_the_user_s_predicate_too() {
    let rules = "__skip_p :- not q. q :- not __skip_p.";
    assert_eq!(true_atoms(rules), ["__skip_p"]);
    assert_eq!(
        true_atoms(&format!("{rules} #hyp not __skip_p = t.")),
        ["q"]
    );
}

#[test]
fn a_hypothesis_that_reaches_both_gets_a_warning() {
    let is_warned_of = |rules: &str| {
        let mut session = session(&format!("{rules} #hyp not __skip_p = t."));
        session.model().unwrap();
        let warnings = session.take_warnings();
        let mut messages = warnings.iter().map(ToString::to_string);
        messages.any(|message| message.contains("also pins a hidden predicate"))
    };

    assert!(is_warned_of("{ p }. q :- not __skip_p."));
    assert!(!is_warned_of("{ p }. q :- __skip_p."));
    assert!(!is_warned_of("q :- not __skip_p."));
}
