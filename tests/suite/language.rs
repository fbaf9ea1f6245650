//! The corners of the language, and the messages for programs that get it wrong.

use std::process::Command;

use expect_test::expect_file;
use foursp::{Dialect, Session};
use serde_json::json;

use crate::support::{self, BINARY, Folder, assert_contains, brief, files, model_line, session};

#[test]
fn bad_programs_get_their_messages() {
    for path in files("tests/bad", &["4sp", "lp"]) {
        let mut command = Command::new(BINARY);
        command.current_dir(path.parent().unwrap());
        command.args(["run", "--summary", "--max-literals", "1000"]);
        command.arg(path.file_name().unwrap());

        let ran = support::run(&mut command, b"");
        assert!(!ran.err.is_empty(), "{} is not bad", path.display());

        let transcript = format!("{}{}exit status {}\n", ran.err, ran.out, ran.status);
        expect_file![path.with_extension("txt")].assert_eq(&transcript);
    }
}

#[test]
fn the_paper_s_signs_for_negation_are_read() {
    assert_eq!(brief("¬a. b :- ~a, ¬a. c :- ~ ¬a."), "b -a");
}

#[test]
fn block_comments_nest() {
    assert_eq!(brief("a. %* b %* nested *% block *% d."), "a d");
}

#[test]
fn the_words_of_inspections_and_formulas_are_ordinary_names() {
    assert_eq!(
        brief("t. f(u). in(i). from. and. or :- in(i) in {true}, t in {t, incons}, in in {u}."),
        "and f(u) from in(i) or t"
    );
}

#[test]
fn truth_constants_have_their_values() {
    assert_eq!(
        brief("a :- #true. b :- #false. c :- #unknown. d :- #incons. e :- not #unknown."),
        "!d a e"
    );
}

#[test]
fn extreme_integers_and_escapes_print_as_they_are_read() {
    assert_eq!(
        brief(r#"p(~1, -9223372036854775808, 9223372036854775807, "a\"\n\\")."#),
        r#"p(-2,-9223372036854775808,9223372036854775807,"a\"\n\\")"#
    );
}

#[test]
fn inspections_bind_unless_they_admit_unknown() {
    assert_eq!(
        brief("p(1;2). -p(2;3). q(X) :- p(X) in {f, i}. #show q/1."),
        "!p(2) q(2) q(3)"
    );
    assert!(Session::new().add("q(X) :- p(X) in {t, u}.").is_err());
}

#[test]
fn aggregates_are_evaluated_twice() {
    let elements = "p(1..3). -p(3). #show. #show r/0. #show r/1.";
    for (rule, model) in [
        ("r :- #count { X : p(X) } >= 2.", "!p(3) r"),
        ("r :- #count { X : p(X) } >= 3.", "!p(3) !r"),
        ("r :- #count { X : p(X) } > 3.", "!p(3)"),
        ("r :- not 3 { p(X) }.", "!p(3) !r"),
        ("r :- X < 3 : p(X).", "!p(3) !r"),
        ("r(S) :- S = #sum { X : p(X) }.", "!p(3) !r(3) !r(6)"),
    ] {
        assert_eq!(brief(&format!("{elements} {rule}")), model, "{rule}");
    }
}

#[test]
fn a_constraint_is_violated_or_in_doubt_and_removes_nothing() {
    let model = session("p(1..3). -p(3). :- p(X), X > 1.").model().unwrap();
    assert_eq!(model.true_atoms.len(), 2);
    assert_eq!(model.violated.len(), 1);
    assert_eq!(model.in_doubt.len(), 1);
}

fn with_semicolons() -> Folder {
    let folder = Folder::with("or.4sp", "a. r :- a; b. #defined b/0.");
    folder.write(
        "and.lp",
        "a. q(1). r :- a; b. s :- q(X) : q(X); b. #defined b/0.",
    );
    folder
}

#[test]
fn the_file_s_name_or_an_option_says_what_a_semicolon_means() {
    let folder = with_semicolons();
    for (arguments, true_atoms) in [
        (&["run", "and.lp"][..], json!(["a", "q(1)"])),
        (&["run", "or.4sp"], json!(["a", "r"])),
        (&["run", "or.4sp", "--dialect", "clingo"], json!(["a"])),
    ] {
        assert_eq!(folder.json(arguments)["true"], true_atoms, "{arguments:?}");
    }
}

#[test]
fn clingo_s_semicolon_is_printed_as_a_comma() {
    let ran = with_semicolons().script(":load and.lp\n:rules\n");
    assert_contains(&ran.out, "r :- a, b.");
    assert_contains(&ran.out, "s :- (q(X) : q(X)), b.");
    assert_contains(&ran.err, "read as AND");
}

#[test]
fn a_directive_changes_the_dialect_from_where_it_stands() {
    let mut session = Session::new();
    session.set_dialect(Some(Dialect::Clingo));
    let text = r#"a. r :- a; b. #dialect "4sp". s :- a; b."#;
    session.add(text).unwrap();
    assert_eq!(model_line(&mut session), "a s");
}

/// `inner`, inside `depth` pairs of `opening` and a closing bracket.
fn nested(opening: &str, inner: &str, depth: usize) -> String {
    format!("{}{inner}{}", opening.repeat(depth), ")".repeat(depth))
}

/// Deep enough to overflow the stack of anything that recurses.
const DEEP: usize = 200_000;

#[test]
fn deep_terms_are_refused_when_written() {
    for term in [
        nested("f(", "a", DEEP),
        "1+".repeat(DEEP) + "1",
        "- ".repeat(DEEP) + "1",
    ] {
        let error = Session::new().add(&format!("p({term}).")).unwrap_err();
        assert_contains(&error.to_string(), "nested more than 256 deep");
    }
}

#[test]
fn mere_brackets_and_terms_within_the_limit_are_read() {
    assert_eq!(brief(&format!("p({}).", nested("(", "1", DEEP))), "p(1)");
    assert_eq!(brief(&format!("p({}1).", "1+".repeat(250))), "p(251)");
}

#[test]
fn deep_terms_are_compared_and_printed_when_derived() {
    let derived = brief(
        "n(0,a;0,b).
         n(N+1,f(T)) :- n(N,T), N < 50000.
         last(T) :- n(50000,T), n(50000,U), T < U.
         #show last/1.",
    );
    assert_eq!(derived, format!("last({})", nested("f(", "a", 50_000)));
}
