//! Pins with variables under random edits. Which instances they pin depends on the model, and in
//! some of these programs on the pins themselves.

use std::collections::BTreeMap;

use foursp::{Session, Value};
use proptest::sample::select;

use crate::generate::some;
use crate::property::for_all;
use crate::support::session;

const STATEMENTS: [&str; 22] = [
    "d(1).",
    "d(2).",
    "e(3).",
    "q(1).",
    "-p(2).",
    "other.",
    "d(X) :- e(X).",
    "q(X) :- e(X).",
    "p(X) :- d(X), not q(X).",
    "s(X) :- e(X), not q(X), not r(X).",
    "t(X) :- d(X), not p(X).",
    "u :- not q(2).",
    "n(N) :- N = #count { X : p(X) }.",
    // With these, what is pinned decides which instances there are.
    "d(X+1) :- p(X), X < 4.",
    "r(X) :- q(X), not s(X).",
    "q(X) :- d(X), not p(X).",
    "#hyp not q(_) = t.",
    "#hyp not q(X) = f.",
    "#hyp not r(_) = f.",
    "#hyp not p(_) = t.",
    "#hyp not q(1) = f.",
    "#hyp not q(2) = t.",
];

/// The atoms that are not unknown.
fn values(session: &mut Session) -> BTreeMap<String, Value> {
    let model = session.model().unwrap();
    let lists = [
        (model.true_atoms, Value::True),
        (model.false_atoms, Value::False),
        (model.inconsistent_atoms, Value::Inconsistent),
    ];

    let mut values = BTreeMap::new();
    for (atoms, value) in lists {
        values.extend(atoms.into_iter().map(|atom| (atom, value)));
    }
    values
}

fn hypotheses(session: &mut Session) -> String {
    serde_json::to_string(&session.model().unwrap().hypotheses).unwrap()
}

/// Makes the session's differences to `values`, checking what they say was there.
fn follow_differences(session: &mut Session, values: &mut BTreeMap<String, Value>) {
    for difference in session.diff().unwrap() {
        let before = match difference.after {
            Value::Unknown => values.remove(&difference.atom),
            after => values.insert(difference.atom, after),
        };
        assert_eq!(before.unwrap_or(Value::Unknown), difference.before);
        assert_ne!(difference.before, difference.after);
    }
}

#[test]
fn patterns_pin_what_they_would_in_a_fresh_start() {
    for_all(150, some(30..=30, select(&STATEMENTS[..])), |toggled| {
        let mut edited = Session::new();
        let mut followed = values(&mut edited);
        let mut in_force = Vec::new();

        for statement in toggled {
            if in_force.contains(&statement) {
                in_force.retain(|&other| other != statement);
                assert_eq!(edited.remove(statement).unwrap(), 1);
            } else {
                in_force.push(statement);
                edited.add(statement).unwrap();
            }
            edited.query("d(X), not q(X), not r(_)").unwrap();

            let mut fresh = session(&in_force.join("\n"));
            assert_eq!(values(&mut edited), values(&mut fresh), "{in_force:?}");
            assert_eq!(hypotheses(&mut edited), hypotheses(&mut fresh));

            follow_differences(&mut edited, &mut followed);
            assert_eq!(followed, values(&mut fresh), "{in_force:?}");
        }
    });
}
