//! Prefixed names, which stand for strings.

use foursp::Session;

use crate::support::{Folder, assert_contains, loaded, model_line, session};

const EX: &str = r#"#prefix ex: "http://example.org/"."#;

fn refusal(text: &str) -> String {
    Session::new().add(text).unwrap_err().to_string()
}

#[test]
fn a_prefixed_name_is_the_string_of_its_iri() {
    let text = format!("p(ex:a, f(ex:Has-part_2), (ex:1st, ex:Zürich)). {EX}");
    let expected = r#"p("*a",f("*Has-part_2"),("*1st","*Zürich"))"#;
    assert_eq!(
        model_line(&mut session(&text)),
        expected.replace('*', "http://example.org/")
    );
}

#[test]
fn it_can_be_compared_with() {
    let text = format!("{EX} p(ex:A; ex:b). q :- p(X), X = ex:A, p(Y), Y = (ex:b), X != ex:B.");
    assert!(
        session(&text)
            .model()
            .unwrap()
            .true_atoms
            .contains(&"q".to_owned())
    );
}

#[test]
fn a_colon_outside_arguments_keeps_its_meaning() {
    let text =
        r#"#prefix a: "x". a. b. p :- a:b. q :- (a:b). n(N) :- N = #count{a:b}. r :- a = a:b."#;
    assert_eq!(model_line(&mut session(text)), "a b n(1) p q r");
}

#[test]
fn a_prefix_has_exactly_one_meaning() {
    assert_contains(&refusal("p(ex:a)."), "there is no prefix `ex:`");
    assert_contains(&refusal(&format!("{EX} p(xe:a).")), "there are `ex:`");
    assert_contains(
        &refusal(&format!(r#"{EX} #prefix ex: "urn:other:"."#)),
        "`ex:` already stands for http://example.org/",
    );
    session(&format!("{EX} {EX}"));
}

#[test]
fn another_mistake_does_not_make_a_prefix_unknown() {
    let message = refusal(&format!("{EX} p(ex:a). q(."));
    assert_eq!(message.lines().count(), 1, "{message}");
}

#[test]
fn text_has_prefixes_and_json_has_whole_iris() {
    let folder = Folder::with(
        "p.4sp",
        format!(r#"{EX} p(ex:a). p("http://example.org/a/b")."#),
    );

    let text = folder.run(&["run", "p.4sp"]).succeeded().out;
    assert_contains(&text, "p(ex:a)");
    assert_contains(&text, r#"p("http://example.org/a/b")"#);
    assert_eq!(
        folder.json(&["run", "p.4sp"])["true"][0],
        r#"p("http://example.org/a")"#
    );
}

#[test]
fn how_terms_are_shown_changes_no_value() {
    let folder = Folder::with("p.4sp", format!("{EX} n(@length(f(X))) :- p(X). p(ex:a)."));
    assert_contains(&folder.run(&["run", "p.4sp"]).succeeded().out, "n(25)");
}

#[test]
fn prefixes_are_saved() {
    let mut session = session(&format!("{EX} p(ex:a). q :- p(ex:a)."));
    let folder = Folder::new();
    session.save(folder.path("s.4sp")).unwrap();
    assert_eq!(
        model_line(&mut loaded(folder.path("s.4sp"))),
        model_line(&mut session)
    );
}
