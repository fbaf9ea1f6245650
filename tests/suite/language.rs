//! The corners of the language, and the messages for programs that get it wrong.

use expect_test::expect_file;
use foursp::{Dialect, Session};

use crate::support::{self, BINARY, Folder, brief, files, model_of, session};

#[test]
fn bad_programs_get_their_messages() {
    for path in files("tests/bad", &["4sp", "lp"]) {
        let mut command = std::process::Command::new(BINARY);
        let ran = support::run(
            command
                .current_dir(path.parent().unwrap())
                .args(["run", "--summary", "--max-literals", "1000"])
                .arg(path.file_name().unwrap()),
            b"",
        );
        assert!(!ran.err.is_empty(), "{} is not bad", path.display());
        expect_file![path.with_extension("txt")].assert_eq(&format!(
            "{}{}exit status {}\n",
            ran.err, ran.out, ran.status
        ));
    }
}

#[test]
fn the_paper_s_notation_and_ordinary_names() {
    assert_eq!(
        brief("¬a. b :- ~a, ¬a. c :- ~ ¬a. %* a %* nested *% block *% d."),
        "b d -a"
    );
    assert_eq!(
        brief("t. f(u). in(i). from. and. or :- in(i) in {true}, t in {t, incons}, in in {u}."),
        "and f(u) from in(i) or t"
    );
    assert_eq!(
        brief("a :- #true. b :- #false. c :- #unknown. d :- #incons. e :- not #unknown."),
        "!d a e"
    );
    assert_eq!(
        brief("p(~1, -9223372036854775808, 9223372036854775807, \"a\\\"\\n\\\\\")."),
        "p(-2,-9223372036854775808,9223372036854775807,\"a\\\"\\n\\\\\")"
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
    for (body, expected) in [
        ("#count { X : p(X) } >= 2", "r"),
        ("#count { X : p(X) } >= 3", "!r"),
        ("#count { X : p(X) } > 3", ""),
        ("not 3 { p(X) }", "!r"),
        ("X < 3 : p(X)", "!r"),
    ] {
        assert_eq!(
            brief(&format!("{elements} r :- {body}."))
                .trim_start_matches("!p(3)")
                .trim(),
            expected,
            "{body}"
        );
    }
    assert_eq!(
        brief(&format!("{elements} r(S) :- S = #sum {{ X : p(X) }}.")),
        "!p(3) !r(3) !r(6)"
    );
}

#[test]
fn a_constraint_is_violated_or_in_doubt_and_removes_nothing() {
    let model = session("p(1..3). -p(3). :- p(X), X > 1.").model().unwrap();
    assert_eq!(
        (
            model.true_atoms.len(),
            model.violated.len(),
            model.in_doubt.len()
        ),
        (2, 1, 1)
    );
}

#[test]
fn a_semicolon_keeps_its_meaning_in_either_dialect() {
    let folder = Folder::with(
        "and.lp",
        "a. q(1). r :- a; b. s :- q(X) : q(X); b. #defined b/0.",
    );
    folder.write("or.4sp", "a. r :- a; b. #defined b/0.");
    let atoms = |arguments: &[&str]| {
        folder
            .run(&[arguments, &["--format", "json"]].concat())
            .json()[0]["true"]
            .to_string()
    };
    assert_eq!(atoms(&["run", "and.lp"]), r#"["a","q(1)"]"#);
    assert_eq!(atoms(&["run", "or.4sp"]), r#"["a","r"]"#);
    assert_eq!(atoms(&["run", "or.4sp", "--dialect", "clingo"]), r#"["a"]"#);
    let printed = folder.script(":load and.lp\n:rules\n");
    assert!(
        printed.out.contains("r :- a, b.")
            && printed.out.contains("s :- (q(X) : q(X)), b.")
            && printed.err.contains("read as AND")
    );

    let mut session = Session::new();
    session.set_dialect(Some(Dialect::Clingo));
    session
        .add("a. r :- a; b. #dialect \"4sp\". s :- a; b.")
        .unwrap();
    assert_eq!(Vec::from_iter(model_of(&mut session)), ["a", "s"]);
}

#[test]
fn deep_terms_are_refused_when_written_and_handled_when_derived() {
    let deep = 200_000;
    for text in [
        format!("p({}a{}).", "f(".repeat(deep), ")".repeat(deep)),
        format!("p({}1).", "1+".repeat(deep)),
        format!("p({}1).", "- ".repeat(deep)),
    ] {
        assert!(
            Session::new()
                .add(&text)
                .unwrap_err()
                .to_string()
                .contains("nested more than 256 deep")
        );
    }
    assert_eq!(
        brief(&format!("p({}1{}).", "(".repeat(deep), ")".repeat(deep))),
        "p(1)"
    );
    assert_eq!(brief(&format!("p({}1).", "1+".repeat(250))), "p(251)");
    let derived = brief(
        "n(0,a;0,b). n(N+1,f(T)) :- n(N,T), N < 50000. last(T) :- n(50000,T), n(50000,U), T < U. #show last/1.",
    );
    assert_eq!(
        derived,
        format!("last({}a{})", "f(".repeat(50_000), ")".repeat(50_000))
    );
}
