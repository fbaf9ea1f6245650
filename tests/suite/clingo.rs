//! Programs for clingo. Each file's last line records what clingo says, so most of this runs without it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use foursp::{Ending, Search, Session};

use crate::programs::{self, NORMAL, cases};
use crate::reference::Literals;
use crate::support::{self, Folder, files, found, literals, model_of};

fn all_programs() -> Vec<PathBuf> {
    let textbook = files("tests/textbook", &["lp"]);
    assert!(textbook.len() >= 30);
    [textbook, files("tests/constructs", &["lp"])].concat()
}

fn loaded(path: &Path) -> Session {
    let mut session = Session::new();
    session.load(path).unwrap_or_else(|error| panic!("{error}"));
    session
}

fn answer_sets(session: &mut Session) -> Vec<Literals> {
    let mut all: Vec<_> = found(session, &Search::answer_sets())
        .0
        .iter()
        .map(|candidate| literals(&candidate.model))
        .collect();
    all.sort();
    all
}

fn optimum(session: &mut Session) -> Vec<i128> {
    let (best, outcome) = found(session, &Search::best(1).time(Duration::from_secs(600)));
    assert_eq!((outcome.ending, best[0].score[0]), (Ending::Complete, 0));
    best[0].model.cost.clone()
}

#[test]
fn counts_and_optima_are_as_recorded_also_after_saving() {
    let folder = Folder::new();
    for path in all_programs() {
        let text = std::fs::read_to_string(&path).unwrap();
        loaded(&path).save(folder.path("saved.4sp")).unwrap();
        for mut session in [loaded(&path), loaded(&folder.path("saved.4sp"))] {
            let ours = match text.contains("% optimum:") {
                true => format!(
                    "% optimum: {}",
                    optimum(&mut session)
                        .iter()
                        .map(i128::to_string)
                        .collect::<Vec<_>>()
                        .join(" ")
                ),
                false => format!("% answer sets: {}", answer_sets(&mut session).len()),
            };
            assert_eq!(
                Some(ours.as_str()),
                text.lines().last(),
                "{}",
                path.display()
            );
        }
    }
}

fn clingo(path: &Path, arguments: &[&str]) -> String {
    support::run(Command::new("clingo").args(arguments).arg(path), b"").out
}

fn clingo_s_answer_sets(path: &Path) -> Vec<Literals> {
    // As text, since the JSON of older versions mangles escapes in strings.
    let output = clingo(path, &["-n0", "-V0", "--opt-mode=ignore", "--out-ifs=\\t"]);
    assert!(output.contains("SATISFIABLE"), "{output}");
    let answers = output
        .lines()
        .take_while(|line| !line.ends_with("SATISFIABLE"));
    let mut all: Vec<Literals> = answers
        .map(|line| {
            line.split('\t')
                .filter(|atom| !atom.is_empty())
                .map(str::to_owned)
                .collect()
        })
        .collect();
    all.sort();
    all
}

#[test]
#[ignore = "needs clingo"]
fn answer_sets_and_optima_are_clingo_s() {
    for path in all_programs() {
        let (mut session, expected) = (loaded(&path), clingo_s_answer_sets(&path));
        assert_eq!(answer_sets(&mut session), expected, "{}", path.display());
        let output = clingo(&path, &[]);
        if let Some(costs) = output
            .lines()
            .rev()
            .find_map(|line| line.strip_prefix("Optimization : "))
        {
            assert_eq!(
                optimum(&mut session),
                costs
                    .split(' ')
                    .map(|cost| cost.parse().unwrap())
                    .collect::<Vec<i128>>(),
                "{}",
                path.display()
            );
        }
        if !expected.is_empty() && path.parent().unwrap().ends_with("textbook") {
            session.adopt(&clingo(&path, &["--outf=2"])).unwrap();
            assert!(
                expected.contains(&model_of(&mut session))
                    && session.conflicts().unwrap().is_empty(),
                "{}",
                path.display()
            );
        }
    }
}

/// Choices below, and above them the constructs that need a lower stratum.
fn with_constructs(random: &mut fastrand::Rng) -> String {
    let mut pick = |options: &[&str]| options[random.usize(..options.len())].to_owned();
    let mut text = format!(
        "d(-1;1;2). {} {}\n",
        pick(&[
            "{ a(X) } :- d(X).",
            "1 { a(X) : d(X) } 2.",
            "a(X) : d(X).",
            "a(X) | a(Y) :- d(X), d(Y), X <= Y."
        ]),
        pick(&[
            "{ b(1..2) }.",
            "b(X) | -b(X) :- a(X).",
            "b(X) :- d(X), not not b(X)."
        ])
    );
    for n in 0..3 {
        let element = pick(&[
            "X : a(X)",
            "X,Y : a(X), b(Y)",
            "X : d(X), not a(X)",
            "1 : b(_); X : a(X), not b(X)",
            "X*Z : a(X)",
            "f(X) : b(X); 2 : not a(_)",
        ]);
        let aggregate = format!(
            "{} {{ {element} }}",
            pick(&["#count", "#sum", "#sum+", "#min", "#max"])
        );
        let guard = format!(
            "{} {}",
            pick(&["<", "<=", "=", "!=", ">", ">="]),
            pick(&["0", "1", "2", "Z", "#sup"])
        );
        let test = pick(&[
            &format!("{aggregate} {guard}"),
            &format!("not {aggregate} {guard}"),
            &format!("{{ a(X); not b(Z) }} {guard}"),
            "a(X) : b(X)",
            "not b(X) : a(X), X < Z",
        ]);
        text += &pick(&[
            &format!("c{n}(Z) :- d(Z), {test}.\n"),
            &format!("c{n}(Z,V) :- d(Z), V = {aggregate}.\n"),
            &format!(":- b(Z), {test}.\n"),
        ]);
    }
    text
}

#[test]
#[ignore = "needs clingo"]
fn random_programs_have_clingo_s_answer_sets() {
    let folder = Folder::new();
    cases(600, |random| {
        let text = if random.bool() {
            programs::either(random, NORMAL).text()
        } else {
            with_constructs(random)
        };
        let path = folder.write("random.lp", &text);
        assert_eq!(
            answer_sets(&mut loaded(&path)),
            clingo_s_answer_sets(&path),
            "{text}"
        );
    });
}
