//! Comparing with earlier states and with supposed ones, and dropping by pattern.

use foursp::{Difference, Session};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::generate::{EVERYTHING, any_program};
use crate::property::for_all;
use crate::reference::{Literals, changed_atoms};
use crate::support::{Folder, assert_contains, assert_lacks, model_line, model_of, session};

fn brief(differences: &[Difference]) -> String {
    let line = |one: &Difference| format!("{}:{}>{}", one.atom, one.before, one.after);
    let lines: Vec<_> = differences.iter().map(line).collect();
    lines.join(" ")
}

fn atoms(differences: Vec<Difference>) -> Literals {
    let of_atoms = differences.into_iter().filter(|one| one.atom().is_some());
    of_atoms.map(|one| one.atom).collect()
}

#[test]
fn the_last_edit_is_compared_whenever_models_were_computed() {
    let mut session = session("a.");
    session.add("b.").unwrap();
    session.add("c.").unwrap();
    assert_eq!(
        brief(&session.diff_of_last_edit().unwrap()),
        "c:unknown>true"
    );

    session.undo().unwrap();
    assert_eq!(
        brief(&session.diff_of_last_edit().unwrap()),
        "b:unknown>true"
    );
    session.add("d.").unwrap();
    assert_eq!(
        brief(&session.diff_of_last_edit().unwrap()),
        "d:unknown>true"
    );

    assert!(Session::new().diff_of_last_edit().unwrap().is_empty());
}

#[test]
fn a_named_state_is_compared_unless_it_is_undone() {
    let mut session = session("#const n = 1. p(n). q(X) :- p(X).");
    session.mark("start");
    session.define("n", "2").unwrap();
    session.mark("later");
    session.add("-q(2).").unwrap();

    let expected =
        "q(2):unknown>inconsistent p(1):true>unknown p(2):unknown>true q(1):true>unknown";
    assert_eq!(brief(&session.diff_since("start").unwrap()), expected);
    session.remove("q(X) :- p(X).").unwrap();
    assert_eq!(
        brief(&session.diff_since("later").unwrap()),
        "q(2):true>false"
    );

    for _ in 0..3 {
        session.undo().unwrap();
    }
    assert_contains(
        &session.diff_since("later").unwrap_err().to_string(),
        "undone",
    );
    assert_contains(
        &session.diff_since("strat").unwrap_err().to_string(),
        "start",
    );
}

#[test]
fn what_if_leaves_the_model_and_the_history_as_they_were() {
    let mut session = session("wet :- rain.");
    session.add("x.").unwrap();
    session.undo().unwrap();

    let changes = session.what_if(|session| session.add("rain.")).unwrap();
    assert_eq!(brief(&changes), "rain:unknown>true wet:unknown>true");

    let failing = |session: &mut Session| {
        session.add("rain.")?;
        session.add("p(")
    };
    assert!(session.what_if(failing).is_err());

    let asking = |session: &mut Session| {
        assert!(!session.undo()?, "only its own edits can be undone");
        session.add("rain.")?;
        session.model()?;
        session.add("-wet.")
    };
    let changes = session.what_if(asking).unwrap();
    assert_eq!(
        brief(&changes),
        "wet:unknown>inconsistent rain:unknown>true"
    );

    assert!(model_of(&mut session).is_empty());
    assert!(session.redo().unwrap());
    assert_eq!(model_of(&mut session), Literals::from(["x".to_owned()]));
}

#[test]
fn supposed_and_earlier_states_are_those_of_a_fresh_start() {
    for_all(
        150,
        (any_program(EVERYTHING), any::<Index>()),
        |(program, cut)| {
            let lines: Vec<_> = program.statements.iter().map(ToString::to_string).collect();
            let (first, rest) = lines.split_at(cut.index(lines.len() + 1));
            let before = model_of(&mut session(&first.join("\n")));
            let after = model_of(&mut session(&lines.join("\n")));
            let add_rest =
                |session: &mut Session| rest.iter().try_for_each(|line| session.add(line));

            let mut session = session(&first.join("\n"));
            session.mark("first");
            let supposed = session.what_if(add_rest).unwrap();
            assert_eq!(atoms(supposed.clone()), changed_atoms(&before, &after));
            assert_eq!(model_of(&mut session), before);

            for line in rest {
                session.add(line).unwrap();
                session.summary().unwrap();
            }
            let made = session.diff_since("first").unwrap();
            assert_eq!(made.len(), supposed.len());
            assert!(made.iter().all(|change| supposed.contains(change)));
            assert_eq!(model_of(&mut session), after);
        },
    );
}

#[test]
fn the_prompt_tries_several_edits_and_says_what_it_compares_with() {
    let script = "a. b :- a, not c. d(\" :drop a\").
        :whatif e. :drop d(_). :hyp not c = f
        :whatif drop a
        :diff
        :mark here
        c.
        :diff here";
    let ran = Folder::new().script(script).succeeded();
    assert_contains(&ran.out, "Would be");
    assert_contains(
        &ran.out,
        "Compared with the state before adding 3 statements.",
    );
    assert_contains(&ran.out, "Compared with the state named here.");

    let ran = Folder::new().script("a.\n:whatif :undo\n");
    assert_contains(&ran.err, "`:undo` is no edit that can be tried");
    assert_lacks(&ran.out, "Undid");
}

#[test]
fn a_pattern_drops_facts_and_rows_but_no_rules() {
    let folder = Folder::with("t.csv", "s,v\na,1\nb,2\na,3\n");
    let table = folder.path("t.csv").display().to_string();
    let mut session = session(&format!(
        "#input says(s,v) from {table:?}. says(a,f(4)). says(a,5..6). says(c,c). -says(a,9). says(a,7) :- says(b,2)."
    ));

    assert_eq!(session.remove("says(a,_)").unwrap(), 4);
    assert_eq!(session.remove("says(X,X).").unwrap(), 1);
    let left = ["says(a,7)", "says(b,2)", "-says(a,9)"].map(str::to_owned);
    assert_eq!(model_of(&mut session), Literals::from(left));

    let before = model_line(&mut session);
    assert!(session.remove("says(z,_)").is_err());
    assert!(session.remove("says(b,X+1)").is_err());
    assert_eq!(model_line(&mut session), before);
}

#[test]
fn a_fact_that_states_more_than_a_pattern_stays_with_a_warning() {
    let mut session = session("p(1,a). p(1..2,b).");
    assert_eq!(session.remove("p(1,_)").unwrap(), 1);
    assert_contains(&session.take_warnings()[0].to_string(), "states more");
    assert_eq!(session.query("p(X,b)").unwrap().len(), 2);
}
