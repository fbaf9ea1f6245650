//! Program files: loading, reloading, and what foursp writes.

use foursp::Session;

use crate::support::{Folder, assert_contains, encodings, loaded, model_line, root};

#[test]
fn every_encoding_gives_the_same_program() {
    for bytes in encodings("% café\np(\"Zürich €\").\n¬q.\n") {
        let folder = Folder::with("p.4sp", &bytes);
        let mut session = loaded(folder.path("p.4sp"));
        assert_eq!(model_line(&mut session), "-q p(\"Zürich €\")");

        let fact = session.why("q").unwrap().steps.remove(0);
        assert_eq!(fact.source.unwrap().line, 3);
    }
}

#[test]
fn a_saved_program_needs_nothing_else() {
    let folder = Folder::with("in/t.csv", "k,v\n1,a\n2,\"b \"\"c\"\"\"\n3,c\n");
    folder.write(
        "in/more.lp",
        "#const n = 1. 1 { pick(K) : t(K,_) } 1. all :- pick(K) : K = n; t(1,a).",
    );
    folder.write(
        "in/main.4sp",
        r#"#include "more.lp". #input t(k, v) from "t.csv". some :- pick(2); pick(3)."#,
    );
    let script = [
        ":load in/main.4sp",
        ":const n = 2",
        ":drop t(3,c).",
        r#":adopt t(1,a) t(2,"b \"c\"") pick(2) all some"#,
        ":save out.lp",
        ":set format json",
        ":model\n",
    ];
    let before = folder.script(&script.join("\n")).succeeded();

    let elsewhere = Folder::with("out.lp", folder.read("out.lp"));
    let after = elsewhere.run(&["run", "out.lp", "--format", "json"]);
    assert_eq!(after.out.trim_end(), before.out.lines().last().unwrap());
}

#[test]
fn what_an_earlier_release_saved_still_loads() {
    let mut session = loaded(root().join("tests/saved/format-1.4sp"));
    let model = session.model().unwrap();

    assert_eq!(model.true_atoms, ["ok", "right(2)", "says(a,\"09:30\")"]);
    assert_eq!(model.inconsistent_atoms, ["c"]);
    assert!(
        session.take_warnings().is_empty(),
        "no hypothesis is dormant"
    );
}

#[test]
fn saving_keeps_a_backup_of_each_text_that_a_person_wrote() {
    let folder = Folder::with("p.4sp", "% my notes\na.\n");
    let save_twice = ":load p.4sp\nb.\n:save p.4sp\nc.\n:save p.4sp\n";
    folder.script(save_twice).succeeded();

    assert!(folder.read("p.4sp").ends_with("b.\nc.\n"));
    assert_eq!(folder.read("p.4sp.bak"), "% my notes\na.\n");
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2);

    let note = "% edited after saving\n";
    folder.write("p.4sp", folder.read("p.4sp") + note);
    folder.script(":load p.4sp\n:save p.4sp\n").succeeded();
    assert!(folder.read("p.4sp.bak1").ends_with(note));
}

#[test]
fn a_save_that_cannot_be_made_says_why() {
    for (path, cause) in [
        ("data.csv", "name of a table"),
        ("nowhere/p.4sp", "cannot write nowhere/p.4sp"),
    ] {
        let ran = Folder::new().script(&format!("a.\n:save {path}\n"));
        assert_contains(&ran.err, cause);
    }
}

/// A session that has loaded a program and its table, both of which have changed on disk since.
/// It has `typed.` added and `b.` dropped.
fn behind_its_files(folder: &Folder) -> Session {
    folder.write("t.csv", "k\n1\n");
    let mut session = loaded(folder.write("p.4sp", r#"a. b. #input t(k) from "t.csv"."#));

    folder.write("t.csv", "k\n2\n");
    folder.write("p.4sp", r#"b. c. #input t(k) from "t.csv"."#);
    session.add("typed.").unwrap();
    session.remove("b.").unwrap();
    session
}

#[test]
fn no_edit_reads_a_file_again() {
    let folder = Folder::new();
    assert_eq!(model_line(&mut behind_its_files(&folder)), "a t(1) typed");
}

#[test]
fn reload_keeps_what_was_typed_and_what_was_dropped() {
    let folder = Folder::new();
    let mut session = behind_its_files(&folder);

    assert_eq!(session.reload().unwrap(), 2);
    assert_eq!(model_line(&mut session), "c t(2) typed");
}

#[test]
fn a_failed_reload_is_no_edit_and_undo_reads_no_file() {
    let folder = Folder::new();
    let mut session = behind_its_files(&folder);
    session.reload().unwrap();

    folder.write("p.4sp", "broken(");
    assert!(session.reload().is_err());
    assert_eq!(model_line(&mut session), "c t(2) typed");

    assert!(session.undo().unwrap());
    assert_eq!(model_line(&mut session), "a t(1) typed");
}

#[test]
fn dropping_an_input_drops_its_rows_also_after_a_reload_is_undone() {
    let folder = Folder::new();
    let mut session = behind_its_files(&folder);
    session.reload().unwrap();
    assert!(session.undo().unwrap());

    session.remove(r#"#input t(k) from "t.csv"."#).unwrap();
    assert_eq!(model_line(&mut session), "a typed");
}
