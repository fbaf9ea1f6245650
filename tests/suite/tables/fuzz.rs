//! Mutated files of each format: none may cause a panic, and what is read must survive as text.

use foursp::Session;
use proptest::prelude::*;
use proptest::sample::select;

use super::files::gzip;
use super::workbooks::{DOSES, READ_DOSES, workbook};
use crate::fuzz::{Mutant, mutants};
use crate::property::for_all;
use crate::support::{Folder, model_of, session};

const CELL_SPLINTERS: &str =
    ", . - : / e E % $ € ( ) 0 9 00 31 999999999999999999999 e-99 T Z a p é \u{a0} \n \t \" ;";

/// Reads `cases` mutants as the file `name`, after `pack`. Some must be refused, and some accepted.
fn check(
    cases: u32,
    name: &str,
    statements: &[&'static str],
    mutants: impl Strategy<Value = Mutant>,
    pack: fn(&[u8]) -> Vec<u8>,
) {
    let folder = Folder::new();
    let mut accepted = 0;
    let mut refused = 0;

    for_all(
        cases,
        (mutants, select(statements.to_vec())),
        |(Mutant(bytes), statement)| {
            folder.write(name, pack(&bytes));
            let mut reader = Session::new();
            if let Err(error) = reader.load(folder.write("p.4sp", statement)) {
                assert!(error.to_string().contains(name), "{error}");
                refused += 1;
                return;
            }

            let model = model_of(&mut reader);
            let text: String = model.iter().map(|atom| format!("{atom}.\n")).collect();
            assert_eq!(model_of(&mut session(&text)), model);
            accepted += 1;
        },
    );
    assert!(
        accepted > cases / 20 && refused > cases / 20,
        "{accepted} and {refused}"
    );
}

fn mutants_of(
    originals: &[&str],
    splinters: &'static str,
) -> impl Strategy<Value = Mutant> + use<> {
    let originals = originals.iter().map(ToString::to_string).collect();
    mutants(originals, splinters.split(' ').collect())
}

#[test]
fn typed_cells() {
    let tables = [
        "1.234,50 €\t31. März 2024\t6:05:01.5 p.m.\n(2,5e3 €)\t45322\t18h05\n",
        "-$1,234.5\t2024-01-31T06:05:00Z\t0.753472\n12%\t01/31/24\t45322.5\n",
    ];
    let statements = [
        r#"#input r(1: number, 2: date, 3: time?) from "t.tsv"."#,
        r#"#input r(1: number(comma)?, 3: text, #row) from "t.tsv"."#,
        r#"#input r/3 from "t.tsv"."#,
    ];
    check(
        2500,
        "t.tsv",
        &statements,
        mutants_of(&tables, CELL_SPLINTERS),
        <[u8]>::to_vec,
    );
}

#[test]
fn json() {
    let documents = [
        r#"[{"a": 1.5, "b": {"c": "é\n", "d": [1]}}, {"a": null, "b": null}]"#,
        "{\"a\": \"1,5\"}\n{\"a\": -2e3, \"\": true}",
        r#"{"n": 1, "rows": [{"a": 1}, {}]}"#,
        r#"[["a", "b"], [1, "x"], []]"#,
        // Few mutants are JSON at all, unless there is a long string to land in.
        r#"[{"a": "1 234 567,50 €", "a name of many words": "and a text that is as long as all the rest of it"}]"#,
    ];
    let statements = [
        r#"#input r(a: number?) from "t.json"."#,
        r#"#input r(a, #row) from "t.json"."#,
    ];
    let splinters = r#"[ ] { } , : " \ \u 1 - . e null "a":1, {}, [], é"#;
    check(
        2500,
        "t.json",
        &statements,
        mutants_of(&documents, splinters),
        <[u8]>::to_vec,
    );
}

#[test]
fn sheets() {
    let splinters =
        r#"< > / " 0 9 - . e 99999999999 1e308 NaN XFD A &amp; é s="1" t="s" t="b" t="e" t="d""#;
    check(
        600,
        "t.xlsx",
        &[READ_DOSES],
        mutants_of(&[DOSES], splinters),
        workbook,
    );
}

/// `whole`, with one byte changed or not, and perhaps cut short.
fn damaged(whole: Vec<u8>) -> impl Strategy<Value = Mutant> {
    let length = whole.len();
    (0..length + length / 4, any::<u8>(), 0..4 * length).prop_map(move |(place, byte, end)| {
        let mut bytes = whole.clone();
        if place < length {
            bytes[place] = byte;
        }
        bytes.truncate(end);
        Mutant(bytes)
    })
}

#[test]
fn archives() {
    let pairs = r#"#input r/2 from "t.gz"."#;
    check(
        500,
        "t.gz",
        &[pairs],
        damaged(gzip(b"1,a\n2,b\n")),
        <[u8]>::to_vec,
    );
    check(
        500,
        "t.xlsx",
        &[READ_DOSES],
        damaged(workbook(DOSES.as_bytes())),
        <[u8]>::to_vec,
    );
}
