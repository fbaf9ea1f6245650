//! Typed columns.

use super::harness::{facts, import, load, read_table};
use crate::ast::joined;
use crate::support::{Folder, assert_contains, assert_lacks, loaded, model_of};

/// The terms for the `cells`, which have `|` between them, in their order.
fn column(typing: &str, cells: &str) -> Result<String, String> {
    let text = format!("x\n{}\n", cells.replace('|', "\n"));
    let program = format!(r#"#input r(#row, x: {typing}) from "t.tsv" (separator="\t")."#);
    let facts = load("t.tsv", text, &program)?.facts;

    let terms = facts.split(' ').map(|fact| {
        let (_row, rest) = fact.split_once(',').unwrap();
        rest.strip_suffix(')').unwrap()
    });
    Ok(joined(terms, " "))
}

#[track_caller]
fn assert_each_alone(typing: &str, cells: &str, expected: &str) {
    for cell in cells.split('|') {
        assert_eq!(column(typing, cell).as_deref(), Ok(expected), "{cell}");
    }
}

#[track_caller]
fn assert_each_refused(typing: &str, cells: &str) {
    for cell in cells.split('|') {
        let expected = format!("t.tsv:2: `{cell}` in column x is not a {typing}");
        assert_contains(&column(typing, cell).unwrap_err(), &expected);
    }
}

#[test]
fn numbers_are_read_as_people_spell_them() {
    let cells = "1234.5|1234,50|1,234.50|1.234,5 €|$1,234.5|1 234,5|1\u{202f}234,5|1'234.50|\
                 CHF 1’234.5|+1234.5|1.2345e3|1,2345E+03|123450%";
    assert_each_alone("number", cells, "1234.5");
    assert_each_alone("number", "-12|−12|(12)|12-|-$12|$-12|($12.00)|-012", "-12");
    assert_each_alone("number", "1,234,567|1.234.567|12,34,567", "1234567");
    assert_each_alone("number", "0.125|0,125|.125|12.5 %", "0.125");
    assert_each_refused("number", "n/a|-|1,23,4|1.2.3|12 kg|--1|5,---|1e|$|1 2|NaN");
}

#[test]
fn dates_are_read_as_people_spell_them() {
    let cells = "2024-01-31|2024/1/31|31.01.2024|31.1.24|01/31/2024|1/31/24|31-Jan-24|31JAN2024|\
                 Jan 31st, 2024|Wednesday, 31 January 2024|31. Januar 2024|31 de enero de 2024|\
                 20240131|45322|45322.75|2024年1月31日|2024-01-31T23:59:00+01:00|1/31/2024 6:05 PM";
    assert_each_alone("date", cells, "date(2024,1,31)");
    assert_each_alone("date", "31.12.69", "date(1969,12,31)");
    assert_each_refused(
        "date",
        "2023-02-29|2024|Jan 2024|13/13/2024|soon|-45322|2024-01-31 25:00",
    );
}

#[test]
fn times_are_read_as_people_spell_them() {
    let cells = "18:05|18:05:00|6:05 p.m.|6:05PM|6:05p|6.05 pm|18h05|18.05 Uhr|0.753472|\
                 45322.753472|2024-01-31T18:05:00Z|12/02/2011 6:05 p.m.";
    assert_each_alone("time", cells, "time(18,5,0)");
    assert_each_alone("time", "12 am|12:00 a.m.|midnight|0:00", "time(0,0,0)");
    assert_each_alone("time", "12pm|noon|12:00 noon", "time(12,0,0)");
    assert_each_alone("time", "6:59:01.250", "time(6,59,1.25)");
    assert_each_refused("time", "25:00|6:60|13 pm|6|6:5|18:05+25:00|late 6:05");
}

#[test]
fn the_whole_column_decides_its_style() {
    assert_eq!(column("number", "1.234|2.5").unwrap(), "1.234 2.5");
    assert_eq!(column("number", "1.234|2,5").unwrap(), "1234 2.5");
    let dates = |cells| column("date", cells).unwrap();
    assert_eq!(
        dates("01/02/2024|13/02/2024"),
        "date(2024,2,1) date(2024,2,13)"
    );
    assert_eq!(
        dates("01/02/2024|02/13/2024"),
        "date(2024,1,2) date(2024,2,13)"
    );
    assert_eq!(dates("02/02/2024"), "date(2024,2,2)");
}

#[test]
fn a_real_ambiguity_is_an_error_that_says_how_to_settle_it() {
    assert_eq!(
        column("date", "02/02/2024|01/02/2024").unwrap_err(),
        "t.tsv:3: `01/02/2024` in column x is 2024-02-01 with the day first, or 2024-01-02 with \
         the month first (say which: `x: date(dmy)` or `x: date(mdy)`)"
    );
    assert_contains(
        &column("number", "7|1,234").unwrap_err(),
        "`x: number(comma)`",
    );
    assert_contains(&column("time", "0.25").unwrap_err(), "`x: time(serial)`");

    assert_each_alone("date(mdy)", "01/02/2024", "date(2024,1,2)");
    assert_each_alone("date(ymd)", "24-01-02", "date(2024,1,2)");
    assert_each_alone("number(comma)", "1,234", "1.234");
}

#[test]
fn cells_that_contradict_each_other_are_both_named() {
    assert_contains(
        &column("date", "13/01/2024|01/13/2024").unwrap_err(),
        "t.tsv:3: `01/13/2024` in column x is a date in another style than `13/01/2024` on line 2",
    );
    assert_contains(
        &column("number", "$5|5|€5").unwrap_err(),
        "t.tsv:4: `€5` in column x is in another currency than `$5` on line 2",
    );
}

#[test]
fn text_is_always_a_string_and_a_rule_may_quote_it() {
    let program = r#"#input r(a: text, b) from "t.csv". q :- r("x",_)."#;
    let table = load("t.csv", "a,b\n42,x\nx,1\n", program).unwrap();
    assert_eq!(table.facts, r#"q r("42",x) r("x",1)"#);
    assert_eq!(table.notes, "");
}

#[test]
fn a_missing_value_is_an_empty_cell() {
    let program =
        r#"#input r(a, b: number?) from "t.csv" (missing="NA"). has(A) :- r(A,B), B != ""."#;
    let table = load("t.csv", "a,b\nx,NA\ny,2.5\nNA,1\n", program).unwrap();
    assert_eq!(table.facts, r#"has(y) r(x,"") r(y,2.5)"#);
    assert_eq!(
        table.notes,
        "t.csv: 1 row with an empty cell gave no fact (line 4)"
    );
}

const MIXED: &str = "id,zip,mg,day,at\n1,01234,2.5,2024-01-31,6:59\n2,54321,20,2024-02-01,7:00\n";

#[test]
fn untyped_columns_get_one_note_with_the_line_to_paste() {
    let columns = "id, zip, mg: number, day: date, at: time";
    let notes = read_table(MIXED, "id, zip, mg, day, at").unwrap().notes;
    assert_eq!(notes.lines().count(), 1);
    assert_contains(&notes, &format!(r#"#input r({columns}) from "t.csv"."#));

    assert_eq!(read_table(MIXED, columns).unwrap().notes, "");
    assert_eq!(facts(MIXED, "mg"), r#"r("2.5") r(20)"#);
}

#[test]
fn import_infers_types_on_request() {
    let table = import("t.csv", MIXED, "--typed");
    assert_eq!(
        table.facts,
        r#"t(1,"01234",2.5,date(2024,1,31),time(6,59,0)) t(2,54321,20,date(2024,2,1),time(7,0,0))"#
    );
    assert_lacks(&table.notes, "strings");

    let moments = import(
        "t.csv",
        "a,b\n2024-01-31 00:00,2024-01-31 06:59\n",
        "--typed",
    );
    assert_eq!(
        moments.facts,
        "t(date(2024,1,31),date(2024,1,31),time(6,59,0))"
    );
}

#[test]
fn typed_rows_can_be_saved_and_dropped() {
    let folder = Folder::with("t.csv", MIXED);
    let program = r#"#input r(mg: number, day: date, at: time) from "t.csv"."#;
    let mut session = loaded(folder.write("p.4sp", program));

    session.save(folder.path("saved.4sp")).unwrap();
    assert_eq!(
        model_of(&mut loaded(folder.path("saved.4sp"))),
        model_of(&mut session)
    );
    assert_eq!(
        session
            .remove("r(2.50,date(2024,1,31),time(6,59,0)).")
            .unwrap(),
        1
    );
}

#[test]
fn a_time_in_another_zone_is_taken_as_written_or_in_utc() {
    for cell in [
        "2024-01-31T23:30:00-08:00",
        "2024-01-31 23:30-08",
        "Wed, 31 Jan 2024 23:30:00 -0800",
        "Wed Jan 31 2024 23:30:00 GMT-0800 (PST)",
        "2024-01-31T23:30-08:00[America/Los_Angeles]",
        "1/31/2024 11:30 PM PST",
    ] {
        assert_eq!(column("date", cell).unwrap(), "date(2024,1,31)");
        assert_eq!(column("time(local)", cell).unwrap(), "time(23,30,0)");
        assert_eq!(column("date(utc)", cell).unwrap(), "date(2024,2,1)");
        assert_eq!(column("time(utc)", cell).unwrap(), "time(7,30,0)");
        assert_contains(&column("time", cell).unwrap_err(), "has a time zone");
    }

    let early = "2024-03-01T03:00+05:30|2024-03-01T03:00Z";
    let days = "date(2024,2,29) date(2024,3,1)";
    assert_eq!(column("date(utc)", early).unwrap(), days);
    assert_eq!(
        column("time(utc)", early).unwrap(),
        "time(21,30,0) time(3,0,0)"
    );
    assert_each_alone(
        "time",
        "6:05+00|6:05+0000|6:05-00:00|6:05+00:00",
        "time(6,5,0)",
    );
}

#[test]
fn nothing_is_converted_to_utc_by_a_guess() {
    assert_eq!(column("time(local)", "6:05 IST").unwrap(), "time(6,5,0)");
    assert_contains(
        &column("time(utc)", "6:05 IST").unwrap_err(),
        "a known zone",
    );
    let either = column("date(utc)", "01/02/2024 6:05+01:00");
    assert_contains(&either.unwrap_err(), "a plain order");
}

#[test]
fn full_width_figures_round_sums_and_foreign_weekdays_are_read() {
    assert_each_alone(
        "number",
        "１２３４．００|1.234,-|€ 1234,--|Fr. 1'234.-",
        "1234",
    );
    assert_eq!(column("number", "-5,-").unwrap(), "-5");
    assert_contains(
        &column("number", "＄５|€5").unwrap_err(),
        "another currency",
    );

    let days = "２０２４年１月３１日|Mittwoch, 31. Januar 2024|miércoles, 31 de enero de 2024";
    assert_each_alone("date", days, "date(2024,1,31)");
    assert_eq!(column("time", "１８：０５").unwrap(), "time(18,5,0)");
}

#[test]
fn several_marks_can_stand_for_a_missing_value() {
    let cells = "a,b\nx,NA\ny,2.5\nz,#DIV/0!\n";
    let one = r#"#input r(a, b: number) from "t.csv" (missing="NA")."#;
    assert_contains(
        &load("t.csv", cells, one).unwrap_err(),
        r##"add `missing="#DIV/0!"`"##,
    );

    let both = import("t.csv", cells, "--typed --missing NA --missing #DIV/0!");
    assert_eq!(both.facts, "t(y,2.5)");
}

#[test]
fn a_column_with_marks_for_missing_values_gets_the_note_but_no_type_unasked() {
    let table = import("t.csv", "land,v,w\nNA,2.5,0.5\nZA,NA,-\n", "--typed");
    assert_eq!(table.facts, r#"t("NA","2.5","0.5") t("ZA","NA","-")"#);
    assert_contains(
        &table.notes,
        "the numbers in columns v, w are read as strings",
    );
    assert_contains(
        &table.notes,
        r#"w: number) from "t.csv" (missing="NA", missing="-")."#,
    );
}

#[test]
fn an_ip_address_is_not_inferred_to_be_a_number() {
    let table = import("t.csv", "ip\n192.168.100.200\n", "--typed");
    assert_eq!(table.facts, r#"t("192.168.100.200")"#);
}

#[test]
fn an_unquoted_date_in_a_question_gets_one_warning() {
    for question in [
        "?- due(X,D), D > 2024-12-25.",
        ":why due(a,2024-12-25)",
        ":why due(X,2024-12-25)",
        ":fix due(a,2024-12-25) = t",
        ":solve due(a,2024-12-25)",
    ] {
        let ran = Folder::new().script(&format!("due(a,date(2024,12,25)).\n{question}\n"));
        assert_eq!(ran.err.matches("not a date").count(), 1, "{question}");
    }
}

#[test]
fn a_term_of_the_wrong_kind_for_its_column_gets_a_warning() {
    let notes = |rule: &str| {
        let input = r#"#input r(code: text, who, day: date, mg) from "t.csv"."#;
        let cells = "code,who,day,mg\nx,ann,2024-01-31,2.5\n7,x,2024-02-01,3\n";
        load("t.csv", cells, &format!("{input} {rule}"))
            .unwrap()
            .notes
    };

    for (rule, written, cell) in [
        (r#"q :- r(_,W,_,_), W = "ann"."#, r#""ann""#, "ann"),
        (r#"q :- r(_,"x",_,_)."#, r#""x""#, "x"),
        ("q :- r(x,_,_,_).", "x", r#""x""#),
        ("q :- r(7,_,_,_).", "7", r#""7""#),
        (
            r#"q :- r(_,_,"2024-01-31",_)."#,
            r#""2024-01-31""#,
            "date(2024,1,31)",
        ),
        ("q :- r(_,_,_,2.5).", "2.5", r#""2.5""#),
    ] {
        assert_contains(
            &notes(rule),
            &format!("`{written}` can never match the cell `{cell}`"),
        );
    }
    for rule in [
        r#"q :- r("x",x,date(2024,2,1),3)."#,
        r#"q :- r(C,_,_,_), C = "x"."#,
    ] {
        assert_lacks(&notes(rule), "never match");
    }
}

#[test]
fn an_unquoted_time_gets_its_term_as_a_hint() {
    assert_contains(
        &Folder::new().script("leaves(f1,18:05).\n").err,
        "`time(18,5,0)`",
    );
}

#[test]
fn ordering_an_empty_cell_is_warned_of_unless_it_is_passed_over() {
    let notes = |rule: &str| {
        let program = format!("#input t(who, due: date?) from \"t.csv\". {rule}");
        let table = load("t.csv", "who,due\nann,\nbob,2024-01-01\n", &program);
        table.unwrap().notes
    };
    for rule in [
        "late(W) :- t(W,D), D < date(2000,1,1).",
        "first(M) :- M = #min { D : t(_,D) }.",
    ] {
        assert_contains(&notes(rule), "`\"\"` is a string");
    }
    for rule in [
        "late(W) :- t(W,D), D != \"\", D < date(2000,1,1).",
        "first(M) :- M = #min { D : t(_,D), D != \"\" }.",
    ] {
        assert_eq!(notes(rule), "", "{rule}");
    }
}

#[test]
fn one_column_of_decimal_commas_is_not_split_at_them() {
    assert_eq!(
        facts("fee\n1,5\n2,75\n3\n", "fee: number"),
        "r(1.5) r(2.75) r(3)"
    );
    assert_eq!(facts("1,5\n2,75\n", "1: number(comma)"), "r(1.5) r(2.75)");

    assert_eq!(facts("1,5\n2,75\n", "1: number"), "r(1) r(2)");
    assert_eq!(facts("\"1,5\",7\n", "1: number(comma)"), "r(1.5)");
}

#[test]
fn a_column_of_moments_is_offered_as_a_date_and_a_time() {
    let table = "at,n\n2024-01-31 10:00:00,1.5\n2024-02-01 00:00:00,2\n";
    assert_contains(
        &read_table(table, "at, n").unwrap().notes,
        "r(at: date, at: time, n: number)",
    );
    assert_eq!(
        import("t.csv", table, "--typed").facts,
        "t(date(2024,1,31),time(10,0,0),1.5) t(date(2024,2,1),time(0,0,0),2)"
    );
}
