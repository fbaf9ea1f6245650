//! JSON and JSON Lines.

use super::harness::{Table, import, load};
use crate::support::{Folder, assert_contains, loaded, model_of};

fn read(name: &str, text: &str, columns: &str) -> Result<Table, String> {
    load(name, text, &format!("#input r({columns}) from \"{name}\"."))
}

#[test]
fn every_shape_gives_the_same_facts() {
    let ann = r#"{"who": "ann", "mg": 1.234, "on": "2024-01-31"}"#;
    let bob = r#"{"on": "1 Feb 2024", "more": [1, {}], "mg": "2,5", "who": "Bob"}"#;
    let lists = r#"[["who", "mg", "on"], ["ann", 1.234, 45322], ["Bob", 25e-1, 45323]]"#;

    for (name, text) in [
        ("t.json", format!("[{ann},\n{bob}]")),
        (
            "t.json",
            format!("{{\"n\": 2, \"data\": {{\"rows\": [{ann}, {bob}]}}}}"),
        ),
        ("t.jsonl", format!("{ann}\n\n{bob}\n")),
        ("t.json", lists.to_owned()),
    ] {
        assert_eq!(
            read(name, &text, "who, mg: number, on: date")
                .unwrap()
                .facts,
            r#"r("Bob",2.5,date(2024,2,1)) r(ann,1.234,date(2024,1,31))"#,
            "{text}"
        );
    }
    assert_eq!(read("t.json", "[]", "who").unwrap().facts, "");
}

#[test]
fn objects_are_flattened_and_nothing_else_is() {
    let text = r#"[{"id": 1, "at": null, "ok": false},
                   {"id": 12345678901234567890, "at": {"city": "rome"}, "tags": [1,2]}]"#;
    assert_eq!(
        import("t.json", text, "--optional").facts,
        r#"t(1,false,"","") t("12345678901234567890","",rome,"[1,2]")"#
    );
    assert_eq!(
        read("t.json", text, r#""at.city""#).unwrap().facts,
        "r(rome)"
    );
}

#[test]
fn a_fact_s_source_is_the_line_where_its_record_starts() {
    let folder = Folder::with("t.json", "[\n {\"a\": 1},\n\n {\n  \"a\": 2\n }\n]");
    let ran = folder.script(":set format json\n:import t.json\n:why t(2)\n");
    assert_contains(&ran.out, r#""source":{"file":"t.json","line":4}"#);
}

#[test]
fn of_two_lists_the_user_chooses() {
    let text = r#"{"old": [{"a": 1}], "new": [{"a": 2}]}"#;
    assert_contains(&read("t.json", text, "a").unwrap_err(), "`old`, `new`");
    assert_eq!(import("t.json", text, "--records new").facts, "t(2)");
}

#[test]
fn bad_json_is_refused_at_its_line() {
    let deep = format!("\n{}", "[".repeat(100_000));
    for (text, message) in [
        ("{\"a\": 1}\n{\"a\": 2,}", "t.json:2: this is not JSON"),
        (
            "[{\"a\": 1},\n{\"a\": \"\\ud800\"}]",
            "t.json:2: this is not JSON",
        ),
        (
            "[{\"a\": 1,\n\"a\": 2}]",
            "t.json:2: this record has `a` twice",
        ),
        (
            "[{\"a\": 1},\n2]",
            "t.json:2: either all records are objects",
        ),
        ("[{\"b\": 1}]", "t.json:1: the table has no column `a`"),
        (
            &deep,
            "t.json:2: this is nested more than the limit of 64 deep",
        ),
    ] {
        assert_contains(&read("t.json", text, "a").unwrap_err(), message);
    }
}

#[test]
fn records_are_found_whatever_the_file_is_called() {
    for name in ["t.jsonl", "t.txt", "t"] {
        assert_eq!(
            import(name, r#"[{"a": 1}, {"a": 2}]"#, "").facts,
            "t(1) t(2)"
        );
        assert_eq!(
            import(name, "{\"a\": 1}\n{\"a\": 2}\n", "").facts,
            "t(1) t(2)"
        );
    }
}

#[test]
fn what_only_other_languages_allow_is_named() {
    let program = r#"#input r(a) from "t.json"."#;
    for (text, cause) in [
        ("[{\"a\": 1},\n {\"é\": NaN}]", "write `null`"),
        ("[{\"a\": -Infinity}]", "write `null`"),
        ("[{\"a\": 1},\n]", "no comma"),
        ("[{\"a\": 1,}]", "no comma"),
        ("// mine\n[]", "no comments"),
        ("[{'a': 1}]", "double quotes"),
        ("```json\n[]\n```", "take out"),
    ] {
        assert_contains(&load("t.json", text, program).unwrap_err(), cause);
    }
    assert_contains(&load("t.json", "", program).unwrap().notes, "is empty");
}

#[test]
fn a_text_with_control_characters_is_saved_whole() {
    let controls = r"\u001b".repeat(40);
    let records = format!(r#"[{{"a":"x\r\ny"}}, {{"a":"\\x41\u0000\""}}, {{"a":"{controls}"}}]"#);
    let folder = Folder::with("t.json", records);
    let program = r#"#input t(a) from "t.json". q(f($"\x0d"), "\x0d") :- t(_)."#;

    let mut session = loaded(folder.write("p.4sp", program));
    let model = model_of(&mut session);
    assert!(model.contains("t(\"x\r\\ny\")"));
    assert!(model.contains("q(f(\"\r\"),\"\\\\x0d\")"));

    session.save(folder.path("s.4sp")).unwrap();
    assert_eq!(model_of(&mut loaded(folder.path("s.4sp"))), model);
}
