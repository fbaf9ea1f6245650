//! `:adopt` with clingo's output in each of its styles.

use foursp::Session;

use crate::support::{Folder, assert_contains, assert_lacks, model_line, session};

#[track_caller]
fn adopted(program: &str, output: &str) -> Session {
    let mut session = session(program);
    if let Err(error) = session.adopt(output) {
        panic!("{error}\n{output}");
    }
    session
}

#[track_caller]
fn refusal(program: &str, output: &str) -> String {
    session(program)
        .adopt(output)
        .expect_err(output)
        .to_string()
}

const STATISTICS: &str =
    "\nModels       : 2+\nCalls        : 1\n\nChoices      : 2\n  Binary : 0\n";

#[test]
fn the_last_answer_is_found_in_every_layout() {
    for output in [
        "Solving...\nAnswer: 1\nc\nAnswer: 2 (Time: 0.001s)\na b\nSATISFIABLE\n",
        "Solving...\nAnswer: 1\nc\nAnswer: 2\na\nb\nSATISFIABLE\n",
        "Solving...\nAnswer: 1\na,b\n------------\n 0:R| 1/0 |\n\nSATISFIABLE\n",
        "Solving...\nAnswer: 1\na b\n*** Info : (clingo): INTERRUPTED by signal!\nSATISFIABLE\n",
        "Solving...\nAnswer: 1\na b\n",
        "Answer: 7\na b",
        "% Solving...\n% Answer: 1\nANSWER\na. b.\n% \n% Models : 1+\n",
        "\nc\na b\nSATISFIABLE\n",
        &format!("c\na b\nSATISFIABLE\n{STATISTICS}"),
        "a\nb\nSATISFIABLE\n\nModels       : 1+\n",
        "p.lp:1:9-10: info: atom does not occur in any rule head:\n  z\n\na b\nSATISFIABLE\n",
        "% mine\na.\nb.\n",
        "p.lp:1:1-2: info: so it is\n\n{\n\"Call\": [{\"Witnesses\": [\n*** Info\n{\"Value\": [\"a\", \"b\"]}]}]}\n",
    ] {
        for output in [output, &output.replace('\n', "\r\n")] {
            assert_eq!(model_line(&mut adopted("{ a; b; c }.", output)), "a b");
        }
    }
}

#[test]
fn an_empty_answer_is_one() {
    for output in [
        "",
        "Solving...\nAnswer: 1\na\nAnswer: 2\n\nSATISFIABLE\n",
        &format!("a\n\nSATISFIABLE\n{STATISTICS}"),
        "ANSWER\n\n",
        r#"{"Call": [{"Witnesses": [{"Value": ["a"]}, {"Value": []}]}]}"#,
    ] {
        let mut session = adopted("{ a }.", "a");
        session.adopt(output).unwrap();
        assert_eq!(model_line(&mut session), "", "{output}");
    }
}

#[test]
fn the_program_settles_where_a_terse_answer_starts_or_else_it_is_refused() {
    let output = "a\nb\nSATISFIABLE\n";
    assert_eq!(model_line(&mut adopted("a | b.", output)), "b");
    assert_eq!(model_line(&mut adopted("{ a }. b :- a.", output)), "a b");
    assert_contains(&refusal("{ a; b }.", output), "several answers");
    assert_contains(&refusal("{ a; b; c }.", "a b\na c\n"), "several answers");
}

#[test]
fn shown_terms_are_told_apart() {
    let program = r#"{ a }. #show (1,2) : a. #show -3 : a. #show "Answer: 1" : a. #show #sup : a."#;
    for separator in [" ", ",", ";", ". ", "\n"] {
        let line = ["a", "(1,2)", "-3", "\"Answer: 1\"", "#sup"].join(separator);
        let mut session = adopted(program, &format!("Answer: 1\n{line}\nSATISFIABLE\n"));
        assert_eq!(session.model().unwrap().true_atoms.len(), 5);
    }
}

/// Only the cost tells how many of the jobs are slow.
const JOBS: &str = "job(1..3). 1 { mode(J,(fast;slow)) } 1 :- job(J).
    #minimize { 5,J : mode(J,slow); 1,J : mode(J,fast) }. #show job/1.";

#[test]
fn the_cost_is_that_of_the_answer_wherever_it_is_printed() {
    let witness = r#"{"Value": ["job(1)", "job(2)", "job(3)"]"#;
    for (output, cost) in [
        (
            "Solving...\nAnswer: 1\nJOBS\nOptimization: 7\nSATISFIABLE\n",
            7,
        ),
        (
            "JOBS\nOptimization: 15\nJOBS\nOptimization: 11\nSATISFIABLE\n",
            11,
        ),
        ("ANSWER\nJOBS\nCOST 11\n", 11),
        ("Answer: 2\nJOBS\nSATISFIABLE\n\nOptimization : 7\n", 7),
        ("Optimization: 15\nOptimization: 7\nJOBS\nSATISFIABLE\n", 7),
        ("JOBS\nOPTIMUM FOUND\n", 3),
        (&format!(r#"{witness}, "Costs": [11]}}"#), 11),
        (
            &format!(r#"{{"Call": [{{"Witnesses": [{witness}}}]}}], "Models": {{"Costs": [7]}}}}"#),
            7,
        ),
        (
            &format!(r#"{{"Call": [{{"Witnesses": [{witness}}}]}}], "Result": "OPTIMUM FOUND"}}"#),
            3,
        ),
    ] {
        let mut session = adopted(JOBS, &output.replace("JOBS", "job(1) job(2) job(3)"));
        assert_eq!(session.model().unwrap().cost, [cost], "{output}");
    }
}

#[test]
fn a_cost_that_no_answer_set_has_is_refused() {
    let output = "job(1) job(2) job(3)\nOptimization: 8\n";
    assert_contains(&refusal(JOBS, output), "no model with these atoms costs 8");
    assert_contains(&refusal("a.", "a\nOptimization: 1\n"), "has no costs");
}

#[test]
fn costs_are_matched_priority_by_priority() {
    let program = "{ a; b }. :~ a. [2@2] :~ b. [-2@1] #show.";
    for (printed, cost) in [
        ("2 0", [2, 0]),
        ("0,-2", [0, -2]),
        ("2\nOptimization: -2", [2, -2]),
        // One grounder has a priority that the other has dropped.
        ("2 0 -2", [2, -2]),
        ("-2", [0, -2]),
    ] {
        let mut session = adopted(program, &format!("Answer: 1\n\nOptimization: {printed}\n"));
        assert_eq!(session.model().unwrap().cost, cost);
    }
}

#[test]
fn strings_are_recognised_in_json_that_has_lost_their_escapes() {
    let json = |version: &str, value: &str| {
        let call = format!(r#""Call": [{{"Witnesses": [{{"Value": ["{value}"]}}]}}]"#);
        format!(r#"{{"Solver": "clingo version {version}", {call}}}"#)
    };

    let program = "{ s(\"q\\\"r\\\\t\\n\"; \"a\tb\") }.";
    for (version, value, expected) in [
        ("5.4.1", r#"s(\"q\"r\\t\\n\")"#, r#"s("q\"r\\t\n")"#),
        ("5.8.0", r#"s(\"q\\\"r\\\\t\\n\")"#, r#"s("q\"r\\t\n")"#),
        ("5.4.1", "s(\\\"a\tb\\\")", "s(\"a\tb\")"),
    ] {
        assert_eq!(
            model_line(&mut adopted(program, &json(version, value))),
            expected
        );
    }

    let twins = r#"{ s("\n"; "\\n") }."#;
    let value = r#"s(\"\\n\")"#;
    assert_contains(&refusal(twins, &json("5.4.1", value)), "backslashes");
    assert_eq!(
        model_line(&mut adopted(twins, &json("5.8.0", value))),
        r#"s("\n")"#
    );
}

#[test]
fn output_without_an_answer_is_refused_with_the_reason() {
    for (output, reason) in [
        (&*format!("UNSATISFIABLE\n{STATISTICS}"), "unsatisfiable"),
        ("INCONSISTENT\n", "unsatisfiable"),
        (
            r#"{"Call": [{}], "Result": "UNSATISFIABLE"}"#,
            "unsatisfiable",
        ),
        ("clingo version 5.4.1\nSolving...\nUNKNOWN\n", "stopped"),
        (
            &format!("Solving...\nSATISFIABLE\n{STATISTICS}"),
            "no atoms",
        ),
        (&format!("SATISFIABLE\n{STATISTICS}"), "no atoms"),
        (
            "Solving...\nAnswer: 1\nOptimization: 0\nOPTIMUM FOUND\n",
            "no atoms",
        ),
        (r#"{"Call": [{"Witnesses": [{"Costs": [0]}]}]}"#, "no atoms"),
        ("Solving...\nAnswer: 1\nb\nAnswer: 2\na", "breaks off"),
        ("Solving...\nAnswer: 1\nb\nAnswer: 2\n", "breaks off"),
        (r#"{"Call": [{"Witnesses": [{"Value": ["a""#, "breaks off"),
        ("a b\nConsequences: [2;2]\nSATISFIABLE\n", "consequences"),
        ("ANSWER\na.\n% \n%   Cautious : yes\n", "consequences"),
        (
            r#"{"Value": ["a"], "Consequences": {"True": 1}}"#,
            "consequences",
        ),
    ] {
        assert_contains(&refusal("{ a; b }.", output), reason);
    }
}

#[test]
fn the_prompt_says_when_hidden_atoms_may_differ_from_clingo_s() {
    let after = |program: &str| Folder::new().script(&format!("{program}\n:adopt a\n")).out;
    assert_contains(&after("{ a; b }. #show a/0."), "may differ");
    assert_lacks(&after("{ a }. b :- a. #show a/0."), "may differ");
}
