//! The active files follow from what was loaded and what that includes.

use super::{folder, literals, loading, rules_after};

const INCLUDE_C: &str = r#"#include "c.4sp"."#;

#[test]
fn reload_keeps_a_file_loaded_after_its_include_was_dropped() {
    let folder = folder(&[("a.4sp", r#"#include "c.4sp". a."#), ("c.4sp", "c.")]);
    let mut session = loading(&folder, &["a.4sp"]);
    session.remove(INCLUDE_C).unwrap();
    assert_eq!(literals(&mut session), "a");

    session.load(folder.path("c.4sp")).unwrap();
    assert_eq!(session.reload().unwrap(), 2);
    assert_eq!(literals(&mut session), "a c");
}

#[test]
fn a_file_stays_while_another_includes_it() {
    let folder = folder(&[("a.4sp", INCLUDE_C), ("b.4sp", INCLUDE_C), ("c.4sp", "c.")]);
    let after = |edits: &str| rules_after(&folder, &format!(":load a.4sp b.4sp\n{edits}"));
    assert_eq!(after(""), format!("{INCLUDE_C} c. {INCLUDE_C}"));
    assert_eq!(after(":drop 1"), format!("{INCLUDE_C} c."));
    assert_eq!(after(":drop 1\n:drop 1"), "");
    assert_eq!(after(":drop 1\n:drop 1\n:undo\n:undo"), after(""));
}

#[test]
fn a_file_that_was_loaded_by_name_outlives_its_include() {
    let folder = folder(&[("a.4sp", INCLUDE_C), ("c.4sp", "c.")]);
    for order in [["a.4sp", "c.4sp"], ["c.4sp", "a.4sp"]] {
        let mut session = loading(&folder, &order);
        session.remove(INCLUDE_C).unwrap();
        assert_eq!(session.remove("c.").unwrap(), 1);
    }
}

#[test]
fn files_that_include_each_other_go_together() {
    let folder = folder(&[
        ("a.4sp", r#"#include "b.4sp"."#),
        ("b.4sp", r#"#include "c.4sp". b."#),
        ("c.4sp", r#"#include "b.4sp". c."#),
    ]);
    assert_eq!(rules_after(&folder, ":load a.4sp\n:drop 1"), "");
}

#[test]
fn reload_drops_only_the_copy_that_was_dropped() {
    let folder = folder(&[("d.4sp", "d.\nd.\n")]);
    assert_eq!(rules_after(&folder, ":load d.4sp\n:drop 1\n:reload"), "d.");
}

#[test]
fn a_drop_finds_its_statement_in_a_file_that_has_changed() {
    let folder = folder(&[("p.4sp", "d. r :- d."), ("t.csv", "k\n1\n2\n")]);
    let mut session = loading(&folder, &["p.4sp"]);
    let table = folder.path("t.csv");
    session
        .add(&format!("#input t(k) from {table:?}."))
        .unwrap();
    session.remove("d. r :- d. t(2).").unwrap();

    folder.write("p.4sp", "new.\nd.\nr:-d.\nd.\n");
    folder.write("t.csv", "k\n3\n2\n1\n");
    session.reload().unwrap();
    assert_eq!(literals(&mut session), "d new t(1) t(3)");
    let fact = session.why("d").unwrap().steps.remove(0);
    assert_eq!(fact.source.unwrap().line, 4);

    session.undo().unwrap();
    assert_eq!(literals(&mut session), "t(1)");
    session.redo().unwrap();
    assert_eq!(literals(&mut session), "d new t(1) t(3)");
}

#[test]
fn reload_does_not_miss_a_file_whose_include_is_dropped() {
    let folder = folder(&[("a.4sp", INCLUDE_C), ("c.4sp", "c.")]);
    let mut session = loading(&folder, &["a.4sp"]);
    session.remove(INCLUDE_C).unwrap();

    std::fs::remove_file(folder.path("c.4sp")).unwrap();
    folder.write("a.4sp", format!("a. {INCLUDE_C}"));
    assert_eq!(session.reload().unwrap(), 1);
    assert_eq!(literals(&mut session), "a");
}

#[test]
fn loading_again_keeps_the_order() {
    let folder = folder(&[("one.4sp", "#const n=1."), ("two.4sp", "#const n=2. p(n).")]);
    let mut session = loading(&folder, &["one.4sp", "two.4sp", "one.4sp"]);
    assert_eq!(literals(&mut session), "p(2)");

    folder.write("one.4sp", "#const n=3. q.");
    session.load(folder.path("one.4sp")).unwrap();
    assert_eq!(literals(&mut session), "p(2) q");
}

#[test]
fn loading_again_reads_an_included_file_and_brings_back_what_was_dropped() {
    let folder = folder(&[("a.4sp", r#"#include "c.4sp". a."#), ("c.4sp", "c.")]);
    let mut session = loading(&folder, &["a.4sp"]);
    session.remove("a. c.").unwrap();

    folder.write("c.4sp", "c. d.");
    session.load(folder.path("c.4sp")).unwrap();
    assert_eq!(literals(&mut session), "c d");
    session.load(folder.path("a.4sp")).unwrap();
    assert_eq!(literals(&mut session), "a c d");
}

#[test]
fn a_file_that_moves_in_the_order_takes_its_constants_along() {
    let folder = folder(&[
        ("a.4sp", INCLUDE_C),
        ("b.4sp", r#"#const n=1. p(n). #include "./c.4sp"."#),
        ("c.4sp", "#const n=2."),
    ]);
    let mut session = loading(&folder, &["a.4sp", "b.4sp"]);
    assert_eq!(literals(&mut session), "p(1)");
    session.remove(INCLUDE_C).unwrap();
    assert_eq!(literals(&mut session), "p(2)");
    session.undo().unwrap();
    assert_eq!(literals(&mut session), "p(1)");
}

#[test]
fn a_table_that_is_asked_for_twice_is_read_once() {
    let folder = folder(&[("t.csv", "k,v\n1,2\n")]);
    let ran = folder.script(":import t.csv\n:import t.csv\n:drop 1\n:drop t(1,2).\n");
    assert!(
        ran.out.ends_with("Dropped t(1,2).\n"),
        "{}{}",
        ran.out,
        ran.err
    );
}

#[test]
fn what_a_reload_leaves_unchanged_is_not_computed_again() {
    let main = r#"#include "c.4sp". #input t(k) from "t.csv"."#;
    let folder = folder(&[
        ("a.4sp", main),
        ("c.4sp", "n(1..99)."),
        ("t.csv", "k\n1\n2\n3\n"),
    ]);
    let mut session = loading(&folder, &["a.4sp"]);
    assert_eq!(session.summary().unwrap().true_atoms, 102);

    // Under this limit, computing either of them would fail.
    session.set_max_literals(2);
    folder.write("a.4sp", format!("% A comment.\n{main}"));
    assert_eq!(session.reload().unwrap(), 3);
    assert_eq!(session.summary().unwrap().true_atoms, 102);
}

#[test]
fn an_edit_that_fails_changes_nothing() {
    let folder = folder(&[("a.4sp", "#const n=1. p(n+1). q :- p(2)."), ("c.4sp", "c.")]);
    let mut session = loading(&folder, &["a.4sp"]);
    let proof = |session: &mut foursp::Session| serde_json::to_string(&session.why("q").unwrap());
    let before = proof(&mut session).unwrap();

    for broken in ["p(X).", "p(.", "r :- r in {t}.", r#"#include "gone.4sp"."#] {
        folder.write("a.4sp", format!("#const n=2. {INCLUDE_C} {broken}"));
        assert!(session.reload().is_err(), "{broken}");
        assert!(session.load(folder.path("a.4sp")).is_err(), "{broken}");
    }
    assert!(session.define("n", "9223372036854775807").is_err());

    assert_eq!(proof(&mut session).unwrap(), before);
    session.add("s(n).").unwrap();
    assert_eq!(literals(&mut session), "p(2) q s(1)");
    assert!(session.undo().unwrap() && session.undo().unwrap() && !session.undo().unwrap());
}

#[test]
fn the_limit_with_an_empty_table_is_no_panic() {
    let script =
        ":import empty.csv\nn(1..100).\n:model summary\n:set max-literals 10\nempty(1).\n:model\n";
    let ran = folder(&[("empty.csv", "a\n")]).script(script);
    assert_eq!(ran.status, 1, "{}", ran.err);
    assert!(ran.err.contains("limit of 10 literals"), "{}", ran.err);
}
