//! Saying what is in doubt, in a program, at the prompt and on the command line.

use foursp::Session;

use crate::support::{Folder, assert_contains, assert_lacks};

#[test]
fn every_way_to_name_a_suspect_gives_a_directive() {
    let folder = Folder::with("my data.csv", "who\nann\n");
    let script = "\
        :import my data.csv as seen\n\
        :suspect my data.csv weight 2\n\
        :suspect -says/2\n\
        :suspect says(S,\"a.b\") weight W+1 : trust(S,W), W > 0.\n\
        :rules #suspect\n";
    let listed = folder.script(&script.replace("import my data", "import my\\ data"));
    let listed = listed.succeeded().out;

    assert_contains(&listed, "#suspect \"my data.csv\" weight 2.");
    assert_contains(&listed, "#suspect -says(_,_).");
    assert_contains(
        &listed,
        "#suspect says(S,\"a.b\") weight W+1 : trust(S,W), W > 0.",
    );
}

#[test]
fn a_suspicion_can_be_withdrawn() {
    let script = ":suspect p(_)\n:suspect q(_)\n:unsuspect p(_)\n:rules\n";
    let listed = Folder::new().script(script).succeeded().out;
    assert_contains(&listed, "#suspect q(_).");
    assert_lacks(&listed, "#suspect p(_).");
}

#[test]
fn a_suspicion_changes_no_model() {
    let mut session = Session::new();
    session.add("p(1). q :- p(1).").unwrap();
    let before = serde_json::to_string(&session.model().unwrap()).unwrap();

    session.suspect("p(X) weight X : not r(X,_)").unwrap();
    let after = serde_json::to_string(&session.model().unwrap()).unwrap();
    assert_eq!(after, before);
}

#[test]
fn mistakes_in_a_suspicion_are_named() {
    for (suspect, cause) in [
        ("p(_) weight W", "`W` is unsafe"),
        ("p(X) wait X", "expected `weight`"),
        ("p(X+1)", "arithmetic"),
        ("p(X) weight (1;2)", "one number"),
        ("p(_). q", "one pattern or one file"),
    ] {
        let error = Session::new().suspect(suspect).unwrap_err();
        assert_contains(&error.to_string(), cause);
    }
}

#[test]
fn a_saved_program_says_where_a_suspected_file_begins_and_ends() {
    let folder = Folder::with("a.4sp", "a.");
    folder.write("b.4sp", "b.");
    let script = ":load a.4sp b.4sp\n:suspect a.4sp\n:save one.4sp\n\
                  :reset\n:load one.4sp\n:save two.4sp\n";
    folder.script(script).succeeded();

    for name in ["one.4sp", "two.4sp"] {
        let text = folder.read(name);
        let is_statement = |line: &&str| !line.is_empty() && !line.starts_with('%');
        let statements: Vec<_> = text.lines().filter(is_statement).collect();
        let expected = [
            "#origin \"a.4sp\".",
            "a.",
            "#origin.",
            "b.",
            "#suspect \"a.4sp\".",
        ];
        assert!(statements.ends_with(&expected), "{text}");
    }
}
