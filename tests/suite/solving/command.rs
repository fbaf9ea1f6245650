//! `foursp solve` and `:solve`, as a user meets them.

use crate::support::{self, Folder, assert_contains, assert_lacks};

const TEA: &str = "{ tea; cake }.\n:- not tea.\n:- tea, not cake.\n:- cake.\n";

const ROSTER: &str = "day(1..14). nurse(1..10). shift(early; late; night).
2 { works(N,D,S) : nurse(N) } 2 :- day(D), shift(S).
:- works(N,D,S), works(N,D,T), S < T.
:- works(N,D,night), works(N,D+1,early).
off(1..5,9).
:- works(N,D,_), off(N,D).
";

/// Every construct that is reduced to a hidden predicate.
const REDUCED: &str = "#const n = 2.
d(1..n).
p(X) : d(X) :- go.
q(X,Y) | r(X,Y) :- p(X), d(Y).
1 { go } 1.
:- r(_,_).
all :- q(X,Y) : d(Y); p(X).
:- not r(1,_), all.
";

fn solved(program: &str, options: &[&str]) -> String {
    let arguments = [&["solve", "p.lp"], options].concat();
    Folder::with("p.lp", program)
        .run(&arguments)
        .succeeded()
        .out
}

#[test]
fn three_constraints_conflict_together() {
    let text = solved(TEA, &[]);
    for place in ["p.lp:2", "p.lp:3", "p.lp:4"] {
        assert_contains(&text, place);
    }
    assert_contains(&text, "2. cake must hold, since tea [1] holds.");
}

#[test]
fn a_roster_names_the_days_off() {
    let json = Folder::with("p.lp", ROSTER).json(&["solve", "p.lp"]);
    assert_eq!(json["satisfiable"], false);
    let sources = json["sources"].as_array().unwrap().iter();
    let lines: Vec<_> = sources.map(|source| &source["line"]).collect();
    assert_eq!(lines, [1, 2, 3, 5, 6]);

    let text = solved(ROSTER, &[]);
    assert_contains(&text, "for N = 1, 2, 3, 4, 5 and D = 9");
    assert_contains(&text, "The argument is long");
    assert_lacks(&text, "Contradiction");
    assert_contains(&solved(ROSTER, &["--steps"]), "Contradiction");
}

#[test]
fn no_format_shows_a_hidden_predicate() {
    for format in ["text", "json", "html", "dot"] {
        let answer = solved(REDUCED, &["--format", format, "--steps"]);
        assert_contains(&answer, "q(1,1)");
        for hidden in ["__", "alternative", "leaving out", "the constraint"] {
            assert_lacks(&answer, hidden);
        }
    }
}

#[test]
fn the_users_sentences_stay_text_in_every_format() {
    let program = format!("{TEA}#describe tea \"we <b>drink</b> \\\"tea\\\"\".");
    assert_contains(
        &solved(&program, &[]),
        "“we <b>drink</b> \"tea\"” must hold",
    );
    assert_contains(
        &solved(&program, &["--format", "dot"]),
        "drink</b> \\\"tea\\\"",
    );

    let page = solved(&program, &["--format", "html"]);
    assert_contains(&page, "we &lt;b&gt;drink");
    assert_lacks(&page, "<b>drink");
}

#[test]
fn the_guilty_part_is_written_and_has_no_answer_set() {
    let folder = Folder::with("p.lp", format!("{REDUCED}unrelated.\n"));
    folder.run(&["solve", "p.lp", "-o", "part.lp"]).succeeded();
    assert_lacks(&folder.read("part.lp"), "unrelated");
    assert_eq!(folder.json(&["solve", "part.lp"])["satisfiable"], false);
}

#[test]
#[ignore = "needs clingo"]
fn clingo_reads_the_guilty_part() {
    for program in [TEA, ROSTER, REDUCED] {
        let folder = Folder::with("p.lp", program);
        folder.run(&["solve", "p.lp", "-o", "part.lp"]).succeeded();
        let ran = support::run(crate::clingo::command().arg(folder.path("part.lp")), b"");
        assert_contains(&ran.out, "UNSATISFIABLE");
    }
}

#[test]
fn an_output_file_never_replaces_the_program() {
    let folder = Folder::with("p.lp", TEA);
    for (file, complaint) in [("p.lp", "part of the program"), ("p.txt", "use .lp")] {
        let ran = folder.run(&["solve", "p.lp", "--output", file]);
        assert_eq!(ran.status, 1);
        assert_contains(&ran.err, complaint);
    }
    assert_eq!(folder.read("p.lp"), TEA);
}

#[test]
fn strict_fails_only_without_an_answer_set() {
    let folder = Folder::with("p.lp", "1 { a; -b } 1.");
    let status = |options: &[&str]| {
        folder
            .run(&[&["solve", "p.lp", "--strict"], options].concat())
            .status
    };
    assert_eq!(status(&["--assume", "-b"]), 0);
    assert_eq!(status(&["--assume", "not -b", "--assume", "not a"]), 3);
    assert_eq!(status(&["--assume", "p(X)"]), 1);
}

#[test]
fn the_prompt_takes_literals_between_spaces_or_commas() {
    for literals in [
        "p(1, 2) not q -r",
        "p(1,2),not q, -r.",
        "not q --time 60 -r p(1,2)",
    ] {
        let script = format!(":set format json\n{{ p(1,2); q; -r }}.\n:solve {literals}\n:model\n");
        let answers = Folder::new().script(&script).succeeded().json();
        assert_eq!(answers[0]["model"]["true"][0], "p(1,2)");
        assert_eq!(answers[0]["model"]["false"][0], "r");
        assert_eq!(answers[1]["true"], answers[0]["model"]["true"]);
    }
}

#[test]
fn trouble_after_a_guess_is_led_by_whether_it_can_be_avoided() {
    let colouring = |colours| {
        format!("1 {{ paint(N,1..{colours}) }} 1 :- N = 1..3. :- paint(A,C), paint(B,C), A < B.")
    };
    for command in ["run", "conflicts"] {
        let answer = |colours| {
            Folder::with("p.lp", colouring(colours))
                .run(&[command, "p.lp"])
                .out
        };
        assert!(
            answer(3).starts_with("Other choices avoid"),
            "{}",
            answer(3)
        );
        assert!(answer(2).starts_with("No choices avoid"), "{}", answer(2));
    }
}

#[test]
fn why_says_whether_a_choice_is_free_or_forced() {
    let folder = Folder::with("p.lp", "{ a; b; c }.\n:- not b.\n:- c.\nd :- b.\n");
    let why = |script: &str| {
        folder
            .script(&format!(":load p.lp\n{script}\n"))
            .succeeded()
            .out
    };

    assert_contains(&why(":solve\n:why a"), "The choice is free");
    assert_contains(
        &why(":solve\n:why b"),
        "forced: every answer set has b, because of `:- not b.` (p.lp:2)",
    );
    assert_contains(
        &why(":solve\n:why c"),
        "forced: no answer set has c, because of `:- c.` (p.lp:3)",
    );
    assert_contains(
        &why(":why b"),
        "has to go the other way: every answer set has b",
    );
    assert_lacks(&why(":solve\n:why d"), "The choice");
}
