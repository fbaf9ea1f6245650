//! A long session keeps no more than a short one. These tests count what the program holds.

use super::history::DEPTH;
use super::state::Session;
use crate::logic::Value;

const PROGRAM: &str = "d(0). p(X) :- d(X), not q(X). n(N) :- N = #count { X : d(X) }.";

/// The most that the program holds of each kind, while `step` is taken for each of the `numbers`.
fn peak(
    session: &mut Session,
    numbers: std::ops::Range<usize>,
    step: &impl Fn(&mut Session, usize),
) -> [usize; 4] {
    let mut peak = [0; 4];
    for number in numbers {
        step(session, number);
        for (most, count) in peak.iter_mut().zip(session.program.census()) {
            *most = count.max(*most);
        }
    }
    peak
}

/// After `settled` steps, a third as many again must set no new record.
fn assert_flat(settled: usize, step: impl Fn(&mut Session, usize)) -> Session {
    let mut session = Session::new();
    session.add(PROGRAM).unwrap();
    session.summary().unwrap();

    let early = peak(&mut session, 1..settled, &step);
    let late = peak(&mut session, settled..settled + settled / 3, &step);
    let is_flat = early.iter().zip(late).all(|(&early, late)| late <= early);
    assert!(is_flat, "{early:?}, then {late:?}");
    session
}

fn value(session: &mut Session, query: &str) -> Value {
    session.query(query).unwrap()[0].value
}

#[test]
fn facts_that_are_undone_and_queries_leave_nothing() {
    assert_flat(1500, |session, number| {
        // The second is kept as a clause.
        let fact = format!("d({number}). d(f({number})).");
        session.add(&fact).unwrap();
        assert_eq!(
            value(session, &format!("p(f({number})), n(3)")),
            Value::True
        );
        assert!(session.undo().unwrap());
    });
}

#[test]
fn supposed_edits_leave_nothing_and_spare_the_history() {
    let mut session = assert_flat(1500, |session, number| {
        if number == 1 {
            session.add("d(-1).").unwrap();
            session.remove("d(-1).").unwrap();
        }
        let add = |session: &mut Session| session.add(&format!("d({number})."));
        assert_eq!(session.what_if(add).unwrap().len(), 4);
    });

    assert!(session.undo().unwrap());
    assert_eq!(value(&mut session, "p(-1), n(2)"), Value::True);
}

#[test]
fn facts_that_are_dropped_go_with_the_oldest_history() {
    let settled = DEPTH * 3 / 2;
    let mut session = assert_flat(settled, |session, number| {
        let fact = format!("d({number}).");
        session.add(&fact).unwrap();
        if number % 100 == 0 {
            assert_eq!(value(session, "n(2)"), Value::True);
        }
        assert_eq!(session.remove(&fact).unwrap(), 1);
    });

    let mut undone = 0;
    while session.undo().unwrap() {
        undone += 1;
    }
    assert_eq!(undone, 2 * DEPTH);
    assert_eq!(value(&mut session, "p(0), n(1)"), Value::True);

    assert!(session.redo().unwrap());
    let first = settled + settled / 3 - DEPTH;
    assert_eq!(value(&mut session, &format!("p({first})")), Value::True);
}

#[test]
fn a_pin_that_keeps_changing_leaves_nothing() {
    assert_flat(DEPTH * 3 / 2, |session, number| {
        let (pin, expected) = match number % 2 {
            0 => ("not q(0) = t", Value::True),
            _ => ("not q(0) = f", Value::Inconsistent),
        };
        session.pin(pin).unwrap();
        if number % 101 == 0 {
            assert_eq!(value(session, "p(0)"), expected);
        }
    });
}

#[test]
fn rules_that_are_swept_away_disturb_no_later_ones() {
    let mut session = Session::new();
    session.add(PROGRAM).unwrap();
    for number in 0..600 {
        let rule = match number % 3 {
            0 => "r(X) :- p(X), n(1).",
            1 => ":- d(0).",
            _ => "r(f(0)).",
        };
        session.add(rule).unwrap();
        let model = session.model().unwrap();
        assert_eq!(model.true_atoms.len() + model.violated.len(), 4, "{rule}");

        assert!(session.add("d(N) :- n(N), d(N) in {u}.").is_err());
        assert!(session.undo().unwrap());
    }
    assert!(session.program.census()[0] < 600);
}

#[test]
fn any_number_of_edits_that_only_add_can_be_undone() {
    let mut session = Session::new();
    for number in 0..DEPTH + 10 {
        session.add(&format!("d({number}).")).unwrap();
    }
    while session.undo().unwrap() {}
    assert_eq!(session.summary().unwrap().true_atoms, 0);
}

#[test]
fn what_was_saved_into_a_loaded_file_outlasts_a_sweep() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("p.4sp");
    std::fs::write(&path, "a.").unwrap();

    let mut session = Session::new();
    session.load(&path).unwrap();
    session.add("b.").unwrap();
    session.save(&path).unwrap();
    assert!(session.undo().unwrap());
    for _ in 0..600 {
        session.add("c.").unwrap();
        assert!(session.undo().unwrap());
    }

    session.reload().unwrap();
    assert_eq!(session.model().unwrap().true_atoms, ["a", "b"]);
}
