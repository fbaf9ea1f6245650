//! Compression and encodings.

use std::io::Write;

use encoding_rs::{Encoding, GBK, KOI8_R, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use flate2::Compression;
use flate2::write::GzEncoder;

use super::harness::{facts, import, load, read_table};
use crate::support::{Folder, assert_contains};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::best());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn a_compressed_table_is_read_to_its_last_member() {
    let bytes = [gzip(b"a,b\n1,2\n"), gzip(b"3,4\n")].concat();
    assert_eq!(import("t.csv.gz", bytes, "").facts, "t(1,2) t(3,4)");
}

#[test]
fn a_compressed_table_that_is_cut_short_is_refused() {
    let bytes = gzip(b"a,b\n1,2\n3,4\n");
    let error = read_table(&bytes[..bytes.len() - 5], "a").unwrap_err();
    assert_contains(&error, "t.csv starts as gzip, but is damaged or cut short");
}

#[test]
fn a_file_that_expands_without_end_is_refused_at_the_limit() {
    let bytes = gzip(&[b'a'; 1 << 20]).repeat(100);
    let error = read_table(bytes, "a").unwrap_err();
    assert_contains(&error, "t.csv expands to more than 64 MiB");
}

fn encoded(cell: &str, encoding: &'static Encoding) -> Vec<u8> {
    encoding.encode(&format!("a\n{cell}\n")).0.into_owned()
}

#[test]
fn a_legacy_encoding_is_detected() {
    for (cell, encoding) in [
        ("„Gruß“", WINDOWS_1252),
        ("Søren på Ærø", WINDOWS_1252),
        ("5 m³ à £3", WINDOWS_1252),
        ("Zażółć gęślą jaźń w Białymstoku", WINDOWS_1250),
        ("Москва и другие города России", WINDOWS_1251),
        ("Москва и другие города России", KOI8_R),
        ("東京から大阪までの電車", SHIFT_JIS),
        ("北京是中国的首都和文化中心", GBK),
    ] {
        let table = read_table(encoded(cell, encoding), "a").unwrap();
        assert_eq!(table.facts, format!("r(\"{cell}\")"));
        assert_contains(&table.notes, "t.csv:2: not UTF-8, so read as");
    }
}

#[test]
fn an_encoding_that_makes_sense_as_western_has_to_be_named() {
    let cell = "Antonín Dvořák a Bedřich Smetana měli rádi řeku";
    let bytes = encoded(cell, WINDOWS_1250);
    assert_contains(&facts(&bytes, "a"), "Dvoøák");
    assert_contains(&read_table(&bytes, "a").unwrap().notes, "if it is ");

    let table = import("t.csv", &bytes, "--encoding windows-1250");
    assert_eq!(table.facts, format!("t(\"{cell}\")"));
    assert_eq!(table.notes, "");

    let as_utf8 = r#"#input r(a) from "t.csv" (encoding="utf-8")."#;
    let error = load("t.csv", &bytes, as_utf8).unwrap_err();
    assert_eq!(error, "t.csv:2: this line is not UTF-8");
}

#[test]
fn what_reading_has_to_say_is_said_though_it_fails() {
    let folder = Folder::with("t.csv", b"gr\xF6\xDFe,b\n1,2\n");
    folder.write("p.4sp", "due(2024-12-25).\n#input t(size) from \"t.csv\".");

    let ran = folder.run(&["run", "p.4sp"]);
    assert_eq!(ran.status, 1);
    for part in ["not a date", "read as Windows-1252", "no column `size`"] {
        assert_contains(&ran.err, part);
    }
}
