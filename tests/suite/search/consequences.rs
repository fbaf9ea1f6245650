//! Brave and cautious consequences.

use std::collections::BTreeSet;
use std::time::Duration;

use foursp::{Consequences, Ending, Search, Session, Solve};
use serde_json::json;

use crate::generate::{CLINGO, any_program, small};
use crate::property::for_all;
use crate::reference::{Literals, answer_sets, ground, open_literals};
use crate::support::{Folder, assert_contains, session};

pub fn literals_of(found: &Consequences) -> Literals {
    assert_eq!(found.ending, Ending::Complete);
    assert!(found.undecided.is_empty());
    let negations = found.false_atoms.iter().map(|atom| format!("-{atom}"));
    negations.chain(found.true_atoms.iter().cloned()).collect()
}

/// The brave consequences and the cautious ones, each in a line.
fn both(session: &mut Session, search: &Search) -> [String; 2] {
    let brave = session.brave_consequences(search).unwrap();
    let cautious = session.cautious_consequences(search).unwrap();
    [brave, cautious].map(|found| crate::ast::joined(literals_of(&found), " "))
}

#[test]
fn they_are_the_union_and_the_intersection_of_the_reference_s_answer_sets() {
    let mut with_several = 0;
    for_all(
        400,
        small(any_program(CLINGO), 8, open_literals),
        |program| {
            let all = answer_sets(&ground(&program));
            let union: Literals = all.iter().flatten().cloned().collect();
            let mut intersection = union.clone();
            intersection.retain(|literal| all.iter().all(|one| one.contains(literal)));

            let mut session = session(&program.to_string());
            let brave = session.brave_consequences(&Search::answer_sets()).unwrap();
            let cautious = session
                .cautious_consequences(&Search::answer_sets())
                .unwrap();
            assert_eq!(literals_of(&brave), union);
            assert_eq!(literals_of(&cautious), intersection);
            assert_eq!(cautious.has_answer_set, !all.is_empty());

            if all.len() > 1 {
                with_several += 1;
            }
        },
    );
    assert!(with_several > 30, "{with_several}");
}

#[test]
fn they_are_found_without_visiting_every_answer_set() {
    let mut session = session("{ a(1..200) }. some :- a(X). :- not some. never :- a(1), not some.");
    let [brave, cautious] = both(&mut session, &Search::answer_sets());
    assert_eq!(brave.split(' ').count(), 201);
    assert_eq!(cautious, "some");
}

#[test]
fn show_and_project_say_which_literals_count() {
    for (text, expected) in [
        ("a | -a. b. #show -a/0.", ["-a", ""]),
        ("{ a }. #show. #show x : a. #show x : not a.", ["x", "x"]),
        ("{ a; b }. :- not b. c. #project a/0.", ["a c", "c"]),
    ] {
        assert_eq!(both(&mut session(text), &Search::answer_sets()), expected);
    }
}

#[test]
fn costs_count_only_on_request() {
    let mut session = session("1 { a; b; c } 1. x :- a. x :- b. :~ c. [2@1] :~ x. [5]");
    assert_eq!(both(&mut session, &Search::answer_sets()), ["a b c x", ""]);

    let optimal = Search::answer_sets().optimal();
    assert_eq!(both(&mut session, &optimal), ["a b x", "x"]);
    let found = session.brave_consequences(&optimal).unwrap();
    assert_eq!(serde_json::to_value(found).unwrap()["cost"], json!([0, 5]));
}

#[test]
fn pins_hold_but_not_those_of_an_adopted_model() {
    let mut session = session("a :- not b. b :- not a. { c }.");
    session.answer_set(&Solve::new().assume("c")).unwrap();
    assert_eq!(both(&mut session, &Search::answer_sets()), ["a b c", ""]);

    session.pin("not a = t").unwrap();
    assert_eq!(both(&mut session, &Search::answer_sets()), ["b c", "b"]);
}

#[test]
fn only_answer_sets_have_consequences() {
    let refusal = session("a.").brave_consequences(&Search::all());
    assert_contains(&refusal.unwrap_err().to_string(), "answer sets");
}

/// `crowded` is in no answer set, but only because 14 pigeons do not fit into 13 holes.
const PIGEONS: &str = "fact. { crowded; free }. roomy :- not crowded.
    1 { in(P,1..13) } 1 :- P = 1..14, crowded. :- in(P,H), in(Q,H), P < Q.
    #show fact/0. #show crowded/0. #show free/0. #show roomy/0.";

#[test]
fn what_there_was_no_time_for_is_undecided() {
    let search = Search::answer_sets().time(Duration::from_millis(500));
    let mut session = session(PIGEONS);
    let brave = session.brave_consequences(&search).unwrap();
    let cautious = session.cautious_consequences(&search).unwrap();

    // How far each search gets depends on the machine. What it claims must be true all the same.
    for (found, hard, truth) in [
        (brave, "crowded", &["fact", "free", "roomy"][..]),
        (cautious, "roomy", &["fact", "roomy"]),
    ] {
        assert_eq!(found.ending, Ending::Time);
        assert!(!found.true_atoms.iter().any(|atom| atom == hard));
        assert!(found.true_atoms.iter().all(|atom| truth.contains(&&**atom)));

        let listed = found.true_atoms.iter().chain(&found.undecided);
        let listed: BTreeSet<_> = listed.map(String::as_str).collect();
        assert!(!found.has_answer_set || truth.iter().all(|atom| listed.contains(atom)));
    }
}

#[test]
fn json_tells_no_answer_set_from_not_knowing() {
    let satisfiable = |text: &str, time: &str| {
        let arguments = ["models", "p.lp", "--cautious", "--time", time];
        let answer = Folder::with("p.lp", text).json(&arguments);
        assert_eq!(answer["true"], json!([]));
        [answer["satisfiable"].clone(), answer["complete"].clone()]
    };

    assert_eq!(satisfiable("{ a }.", "100"), [json!(true), json!(true)]);
    assert_eq!(satisfiable("a. :- a.", "100"), [json!(false), json!(true)]);
    let unknown = [json!(null), json!(false)];
    assert_eq!(satisfiable("a | b. a :- b. b :- a.", "100"), unknown);
    let too_hard = format!("{PIGEONS} :- not crowded.");
    assert_eq!(satisfiable(&too_hard, "0.2"), unknown);
}

#[test]
fn the_shell_and_the_prompt_list_them() {
    let folder = Folder::with("p.lp", "a | b. -c.");
    let expected = json!({
        "consequences": "brave", "satisfiable": true, "complete": true,
        "true": ["a", "b"], "false": ["c"], "undecided": [],
    });
    assert_eq!(folder.json(&["models", "p.lp", "--brave"]), expected);

    let ran = folder.run(&["models", "p.lp", "--cautious", "--format", "csv"]);
    assert_eq!(ran.out, "atom,value\nc,false\n");

    let ran = folder.script(":load p.lp\n:models --cautious\n:- -c.\n:models --brave\n");
    assert_contains(&ran.out, "1 literal holds in every answer set.");
    assert_contains(&ran.out, "There is no answer set; `:solve` says why.");

    folder.write("none.lp", "a. :- a.");
    assert_eq!(
        folder
            .run(&["models", "none.lp", "--brave", "--strict"])
            .status,
        3
    );
}
