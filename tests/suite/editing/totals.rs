//! Totals that edits adjust, against those of a fresh start.

use std::collections::BTreeSet;

use foursp::Session;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::generate::some;
use crate::property::for_all;
use crate::support::{assert_contains, session};

/// Each has another way in which an element leads to its tuple and to its group.
const RULES: [&str; 12] = [
    "n(all,N) :- N = #count { X,Y : p(X,Y) }.",
    "n(rows,N) :- N = #count { X : p(X,_) }.",
    "sum(X,S) :- X = 0..2, S = #sum { Y : p(X,Y) }.",
    "half(S) :- S = #sum { @div(Y,2),X : p(X,Y), not q(Y) }.",
    "n(gain,S) :- S = #sum+ { Y-3 : p(_,Y) }.",
    "n(both,S) :- S = #sum { Y : p(_,Y); Y : q(Y); 2 : q(0); Y,Y : p(Y,Y) }.",
    "least(X,M) :- X = 0..2, M = #min { Y : p(X,Y) }.",
    "most(M) :- M = #max { f(Y) : q(Y); Y : p(_,Y), q(Y) in {u, i} }.",
    "above(T,N) :- T = 1..3, N = #count { Y : q(Y), Y > T }.",
    "own(X,N) :- q(X), N = #count { X : p(X,_); Y : q(Y) }.",
    "many(Y) :- q(Y), #count { X : p(X,_) } > Y.",
    "covered(X) :- X = 0..2, q(Y) : p(X,Y).",
];

/// `bulk/2` gives two groups that are large enough to be kept among many.
const BULK: &str = "
    bulk(0..1,100..170).  bulk(2..40,7).  bulk(X,Y) :- p(X,Y).
    size(X,N) :- X = 0..40, N = #count { Y : bulk(X,Y) }.
";

fn statements() -> Vec<String> {
    let mut statements = Vec::from(RULES.map(str::to_owned));
    for y in 0..6 {
        statements.extend((0..3).map(|x| format!("p({x},{y}).")));
        statements.extend([format!("q({y})."), format!("-q({y}).")]);
        statements.push(format!("-p({},{y}).", y % 3));
    }
    statements
}

#[derive(Clone, Copy, Debug)]
enum Step {
    /// Adds a statement, or drops it.
    Toggle(Index),
    /// Tries adding one, and takes that back.
    Try(Index),
    /// Compares the model with a fresh one. Edits before it are made together.
    Check,
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    let step = prop_oneof![
        4 => any::<Index>().prop_map(Step::Toggle),
        1 => any::<Index>().prop_map(Step::Try),
        3 => Just(Step::Check),
    ];
    some(80..=80, step)
}

fn text_of(present: &BTreeSet<&str>) -> String {
    let statements = Vec::from_iter(present.iter().copied());
    format!("{BULK}{}", statements.join("\n"))
}

fn values(session: &mut Session) -> [Vec<String>; 3] {
    let model = session.model().unwrap();
    [
        model.true_atoms,
        model.false_atoms,
        model.inconsistent_atoms,
    ]
}

#[test]
fn adjusted_totals_are_those_of_a_fresh_start() {
    let statements = statements();
    for_all(25, steps(), |steps| {
        let mut present = BTreeSet::from(RULES);
        let mut edited = session(&text_of(&present));

        for step in steps {
            match step {
                Step::Toggle(which) => {
                    let statement = which.get(&statements).as_str();
                    if present.remove(statement) {
                        assert_eq!(edited.remove(statement).unwrap(), 1);
                    } else {
                        present.insert(statement);
                        edited.add(statement).unwrap();
                    }
                }
                Step::Try(which) => {
                    let statement = which.get(&statements).as_str();
                    edited.what_if(|trial| trial.add(statement)).unwrap();
                }
                Step::Check => {
                    let mut fresh = session(&text_of(&present));
                    assert_eq!(values(&mut edited), values(&mut fresh), "{present:?}");
                }
            }
        }
    });
}

#[test]
fn the_arithmetic_of_a_new_element_is_checked_as_in_a_fresh_start() {
    let mut edited = session("s(S) :- S = #sum { X*X : p(X) }.  p(2).");
    edited.summary().unwrap();

    edited.add("p(a).").unwrap();
    assert_eq!(edited.model().unwrap().true_atoms, ["p(2)", "p(a)", "s(4)"]);
    assert_contains(
        &edited.take_warnings()[0].to_string(),
        "undefined arithmetic",
    );

    edited.add("p(9999999999).").unwrap();
    assert_contains(&edited.model().unwrap_err().to_string(), "64 bits");
}
