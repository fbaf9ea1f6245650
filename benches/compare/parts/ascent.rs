//! Beside Ascent, which compiles the rules to Rust and keeps no proofs.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::models::{counts, model};
use crate::bench::{Bench, project_file};
use crate::process::{Run, median};
use crate::table::Table;
use crate::workloads::{FACTS, RULES};

/// The times are short and close, so they get more runs than usual.
const RUNS: usize = 7;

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
        let runs = model(bench, workload, 1, RUNS);
        let theirs = measure(bench, &ascent, workload);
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

fn measure(bench: &Bench, ascent: &Path, workload: &str) -> Run {
    let run = |_| Run::measure(ascent, &[workload, FACTS], bench.folder()).expect("it was built");
    median((0..RUNS).map(run).collect(), |run| run.seconds)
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
