//! The binary, as scripts use it.

use std::process::Stdio;

use serde_json::json;

use crate::support::{self, Folder};

const CLASH: &str = "p.\n-p.\nq :- p.\nr :- not s.\n-can(air).\n#defined s/0.\n";

#[test]
fn exit_statuses() {
    let folder = Folder::with("x.4sp", CLASH);
    folder.write("bad.4sp", "p(");
    folder.write("violated.lp", "a. :- a.");
    folder.write("fine.4sp", "a.");
    for (arguments, status) in [
        (&["run", "x.4sp"][..], 0),
        (&["run", "fine.4sp", "--strict"], 0),
        (&["models", "x.4sp", "--answer-sets"], 0),
        (&["models", "x.4sp", "--limit", "0", "--time", "0.01"], 0),
        (&["--version"], 0),
        (&["completions", "bash"], 0),
        (&["run", "bad.4sp"], 1),
        (&["run", "missing.4sp"], 1),
        (&["run", "x.4sp", "--hyp", "s = t"], 1),
        (&["why", "p(X)", "x.4sp"], 1),
        (&["run"], 2),
        (&["run", "x.4sp", "--format", "png"], 2),
        (&["models", "x.4sp", "--all", "--best", "1"], 2),
        (&["models", "x.4sp", "--time", "-1"], 2),
        (&["run", "x.4sp", "--strict"], 3),
        (&["why", "r", "x.4sp", "--strict"], 3),
        (&["run", "violated.lp", "--strict"], 3),
    ] {
        let ran = folder.run(arguments);
        assert_eq!(
            (ran.status, ran.out.is_empty() && status != 0),
            (status, matches!(status, 1 | 2)),
            "{arguments:?}: {}",
            ran.err
        );
    }
}

#[test]
fn the_json_has_the_promised_fields() {
    let folder = Folder::with("x.4sp", CLASH);
    let json = |arguments: &[&str]| {
        folder
            .run(&[arguments, &["x.4sp", "--format", "json"]].concat())
            .json()
            .remove(0)
    };
    let hypotheses = json!([{"literal": "s", "assumed": "f", "value": "i", "pinned": true}]);
    assert_eq!(
        json(&["run", "--hyp", "~s <- false"]),
        json!({"true": [], "false": ["can(air)"], "inconsistent": ["p", "q", "r", "s"], "violated": [], "in_doubt": [], "hypotheses": hypotheses})
    );
    assert_eq!(
        json(&["run", "--summary"]),
        json!({"true": 1, "false": 1, "inconsistent": 2, "violated": 0, "in_doubt": 0, "depends_on_choice": false, "hypotheses": []})
    );
    let line = |line: u32| json!({"file": "x.4sp", "line": line});
    assert_eq!(
        json(&["conflicts"]),
        json!({"conflicts": [{"kind": "clash", "literal": "p", "spoils": 2, "sources": [line(1), line(2)]}]})
    );
    assert_eq!(
        json(&["why", "q"]),
        json!({"literal": "q", "value": "i", "loop": null, "blocked": [], "depends_on_choice": false, "steps": [
            {"kind": "fact", "literal": "p", "value": "i", "premises": [], "source": line(1)},
            {"kind": "fact", "literal": "-p", "value": "i", "premises": [], "source": line(2)},
            {"kind": "clash", "literal": "p", "value": "i", "premises": [0, 1]},
            {"kind": "propagated", "literal": "q", "value": "i", "premises": [2], "retracted": true, "source": line(3), "rule": "q :- p."}]})
    );
    assert_eq!(json(&["models", "--best", "1"])["proved_best"], true);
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
        assert_eq!(
            folder
                .run(&[arguments, &["x.4sp", "--format=json"]].concat())
                .json()[0]["value"],
            "t",
            "{arguments:?}"
        );
    }
}

#[test]
fn under_json_edits_are_silent_and_each_question_is_one_line() {
    let edits = ":example birds\na.\n:drop a.\n:undo\n:redo\n:hyp not -flies(tweety) = t\n:unhyp all\n:save out.4sp\n:reload\n:dot out.dot\n";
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
    let ran = Folder::new().script(&format!(
        ":set format json\n{edits}{}\n",
        questions.join("\n")
    ));
    assert_eq!(
        (ran.status, ran.json().len()),
        (0, questions.len()),
        "{}",
        ran.err
    );
    assert!(ran.json().iter().all(serde_json::Value::is_object));
}

#[test]
fn a_script_stops_at_its_first_error_and_names_the_line() {
    let ran = Folder::new().script("a.\nb :-\n  a.\n?- b.\n\n:modle\n?- a.\n");
    assert_eq!((ran.status, ran.out.as_str()), (1, "b is true.\n"));
    assert!(
        ran.err.contains("did you mean `:model`?") && ran.err.contains("stopped at line 6"),
        "{}",
        ran.err
    );
    assert!(
        Folder::new()
            .script("a.\n\nb :- a\n:model\n")
            .err
            .contains("<stdin>:3:7")
    );
    let wide: Vec<_> = "\u{feff}a.\r\n?- a.\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_eq!(
        support::run(&mut Folder::new().command(&[]), &wide).out,
        "a is true.\n"
    );
}

#[test]
fn colour_is_only_for_those_who_want_it() {
    let folder = Folder::with("x.4sp", CLASH);
    assert!(!folder.run(&["run", "x.4sp"]).out.contains('\x1b'));
    assert!(
        folder
            .run(&["run", "x.4sp", "--color", "always"])
            .out
            .contains("\x1b[")
    );
    assert!(
        !folder
            .run(&["run", "x.4sp", "--color", "always", "--format", "json"])
            .out
            .contains('\x1b')
    );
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
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &b""[..])
    );
}

#[test]
fn text_stays_text_in_the_terminal_and_in_a_spreadsheet() {
    let folder = Folder::with(
        "x.4sp",
        "p(\"\x1b[2J\u{202e}\"). q(\"=1+2\"; \"@x\"; \"+1\"; \"-a\"; -5; \" =x\"). -p(X) :- p(X). #describe p(X) \"{X}\".",
    );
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
        assert!(
            out.contains("u{1b}") && !out.contains(['\x1b', '\u{202e}']),
            "{arguments:?}: {out}"
        );
    }
    assert_eq!(
        folder
            .run(&["query", "q(X)", "x.4sp", "--format", "csv"])
            .out,
        "X,value\n-5,true\n' =x,true\n'+1,true\n'-a,true\n'=1+2,true\n'@x,true\n"
    );
}

#[test]
fn output_fits_the_width() {
    let questions = ":help\n:model\n:conflicts\n:why 1\n:why 2\n:fix 1\n:rules\n:hyps\n:trace\n:models --best 2\n?- minutes(V,S,M).\nrescued(Somewhere) :- send(V,S), passable(V,S), minutes(V,S,M), M < 30.\n";
    let ran = Folder::new().script(&format!(":set width 60\n:example rescue\n{questions}"));
    assert!(ran.err.contains("unsafe"));
    ran.out
        .lines()
        .chain(ran.err.lines())
        .for_each(|line| assert!(line.chars().count() <= 60, "{line}"));
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_memory_is_an_error_that_names_the_rule() {
    let folder = Folder::with("x.4sp", "n(0).\nn(X+1) :- n(X).\n");
    let mut command = std::process::Command::new("sh");
    let ran = support::run(
        command
            .args([
                "-c",
                "ulimit -v 200000; exec \"$0\" run \"$1\"",
                support::BINARY,
            ])
            .arg(folder.path("x.4sp")),
        b"",
    );
    assert!(
        ran.status == 1
            && ran.err.contains("memory ran short")
            && ran.err.contains("n(X+1) :- n(X)."),
        "{}",
        ran.err
    );
}
