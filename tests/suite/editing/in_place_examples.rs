//! Updates in place that are easy to get wrong.

use foursp::Error;

use crate::support::{model_line, session};

#[test]
fn a_loop_recovers_when_one_of_its_atoms_gets_external_support() {
    let mut session = session("a. -a. x :- a; y. y :- x. y :- c. #defined c/0.");
    assert_eq!(model_line(&mut session), "-a -x -y a x y");

    session.add("c.").unwrap();
    assert_eq!(model_line(&mut session), "-a a c x y");
    session.undo().unwrap();
    assert_eq!(model_line(&mut session), "-a -x -y a x y");
}

#[test]
fn a_head_is_rescued_by_a_premise_that_it_had_spoilt() {
    let mut session = session("a. -a. z. -z. c. x :- a; z, y. y :- x. y :- c.");
    assert_eq!(model_line(&mut session), "-a -x -y -z a c x y z");

    session.remove("-z.").unwrap();
    assert_eq!(model_line(&mut session), "-a a c x y z");
}

#[test]
fn a_fact_that_is_stated_twice_outlives_one_of_its_statements() {
    let mut session = session("p(1). q(X) :- p(X).");
    session.add("p(1).").unwrap();
    assert_eq!(model_line(&mut session), "p(1) q(1)");

    session.undo().unwrap();
    assert_eq!(model_line(&mut session), "p(1) q(1)");
}

#[test]
fn an_edit_too_large_for_its_place_is_evaluated_afresh_and_its_readers_follow() {
    let mut session = session(
        "next(X,X+1) :- X = 0..29999. reach(0). reach(Y) :- reach(X), next(X,Y).
             far :- reach(30000). near :- reach(0).",
    );
    assert_eq!(session.summary().unwrap().true_atoms, 60_003);

    session.add("-reach(10).").unwrap();
    assert_eq!(session.summary().unwrap().inconsistent_atoms, 29_992);
    session.undo().unwrap();
    assert_eq!(session.summary().unwrap().true_atoms, 60_003);
}

#[test]
fn a_failed_update_leaves_the_old_model_whole() {
    let mut session = session("p(1). -q(1). q(X) :- p(X). r(X*X) :- p(X).");
    let before = model_line(&mut session);

    session.add("p(9999999999).").unwrap();
    assert!(matches!(session.model(), Err(Error::Input(_))));
    session.undo().unwrap();
    assert_eq!(model_line(&mut session), before);
    assert_eq!(session.diff().unwrap(), []);
}

#[test]
fn an_interrupted_update_leaves_the_old_model_whole() {
    let mut session = session("p(1). q(X) :- p(X).");
    let before = model_line(&mut session);

    session.add("p(2).").unwrap();
    session.cancel_handle().cancel();
    assert!(matches!(session.model(), Err(Error::Cancelled)));
    session.cancel_handle().reset();
    session.undo().unwrap();
    assert_eq!(model_line(&mut session), before);
}

#[test]
fn supports_and_causes_survive_the_compaction_of_what_edits_left_behind() {
    let mut session = session("e(1,2,3). e(4,5,6). -e(4,5,6). h(X) :- e(X,Y,Z).");
    for number in 7..1500 {
        session.add(&format!("e({number},0,0).")).unwrap();
        session.summary().unwrap();
        session.undo().unwrap();
    }

    assert_eq!(
        model_line(&mut session),
        "-e(4,5,6) -h(4) e(1,2,3) e(4,5,6) h(1) h(4)"
    );
    assert_eq!(session.why("h(1)").unwrap().steps[0].literal, "e(1,2,3)");
    assert_eq!(session.why("h(4)").unwrap().steps[0].literal, "e(4,5,6)");
}

#[test]
fn the_edits_of_an_update_that_failed_are_made_by_the_next() {
    let program = "d(1). d(2). p(X) :- d(X), not q(X). r(X) :- p(X). #hyp not q(_) = t.";
    let runaway = "d(X+1) :- r(X).";

    let mut edited = session(program);
    edited.set_max_literals(100);
    edited.summary().unwrap();
    edited.remove("d(2).").unwrap();
    edited.add("q(1).").unwrap();
    edited.add("d(5).").unwrap();

    edited.add(runaway).unwrap();
    assert!(matches!(edited.summary(), Err(Error::TooLarge(_))));
    assert!(edited.undo().unwrap());

    edited.cancel_handle().cancel();
    assert!(matches!(edited.summary(), Err(Error::Cancelled)));
    edited.cancel_handle().reset();

    // The difference is from the last model that was finished.
    let differences = edited.diff().unwrap();
    let mut atoms: Vec<_> = differences.iter().map(|one| &*one.atom).collect();
    atoms.sort_unstable();
    let expected = "d(2) d(5) p(1) p(2) p(5) q(1) r(1) r(2) r(5)";
    assert_eq!(atoms.join(" "), expected);

    let mut fresh = session(&program.replace("d(2).", "q(1). d(5)."));
    assert_eq!(model_line(&mut edited), model_line(&mut fresh));
}

#[test]
fn an_edit_leaves_alone_the_supports_that_it_does_not_break() {
    let rules = "p(X) :- first(X).\np(X) :- second(X).\nfirst(1). second(2).";
    let first_premise =
        |session: &mut foursp::Session| session.why("p(2)").unwrap().steps.remove(0).literal;
    assert_eq!(
        first_premise(&mut session(&format!("{rules} first(2)."))),
        "first(2)"
    );

    let mut edited = session(rules);
    edited.summary().unwrap();
    edited.add("first(2).").unwrap();
    assert_eq!(first_premise(&mut edited), "second(2)");
}
