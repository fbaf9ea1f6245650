//! Whatever the edits, the model is that of the rules and hypotheses now in force.

use foursp::{Error, Session, Value};

use crate::programs::{self, EVERYTHING, cases};
use crate::reference::{self, Hypotheses, atom};
use crate::support::{Folder, model_of, pinned, session};

#[test]
fn random_edits_undo_redo_diff_and_save_agree_with_a_fresh_session() {
    let folder = Folder::new();
    cases(300, |random| {
        let pool = programs::either(random, EVERYTHING);
        let mut session = Session::new();
        let (mut history, mut now) = (vec![(Vec::<String>::new(), Hypotheses::new())], 0);
        let mut previous = model_of(&mut session);
        for _ in 0..25 {
            let (mut lines, mut pins) = history[now].clone();
            let (line, literal) = (
                random.choice(&pool.lines).unwrap(),
                random.choice(reference::under_not(&pool.rules)),
            );
            let step = random.u8(..10);
            match (step, literal) {
                (0, _) => now -= usize::from(session.undo().unwrap()),
                (1, _) => now += usize::from(session.redo().unwrap()),
                (2, Some(literal)) if pins.remove(&literal).is_some() => {
                    session.unpin(&format!("not {literal}")).unwrap()
                }
                (2 | 3, Some(literal)) => {
                    pins.insert(literal.clone(), random.bool());
                    session
                        .pin(&format!("~{literal} <- {}", pins[&literal]))
                        .unwrap();
                }
                _ if lines.contains(line) => {
                    lines.retain(|other| other != line);
                    assert_eq!(session.remove(line).unwrap(), 1);
                }
                _ => {
                    lines.push(line.clone());
                    session.add(line).unwrap();
                }
            }
            if step > 1 {
                now += 1;
                history.splice(now.., [(lines, pins)]);
            }
            let (text, model) = (history[now].0.join("\n"), model_of(&mut session));
            assert_eq!(
                model,
                model_of(&mut pinned(&text, &history[now].1)),
                "{text}\n{:?}",
                history[now].1
            );
            if step > 1 {
                let changed: std::collections::BTreeSet<_> = previous
                    .symmetric_difference(&model)
                    .map(|literal| atom(literal).to_owned())
                    .collect();
                assert_eq!(
                    session
                        .diff()
                        .unwrap()
                        .into_iter()
                        .map(|difference| difference.atom)
                        .collect::<std::collections::BTreeSet<_>>(),
                    changed
                );
            }
            previous = model;
        }
        if random.u8(..6) == 0 {
            // The name says clingo, and `;` must stay OR all the same.
            session.save(folder.path("saved.lp")).unwrap();
            let mut loaded = Session::new();
            loaded.load(folder.path("saved.lp")).unwrap();
            assert_eq!(model_of(&mut loaded), previous);
        }
    });
}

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
    assert!(
        session.remove("r.").is_err()
            && session.unpin("not r").is_err()
            && session.pin("q = t").is_err()
    );
    assert!(session.undo().unwrap() && !session.undo().unwrap());
}

#[test]
fn constants_reach_earlier_facts_and_rules() {
    let mut session = session("p(n). q(n+1).");
    session.add("#const n = m*2. #const m = 2.").unwrap();
    assert_eq!(Vec::from_iter(model_of(&mut session)), ["p(4)", "q(5)"]);
    session.define("m", "5").unwrap();
    session.add("#const m = 3.").unwrap();
    assert_eq!(Vec::from_iter(model_of(&mut session)), ["p(10)", "q(11)"]);
    (0..3).for_each(|_| assert!(session.undo().unwrap()));
    assert_eq!(Vec::from_iter(model_of(&mut session)), ["p(n)"]);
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
    session.cancel_handle().reset();
    assert_eq!(
        std::thread::spawn(move || session.summary().unwrap().true_atoms)
            .join()
            .unwrap(),
        100_000
    );
}
