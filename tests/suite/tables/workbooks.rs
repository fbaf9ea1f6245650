//! Sheets of `.xlsx` workbooks.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::harness::{import, load};
use crate::support::{Folder, assert_contains};

const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// Style 1 is a date, and style 2 a time.
const STYLES: &str = r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="20"/></cellXfs></styleSheet>"#;

pub const DOSES: &str = r#"
<row r="1"><c r="A1" t="inlineStr"><is><t>Ward 3</t></is></c></row>
<row r="3"><c r="A3" t="s"><v>0</v></c><c r="B3" t="str"><v>mg</v></c><c r="C3" t="str"><v>on</v></c><c r="D3" t="str"><v>at</v></c></row>
<row r="4"><c r="A4" t="str"><v>ann</v></c><c r="B4"><v>1.234</v></c><c r="C4" s="1"><v>45322</v></c><c r="D4" s="2"><v>0.25</v></c></row>
<row r="7"><c r="A7" t="str"><v>bob</v></c><c r="B7"><f>0.1+0.2</f><v>0.30000000000000004</v></c><c r="C7"><v>45323</v></c><c r="D7" t="str"><v>6 pm</v></c></row>"#;

const OTHER: &str =
    r#"<row r="1"><c r="B1" t="str"><v>n</v></c></row><row r="2"><c r="B2"><v>7</v></c></row>"#;

/// A workbook whose sheet `Doses` has these `rows`, and whose sheet `Other` has one number.
pub fn workbook(rows: &[u8]) -> Vec<u8> {
    let relation = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{RELATIONS}/{kind}" Target="{target}"/>"#)
    };
    let root = relation("r0", "officeDocument", "xl/workbook.xml");
    let sheets = relation("r1", "worksheet", "1.xml") + &relation("r2", "worksheet", "2.xml");
    let sheets = sheets.replace("Target=\"", "Target=\"worksheets/");
    let book = format!(
        r#"<workbook xmlns:r="{RELATIONS}"><sheets><sheet name="Doses" sheetId="1" r:id="r1"/><sheet name="Other" sheetId="2" r:id="r2"/></sheets></workbook>"#
    );

    let relations = |list: &str| format!("<Relationships>{list}</Relationships>").into_bytes();
    let sheet =
        |rows: &[u8]| [b"<worksheet><sheetData>", rows, b"</sheetData></worksheet>"].concat();
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in [
        ("_rels/.rels", relations(&root)),
        ("xl/_rels/workbook.xml.rels", relations(&sheets)),
        ("xl/workbook.xml", book.into()),
        ("xl/styles.xml", STYLES.into()),
        (
            "xl/sharedStrings.xml",
            "<sst><si><t>who</t></si></sst>".into(),
        ),
        ("xl/worksheets/1.xml", sheet(rows)),
        ("xl/worksheets/2.xml", sheet(OTHER.as_bytes())),
    ] {
        archive
            .start_file(name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(&bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub const READ_DOSES: &str = r#"#input r(who, mg: number, on: date, at: time) from "t.xlsx"."#;

#[test]
fn a_sheet_gives_the_facts_that_it_shows() {
    let table = load("t.xlsx", workbook(DOSES.as_bytes()), READ_DOSES).unwrap();
    assert_eq!(
        table.facts,
        "r(ann,1.234,date(2024,1,31),time(6,0,0)) r(bob,0.3,date(2024,2,1),time(18,0,0))"
    );
    assert_contains(&table.notes, "the sheet Doses was read, and not Other");
}

#[test]
fn another_sheet_is_read_by_its_name() {
    let bytes = workbook(DOSES.as_bytes());
    assert_eq!(import("t.xlsx", &bytes, "--sheet other").facts, "t(7)");

    let program = r#"#input r(n) from "t.xlsx" (sheet="None")."#;
    assert_contains(
        &load("t.xlsx", &bytes, program).unwrap_err(),
        "its sheets are Doses, Other",
    );
}

#[test]
fn a_fact_s_source_is_its_sheet_and_row_also_after_a_reload() {
    let folder = Folder::with("t.xlsx", workbook(DOSES.as_bytes()));
    let script = ":set format json\n#input r(who) from \"t.xlsx\".\n:reload\n:why r(bob)\n";
    assert_contains(
        &folder.script(script).out,
        r#""source":{"file":"t.xlsx[Doses]","line":7}"#,
    );
}

#[test]
fn a_workbook_that_expands_without_end_is_refused_at_the_limit() {
    let error = load("t.xlsx", workbook(&vec![b' '; 65 << 20]), READ_DOSES).unwrap_err();
    assert_contains(&error, "t.xlsx expands to more than 64 MiB");
}

#[test]
fn a_few_far_cells_cannot_make_a_huge_table() {
    let far = |row| format!(r#"<row r="{row}"><c r="XFD{row}"><v>1</v></c></row>"#);
    let rows: String = (1..7000).map(far).collect();
    let error = load("t.xlsx", workbook(rows.as_bytes()), READ_DOSES).unwrap_err();
    assert_contains(&error, "the limit of 100,000,000 cells");
}

#[test]
fn a_moment_at_midnight_has_a_time() {
    let rows = r#"<row r="1"><c r="A1" t="str"><v>at</v></c></row>
<row r="2"><c r="A2" s="1"><v>45322.5</v></c></row><row r="3"><c r="A3" s="1"><v>45323</v></c></row>"#;
    let program = r#"#input r(at: date, at: time) from "t.xlsx"."#;
    assert_eq!(
        load("t.xlsx", workbook(rows.as_bytes()), program)
            .unwrap()
            .facts,
        "r(date(2024,1,31),time(12,0,0)) r(date(2024,2,1),time(0,0,0))"
    );
}
