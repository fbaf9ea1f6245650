//! Repairs, held against the models of the repaired programs.

mod complete;
mod examples;
mod values;

use foursp::{Change, Repair, Session, Value};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::generate::{Mix, PAPER, Pinned, any_program, fully_pinned};
use crate::property::for_all;
use crate::reference::{self, Literals, atom, changed_atoms, inconsistent};
use crate::support::{AMPLE_TIME, model_of, pinned, session};

/// An inconsistent literal of a random program, and the repairs that foursp offers for it.
struct Trouble<'a> {
    case: &'a Pinned,
    session: Session,
    model: Literals,
    target: String,
    repairs: Vec<Repair>,
}

fn for_all_troubles(cases: u32, mut test: impl FnMut(Trouble)) {
    let mix = Mix {
        inspect: 0.0,
        ..PAPER
    };
    let values = (fully_pinned(any_program(mix)), any::<Index>());
    for_all(cases, values, |(case, which)| {
        let mut session = case.session();
        let model = model_of(&mut session);
        let spoilt = Vec::from_iter(inconsistent(&model));
        if spoilt.is_empty() {
            return;
        }

        let target = which.get(&spoilt).clone();
        let repairs = repairs_of(&mut session, &target);
        test(Trouble {
            case: &case,
            session,
            model,
            target,
            repairs,
        });
    });
}

fn repairs_of(session: &mut Session, target: &str) -> Vec<Repair> {
    session.repairs(target, AMPLE_TIME).unwrap().repairs
}

/// The model after `changes`, from the text and in a session that has seen no repair.
fn recomputed(case: &Pinned, changes: &[Change]) -> Literals {
    let statements = case.program.statements.iter();
    let mut lines: Vec<_> = statements.map(ToString::to_string).collect();
    let mut pins = case.pins.clone();

    for change in changes {
        let words: Vec<_> = change.command.split(' ').collect();
        match (&change.source, &words[..]) {
            (Some(source), _) => lines[source.line as usize - 1].clear(),
            (None, &[":hyp", "not", literal, "=", assumed]) => {
                pins.insert(literal.to_owned(), assumed == "t");
            }
            _ => panic!("unexpected {change:?}"),
        }
    }
    model_of(&mut pinned(&lines.join("\n"), &pins))
}

/// The atoms that change, but for the target and for dropped facts that are simply gone.
fn side_effects(trouble: &Trouble, repair: &Repair, repaired: &Literals) -> Literals {
    let mut changed = changed_atoms(&trouble.model, repaired);
    changed.remove(atom(&trouble.target));

    for change in &repair.changes {
        if let Some(statement) = change.command.strip_prefix(":drop ")
            && let Some(fact) = statement.strip_suffix('.')
            && reference::value(fact, repaired) == Value::Unknown
        {
            changed.remove(atom(fact));
        }
    }
    changed
}

#[test]
fn every_repair_works_is_minimal_and_reports_its_effects() {
    let mut largest = 0;
    for_all_troubles(250, |trouble| {
        let value_in = |model: &Literals| reference::value(&trouble.target, model);

        for repair in &trouble.repairs {
            let repaired = recomputed(trouble.case, &repair.changes);
            assert_eq!(value_in(&repaired), repair.value, "{repair:?}");
            assert_ne!(repair.value, Value::Inconsistent);

            let effects = side_effects(&trouble, repair, &repaired);
            assert_eq!(repair.other_changes, effects.len(), "{repair:?}");

            for skipped in 0..repair.changes.len() {
                let mut fewer = repair.changes.clone();
                fewer.remove(skipped);
                let value = value_in(&recomputed(trouble.case, &fewer));
                assert_eq!(value, Value::Inconsistent, "{repair:?} is not minimal");
            }
            largest = largest.max(repair.changes.len());
        }
    });
    assert!(largest >= 3);
}

#[test]
fn a_repair_changes_nothing_until_it_is_made_and_is_then_one_edit() {
    for_all_troubles(250, |mut trouble| {
        let session = &mut trouble.session;
        assert_eq!(model_of(session), trouble.model);
        let Some(repair) = trouble.repairs.first() else {
            return;
        };

        session.repair(repair).unwrap();
        assert_eq!(session.why(&trouble.target).unwrap().value, repair.value);
        let again = session.repair(repair);
        assert!(again.is_err(), "a repair is for one state of the program");

        assert!(session.undo().unwrap());
        assert_eq!(model_of(session), trouble.model);
    });
}

/// One source says `a`, and twelve say `b`.
fn outvoted_source() -> Session {
    let mut sources =
        session("says(1..1,a). at(T) :- says(_,T). -at(T) :- says(_,T), says(_,U), T != U.");
    let others: String = (2..14).map(|n| format!("says({n},b).")).collect();
    sources.add(&others).unwrap();
    sources
}

#[test]
fn a_repair_can_drop_many_sources_at_once() {
    let repairs = repairs_of(&mut outvoted_source(), "at(a)");
    let drops_the_rest = |one: &Repair| one.changes.len() == 12 && one.value == Value::True;
    assert!(repairs.iter().any(drops_the_rest), "{repairs:?}");
}

#[test]
fn a_search_for_repairs_says_that_its_time_ran_out() {
    let found = outvoted_source().repairs("at(a)", std::time::Duration::ZERO);
    assert!(found.unwrap().timed_out);
}

#[test]
fn another_choice_is_the_first_repair_of_a_constraint() {
    for (program, command) in [
        ("x. 1 { a; b } 1 :- x.", ":choose a"),
        ("{ a }. ok :- a. :- not ok.", ":choose a"),
        ("{ a }. :- a. #hyp not a = f.", ":choose not a"),
    ] {
        let repairs = repairs_of(&mut session(program), "1");
        assert_eq!(repairs[0].changes[0].command, command);
    }
}
