//! Programs and tables as people save them, and the files that foursp writes.

use foursp::Session;

use crate::support::{Folder, model_of, root};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let latin = text
        .chars()
        .map(|c| if c == '€' { 0x80 } else { c as u8 })
        .collect();
    let wide = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
    ];
    [
        text.into(),
        marked.into(),
        windows.into(),
        text.replace('\n', "\r").into(),
        latin,
    ]
    .into_iter()
    .chain(wide)
    .collect()
}

/// The facts of a table, or its error, and the notes on it.
fn table(bytes: &[u8], columns: &str) -> (String, String) {
    let folder = Folder::with("data/t.csv", bytes);
    let mut session = Session::new();
    let loaded =
        session.load(folder.write("data/p.4sp", format!("#input r({columns}) from \"t.csv\".")));
    let facts = loaded.map_or_else(
        |error| error.to_string(),
        |()| Vec::from_iter(model_of(&mut session)).join(" "),
    );
    let without_folder =
        |text: String| text.replace(&folder.path("data/").display().to_string(), "");
    (
        without_folder(facts),
        without_folder(
            session
                .take_warnings()
                .iter()
                .map(ToString::to_string)
                .collect::<Vec<_>>()
                .join("\n"),
        ),
    )
}

#[test]
fn every_encoding_gives_the_same_program_and_table() {
    for bytes in encodings("% café\np(\"Zürich €\").\n¬q.\n") {
        let (folder, mut session) = (Folder::with("p.4sp", &bytes), Session::new());
        session.load(folder.path("p.4sp")).unwrap();
        assert_eq!(
            Vec::from_iter(model_of(&mut session)),
            ["-q", "p(\"Zürich €\")"]
        );
        assert_eq!(
            session.why("q").unwrap().steps[0]
                .source
                .as_ref()
                .unwrap()
                .line,
            3
        );
    }
    for bytes in encodings("city,note\nZürich,\"5 €\nor so\"\n") {
        assert_eq!(
            table(&bytes, "city, note").0,
            "r(\"Zürich\",\"5 €\\nor so\")"
        );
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
            table(text.as_bytes(), "name, \"Home town\", n").0,
            "r(ann,\"Rome, IT\",1) r(bo,\"Oslo\",2)",
            "{text}"
        );
    }
}

#[test]
fn a_cell_is_a_string_unless_it_is_plain() {
    let cells = "x\n007\n-0\n+1\n-12\n0\n1.5\n2024-01-31\nAa\naA_1\nnot\n99999999999999999999\n";
    let expected = r#"r("+1") r("-0") r("007") r("1.5") r("2024-01-31") r("99999999999999999999") r("Aa") r("not") r(-12) r(0) r(aA_1)"#;
    assert_eq!(table(cells.as_bytes(), "x").0, expected);
}

#[test]
fn no_row_is_lost_in_silence() {
    let (facts, notes) = table(b"Title\na,b\n1,2\n3,\n4\n", "a, b");
    assert_eq!(facts, "r(1,2)");
    assert_eq!(
        notes,
        "t.csv: the header is on line 2; 1 row above it gave no fact\nt.csv: 2 rows with an empty cell gave no fact (lines 4, 5)"
    );
    for (text, message) in [
        (
            &b"a,b\n\"1\n\",2\n\n3,4,5\n"[..],
            "t.csv:5: this row has 3 cells, but the header on line 1 has 2",
        ),
        (
            b"a,b\n1,2\n\"3,4\n5,6\n",
            "t.csv:3: a quoted cell starts on this line and is not closed",
        ),
        (
            b"a,b\n\"1,2\n3,\"4\"\n",
            "t.csv:2: a quoted cell starts on this line and is not closed",
        ),
        (
            b"a,b,\nx,1,50\n",
            "t.csv:2: this row has 3 cells, but the header on line 1 has 2",
        ),
        (
            b"a,c\n1,2\n",
            "t.csv:1: the table has no column `b` (its columns are a, c)",
        ),
        (
            b"a,B,B \n1,2,3\n",
            "t.csv:1: `b` could mean column 2 or column 3",
        ),
        (
            b"a,b,x;a;b\n",
            "t.csv:1: the header can be split at `,` or at `;`",
        ),
        (
            b"a,b\n\xc3\xa9,1\n\xe9,2\n",
            "t.csv:3: this line is not UTF-8, though other parts of the file are",
        ),
        (b"", "t.csv:1: the table is empty"),
        (b"PK\x03\x04", "t.csv is a binary file"),
        (b"a,b\n\0\x01\x02", "t.csv is a binary file"),
    ] {
        let error = table(text, "a, b").0;
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn a_row_of_data_is_not_taken_for_the_header() {
    assert!(
        table(b"name,role\nann,boss\nbob,Manager\ncy,clerk\n", "manager")
            .0
            .contains("no column `manager`")
    );
    for (text, expected) in [
        (",2023,2024\nbob,5,7\n", r#"["t(bob,5,7)"]"#),
        (",qty\nx,1\ny,2\n", r#"["t(x,1)","t(y,2)"]"#),
        ("Report, March\nname,qty,unit\nx,1,kg\n", r#"["t(x,1,kg)"]"#),
        (
            "Report;;\n\nname;price\nx;1,5\ny;2,5\n",
            r#"["t(x,\"1,5\")","t(y,\"2,5\")"]"#,
        ),
        (
            "name\nSmith, John\nLee\nKim\n",
            "t.csv:2: this row has 2 cells",
        ),
    ] {
        let ran = Folder::with("t.csv", text).script(":set format json\n:import t.csv\n:model\n");
        assert!(
            ran.out.contains(expected) || ran.err.contains(expected),
            "{text}: {}{}",
            ran.out,
            ran.err
        );
    }
}

#[test]
fn a_fact_s_source_is_the_line_where_its_row_starts() {
    let folder = Folder::with("t.csv", "Title\n\nk,v\n\n1,\"two\nlines\"\n\n\n2,x\n");
    let ran = folder.script(":import t.csv\n:set format json\n:why t(2,x)\n");
    assert!(
        ran.out
            .starts_with("Imported 2 facts by #input t(k, v) from \"t.csv\"."),
        "{}",
        ran.out
    );
    assert!(
        ran.out.contains(r#""source":{"file":"t.csv","line":9}"#),
        "{}",
        ran.out
    );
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
        "#include \"more.lp\". #input t(k, v) from \"t.csv\". some :- pick(2); pick(3).",
    );
    let first = folder.script(":load in/main.4sp\n:const n = 2\n:drop t(3,c).\n:adopt t(1,a) t(2,\"b \\\"c\\\"\") pick(2) all some\n:save out.lp\n:set format json\n:model\n");
    assert_eq!(first.status, 0, "{}", first.err);
    let elsewhere = Folder::with("out.lp", folder.read("out.lp"));
    assert_eq!(
        elsewhere
            .run(&["run", "out.lp", "--format", "json"])
            .out
            .trim_end(),
        first.out.lines().last().unwrap()
    );
}

#[test]
fn what_an_earlier_release_saved_still_loads() {
    let mut session = Session::new();
    session
        .load(root().join("tests/saved/format-1.4sp"))
        .unwrap();
    let model = session.model().unwrap();
    assert_eq!(
        (
            model.true_atoms.join(" "),
            model.inconsistent_atoms.join(" ")
        ),
        ("ok right(2) says(a,\"09:30\")".into(), "c".into())
    );
    assert!(
        session.take_warnings().is_empty(),
        "no hypothesis is dormant"
    );
}

#[test]
fn saving_over_a_hand_written_file_keeps_its_text() {
    let folder = Folder::with("p.4sp", "% my notes\na.\n");
    assert_eq!(
        folder
            .script(":load p.4sp\nb.\n:save p.4sp\nc.\n:save p.4sp\n")
            .status,
        0
    );
    assert_eq!(folder.read("p.4sp.bak"), "% my notes\na.\n");
    assert!(folder.read("p.4sp").ends_with("b.\nc.\n"));
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2);
    folder.write("p.4sp", folder.read("p.4sp") + "% edited after saving\n");
    assert_eq!(folder.script(":load p.4sp\n:save p.4sp\n").status, 0);
    assert!(
        folder
            .read("p.4sp.bak1")
            .ends_with("% edited after saving\n")
    );
    assert!(
        folder
            .script("a.\n:save data.csv\n")
            .err
            .contains("name of a table")
    );
    assert!(
        folder
            .script("a.\n:save nowhere/p.4sp\n")
            .err
            .contains("cannot write nowhere/p.4sp")
    );
}

#[test]
fn reload_keeps_what_was_typed_and_no_edit_reads_a_file() {
    let folder = Folder::with("t.csv", "k\n1\n");
    let path = folder.write("p.4sp", "a. b. #input t(k) from \"t.csv\".");
    let mut session = Session::new();
    session.load(&path).unwrap();
    folder.write("t.csv", "k\n2\n");
    folder.write("p.4sp", "b. c. #input t(k) from \"t.csv\".");
    session.add("typed.").unwrap();
    session.remove("b.").unwrap();
    let mut state = |edit: &dyn Fn(&mut Session) -> bool| {
        assert!(edit(&mut session));
        Vec::from_iter(model_of(&mut session)).join(" ")
    };
    assert_eq!(state(&|_| true), "a t(1) typed");
    assert_eq!(
        state(&|session| session.reload().unwrap() == 2),
        "c t(2) typed"
    );
    folder.write("p.4sp", "broken(");
    assert_eq!(state(&|session| session.reload().is_err()), "c t(2) typed");
    assert_eq!(state(&|session| session.undo().unwrap()), "a t(1) typed");
    assert_eq!(
        state(&|session| session.remove("#input t(k) from \"t.csv\".").is_ok()),
        "a typed"
    );
}
