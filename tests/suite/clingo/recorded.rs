//! Programs for clingo. Each file's last line records what clingo says, so most of this runs without it.

use std::path::{Path, PathBuf};

use foursp::{Ending, Search, Session};
use proptest::prelude::*;
use proptest::sample::select;

use super::judge::{self, Judge};
use crate::ast::joined;
use crate::generate::{CLINGO, NORMAL, RECURSIVE_CLINGO, any_program, small, some};
use crate::property::for_all;
use crate::reference::{self, Literals, ground, open_literals};
use crate::support::{self, AMPLE_TIME, Folder, files, found, literals, loaded, model_of, read};

const MOST_ANSWERS: usize = 10_000_000;

fn textbook() -> Vec<PathBuf> {
    let problems = files("tests/textbook", &["lp"]);
    assert!(problems.len() >= 30);
    problems
}

fn all_programs() -> Vec<PathBuf> {
    [textbook(), files("tests/constructs", &["lp"])].concat()
}

/// In order.
pub fn answer_sets(session: &mut Session) -> Vec<Literals> {
    let (found, _) = found(session, &Search::answer_sets());
    let mut all: Vec<_> = found.iter().map(|one| literals(&one.model)).collect();
    all.sort();
    all
}

/// The costs of the best answer set, as clingo prints them.
fn optimum(session: &mut Session) -> String {
    let (best, outcome) = found(session, &Search::best(1).time(AMPLE_TIME));
    assert_eq!(outcome.ending, Ending::Complete);
    assert_eq!(best[0].score[0], 0, "the best model has conflicts");
    joined(&best[0].model.cost, " ")
}

/// Checks the program at `path` against the last line of `original`.
fn check_as_recorded(path: &Path, original: &Path) {
    let text = read(original);
    let recorded = text.lines().last().unwrap();

    let mut session = loaded(path);
    let ours = if recorded.starts_with("% optimum:") {
        format!("% optimum: {}", optimum(&mut session))
    } else {
        format!("% answer sets: {}", answer_sets(&mut session).len())
    };
    assert_eq!(ours, recorded, "{}", original.display());
}

#[test]
fn counts_and_optima_are_as_recorded() {
    for path in all_programs() {
        check_as_recorded(&path, &path);
    }
}

#[test]
fn counts_and_optima_are_as_recorded_after_saving() {
    let folder = Folder::new();
    let saved = folder.path("saved.4sp");
    for path in all_programs() {
        loaded(&path).save(&saved).unwrap();
        check_as_recorded(&saved, &path);
    }
}

pub fn clingo(path: &Path, arguments: &[&str]) -> String {
    support::run(judge::command().args(arguments).arg(path), b"").out
}

fn check_answer_sets_are_clingo_s(path: &Path, judge: &mut Judge) {
    let ours = answer_sets(&mut loaded(path));
    assert_eq!(ours, judge.answer_sets(&read(path)), "{}", path.display());
}

#[test]
#[ignore = "needs clingo"]
fn answer_sets_are_clingo_s() {
    let mut judge = Judge::start(MOST_ANSWERS);
    for path in all_programs() {
        check_answer_sets_are_clingo_s(&path, &mut judge);
    }
}

#[test]
#[ignore = "needs clingo"]
fn optima_are_clingo_s() {
    for path in all_programs() {
        let output = clingo(&path, &[]);
        let mut lines = output.lines().rev();
        if let Some(costs) = lines.find_map(|line| line.strip_prefix("Optimization : ")) {
            assert_eq!(optimum(&mut loaded(&path)), costs, "{}", path.display());
        }
    }
}

#[test]
#[ignore = "needs clingo"]
fn clingo_s_answer_to_each_textbook_problem_is_adopted() {
    let mut judge = Judge::start(MOST_ANSWERS);
    for path in textbook() {
        let answer_sets = judge.answer_sets(&read(&path));
        if answer_sets.is_empty() {
            continue;
        }

        let mut session = loaded(&path);
        session.adopt(&clingo(&path, &["--outf=2"])).unwrap();

        let name = path.display();
        assert!(answer_sets.contains(&model_of(&mut session)), "{name}");
        assert!(session.conflicts().unwrap().is_empty(), "{name}");
    }
}

fn check_random_programs(cases: u32, texts: impl Strategy<Value = String>) {
    let folder = Folder::new();
    let mut judge = Judge::start(MOST_ANSWERS);
    for_all(cases, texts, |text| {
        check_answer_sets_are_clingo_s(&folder.write("random.lp", text), &mut judge);
    });
}

#[test]
#[ignore = "needs clingo"]
fn random_programs_have_clingo_s_answer_sets() {
    for mix in [NORMAL, CLINGO, RECURSIVE_CLINGO] {
        let programs = small(any_program(mix), 20, open_literals);
        check_random_programs(300, programs.prop_map(|program| program.to_string()));
    }
}

#[test]
#[ignore = "needs clingo"]
fn the_reference_has_clingo_s_answer_sets() {
    let mut judge = Judge::start(MOST_ANSWERS);
    let programs = prop_oneof![any_program(CLINGO), any_program(RECURSIVE_CLINGO)];
    for_all(600, small(programs.boxed(), 8, open_literals), |program| {
        let ours = Vec::from_iter(reference::answer_sets(&ground(&program)));
        assert_eq!(ours, judge.answer_sets(&program.to_string()));
    });
}

// What the reference lacks is put together from these pieces: disjunction, `not not`, pools, `_`,
// arithmetic and function terms.

const GUESSES_OF_A: &[&str] = &[
    "{ a(X) } :- d(X).",
    "1 { a(X) : d(X) } 2.",
    "a(X) : d(X).",
    "a(X) | a(Y) :- d(X), d(Y), X <= Y.",
];
const GUESSES_OF_B: &[&str] = &[
    "{ b(1..2) }.",
    "b(X) | -b(X) :- a(X).",
    "b(X) :- d(X), not not b(X).",
];
const ELEMENTS: &[&str] = &[
    "X : a(X)",
    "X,Y : a(X), b(Y)",
    "X : d(X), not a(X)",
    "1 : b(_); X : a(X), not b(X)",
    "X*Z : a(X)",
    "f(X) : b(X); 2 : not a(_)",
];
const FUNCTIONS: &[&str] = &["#count", "#sum", "#sum+", "#min", "#max"];
const RELATIONS: &[&str] = &["<", "<=", "=", "!=", ">", ">="];
const BOUNDS: &[&str] = &["0", "1", "2", "Z", "#sup"];
const TESTS: &[&str] = &[
    "AGGREGATE GUARD",
    "not AGGREGATE GUARD",
    "{ a(X); not b(Z) } GUARD",
    "a(X) : b(X)",
    "not b(X) : a(X), X < Z",
];
const READERS: &[&str] = &[
    "HEAD(Z) :- d(Z), TEST.",
    "HEAD(Z,V) :- d(Z), V = AGGREGATE.",
    ":- b(Z), TEST.",
];

/// Statements that read the guesses. `HEAD` is left in them.
fn readers() -> impl Strategy<Value = String> {
    let pieces = [READERS, TESTS, FUNCTIONS, ELEMENTS, RELATIONS, BOUNDS].map(select);
    pieces.prop_map(|[reader, test, function, elements, relation, bound]| {
        reader
            .replace("TEST", test)
            .replace("AGGREGATE", &format!("{function} {{ {elements} }}"))
            .replace("GUARD", &format!("{relation} {bound}"))
    })
}

#[test]
#[ignore = "needs clingo"]
fn aggregates_over_every_kind_of_guess_have_clingo_s_answer_sets() {
    let parts = (
        select(GUESSES_OF_A),
        select(GUESSES_OF_B),
        some(3..=3, readers()),
    );
    let texts = parts.prop_map(|(a, b, readers)| {
        let mut text = format!("d(-1;1;2). {a} {b}");
        for (n, reader) in readers.iter().enumerate() {
            text += &format!(" {}", reader.replace("HEAD", &format!("c{n}")));
        }
        text
    });
    check_random_programs(300, texts);
}
