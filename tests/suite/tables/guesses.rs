//! What `:import` makes of a table with nothing but its shape to go by.

use super::harness::{import, load};
use crate::support::{Folder, assert_contains, assert_lacks};

#[test]
fn a_first_row_of_numbers_is_no_header() {
    let table = import("e.csv", "1,2\n2,3\n3,4\n", "");
    assert_eq!(table.facts, "e(1,2) e(2,3) e(3,4)");
    assert_contains(&table.notes, "line 1 has only numbers");
}

#[test]
fn a_header_that_looks_like_data_gets_a_note() {
    let table = import("t.csv", "ann,1\nbob,2\ncy,3\n", "");
    assert_contains(&table.notes, "line 1 was taken for the header");
    assert_eq!(import("t.csv", "who,n\nbob,2\ncy,3\n", "").notes, "");
}

#[test]
fn a_blank_last_name_is_a_column_if_there_is_text_below_it() {
    let table = import("t.csv", "a,b,\n1,2,x\n3,4,y\n5,6,z\n", "");
    assert_eq!(table.facts, "t(1,2,x) t(3,4,y) t(5,6,z)");
    assert_eq!(import("t.csv", "a,b,\n1,2,\n", "").facts, "t(1,2)");
}

#[test]
fn a_comma_in_every_row_is_not_the_separator_for_that() {
    let text = "name\tcity, state\nann\tAustin, TX\nbob\tReno, NV\n";
    for name in ["t.tsv", "t.txt"] {
        let facts = import(name, text, "").facts;
        assert_eq!(facts, r#"t(ann,"Austin, TX") t(bob,"Reno, NV")"#);
    }

    let text = "name;price, eur\na;1,5\nb;2,5\n";
    let table = import("t.csv", text, "");
    assert_eq!(table.facts, r#"t(a,"1,5") t(b,"2,5")"#);
    assert_contains(&table.notes, "split at `;`, but could be at `,`");

    let told = import("t.csv", text, r#"--separator ",""#);
    assert_eq!(told.facts, r#"t("a;1",5) t("b;2",5)"#);
}

#[test]
fn between_tabs_a_quote_is_text() {
    let text = "a\tb\n\"Big\" Street\t1\n\"whole\"\t2\n\"open\t3\n";
    assert_eq!(
        import("t.tsv", text, "").facts,
        r#"t(whole,2) t("\"Big\" Street",1) t("\"open",3)"#
    );
}

#[test]
fn columns_that_share_a_name_go_by_their_positions() {
    assert_eq!(
        import("t.csv", "n,n,who\n1,2,ann\n", "").facts,
        "t(1,2,ann)"
    );
}

#[test]
fn an_edge_list_with_comments_and_spaces_says_how_to_read_it() {
    let edges = "# from to\n1 2\n2 3\n";
    let with = |options| {
        load(
            "e.txt",
            edges,
            &format!(r#"#input e/2 from "e.txt" {options}."#),
        )
    };
    assert_contains(&with("").unwrap_err(), r#"(separator=" ")"#);
    assert_contains(
        &import("e.txt", edges, "").notes,
        "each row was read as one cell",
    );

    let table = with(r##"(separator=" ", comment="#")"##).unwrap();
    assert_eq!(table.facts, "e(1,2) e(2,3)");
    assert_eq!(table.notes, "");

    let tabbed = load("e.tsv", "# from\tto\n1\t2\n", r#"#input e/2 from "e.tsv"."#);
    assert_contains(&tabbed.unwrap().notes, "looks like a comment");
}

#[test]
fn a_column_that_just_misses_a_type_gets_a_note() {
    let notes = |last: &str| {
        let table = format!("who,due\nann,28.02.2025\nbob,3 Mar 2025\ncy,{last}\n");
        Folder::with("t.csv", table)
            .script(":import t.csv --typed\n")
            .succeeded()
            .err
    };
    for odd in ["soon", "2/28/2025", "45716"] {
        assert_contains(
            &notes(odd),
            "column due is left untyped: it has mostly dates",
        );
    }
    assert_eq!(notes("2025-03-04"), "");
}

#[test]
fn two_stray_quotes_that_join_rows_get_a_note() {
    let table = import(
        "t.tsv",
        "n\tsize\n1\t\"12 in\n2\tbig\n3\t5\"\n4\tsmall\n",
        "",
    );
    assert_contains(&table.notes, "takes in what looks like rows");
    assert_eq!(import("t.tsv", "n\tsize\n1\t\"12\nin\"\n", "").notes, "");
}

#[test]
fn a_header_below_a_title_as_wide_as_the_table_gets_a_note() {
    let table = import("t.csv", "Report,2024\nwho,age\nann,3\nbob,4\n", "");
    assert_contains(&table.notes, "line 2 gave a fact, but looks like a header");
}

#[test]
fn a_space_inside_a_cell_is_not_offered_as_the_separator() {
    for table in ["at\n2024-01-31 10:00\n", "fee,note\n1 000,\n"] {
        assert_lacks(&import("t.csv", table, "").notes, "as one cell");
    }
}
