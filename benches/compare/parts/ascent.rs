//! Beside Ascent, which compiles the rules to Rust and keeps no proofs.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::models::{counts, prepared_model};
use crate::bench::{Bench, Both, project_file};
use crate::process::{Run, median};
use crate::table::Table;
use crate::workloads::{FACTS, RULES};

/// The times are short and close, so they get more runs than usual.
const TURNS: usize = 15;

/// A workload that `benches/ascent/` has, and the query whose answers both sides count.
struct Shared {
    workload: &'static str,
    counted: &'static str,
}

const fn shared(workload: &'static str, counted: &'static str) -> Shared {
    Shared { workload, counted }
}

const WORKLOADS: [Shared; 3] = [
    shared("closure", "reaches(A,B)"),
    shared("fusion", "noticed(I)"),
    shared("ontology", "subsumed(X,Y)"),
];

pub fn beside_ascent(bench: &Bench) {
    let ascent = build();
    let columns = [
        "Workload",
        "Atoms",
        "foursp s",
        "Ascent s",
        "Share of time",
        "foursp MiB",
        "Ascent MiB",
    ];
    let table = Table::start(bench, &columns, "s");

    for Shared { workload, counted } in WORKLOADS {
        bench.prepare(workload, 1);
        let Turn { runs, theirs } = median_turn(bench, &ascent, workload);
        assert_eq!(theirs.json(), count(bench, counted), "{workload}");

        let ours = &runs.ours;
        let cells = vec![
            workload.to_owned(),
            counts(ours).total().to_string(),
            format!("{:.2}", ours.seconds),
            format!("{:.2}", theirs.seconds),
            format!("{:.2}", ours.seconds / theirs.seconds),
            format!("{:.0}", ours.mib),
            format!("{:.0}", theirs.mib),
        ];
        table.row(cells, &runs.map(|run| run.seconds));
    }
}

/// Compiles the package, and returns its binary.
fn build() -> PathBuf {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ascent");
    let status = Command::new(env!("CARGO"))
        .args(["build", "--release", "--locked", "--quiet", "--target-dir"])
        .arg(&target)
        .current_dir(project_file("benches/ascent"))
        .status();
    assert!(status.unwrap().success(), "benches/ascent does not build");
    target.join("release/with-ascent")
}

/// One run of each, back to back, so that a change in the machine's speed falls on both alike.
struct Turn {
    runs: Both<Run>,
    theirs: Run,
}

/// The turn in which foursp's share of the time is the median.
fn median_turn(bench: &Bench, ascent: &Path, workload: &str) -> Turn {
    let turn = |_| Turn {
        runs: prepared_model(bench, workload, 1),
        theirs: Run::measure(ascent, &[workload, FACTS], bench.folder()).expect("it was built"),
    };
    let turns = (0..TURNS).map(turn).collect();
    median(turns, |turn| turn.runs.ours.seconds / turn.theirs.seconds)
}

/// How many answers foursp has to `query`.
fn count(bench: &Bench, query: &str) -> usize {
    let mut foursp = Command::new(bench.binary())
        .args(["query", "--format", "csv", query, RULES, FACTS])
        .current_dir(bench.folder())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();

    let rows = BufReader::new(foursp.stdout.take().unwrap()).lines();
    let answers = rows.skip(1).count();
    assert!(foursp.wait().unwrap().success());
    answers
}
