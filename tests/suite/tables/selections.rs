//! Tables without a header, optional columns and the numbers of rows.

use super::harness::{facts, import, load, read_table};
use crate::support::{Folder, assert_contains};

const PAIRS: &str = r#"#input e/2 from "e.csv"."#;

#[test]
fn a_table_without_a_header_is_read_whatever_its_separator() {
    for text in [
        "1,a\n2,b\n",
        "1\ta\n2\tb",
        "\n1; a;\n2; b;\n",
        "sep=|\n1|a\n2|b\n",
    ] {
        let table = load("e.csv", text, PAIRS).unwrap();
        assert_eq!(table.facts, "e(1,a) e(2,b)", "{text}");
        assert_eq!(table.notes, "");
    }
    assert_eq!(load("e.csv", "", PAIRS).unwrap().facts, "");
}

#[test]
fn a_table_of_another_width_is_refused() {
    assert_contains(
        &load("e.csv", "1,2\n3,4,5\n", PAIRS).unwrap_err(),
        "e.csv:2: this row has 3 cells, but the table is read with 2 columns",
    );
    assert_contains(
        &load("e.csv", "1\n2\n", PAIRS).unwrap_err(),
        "e.csv:1: this row has 1 cell, but the table is read with 2 columns",
    );
    let one_column = r#"#input e/1 from "e.csv"."#;
    assert_contains(&load("e.csv", "1,2\n", one_column).unwrap_err(), "2 cells");
}

#[test]
fn in_a_facts_file_a_comma_is_text() {
    let table = load("n.facts", "a,b\nc,d\n", r#"#input n/1 from "n.facts"."#);
    assert_eq!(table.unwrap().facts, r#"n("a,b") n("c,d")"#);
    assert_eq!(import("n.facts", "a\tb\nc\td\n", "").facts, "n(a,b) n(c,d)");
}

#[test]
fn a_header_that_is_read_as_data_gets_a_note() {
    let table = load("e.csv", "from,to\n1,2\n2,3\n", PAIRS).unwrap();
    assert_contains(&table.notes, "line 1 gave a fact, but looks like a header");
}

#[test]
fn columns_are_taken_by_position() {
    assert_eq!(facts("a,b,c\nd,e,f\n", "3, 1"), "r(c,a) r(f,d)");
    assert_contains(&read_table("a,b\n", "a, 2").unwrap_err(), "names are for");
    assert_contains(&read_table("a,b\n", "0").unwrap_err(), "counted from 1");
}

#[test]
fn an_optional_column_keeps_its_row() {
    let text = "a,b\n1,\n,2\n3,4\n";
    assert_eq!(facts(text, "a, b?"), r#"r(1,"") r(3,4)"#);

    let kept = import("t.csv", text, "--optional");
    assert_eq!(kept.facts, r#"t(1,"") t(3,4) t("",2)"#);

    let lost = import("t.csv", text, "");
    assert_eq!(lost.facts, "t(3,4)");
    assert_contains(&lost.notes, "`--optional` keeps the rows");
}

#[test]
fn rows_are_numbered_whether_or_not_they_give_a_fact() {
    let text = "Title\na,b\nx,1\n\n,2\na,b\nx,3\n";
    assert_eq!(facts(text, "#row, a"), "r(1,x) r(3,x)");
    assert_eq!(facts("x\nx\n", "1, #row"), "r(x,1) r(x,2)");
}

#[test]
fn every_form_of_input_prints_as_it_was_written() {
    let folder = Folder::with("t.csv", "a;B c\n1;2\n");
    for statement in [
        r#"#input -p/2 from "t.csv"."#,
        r#"#input p(#row, 2?) from "t.csv"."#,
        r#"#input p(a: number(comma)?, "B c": text) from "t.csv" (encoding="utf-8", separator=";")."#,
    ] {
        let ran = folder.script(&format!(":set format json\n{statement}\n:rules\n"));
        assert_contains(&ran.out, &serde_json::to_string(statement).unwrap());
    }
}

#[test]
fn a_wrong_option_is_refused() {
    for (options, message) in [
        (r#"sep=";""#, "a table has no option `sep`"),
        (r#"separator="ab""#, "a separator is one ASCII character"),
        (r#"encoding="a", encoding="b""#, "`encoding` is given twice"),
        (r#"encoding="klingon""#, "there is no encoding `klingon`"),
    ] {
        let program = format!("#input e/2 from \"e.csv\" ({options}).");
        assert_contains(&load("e.csv", "1,2", &program).unwrap_err(), message);
    }
}
