//! Edits that fail, reach far, or set off work that must be stopped.

use foursp::{Error, Value};

use crate::support::{model_line, model_of, session};

#[test]
fn a_failed_edit_changes_nothing() {
    let mut session = session("#const n = 2. p(n*n). q :- p(4) in {t}.");
    let before = model_of(&mut session);

    for bad in [
        "r. s :- ",
        "r. s(X).",
        "p(0) :- q.",
        "#const n = 9999999999.",
        "r. #include \"missing.4sp\".",
    ] {
        assert!(matches!(session.add(bad), Err(Error::Input(_))), "{bad}");
        assert_eq!(model_of(&mut session), before);
    }
    assert!(session.remove("r.").is_err());
    assert!(session.unpin("not r").is_err());
    assert!(session.pin("q = t").is_err());

    assert!(session.undo().unwrap());
    assert!(!session.undo().unwrap(), "only the first text was an edit");
}

#[test]
fn constants_reach_earlier_facts_and_rules() {
    let mut session = session("p(n). q(n+1).");
    session.add("#const n = m*2. #const m = 2.").unwrap();
    assert_eq!(model_line(&mut session), "p(4) q(5)");

    session.define("m", "5").unwrap();
    session.add("#const m = 3.").unwrap();
    assert_eq!(model_line(&mut session), "p(10) q(11)");

    for _ in 0..3 {
        assert!(session.undo().unwrap());
    }
    assert_eq!(model_line(&mut session), "p(n)");
}

#[test]
fn a_runaway_rule_is_named_and_the_session_goes_on() {
    for runaway in [
        "n(X+1) :- n(X).",
        "n(1..1000000000000).",
        "n(f(X,X)) :- n(X).",
        "n((X,Y,Z)) :- X = 1..9999, Y = 1..9999, Z = 1..9999.",
    ] {
        let mut session = session(&format!("n(0).\n{runaway}"));
        session.set_max_literals(10_000);

        let Err(Error::TooLarge(why)) = session.model() else {
            panic!("{runaway} ended")
        };
        assert_eq!(why.location.map(|place| place.line), Some(2));

        session.remove(runaway).unwrap();
        assert_eq!(session.why("n(0)").unwrap().value, Value::True);
    }
}

#[test]
fn cancelling_stops_the_work_and_keeps_the_program() {
    let mut session = session("n(0). n(X+1) :- n(X), X < 99999.");
    session.cancel_handle().cancel();
    assert!(matches!(session.model(), Err(Error::Cancelled)));

    // A session can also go on in another thread.
    session.cancel_handle().reset();
    let worker = std::thread::spawn(move || session.summary().unwrap());
    assert_eq!(worker.join().unwrap().true_atoms, 100_000);
}

#[test]
fn a_reset_is_a_step_to_undo_even_if_everything_was_dropped() {
    let mut session = session("a.");
    session.remove("a.").unwrap();
    session.reset().unwrap();
    session.reset().unwrap();

    for expected in ["", "a", ""] {
        assert!(session.undo().unwrap());
        assert_eq!(model_line(&mut session), expected);
    }
    assert!(!session.undo().unwrap());
}
