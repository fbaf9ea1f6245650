//! Narrow output, in which every token stays whole.

use crate::support::{Folder, assert_contains};

const PROGRAM: &str = r#"
says(aerodrome_watch,"AA-1733-ORD-PHX","6:59 a.m. on Dec 1").
says(travel_planner,"AA-1733-ORD-PHX","7:16 p.m. on Dec 1").
scheduled_departure(F,T) :- says(_,F,T).
-scheduled_departure(F,T) :- says(_,F,T), says(_,F,U), T != U.
"#;

const QUESTIONS: [&str; 5] = [
    ":model",
    ":conflicts",
    ":why 1",
    ":fix 1",
    "?- says(S,F,T).",
];

fn at_width(width: usize, question: &str) -> String {
    let folder = Folder::with("x.4sp", PROGRAM);
    let script = format!(":load x.4sp\n:set width {width}\n{question}\n");
    folder.script(&script).succeeded().out
}

#[test]
fn no_width_breaks_a_name_or_a_string() {
    let tokens = [
        "scheduled_departure",
        "aerodrome_watch",
        r#""AA-1733-ORD-PHX""#,
        r#""6:59 a.m. on Dec 1""#,
    ];
    for question in QUESTIONS {
        let unwrapped = at_width(0, question);
        for width in [20, 33, 47, 60, 80] {
            let text = at_width(width, question);
            for token in tokens {
                let count = |text: &str| text.matches(token).count();
                assert_eq!(count(&text), count(&unwrapped), "{token} in\n{text}");
            }
        }
    }
}

#[test]
fn nothing_sticks_out_where_the_tokens_fit() {
    for question in QUESTIONS {
        for width in [64, 72, 80] {
            let text = at_width(width, question);
            assert!(
                text.lines().all(|line| line.chars().count() <= width),
                "{text}"
            );
        }
    }
}

#[test]
fn a_table_wraps_its_prose_before_it_breaks_an_atom() {
    let atom = r#"scheduled_departure("AA-1733-ORD-PHX","6:59 a.m. on Dec 1")"#;
    assert_contains(&at_width(98, ":conflicts"), atom);
}

#[test]
fn a_label_in_a_picture_breaks_between_arguments() {
    let dot = at_width(0, ":dot");
    assert_contains(&dot, r#"(\"AA-1733-ORD-PHX\",\n\"6:59 a.m. on Dec 1\")"#);
}
