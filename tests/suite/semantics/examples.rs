//! Programs whose models settle a point of the semantics, or strain the engine.

use crate::support::{brief, session};

#[test]
fn literals_that_hold_up_only_each_other_are_retracted() {
    assert_eq!(brief("p. -p. q :- p; r. r :- q."), "!p !q !r");
}

#[test]
fn assuming_that_a_literal_holds_does_not_derive_it() {
    assert_eq!(brief("p :- not q. q :- p. #hyp not q = f."), "!p !q");
    assert_eq!(brief("p :- not q. r :- q. #hyp not q = f."), "!p !q !r");
}

#[test]
fn one_supported_literal_is_enough_for_a_loop() {
    assert_eq!(brief("p. p :- q. q :- p."), "p q");
}

#[test]
fn rules_are_never_merged_or_split() {
    assert_eq!(brief("a. b. -b. r :- a. r :- b."), "!b !r a");
    assert_eq!(brief("a. b. -b. r :- a; b."), "!b a r");
}

#[test]
fn the_instances_of_a_body_are_one_disjunction() {
    assert_eq!(brief("q(1). -q(1). q(2). r :- q(X)."), "!q(1) q(2) r");
    assert_eq!(brief("q(1). -q(1). q(2). r :- q(1;2)."), "!q(1) q(2) r");
}

#[test]
fn the_complement_of_a_spoilt_literal_triggers_rules() {
    assert_eq!(brief("a. -a. p(1) :- a. q(X) :- -p(X)."), "!a !p(1) !q(1)");
}

#[test]
fn recursion_that_not_stops_comes_to_an_end() {
    assert_eq!(
        brief("n(0). stop(2). n(X+1) :- n(X), not stop(X)."),
        "n(0) n(1) n(2) stop(2)"
    );
    assert_eq!(
        brief("n(0). stop(1). stop(X) :- n(X), X > 5. n(X+1) :- n(X), not stop(X)."),
        "n(0) n(1) stop(1)"
    );
}

#[test]
fn recursion_on_a_literal_that_never_enters_the_model_never_starts() {
    assert_eq!(
        brief("a. -a. b. p(0) :- a; b. p(X+1) :- -p(X)."),
        "!a b p(0)"
    );
}

fn birds_with(pins: &str) -> String {
    let birds = "bird(a;b). odd(b;rock). flies(X) :- bird(X), not odd(X).";
    brief(&format!("{birds} {pins}"))
}

#[test]
fn a_pattern_pins_the_instances_that_the_ground_program_has() {
    assert_eq!(
        birds_with("#hyp not odd(_) = t."),
        "!flies(b) !odd(b) bird(a) bird(b) flies(a) odd(rock)"
    );
}

#[test]
fn a_ground_pin_beats_a_pattern() {
    assert_eq!(
        birds_with("#hyp not odd(b) = f. #hyp not odd(_) = t."),
        "bird(a) bird(b) flies(a) odd(b) odd(rock)"
    );
}

#[test]
fn a_ground_pin_counts_exactly_if_it_is_an_instance_of_a_default_literal() {
    assert!(birds_with("#hyp not odd(rock) = t.").starts_with("!odd(rock) bird"));
    assert_eq!(brief("p. #hyp not p = t."), "p");
    assert_eq!(brief("p(1). q :- not p(2). #hyp not p(1) = t."), "p(1) q");
}

#[test]
fn a_long_cascade_of_loops_loses_its_support() {
    let mut cascade = session(
        "p(0). -p(0).
         next(X,X+1) :- X = 0..19999.
         p(Y) :- next(X,Y), p(X); q(Y).
         q(Y) :- p(Y).",
    );
    assert_eq!(cascade.summary().unwrap().inconsistent_atoms, 40_002);
}

#[test]
fn a_huge_odd_loop_is_spoilt_whole() {
    let mut ring = session(r"n(0..20000). w(X) :- n(X), not w((X+1)\20001).");
    assert_eq!(ring.summary().unwrap().inconsistent_atoms, 20_001);
}
