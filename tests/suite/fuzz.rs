//! Mutated programs and tables: no input may cause a panic, and what is accepted must print back to itself.

use std::ops::ControlFlow;
use std::time::Duration;

use fastrand::Rng;
use foursp::{Dialect, Search, Session};

use crate::programs::cases;
use crate::support::{Folder, files, literals};

fn mutate(random: &mut Rng, seeds: &[Vec<u8>], splinters: &[&str]) -> Vec<u8> {
    let mut bytes = random.choice(seeds).unwrap().clone();
    for _ in 0..random.usize(1..4) {
        let start = random.usize(..=bytes.len());
        let end = bytes.len().min(start + random.usize(..4));
        let other = random.choice(seeds).unwrap();
        let from = random.usize(..other.len());
        let replacement = match random.u8(..8) {
            0 => vec![random.u8(..)],
            1 => Vec::new(),
            2 => other[from..other.len().min(from + random.usize(..40))].to_vec(),
            _ => random.choice(splinters).unwrap().as_bytes().to_vec(),
        };
        bytes.splice(start..end, replacement);
    }
    bytes
}

#[test]
fn mutated_programs() {
    let without_comments = |path| {
        std::fs::read_to_string(path)
            .unwrap()
            .lines()
            .filter(|line| !line.starts_with("% "))
            .collect::<Vec<_>>()
            .join("\n")
            .into_bytes()
    };
    let seeds: Vec<_> = [
        files("tests/constructs", &["lp"]),
        files("examples", &["4sp", "lp"]),
    ]
    .concat()
    .into_iter()
    .map(without_comments)
    .collect();
    let splinters: Vec<_> = "( ) { } , ; : . .. :- - not ~ ¬ | _ X Y 0 -1 a \" % %* é #sup #incons #count = < * ** / \\ @ in{t} 9223372036854775807 ,not\u{a0}a".split(' ').collect();
    let (folder, mut accepted) = (Folder::new(), 0);
    cases(4000, |random| {
        let text = String::from_utf8_lossy(&mutate(random, &seeds, &splinters)).into_owned();
        let mut session = Session::new();
        session.set_max_literals(3000);
        session.set_dialect(Some(if random.bool() {
            Dialect::Clingo
        } else {
            Dialect::FourSp
        }));
        let Ok(model) = session.add(&text).and_then(|()| session.model()) else {
            return;
        };
        accepted += 1;
        for literal in literals(&model)
            .into_iter()
            .take(3)
            .chain(["1".to_owned(), "p(1)".to_owned()])
        {
            let _ = (session.why(&literal), session.query(&literal));
        }
        let search =
            [Search::answer_sets(), Search::all(), Search::sample()][random.usize(..3)].clone();
        let _ = session.search(&search.time(Duration::from_millis(20)), |_| {
            ControlFlow::Break(())
        });
        if random.u8(..4) == 0 && !text.contains(['\r', '\0']) {
            let mut again = Session::new();
            session
                .save(folder.path("saved.4sp"))
                .and_then(|()| again.load(folder.path("saved.4sp")))
                .unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(
                literals(&again.model().unwrap()),
                literals(&model),
                "{text}"
            );
        }
    });
    assert!(accepted > 200, "{accepted}");
}

#[test]
fn mutated_tables() {
    let seeds = [
        "a,b\n1,x\n\"q,\"\"r\"\"\nnext\",2\n",
        "Title\n\nA; B\r\n1; \"x\" \r\n;\r\n",
        "a\tb\tc\n007\t-3\n",
    ]
    .map(|seed| seed.as_bytes().to_vec());
    let splinters = [
        ",", ";", "\t", "\"", "\"\"", "\n", "\r", " ", "é", "\u{feff}", "sep=", "a", "\0", "|",
    ];
    let (folder, mut accepted) = (Folder::new(), 0);
    let program = folder.write("p.4sp", "#input r(a, b) from \"t.csv\".");
    cases(3000, |random| {
        let bytes = mutate(random, &seeds, &splinters);
        folder.write("t.csv", &bytes);
        let mut session = Session::new();
        if session.load(&program).is_ok() {
            accepted += 1;
            for atom in session.model().unwrap().true_atoms {
                // The atom parses back, and its row lies within the file.
                let line = session.why(&atom).unwrap().steps[0]
                    .source
                    .clone()
                    .unwrap()
                    .line;
                assert!(
                    (2..=bytes.iter().filter(|byte| b"\r\n".contains(byte)).count() + 1)
                        .contains(&(line as usize)),
                    "{bytes:?}"
                );
            }
        }
    });
    assert!(accepted > 300, "{accepted}");
}
