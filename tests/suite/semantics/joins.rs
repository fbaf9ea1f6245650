//! Joins over relations that are large enough to be swept, tuned and shared between cores.

use std::process::Command;

use foursp::Session;
use proptest::prelude::*;

use crate::ast::joined;
use crate::generate::some;
use crate::property::for_all;
use crate::support::{BINARY, Folder, assert_contains, model_of, run, session};

/// `e` has clashes, `f` has none, and `p` starts as `f`. Each has several hundred rows.
const RELATIONS: &str = r"
    e(X,(X*X+7*K)\90) :- X = 0..89, K = 1..4.
    f(X,(X*K+11)\90) :- X = 0..89, K = 1..3.
    f(X,X) :- X = 0..30.
    -e(X,Y) :- e(X,Y), X < 3.
    p(X,Y) :- f(X,Y).";

/// An item over the variables of the chain `A`, `B`, `C`, with a constant or a new variable at times.
fn extra_item() -> impl Strategy<Value = String> {
    let bound = || prop::sample::select(vec!["A", "B", "C", "A", "B", "C", "7"]);
    let any = || prop_oneof![4 => bound(), 1 => Just("_")];
    let lower = || prop::sample::select(vec!["e", "f", "-e"]);
    prop_oneof![
        3 => (lower(), any(), bound()).prop_map(|(name, x, y)| format!("{name}({x},{y})")),
        2 => (bound(), any()).prop_map(|(x, y)| format!("p({x},{y})")),
        2 => (lower(), bound(), bound()).prop_map(|(name, x, y)| format!("not {name}({x},{y})")),
        1 => (bound(), bound()).prop_map(|(x, y)| format!("{x} != {y}")),
    ]
}

/// A rule without its full stop.
fn rule() -> impl Strategy<Value = String> {
    let head = prop::sample::select(vec!["p(A,C)", "p(C,B)", "-p(A,C)", "q(A,7,C)", "r(A)", "s"]);
    let link = || prop::sample::select(vec!["e", "f", "p"]);
    (head, link(), link(), some(1..=3, extra_item())).prop_map(|(head, first, second, more)| {
        format!(
            "{head} :- {first}(A,B), {second}(B,C), {}",
            joined(more, ", ")
        )
    })
}

#[test]
fn a_sweep_concludes_what_a_join_does() {
    for_all(60, some(1..=2, rule()), |rules| {
        let model = |ending: &str| {
            let rules = rules.iter().map(|rule| format!("{rule}{ending}"));
            model_of(&mut session(&format!("{RELATIONS} {}", joined(rules, " "))))
        };
        // A comparison by order may warn, so a rule that has one is never swept.
        assert_eq!(model("."), model(", A >= 0."));
    });
}

fn proof_literals(session: &mut Session, literal: &str) -> Vec<String> {
    let steps = session.why(literal).unwrap().steps;
    steps.into_iter().map(|step| step.literal).collect()
}

#[test]
fn waves_shared_between_cores_give_the_same_model_and_proofs() {
    let graph = r"
        e(X,(7*X+1)\300; X,(X*X)\300; X,(11*X+5)\300) :- X = 0..299.
        -p(3,0..299).
        p(X,Y) :- e(X,Y).";
    let mut shared = session(&format!("{graph} p(X,Z) :- p(X,Y), e(Y,Z)."));
    // A comparison by order may warn, so this rule's waves stay on one core.
    let mut alone = session(&format!("{graph} p(X,Z) :- p(X,Y), e(Y,Z), X >= 0."));

    assert!(shared.summary().unwrap().true_atoms > 50_000);
    assert_eq!(model_of(&mut shared), model_of(&mut alone));

    for n in (0..300).step_by(23) {
        for literal in [format!("p({n},7)"), format!("p(3,{n})")] {
            assert_eq!(
                proof_literals(&mut shared, &literal),
                proof_literals(&mut alone, &literal)
            );
        }
    }
}

#[test]
#[ignore = "needs taskset"]
fn one_core_gives_the_same_proofs_as_all() {
    let program = r"
        e(X,(7*X+1)\400; X,(X*X)\400; X,(11*X+5)\400) :- X = 0..399.
        p(X,Y) :- e(X,Y).
        p(X,Z) :- p(X,Y), e(Y,Z).
        q(X,Z) :- p(X,Y), e(Y,W), e(W,Z), p(Z,X).";
    let folder = Folder::with("graph.4sp", program);
    let questions = (0..400).map(|n| format!(":why q({n},{})\n", n * 3 % 400));
    let script = format!(":load graph.4sp\n{}", joined(questions, ""));

    let mut on_one_core = Command::new("taskset");
    on_one_core
        .args(["--cpu-list", "0", BINARY])
        .current_dir(folder.path(""));
    let alone = run(&mut on_one_core, script.as_bytes()).succeeded();

    assert!(alone.out.matches(" is true").count() > 100);
    assert_eq!(alone.out, folder.script(&script).succeeded().out);
}

/// As a cross product, each of these would run into the limit on a join's fruitless steps.
#[test]
fn a_join_through_a_function_term_is_no_cross_product() {
    let facts = "has(X,r(X+1)) :- X = 1..20000.
                 bad(w(r(X+1)); w(r(X+1),X); v(w(r(X+1),X))) :- X = 1..20000.";
    for body in [
        "bad(w(R))",
        "bad(w(R,_))",
        "bad(v(w(R,_)))",
        "bad(T), T = w(R,_)",
    ] {
        let mut session = session(&format!("{facts} hit(X) :- has(X,R), {body}."));
        session.set_max_literals(200_000);
        assert_eq!(session.summary().unwrap().true_atoms, 100_000, "{body}");
    }
}

#[test]
fn a_clash_is_followed_through_a_function_term_without_a_cross_product() {
    let mut session = session(
        "has(w(X+1),X) :- X = 0..19999.
         bad(w(0)). -bad(w(0)).
         bad(X) :- has(X,R), bad(w(R)).",
    );
    session.set_max_literals(200_000);
    assert_eq!(session.summary().unwrap().inconsistent_atoms, 20_001);
}

/// The matches are few, so a cross product would run into the limit on fruitless steps.
#[test]
fn a_join_on_calculated_values_is_no_cross_product() {
    let facts = r#"a(1..10000).
                   b(X,@concat("n",X)) :- X = 9999..19999.
                   c(@concat("n",X)) :- a(X)."#;
    for (body, hits) in [
        ("a(X), b(Y,_), X*X = Y*Y", 2),
        ("a(X), b(Y,_), X/2 = Y/2", 3),
        ("a(X), b(Y,N), |X| = Y - @length(N)", 7),
        ("b(X,N), c(M), @trim(N) = @trim(M)", 2),
    ] {
        let mut session = session(&format!("{facts} hit(X) :- {body}."));
        session.set_max_literals(200_000);
        assert_eq!(session.query("hit(X)").unwrap().len(), hits, "{body}");
    }
}

#[test]
fn a_clash_is_followed_back_through_a_quotient_without_a_cross_product() {
    let mut session = session("p(10000..19999). -p(10000..19999). p(X/2) :- p(X).");
    session.set_max_literals(200_000);
    assert_eq!(session.summary().unwrap().inconsistent_atoms, 20_000);
    assert_eq!(session.conflicts().unwrap().len(), 10_000);
}

#[test]
fn an_index_on_a_calculation_hides_no_undefined_row() {
    let program = "a(1..300). b(1..300). b(oops). hit(X) :- a(X), b(Y), X = Y/2.";
    let ran = Folder::with("p.4sp", program).run(&["query", "hit(150)", "p.4sp"]);
    assert_contains(&ran.out, "true");
    assert_contains(&ran.err, "oops");
}

#[test]
fn an_index_on_a_calculation_finds_what_a_scan_does() {
    let terms = vec![
        r"A\7", "A/3", "|A-B|", r"(A+B)\5", r"A*B\11", "9/(A-B)", r"-(B\4)",
    ];
    let term = || prop::sample::select(terms.clone());
    let link = || prop::sample::select(vec!["e", "f", "p"]);
    for_all(12, (link(), term(), term()), |(link, left, right)| {
        let right = right.replace('A', "C").replace('B', "D");
        let model = |condition: String| {
            let rule = format!("p(A,D) :- f(A,B), A < 9, {link}(C,D), C < 30, {condition}.");
            model_of(&mut session(&format!("{RELATIONS} {rule}")))
        };
        assert_eq!(
            model(format!("{left} = {right}")),
            model(format!("{left} >= {right}, {left} <= {right}"))
        );
    });
}

#[test]
fn a_large_insertion_finds_every_clash_and_gives_each_row_its_own_support() {
    let mut session = session(
        "kind(X,X\\7,X\\5) :- X = 1..60000. above(0..6,top). -is(3*X,top) :- X = 1..100.
         is(X,T) :- kind(X,K,_), above(K,T).
         -is(X,T) :- kind(X,0,_), is(X,T).",
    );
    let clashing = (1..=60000).filter(|x| x % 7 == 0 || (x % 3 == 0 && *x <= 300));
    let inconsistent = session.model().unwrap().inconsistent_atoms;
    assert_eq!(inconsistent.len(), clashing.count());

    for x in [1, 1025, 16385, 44444, 60000] {
        let why = session.why(&format!("is({x},top)")).unwrap();
        let premise = format!("kind({x},{},{})", x % 7, x % 5);
        assert!(why.steps.iter().any(|step| step.literal == premise), "{x}");
    }
}
