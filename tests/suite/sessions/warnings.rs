//! Mistakes that are no errors, and must not pass in silence.

use foursp::Session;

use super::{folder, loading};
use crate::support::{Folder, session};

fn warnings(session: &mut Session) -> Vec<String> {
    session
        .take_warnings()
        .iter()
        .map(ToString::to_string)
        .collect()
}

fn warnings_of_query(session: &mut Session, query: &str) -> Vec<String> {
    session.query(query).unwrap();
    warnings(session)
}

fn warnings_of_model(session: &mut Session) -> Vec<String> {
    session.summary().unwrap();
    warnings(session)
}

#[test]
fn a_typo_in_a_query_is_named_every_time() {
    let mut session = session("flies(a).");
    let expected = "<input>:1: `flys/1` is used, but no fact or rule defines it";
    for query in [
        "flys(X)",
        "flys(X)",
        "flies(X), not flys(_)",
        "#count { X : -flys(X) } = 0",
    ] {
        let [warning] = &warnings_of_query(&mut session, query)[..] else {
            panic!("{query} should get one warning");
        };
        assert_eq!(*warning, format!("{expected} (did you mean `flies/1`?)"));
    }
}

#[test]
fn a_sound_query_gets_no_warning() {
    let mut session = session("p(a,1). #defined q/1.");
    for query in [
        "p(X,_)",
        "-p(X,Y)",
        "p(X,_), not p(_,X)",
        "q(X)",
        "p(X,\"a\")",
    ] {
        assert_eq!(warnings_of_query(&mut session, query), [""; 0], "{query}");
    }
}

#[test]
fn a_string_that_cannot_match_a_cell_is_named_in_a_query_and_a_constant() {
    let folder = folder(&[
        ("t.csv", "k\ntea\n"),
        ("p.4sp", "#input t(k) from \"t.csv\". want(x)."),
    ]);
    let mut session = loading(&folder, &["p.4sp"]);
    let is_the_warning = |given: Vec<String>| matches!(&given[..], [one] if one.contains("`\"tea\"` can never match the cell `tea`"));
    assert!(is_the_warning(warnings_of_query(
        &mut session,
        "t(\"tea\")"
    )));
    assert!(is_the_warning(warnings_of_query(
        &mut session,
        "t(X), X = \"tea\""
    )));

    session.define("x", "\"tea\"").unwrap();
    assert!(is_the_warning(warnings_of_model(&mut session)));
}

#[test]
fn a_mistyped_constant_is_named_every_time() {
    let mut session = session("#const cap=5. p(cap).");
    for value in ["3", "4"] {
        session.define("capp", value).unwrap();
        let expected = "nothing uses the constant `capp` (did you mean `cap`?)";
        assert_eq!(warnings(&mut session), [expected]);
        assert_eq!(warnings_of_model(&mut session), [""; 0]);
    }
}

#[test]
fn a_constant_on_the_command_line_is_judged_by_the_files() {
    let program = "#const a=1. #const b=a. #const idle=0. p(c). q(X) :- X = d..b. e(1).";
    let folder = folder(&[("p.4sp", program)]);
    let warned = |name: &str| {
        let ran = folder.run(&["run", "p.4sp", "-c", "d=1", "-c", &format!("{name}=2")]);
        assert_eq!(ran.status, 0, "{}", ran.err);
        ran.err
    };
    for used in ["a", "b", "c", "d"] {
        assert_eq!(warned(used), "");
    }
    for unused in ["idle", "e", "other"] {
        assert!(warned(unused).contains(&format!("nothing uses the constant `{unused}`")));
    }
}

#[test]
fn many_undefined_predicates_make_one_warning() {
    let rules: String = (1..=30).map(|n| format!("p :- in{n}.\n")).collect();
    let mut session = session(&format!("{rules}bird. q :- brid."));
    let expected = "<text>:1: 31 predicates are used, but no fact or rule defines them: \
        `in1/0`, `in2/0`, `in3/0`, `in4/0`, `in5/0` and 26 more";
    let given = warnings_of_model(&mut session);
    assert!(
        matches!(&given[..], [one] if one.starts_with(expected)),
        "{given:?}"
    );

    // What is new is not lost among those.
    session.add("r :- birb.").unwrap();
    let given = warnings_of_model(&mut session);
    assert!(
        matches!(&given[..], [one] if one.contains("`birb/0` is used")),
        "{given:?}"
    );
}

#[test]
fn one_warning_for_many_still_points_out_a_slip() {
    let given = warnings_of_model(&mut session("bird. p :- a, b, c, d, e, brid."));
    let hint = "(did you mean `bird/0` for `brid/0`?)";
    assert!(
        matches!(&given[..], [one] if one.ends_with(hint)),
        "{given:?}"
    );
}

#[test]
fn many_dormant_hypotheses_make_one_warning() {
    let pins: String = (1..=12).map(|n| format!("#hyp not p({n}) = t. ")).collect();
    let given = warnings_of_model(&mut session(&pins));
    assert!(
        matches!(&given[..], [one] if one.contains("12 hypotheses are dormant")),
        "{given:?}"
    );
}

#[test]
fn every_query_gets_its_warning() {
    let ran = Folder::new().script("p(a). q(b).\n?- p(X), Y = X+1.\n?- q(X), Y = X+1.\n");
    for operand in ["`a` is not a number", "`b` is not a number"] {
        assert!(ran.err.contains(operand), "{}", ran.err);
    }
}

/// The warnings that the last of `edits` brings about, when each is followed by a question.
fn warnings_of_last_edit(program: &str, edits: &[&str]) -> Vec<String> {
    let mut session = session(program);
    let mut given = warnings_of_model(&mut session);
    for edit in edits {
        match edit.strip_prefix("drop ") {
            Some(statement) => assert_eq!(session.remove(statement).unwrap(), 1),
            None => session.add(edit).unwrap(),
        }
        given = warnings_of_model(&mut session);
    }
    given
}

#[test]
fn an_edit_is_warned_of_wherever_its_effect_lies() {
    let undefined = "`q/0` is used";
    let cases: [(&str, &[&str], &str); 9] = [
        ("a.", &["p :- q."], undefined),
        ("a. q :- a. p :- not -q.", &["drop q :- a."], undefined),
        ("a. q :- a. #show q/0.", &["drop q :- a."], undefined),
        ("#defined q/0. p :- q.", &["drop #defined q/0."], undefined),
        ("p :- q. r :- q.", &["drop p :- q."], undefined),
        ("a.", &["#hyp not a = t."], "dormant"),
        (
            "a. p :- not a. #hyp not a = t.",
            &["drop p :- not a."],
            "dormant",
        ),
        (
            "a(1). p :- not a(1). #hyp not a(_) = t.",
            &["drop p :- not a(1)."],
            "dormant",
        ),
        ("a ; b. a :- c. c :- b.", &["b :- a."], "head cycle"),
    ];
    for (program, edits, expected) in cases {
        let given = warnings_of_last_edit(program, edits);
        let is_expected = matches!(&given[..], [one] if one.contains(expected));
        assert!(is_expected, "{program} {edits:?}: {given:?}");
    }
}

#[test]
fn an_edit_does_not_repeat_a_warning() {
    let program = "p :- q. #hyp not a = t. a ; b. a :- b. b :- a.";
    for edit in ["r :- q.", "a :- b, p.", "c."] {
        assert_eq!(warnings_of_last_edit(program, &[edit]), [""; 0], "{edit}");
    }
}

#[test]
fn a_string_that_cannot_match_a_cell_is_named_whichever_comes_last() {
    let folder = folder(&[
        ("t.csv", "k\ntea\n"),
        ("p.4sp", "#input t(k) from \"t.csv\"."),
    ]);
    for statement in ["want(\"tea\").", "p :- t(\"tea\")."] {
        let mut table_first = loading(&folder, &["p.4sp"]);
        warnings_of_model(&mut table_first);
        table_first.add(statement).unwrap();

        let mut table_last = session(statement);
        warnings_of_model(&mut table_last);
        table_last.load(folder.path("p.4sp")).unwrap();

        for mut session in [table_first, table_last] {
            let given = warnings_of_model(&mut session);
            assert!(
                matches!(&given[..], [one] if one.contains("can never match")),
                "{given:?}"
            );
        }
    }
}
