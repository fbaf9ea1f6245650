//! The binary, as scripts use it.

use std::process::Stdio;

use serde_json::{Value as Json, json};

use crate::support::{self, Folder, assert_contains, assert_lacks, utf16};

const ESCAPE: &str = "\x1b";

/// A folder whose `x.4sp` has a clash, an atom that it spoils, a hypothesis and a false atom.
fn with_a_clash() -> Folder {
    let text = "p.\n-p.\nq :- p.\nr :- not s.\n-can(air).\n#defined s/0.\n";
    Folder::with("x.4sp", text)
}

/// Runs each command, and returns what they printed.
#[track_caller]
fn check_status(status: i32, commands: &[&[&str]]) -> Vec<String> {
    let folder = with_a_clash();
    folder.write("bad.4sp", "p(");
    folder.write("violated.lp", "a. :- a.");
    folder.write("fine.4sp", "a.");

    let mut outputs = Vec::new();
    for arguments in commands {
        let ran = folder.run(arguments);
        assert_eq!(ran.status, status, "{arguments:?}: {}", ran.err);
        outputs.push(ran.out);
    }
    outputs
}

#[test]
fn any_answer_has_status_0() {
    let commands: &[&[&str]] = &[
        &["run", "x.4sp"],
        &["run", "fine.4sp", "--strict"],
        &["models", "x.4sp", "--answer-sets"],
        &["models", "x.4sp", "--limit", "0", "--time", "0.01"],
        &["--version"],
        &["completions", "bash"],
    ];
    check_status(0, commands);
}

#[test]
fn bad_input_has_status_1_and_no_output() {
    let commands: &[&[&str]] = &[
        &["run", "bad.4sp"],
        &["run", "missing.4sp"],
        &["run", "x.4sp", "--hyp", "s = t"],
        &["why", "p(X", "x.4sp"],
    ];
    assert_eq!(check_status(1, commands).concat(), "");
}

#[test]
fn bad_usage_has_status_2_and_no_output() {
    let commands: &[&[&str]] = &[
        &["run"],
        &["run", "x.4sp", "--format", "png"],
        &["models", "x.4sp", "--all", "--best", "1"],
        &["models", "x.4sp", "--time", "-1"],
    ];
    assert_eq!(check_status(2, commands).concat(), "");
}

#[test]
fn under_strict_a_conflict_has_status_3_and_still_its_answer() {
    let commands: &[&[&str]] = &[
        &["run", "x.4sp", "--strict"],
        &["why", "r", "x.4sp", "--strict"],
        &["run", "violated.lp", "--strict"],
    ];
    assert!(check_status(3, commands).iter().all(|out| !out.is_empty()));
}

fn line(line: u32) -> Json {
    json!({"file": "x.4sp", "line": line})
}

#[test]
fn the_json_of_a_model_has_the_promised_fields() {
    assert_eq!(
        with_a_clash().json(&["run", "--hyp", "~s <- false", "x.4sp"]),
        json!({
            "true": [],
            "false": ["can(air)"],
            "inconsistent": ["p", "q", "r", "s"],
            "violated": [],
            "in_doubt": [],
            "hypotheses": [{"literal": "s", "assumed": "f", "value": "i", "pinned": true}],
        })
    );
}

#[test]
fn the_json_of_a_summary_has_the_promised_fields() {
    assert_eq!(
        with_a_clash().json(&["run", "--summary", "x.4sp"]),
        json!({
            "true": 1,
            "false": 1,
            "inconsistent": 2,
            "violated": 0,
            "in_doubt": 0,
            "depends_on_choice": false,
            "hypotheses": [],
        })
    );
}

#[test]
fn the_json_of_conflicts_has_the_promised_fields() {
    assert_eq!(
        with_a_clash().json(&["conflicts", "x.4sp"]),
        json!({"conflicts": [
            {"kind": "clash", "literal": "p", "spoils": 2, "sources": [line(1), line(2)]},
        ]})
    );
}

#[test]
fn the_json_of_a_proof_has_the_promised_fields() {
    assert_eq!(
        with_a_clash().json(&["why", "q", "x.4sp"]),
        json!({
            "literal": "q",
            "value": "i",
            "loop": null,
            "blocked": [],
            "depends_on_choice": false,
            "steps": [
                {"kind": "fact", "literal": "p", "value": "i", "premises": [], "source": line(1)},
                {"kind": "fact", "literal": "-p", "value": "i", "premises": [], "source": line(2)},
                {"kind": "clash", "literal": "p", "value": "i", "premises": [0, 1],
                 "derivations": {"positive": 1, "negative": 1}},
                {"kind": "propagated", "literal": "q", "value": "i", "premises": [2],
                 "retracted": true, "source": line(3), "rule": "q :- p."},
            ],
        })
    );
}

#[test]
fn the_json_of_the_best_model_says_that_it_is_proved() {
    let best = with_a_clash().json(&["models", "--best", "1", "x.4sp"]);
    assert_eq!(best["proved_best"], true);
}

#[test]
fn a_literal_may_look_like_an_option() {
    let folder = Folder::with("x.4sp", "-can(air). -h. -c. p(n).");
    for arguments in [
        &["why", "-can(air)"][..],
        &["why", "-h"],
        &["why", "-c"],
        &["why", "--hyp", "not z = t", "-c", "n=1", "-c"],
        &["-c", "n=1", "why", "p(1)"],
    ] {
        let ran = folder.run(&[arguments, &["x.4sp", "--format=json"]].concat());
        assert_eq!(ran.json()[0]["value"], "t", "{arguments:?}");
    }
}

#[test]
fn under_json_edits_are_silent_and_each_question_is_one_line() {
    let edits = [
        ":example birds",
        "a.",
        ":drop a.",
        ":undo",
        ":redo",
        ":hyp not -flies(tweety) = t",
        ":unhyp all",
        ":save out.4sp",
        ":reload",
        ":dot out.dot",
    ];
    let questions = [
        ":model",
        ":rules",
        ":hyps",
        ":why flies(x)",
        ":trace",
        ":conflicts",
        ":fix 1",
        ":loops",
        ":diff",
        ":dot",
        "?- bird(X).",
        ":eval t",
        ":tables",
        ":set",
        ":help",
        ":example",
    ];
    let script = [&[":set format json"][..], &edits, &questions].concat();
    let ran = Folder::new().script(&(script.join("\n") + "\n"));

    let answers = ran.succeeded().json();
    assert_eq!(answers.len(), questions.len());
    assert!(answers.iter().all(Json::is_object));
}

#[test]
fn a_script_stops_at_its_first_error_and_names_the_line() {
    let ran = Folder::new().script("a.\nb :-\n  a.\n?- b.\n\n:modle\n?- a.\n");
    assert_eq!(ran.status, 1);
    assert_eq!(ran.out, "b is true.\n");
    assert_contains(&ran.err, "did you mean `:model`?");
    assert_contains(&ran.err, "stopped at line 6");
}

#[test]
fn an_unfinished_rule_in_a_script_is_placed_by_line_and_column() {
    let ran = Folder::new().script("a.\n\nb :- a\n:model\n");
    assert_contains(&ran.err, "<stdin>:3:7");
}

#[test]
fn a_script_may_be_in_utf16() {
    let script = utf16("\u{feff}a.\r\n?- a.\r\n", u16::to_le_bytes);
    let ran = support::run(&mut Folder::new().command(&[]), &script);
    assert_eq!(ran.out, "a is true.\n");
}

#[test]
fn colour_is_only_for_those_who_want_it() {
    let folder = with_a_clash();
    let output = |options: &[&str]| folder.run(&[&["run", "x.4sp"], options].concat()).out;

    assert_lacks(&output(&[]), ESCAPE);
    assert_contains(&output(&["--color", "always"]), "\x1b[");
    assert_lacks(&output(&["--color", "always", "--format", "json"]), ESCAPE);
}

#[test]
fn a_closed_pipe_ends_the_output_quietly() {
    let folder = Folder::with("x.4sp", "{ a(1..40) }.");
    let mut child = folder
        .command(&["models", "x.4sp", "--all", "--format", "json"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();

    drop(child.stdout.take());

    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(0));
    assert_eq!(output.stderr, b"");
}

#[test]
fn text_cannot_control_the_terminal() {
    let right_to_left = "\u{202e}";
    let text =
        format!(r#"p("{ESCAPE}[2J{right_to_left}"). -p(X) :- p(X). #describe p(X) "{{X}}"."#);
    let folder = Folder::with("x.4sp", text);

    for arguments in [
        &["run"][..],
        &["why", "1"],
        &["conflicts"],
        &["fix", "1"],
        &["graph"],
        &["models"],
        &["query", "p(X)"],
        &["run", "--format", "csv"],
    ] {
        let out = folder.run(&[arguments, &["x.4sp"]].concat()).out;
        assert_contains(&out, "u{1b}");
        assert_lacks(&out, ESCAPE);
        assert_lacks(&out, right_to_left);
    }
}

#[test]
fn text_cannot_become_a_formula_in_a_spreadsheet() {
    let folder = Folder::with("x.4sp", r#"q("=1+2"; "@x"; "+1"; "-a"; -5; " =x")."#);
    let ran = folder.run(&["query", "q(X)", "x.4sp", "--format", "csv"]);
    assert_eq!(
        ran.out,
        "X,value\n-5,true\n' =x,true\n'+1,true\n'-a,true\n'=1+2,true\n'@x,true\n"
    );
}

#[test]
fn answers_and_errors_fit_the_width() {
    let script = [
        ":set width 60",
        ":example rescue",
        ":help",
        ":model",
        ":conflicts",
        ":why 1",
        ":why 2",
        ":fix 1",
        ":rules",
        ":hyps",
        ":trace",
        ":models --best 2",
        "?- minutes(V,S,M).",
        "rescued(Somewhere) :- send(V,S), passable(V,S), minutes(V,S,M), M < 30.\n",
    ];
    let ran = Folder::new().script(&script.join("\n"));

    assert_contains(&ran.err, "unsafe");
    for line in ran.out.lines().chain(ran.err.lines()) {
        assert!(line.chars().count() <= 60, "{line}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_memory_is_an_error_that_names_the_rule() {
    let folder = Folder::with("x.4sp", "n(0).\nn(X+1) :- n(X).\n");
    let mut command = std::process::Command::new("sh");
    command.args(["-c", r#"ulimit -v 200000; exec "$0" run "$1""#]);
    command.arg(support::BINARY).arg(folder.path("x.4sp"));

    let ran = support::run(&mut command, b"");
    assert_eq!(ran.status, 1, "{}", ran.err);
    assert_contains(&ran.err, "memory ran short");
    assert_contains(&ran.err, "n(X+1) :- n(X).");
}
