//! Answers, sorted and written out.

use super::harness::import;
use crate::support::{Folder, assert_contains, assert_lacks};

const FEES: &str = r#"fee(ann,10,date(2024,1,31)). fee("B, c",-2.5,date(2023,12,1)).
    fee(cy,10,date(2024,2,1)). -fee(dee,9.5,date(2024,1,1)).
    ?- fee(Who,Fee,Day).
"#;

#[test]
fn answers_are_written_in_the_order_that_was_asked_for() {
    let folder = Folder::new();
    folder
        .script(&format!("{FEES}:sort -Fee, Day\n:export a.csv\n"))
        .succeeded();
    assert_eq!(
        folder.read("a.csv"),
        "Who,Fee,Day,value\nann,10,2024-01-31,true\ncy,10,2024-02-01,true\n\
         dee,9.5,2024-01-01,false\n\"B, c\",-2.5,2023-12-01,true\n"
    );
}

#[test]
fn a_short_list_has_the_first_of_all_answers() {
    let script = "n(1..100).\n:set rows 3\n?- n(X), X > 10.\n:sort -X\n";
    let out = Folder::new().script(script).succeeded().out;
    assert_contains(&out, " 100 ");
    assert_contains(&out, " 98 ");
    assert_lacks(&out, " 97 ");
}

#[test]
fn what_was_written_is_imported_as_the_same_terms() {
    let folder = Folder::new();
    folder
        .script(&format!("{FEES}:export a.csv\n:export a.json\n"))
        .succeeded();
    assert_contains(&folder.read("a.json"), r#""Fee":-2.5,"#);

    for name in ["a.csv", "a.json"] {
        assert_eq!(
            import(name, folder.read(name), "--typed").facts,
            "a(ann,10,date(2024,1,31),true) a(cy,10,date(2024,2,1),true) \
             a(dee,9.5,date(2024,1,1),false) a(\"B, c\",-2.5,date(2023,12,1),true)"
        );
    }
}

#[test]
fn a_wrong_request_is_refused_and_no_table_is_overwritten() {
    let folder = Folder::with("t.csv", "a\n1\n");
    for (script, message) in [
        (":sort X\n", "there has been no query"),
        ("p(1).\n?- p(X).\n:sort Y\n", "no variable `Y`"),
        ("p(1).\n?- p(X).\n:export a.txt\n", "neither .csv nor .json"),
        (
            ":import t.csv\n?- t(X).\n:export t.csv\n",
            "is part of the program",
        ),
    ] {
        assert_contains(&folder.script(script).err, message);
    }
    assert_eq!(folder.read("t.csv"), "a\n1\n");
}
