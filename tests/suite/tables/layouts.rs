//! Headers, separators, quotes and cells.

use super::harness::{facts, read_table};
use crate::support::{Folder, assert_contains, encodings};

#[test]
fn every_encoding_gives_the_same_facts() {
    for bytes in encodings("city,note\nZürich,\"5 €\nor so\"\n") {
        assert_eq!(facts(bytes, "city, note"), r#"r("Zürich","5 €\nor so")"#);
    }
}

#[test]
fn every_layout_gives_the_same_facts() {
    for text in [
        "name,Home town,n\nann,\"Rome, IT\",1\nbo,Oslo,2\n",
        "name;Home town;n\nann;Rome, IT;1\nbo;Oslo;2",
        "name\tHome town\tn\nann\tRome, IT\t1\nbo\tOslo\t2\n",
        "sep=;\nname;Home town;n\nann;Rome, IT;1\nbo;Oslo;2\n",
        "Staff, by name\nExported today,,\n\nNAME,home_town,N\nann,\"Rome, IT\",1\nbo,Oslo,2\n",
        " n , name , \"Home town\" \n\n 1 , ann ,  \"Rome, IT\" \n,,\n2,bo,Oslo,,\n\n",
        "name,Home town,n,extra\nann,\"Rome, IT\",1\nname,Home town,n,extra\nbo,Oslo,2,x\n",
    ] {
        assert_eq!(
            facts(text, r#"name, "Home town", n"#),
            r#"r(ann,"Rome, IT",1) r(bo,"Oslo",2)"#,
            "{text}"
        );
    }
}

#[test]
fn a_cell_is_a_string_unless_it_is_plain() {
    let cells = "x\n007\n-0\n+1\n-12\n0\n1.5\n2024-01-31\nAa\naA_1\nnot\n99999999999999999999\n";
    let strings = r#"r("+1") r("-0") r("007") r("1.5") r("2024-01-31") r("99999999999999999999") r("Aa") r("not")"#;
    assert_eq!(facts(cells, "x"), format!("{strings} r(-12) r(0) r(aA_1)"));
}

#[test]
fn rows_that_give_no_fact_are_counted_in_a_note() {
    let table = read_table("Title\na,b\n1,2\n3,\n4\n", "a, b").unwrap();
    assert_eq!(table.facts, "r(1,2)");
    assert_eq!(
        table.notes,
        "t.csv: the header is on line 2; 1 row above it gave no fact\n\
         t.csv: 2 rows with an empty cell gave no fact (lines 4, 5)"
    );
}

#[track_caller]
fn assert_refused(bytes: &[u8], message: &str) {
    let error = read_table(bytes, "a, b").unwrap_err();
    assert!(error.starts_with(message), "{error}");
}

#[test]
fn a_row_with_too_many_cells_is_refused() {
    assert_refused(
        b"a,b\n\"1\n\",2\n\n3,4,5\n",
        "t.csv:5: this row has 3 cells, but the header on line 1 has 2",
    );
    assert_refused(
        b"a,b,\nx,1,50\n",
        "t.csv:2: this row has 3 cells, but the header on line 1 has 2",
    );
}

#[test]
fn a_quote_that_is_not_closed_is_refused_where_it_opens() {
    assert_refused(
        b"a,b\n1,2\n\"3,4\n5,6\n",
        "t.csv:3: a quoted cell starts on this line and is not closed",
    );
    assert_refused(
        b"a,b\n\"1,2\n3,\"4\"\n",
        "t.csv:2: a quoted cell starts on this line and is not closed",
    );
}

#[test]
fn a_header_that_does_not_settle_the_columns_is_refused() {
    assert_refused(
        b"a,c\n1,2\n",
        "t.csv:1: the table has no column `b` (its columns are a, c)",
    );
    assert_refused(
        b"a,B,B \n1,2,3\n",
        "t.csv:1: `b` could mean column 2 or column 3",
    );
    assert_refused(
        b"a,b,x;a;b\n",
        "t.csv:1: the header can be split at `,` or at `;`",
    );
    assert_refused(b"", "t.csv:1: the table is empty");
}

#[test]
fn a_file_that_is_not_text_in_one_encoding_is_refused() {
    assert_refused(
        b"a,b\n\xc3\xa9,1\n\xe9,2\n",
        "t.csv:3: this line is not UTF-8, though other parts of the file are",
    );
    assert_refused(b"a,b\n1,x\0\0\n", "t.csv:2: this line has a zero byte");
    assert_refused(
        b"\x28\xB5\x2F\xFD\0",
        "t.csv is compressed, and not with gzip",
    );
    assert_refused(b"PK\x03\x04", "t.csv is a binary file");
    assert_refused(b"a,b\n\0\x01\x02", "t.csv is a binary file");
}

#[test]
fn a_row_of_data_is_not_taken_for_the_header() {
    let staff = "name,role\nann,boss\nbob,Manager\ncy,clerk\n";
    let error = read_table(staff, "manager").unwrap_err();
    assert_contains(&error, "no column `manager`");
}

const IMPORT: &str = ":set format json\n:import t.csv\n:model\n";

#[test]
fn import_finds_the_header_without_being_told_its_names() {
    for (text, atoms) in [
        (",2023,2024\nbob,5,7\n", r#"["t(bob,5,7)"]"#),
        (",qty\nx,1\ny,2\n", r#"["t(x,1)","t(y,2)"]"#),
        ("Report, March\nname,qty,unit\nx,1,kg\n", r#"["t(x,1,kg)"]"#),
        (
            "Report;;\n\nname;price\nx;1,5\ny;2,5\n",
            r#"["t(x,\"1,5\")","t(y,\"2,5\")"]"#,
        ),
    ] {
        assert_contains(&Folder::with("t.csv", text).script(IMPORT).out, atoms);
    }
}

#[test]
fn import_does_not_take_a_wider_row_for_the_header() {
    let ran = Folder::with("t.csv", "name\nSmith, John\nLee\nKim\n").script(IMPORT);
    assert_contains(&ran.err, "t.csv:2: this row has 2 cells");
}

#[test]
fn a_fact_s_source_is_the_line_where_its_row_starts() {
    let folder = Folder::with("t.csv", "Title\n\nk,v\n\n1,\"two\nlines\"\n\n\n2,x\n");
    let ran = folder.script(":import t.csv\n:set format json\n:why t(2,x)\n");

    let report = r#"Imported 2 facts by #input t(k, v) from "t.csv"."#;
    assert!(ran.out.starts_with(report), "{}", ran.out);
    assert_contains(&ran.out, r#""source":{"file":"t.csv","line":9}"#);
}
