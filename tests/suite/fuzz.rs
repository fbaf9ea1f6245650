//! Mutated programs and tables: no input may cause a panic, and what is accepted must print back to itself.

use std::fmt;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use foursp::{Dialect, Search, Session};
use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::property::for_all;
use crate::reference::Literals;
use crate::support::{Folder, files, literals, loaded, model_of, read};

/// Separated by spaces. The last has a no-break space in it.
const PROGRAM_SPLINTERS: &str = "( ) { } , ; : . .. :- - not ~ ¬ | _ X Y 0 -1 a \" % %* é #sup \
    #incons #count = < * ** / \\ @ in{t} 9223372036854775807 2.5 1e-30 @div(1,3,X) ,not\u{a0}a";

const TABLE_SPLINTERS: [&str; 14] = [
    ",", ";", "\t", "\"", "\"\"", "\n", "\r", " ", "é", "\u{feff}", "sep=", "a", "\0", "|",
];

const TABLES: [&str; 3] = [
    "a,b\n1,x\n\"q,\"\"r\"\"\nnext\",2\n",
    "Title\n\nA; B\r\n1; \"x\" \r\n;\r\n",
    "a\tb\tc\n007\t-3\n",
];

#[derive(Clone)]
pub struct Mutant(pub Vec<u8>);

impl fmt::Debug for Mutant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b\"{}\"", self.0.escape_ascii())
    }
}

/// One of `originals`, with a few bytes replaced in up to three places.
pub fn mutants(
    originals: Vec<String>,
    splinters: Vec<&'static str>,
) -> impl Strategy<Value = Mutant> {
    let excerpt = |(other, start, length): (String, Index, usize)| {
        let rest = other.bytes().skip(start.index(other.len()));
        rest.take(length).collect()
    };
    let replacement = prop_oneof![
        1 => Just(Vec::new()),
        5 => select(splinters).prop_map(Vec::from),
        1 => vec(any::<u8>(), 1),
        1 => (select(originals.clone()), any::<Index>(), 0..40usize).prop_map(excerpt),
    ];
    let mutations = vec((any::<Index>(), 0..4usize, replacement), 1..=3);

    (select(originals), mutations).prop_map(|(original, mutations)| {
        let mut bytes = original.into_bytes();
        for (place, length, replacement) in mutations {
            let start = place.index(bytes.len() + 1);
            let end = bytes.len().min(start + length);
            bytes.splice(start..end, replacement);
        }
        Mutant(bytes)
    })
}

/// A mutation in a comment would be wasted.
fn without_comments(path: PathBuf) -> String {
    let text = read(path);
    let lines: Vec<_> = text
        .lines()
        .filter(|line| !line.starts_with("% "))
        .collect();
    lines.join("\n")
}

fn program_mutants() -> impl Strategy<Value = Mutant> {
    let mut paths = files("tests/constructs", &["lp"]);
    paths.extend(files("examples", &["4sp", "lp"]));

    let originals = paths.into_iter().map(without_comments).collect();
    mutants(originals, PROGRAM_SPLINTERS.split(' ').collect())
}

/// Any answer will do, and so will an error.
fn ask_anything(session: &mut Session, model: &Literals, search: Search) {
    let some_literals = model.iter().take(3).map(String::as_str);
    for question in some_literals.chain(["1", "p(1)"]) {
        let _ = session.why(question);
        let _ = session.query(question);
    }

    let search = search.time(Duration::from_millis(20));
    let _ = session.search(&search, |_| ControlFlow::Break(()));
}

#[test]
fn a_mutated_program_causes_no_panic_and_survives_saving() {
    let folder = Folder::new();
    let dialects = select(vec![Dialect::FourSp, Dialect::Clingo]);
    let searches = select(vec![Search::answer_sets(), Search::all(), Search::sample()]);
    let values = (program_mutants(), dialects, searches, weighted(0.25));

    let mut accepted = 0;
    for_all(4000, values, |(Mutant(bytes), dialect, search, saves)| {
        let text = String::from_utf8_lossy(&bytes);
        let mut session = Session::new();
        session.set_max_literals(3000);
        session.set_dialect(Some(dialect));
        let Ok(model) = session.add(&text).and_then(|()| session.model()) else {
            return;
        };
        accepted += 1;

        let model = literals(&model);
        ask_anything(&mut session, &model, search);

        // In a file, the one ends a line and the other marks it as binary.
        if saves && !text.contains(['\r', '\0']) {
            let path = folder.path("saved.4sp");
            session.save(&path).unwrap();
            assert_eq!(model_of(&mut loaded(&path)), model);
        }
    });
    assert!(accepted > 200, "{accepted}");
}

#[test]
fn each_fact_of_a_mutated_table_parses_back_and_has_its_row_within_the_file() {
    let folder = Folder::new();
    let program = folder.write("p.4sp", "#input r(a, b) from \"t.csv\".");
    let tables = mutants(TABLES.map(String::from).into(), TABLE_SPLINTERS.into());

    let mut accepted = 0;
    for_all(3000, tables, |Mutant(bytes)| {
        folder.write("t.csv", &bytes);
        let mut session = Session::new();
        if session.load(&program).is_err() {
            return;
        }
        accepted += 1;

        let lines = bytes.split(|byte| b"\r\n".contains(byte)).count();
        for atom in session.model().unwrap().true_atoms {
            let fact = session.why(&atom).unwrap().steps.remove(0);
            let line = fact.source.unwrap().line as usize;
            assert!((2..=lines).contains(&line), "{atom} is on line {line}");
        }
    });
    assert!(accepted > 300, "{accepted}");
}
