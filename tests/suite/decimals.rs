//! Exact decimals, in terms, arithmetic, aggregates and costs.

use std::collections::BTreeSet;

use foursp::{Dialect, Search, Session, TermKind};
use proptest::collection::vec;
use proptest::sample::select;

use crate::ast::joined;
use crate::property::for_all;
use crate::support::{Folder, assert_contains, found, loaded, model_line, model_of, session};

pub fn line(program: &str) -> String {
    model_line(&mut session(program))
}

/// What `expression` comes to, if anything.
pub fn value(expression: &str) -> String {
    let atom = line(&format!("v({expression})."));
    let inside = atom
        .strip_prefix("v(")
        .and_then(|rest| rest.strip_suffix(')'));
    inside.unwrap_or_default().to_owned()
}

pub fn warnings(program: &str) -> String {
    let mut session = Session::new();
    session.add(program).unwrap();
    session.model().unwrap();
    joined(session.take_warnings(), "\n")
}

pub fn error(program: &str) -> String {
    let mut session = Session::new();
    let outcome = session.add(program).and_then(|()| session.model());
    outcome.unwrap_err().to_string()
}

#[test]
fn equal_numbers_are_one_term() {
    assert_eq!(line("p(2.5). p(2.50). p(25e-1). p(1+1.5)."), "p(2.5)");
    assert_eq!(line("p(100.0). p(100). p(1e2). p(-0.0+100)."), "p(100)");
    assert_eq!(line("p(1..2). q(-0.05)."), "p(1) p(2) q(-0.05)");
}

#[test]
fn decimals_are_ordered_among_the_integers() {
    let mut session = session("p(a; 10; 2.5; -2.5; 2; 1e-30; 9e18; 0; -9e18).");
    let answers = session.query("p(X)").unwrap();
    let order = joined(answers.iter().map(|answer| answer.get("X").unwrap()), " ");
    assert_eq!(
        order,
        "-9000000000000000000 -2.5 0 0.000000000000000000000000000001 2 2.5 10 9000000000000000000 a"
    );
}

#[test]
fn arithmetic_is_exact() {
    for (expression, expected) in [
        ("0.1+0.2", "0.3"),
        ("1-1.25", "-0.25"),
        ("1.5*1.5", "2.25"),
        ("0.5*4", "2"),
        ("|-1.5|", "1.5"),
        ("1.1**2", "1.21"),
        ("7/2, 7.0/2, 7.5/2, -7.5/2", "3,3,3,-3"),
        ("7.5\\2", "1.5"),
        ("@div(7,2), @div(1,-8), @div(7.5,2.5)", "3.5,-0.125,3"),
        ("@div(2,3,2), @div(-1,8,2)", "0.67,-0.13"),
        ("@round(2.5), @round(-2.5), @round(2.449,1)", "3,-3,2.4"),
        ("@round(1250,-2), @round(2.5,30)", "1300,2.5"),
        ("@floor(-2.1), @ceil(2.1), @floor(2.19,1)", "-3,3,2.1"),
    ] {
        assert_eq!(value(expression), expected, "{expression}");
    }
}

#[test]
fn what_has_no_exact_result_is_never_rounded_in_silence() {
    assert_eq!(value("@div(1,3)"), "");
    assert_contains(
        &warnings("v(@div(1,3))."),
        "no decimal is the exact quotient",
    );
    assert_contains(&warnings("v(@div(1,0))."), "division by zero");
    assert_contains(&warnings("v(1.5&1). "), "`1.5` is not an integer");
    assert_contains(&warnings("v(1..2.5)."), "`2.5` is not an integer");
    assert_contains(&warnings("v(7/2.0)."), "`/` drops the fraction");
    assert_contains(
        &warnings("p(7.5). v(X/2) :- p(X)."),
        "`/` drops the fraction",
    );

    assert_contains(&error("p(0.3). p(X*X) :- p(X)."), "more than 38 digits");
    assert_contains(&error("v(9e18*1.5)."), "overflow");
    assert_contains(&error("v(1e400)."), "too many digits");
    assert_contains(&error("v(@div(1))."), "`@div` takes 2 or 3 arguments");
    assert_contains(&error("v(@rond(1))."), "did you mean `@round`?");
}

#[test]
fn a_product_is_solved_for_a_decimal_only_if_something_else_gives_one() {
    let facts = "p(3;4). q(1.5). #show h/1.";
    assert_eq!(line(&format!("{facts} h(X) :- p(2*X).")), "h(2)");
    assert_eq!(line(&format!("{facts} h(X) :- p(X*2), q(X).")), "h(1.5)");
    assert_eq!(line(&format!("{facts} h(X) :- p(X+0.5).")), "h(2.5) h(3.5)");

    // Many candidates make the join start from `p`.
    let many = "p(3). q(X*0.5) :- X = 1..500. h(X) :- p(2*X), q(X). #show h/1.";
    assert_eq!(line(many), "h(1.5)");

    let mut session = session("q(1.5). d(2*X) :- q(X).");
    assert_eq!(session.why("d(3)").unwrap().steps[0].literal, "q(1.5)");
}

#[test]
fn aggregates_take_decimals() {
    let program = "w(a,0.1). w(b,0.2). w(c,-1). #show r/4.
        r(S,P,L,G) :- S = #sum{W,K : w(K,W)}, P = #sum+{W,K : w(K,W)},
                      L = #min{W : w(_,W)}, G = #max{W : w(_,W)}.";
    assert_eq!(line(program), "r(-0.7,0.3,-1,0.2)");
}

fn hundredths(number: i64) -> String {
    format!("{number}e-2")
}

/// The answer sets, and the cost of the best, where `spell` writes the weights and the bound.
fn solved(weights: &[i64], guard: &str, spell: fn(i64) -> String) -> (BTreeSet<String>, String) {
    let mut program = format!(
        "{{ a(K) : w(K,_) }}. :- not #sum {{ W,K : a(K), w(K,W) }} {guard}.
         #minimize {{ W,K : a(K), w(K,W) }}. #show a/1."
    );
    for (key, &weight) in weights.iter().enumerate() {
        program += &format!(" w({key},{}).", spell(weight));
    }

    let (all, _) = found(&mut session(&program), &Search::answer_sets().limit(0));
    let sets = all.iter().map(|one| one.model.true_atoms.join(" "));
    let least = all.iter().map(|one| one.model.exact_cost[0]).min();
    (sets.collect(), joined(least, ""))
}

#[test]
fn a_search_over_decimals_is_that_over_their_hundredths() {
    let weights = vec(select(vec![-150, -100, 10, 25, 50, 100, 200]), 1..4);
    let comparisons = select(vec!["<", "<=", "=", "!=", ">=", ">"]);
    let bounds = select(vec![-125, -50, 0, 35, 50, 99, 100, 150]);

    for_all(
        150,
        (weights, comparisons, bounds),
        |(weights, comparison, bound)| {
            let exact = solved(
                &weights,
                &format!("{comparison} {}", hundredths(bound)),
                hundredths,
            );
            let whole = solved(&weights, &format!("{comparison} {bound}"), |weight| {
                weight.to_string()
            });
            assert_eq!(exact.0, whole.0);
            if let Ok(cost) = whole.1.parse() {
                assert_eq!(exact.1, value(&hundredths(cost)));
            }
        },
    );
}

#[test]
fn the_best_model_is_found_by_the_fractions_of_its_costs() {
    let program = "1 { a; b; c } 1. #minimize { 2.5 : a; 2.25 : b; 2.75 : c }.";
    let folder = Folder::with("p.4sp", program);
    let best = folder.json(&["models", "p.4sp", "--best", "1"]);
    assert_eq!(best["true"][0], "b");
    assert_eq!(best["cost"][0], 2.25);

    let sums = "{ a; b }. s(S) :- S = #sum { 0.5 : a; 0.25 : b }. :- not s(0.75).";
    let (all, _) = found(&mut session(sums), &Search::answer_sets());
    assert_eq!(all[0].model.true_atoms, ["a", "b", "s(0.75)"]);
}

#[test]
fn weights_that_share_no_scale_are_refused() {
    let folder = Folder::with("p.4sp", "{ a; b }. #minimize { 1e-20 : a; 5 : b }.");
    let ran = folder.run(&["models", "p.4sp", "--best", "1"]);
    assert_eq!(ran.status, 1);
    assert_contains(&ran.err, "too many digits to be added");
}

#[test]
fn the_clingo_dialect_has_a_full_stop_between_digits() {
    let mut session = Session::new();
    session.set_dialect(Some(Dialect::Clingo));
    session.add("1{a}1.1{b}1.").unwrap();
    let (all, _) = found(&mut session, &Search::answer_sets());
    assert_eq!(all[0].model.true_atoms, ["a", "b"]);

    for program in ["p(1.5).", "p :- 1 < 1.5.", "p(1e3)."] {
        assert_contains(
            &session.add(program).unwrap_err().to_string(),
            "no decimals",
        );
    }
}

#[test]
fn decimals_survive_saving_under_any_name() {
    let mut session = session("p(-2.5). q(@div(X,8,2)*1.5) :- p(X).");
    let folder = Folder::new();
    for name in ["saved.4sp", "saved.lp"] {
        session.save(folder.path(name)).unwrap();
        assert_eq!(
            model_of(&mut loaded(folder.path(name))),
            model_of(&mut session)
        );
    }
}

#[test]
fn the_library_gives_a_decimal_s_digits() {
    let answers = session("p(-2.50).").query("p(X)").unwrap();
    let TermKind::Decimal(number) = answers[0].term("X").unwrap().kind() else {
        panic!("it is not whole");
    };
    assert_eq!((number.units(), number.places()), (-25, 1));
}

#[test]
fn an_unquoted_date_gets_a_warning() {
    assert_contains(&warnings("due(2024-12-25)."), "`date(2024,12,25)`");
    assert_contains(&warnings("due(25/12/2024)."), "is a division, not a date");
    assert_eq!(warnings("left(2024 - 12 - 25). left(2024-50-3)."), "");
}

#[test]
fn a_proof_shows_each_call_with_its_value() {
    let script = "p(2). q(@div(X,3,2), Y) :- p(X), Y = @round(X*1.3).\n:why q(0.67,3)\n";
    let proof = Folder::new().script(script).succeeded().out;
    assert_contains(&proof, "0.67 = @div(2,3,2)");
    assert_contains(&proof, "3 = @round(2*1.3)");
}
