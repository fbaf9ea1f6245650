//! The `@` functions on texts, dates and times.

use crate::decimals::{error, line, value, warnings};
use crate::support::{Folder, assert_contains, loaded, model_of, session};

#[test]
fn each_function_gives_its_value() {
    for (expression, expected) in [
        (
            r#"@lower("Bob"), @lower("É b"), @upper(bob)"#,
            r#"bob,"é b","BOB""#,
        ),
        (
            r#"@trim(" 7 "), @trim(" 007"), @length("Zoë")"#,
            r#"7,"007",3"#,
        ),
        (r#"@text(@lower("Bob")), @text(7)"#, r#""bob","7""#),
        (r#"@concat(a,"-",1.5), @concat(1,2)"#, r#""a-1.5",12"#),
        (
            r#"@concat(date(2024,1,5),"T",time(6,5,0))"#,
            r#""2024-01-05T06:05:00""#,
        ),
        (r#"@contains("a.b","."), @contains(ab,".")"#, "true,false"),
        (
            r#"@matches(a12,"^a\d+$"), @matches(a12,"^\d")"#,
            "true,false",
        ),
        (r#"@extract("AA-12","\d+"), @extract("k=v","=(.)")"#, "12,v"),
        (
            r#"@replace("a b c"," ","_"), @replace("x-y","(.)-(.)","${2}${1}")"#,
            "a_b_c,yx",
        ),
        (
            r#"@number("1.234,5 €"), @number("1,234",point), @number(1.234)"#,
            "1234.5,1234,1.234",
        ),
        (
            r#"@date("31 Jan 2024"), @date("1/2/2024",mdy)"#,
            "date(2024,1,31),date(2024,1,2)",
        ),
        (
            r#"@date(date(2024,1,2)), @time("6:59 pm")"#,
            "date(2024,1,2),time(18,59,0)",
        ),
        (
            "@days(date(2024,2,28),date(2024,3,1)), @days(date(2024,1,1),date(2023,1,1))",
            "2,-365",
        ),
        ("@seconds(time(6,59,30),time(7,0,0.5))", "30.5"),
    ] {
        assert_eq!(value(expression), expected, "{expression}");
    }
}

#[test]
fn a_test_stands_in_a_body_by_itself() {
    let program = "n(ann;bob). #show y/1. #show z/1.
        y(X) :- n(X), @contains(X,b). z(X) :- n(X), not @matches(X,\"^b\").";
    assert_eq!(line(program), "y(bob) z(ann)");
}

#[test]
fn a_text_that_does_not_convert_drops_its_instance_with_a_warning() {
    assert_contains(&warnings("v(@number(abc))."), "`abc` is not a number");
    assert_contains(&warnings("v(@days(date(2023,2,29),1))."), "is not a date");
    assert_contains(&warnings(r#"v(@date("1/2/2024"))."#), "`dmy` or `mdy`");
    assert_contains(
        &warnings(r#"v(@date("1/2/2024",us))."#),
        "`us` is not `dmy`",
    );
    assert_eq!(warnings(r#"v(@extract(abc,"\d"))."#), "");
}

#[test]
fn a_bad_or_costly_pattern_and_an_endless_text_are_errors() {
    assert_contains(&error(r#"v(@extract(a,"(a"))."#), "unclosed group");
    assert_contains(
        &error(r#"v(@extract(a,"((a{100}){100}){100}"))."#),
        "limit of 2 MiB",
    );
    assert_contains(&error("s(a). s(@concat(X,X)) :- s(X)."), "32,768 bytes");
    assert_contains(&error("s(a). s(@replace(X,a,aa)) :- s(X)."), "32,768 bytes");

    let backtracker = format!(r#"@matches("{}b","^(a+)+$")"#, "a".repeat(200));
    assert_eq!(value(&backtracker), "false");
}

const REPORTS: &str = r#"
    says(a,f1,"6:59P (gate 4)"). says(b,f1,"Mon 6:59 p.m."). says(c,f1,"Delayed").
    says(d,f1,"Thu  18:59"). says(e,f1,"6:59pDec 1"). says(a,f3,"12:00noon"). says(b,f3,"12:00").
    says(a,f2,"7:10 p.m."). says(b,f2,"7:10 a.m.").
    leaves(F,@time(@extract(T,"(?i)\d+:\d+ ?[ap]?"))) :- says(_,F,T).
    -leaves(F,T) :- leaves(F,U), says(_,F,S), T = @time(@extract(S,"(?i)\d+:\d+ ?[ap]?")), T != U.
"#;

#[test]
fn normalised_times_leave_only_the_real_dispute_also_after_saving() {
    let mut session = session(REPORTS);
    let disputed = session.model().unwrap().inconsistent_atoms;
    assert_eq!(
        disputed,
        ["leaves(f2,time(7,10,0))", "leaves(f2,time(19,10,0))"]
    );

    let agreed = model_of(&mut session);
    assert!(agreed.contains("leaves(f1,time(18,59,0))"));
    assert!(agreed.contains("leaves(f3,time(12,0,0))"));
    assert!(session.take_warnings().is_empty());

    let folder = Folder::new();
    session.save(folder.path("saved.4sp")).unwrap();
    assert_eq!(
        model_of(&mut loaded(folder.path("saved.4sp"))),
        model_of(&mut session)
    );
}

#[test]
fn a_proof_shows_what_a_text_became() {
    let script = "n(\"Bob \"). low(@lower(@trim(X))) :- n(X).\n:why low(bob)\n";
    let proof = Folder::new().script(script).succeeded().out;
    assert_contains(&proof, r#"bob = @lower(@trim("Bob "))"#);
}

#[test]
fn a_result_that_is_matched_with_a_string_is_warned_of() {
    let folder = Folder::with("t.csv", "name\nbob\n");
    let said = |line: &str| {
        let script = format!("#input t(name: text) from \"t.csv\". n(\"Bob\").\n{line}\n:model\n");
        folder.script(&script).succeeded()
    };

    for line in [
        "same(X) :- n(X), t(@lower(X)).",
        "padded(X) :- t(X), @trim(X) != X.",
        "?- n(X), @lower(X) = \"bob\".",
    ] {
        assert_contains(&said(line).err, "is always a string");
    }

    let mended = said("same(X) :- n(X), t(@text(@lower(X))), @upper(X) = \"BOB\".");
    assert_eq!(mended.err, "");
    assert_contains(&mended.out, "same(\"Bob\")");
}
