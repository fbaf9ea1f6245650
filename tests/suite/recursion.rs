//! Recursion through aggregates and conditional literals, at sizes that only a linear evaluation
//! gets through. `traces/` shows how it is explained.

use foursp::Value;

use crate::support::{Folder, assert_contains, model_of, session};

const GROUNDED: &str = "in(X) :- arg(X), out(Y) : att(Y,X). out(X) :- att(Y,X), in(Y).";
const STABLE: &str = "in(X) :- arg(X), not in(Y) : att(Y,X).";

/// Each argument attacks the next, and every second one attacks `hub`.
const CHAIN: &str = "arg(1..20000; hub). att(X,X+1) :- X = 1..19999. att(2*X,hub) :- X = 1..10000.";

#[test]
fn a_wide_aggregate_waits_for_a_long_chain_of_narrow_ones() {
    for semantics in [GROUNDED, STABLE] {
        let program = format!("{CHAIN} {semantics} won :- in(hub), in(19999), not in(20000).");
        assert!(model_of(&mut session(&program)).contains("won"));
    }
}

#[test]
fn inconsistency_spreads_down_a_long_chain_of_aggregates() {
    let program = format!("{CHAIN} {GROUNDED} -in(1). doubt :- in(hub) in {{i}}.");
    assert!(model_of(&mut session(&program)).contains("doubt"));
}

#[test]
fn a_wide_aggregate_is_not_evaluated_for_each_conflict() {
    let star = "arg(1..20000; hub). att(X,X+10000; X+10000,hub) :- X = 1..10000.";
    let spoilt = "-in(1..10000). doubt :- in(hub) in {i}.";
    assert!(model_of(&mut session(&format!("{star} {GROUNDED} {spoilt}"))).contains("doubt"));

    // Here each attacker of `hub` is defeated twice, and one of the defeats stands.
    let rescued = "
        arg(b(1..10000)). att(b(X),X+10000) :- X = 1..10000.
        -in(1..10000). won :- in(hub) in {t}.";
    assert!(model_of(&mut session(&format!("{star} {GROUNDED} {rescued}"))).contains("won"));
}

#[test]
fn company_control_looks_only_at_companies_that_have_shares_in_common() {
    let program = "
        company(1..30000).
        owns(X,X+1,60) :- X = 1..29999, X \\ 3 = 1.
        owns(X,X+2,30) :- X = 1..29998, X \\ 3 = 1.
        owns(X,X+1,30) :- X = 1..29999, X \\ 3 = 2.
        -owns(2,3,30).
        controls(X,Y) :- company(X), company(Y), X != Y,
                         #sum { S : owns(X,Y,S); S,Z : controls(X,Z), owns(Z,Y,S) } > 50.";
    let mut session = session(program);
    let mut value = |literal| session.why(literal).unwrap().value;

    assert_eq!(value("controls(29998,30000)"), Value::True);
    assert_eq!(value("controls(29999,30000)"), Value::Unknown);
    assert_eq!(value("controls(1,3)"), Value::Inconsistent);
}

#[test]
fn a_cycle_through_an_aggregate_is_not_denied_among_the_loops() {
    let loops = |program: &str| Folder::new().script(&format!("{program}\n:loops\n")).out;
    assert_contains(&loops("a :- 1 { b }. b :- a."), "through aggregates");
    assert_contains(&loops("a :- 1 { b }. b."), "has no loops");
}
