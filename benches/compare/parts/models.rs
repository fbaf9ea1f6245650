//! The time and memory for one model.

use crate::bench::{Bench, Both, RUNS};
use crate::process::Run;
use crate::table::Table;
use crate::workloads::{COUNTS, Counts, FACTS, HEADLINE, Kind, RULES, RULES_FOR_CLINGO, SHAPES};

pub fn headline(bench: &Bench) {
    match bench.clingo(1, &["--version"]) {
        Some(version) => println!("{}", version.line),
        None => println!("clingo is not installed.\n"),
    }
    beside_clingo(bench, &HEADLINE);
}

pub fn shapes(bench: &Bench) {
    beside_clingo(bench, &SHAPES);
}

pub fn scaling(bench: &Bench) {
    let columns = [
        "Workload, ten times the size",
        "Atoms",
        "s",
        "Times the time",
        "MiB",
        "Times the memory",
    ];
    let table = Table::start(bench, &columns, "s");

    for Kind { name, .. } in HEADLINE {
        let small = model(bench, name, 1, RUNS).ours;
        let runs = model(bench, name, 10, RUNS);
        let large = &runs.ours;
        let cells = vec![
            name.to_owned(),
            counts(large).total().to_string(),
            format!("{:.2}", large.seconds),
            format!("{:.1}", large.seconds / small.seconds),
            format!("{:.0}", large.mib),
            format!("{:.1}", large.mib / small.mib),
        ];
        table.row(cells, &runs.map(|run| run.seconds));
    }
}

fn beside_clingo(bench: &Bench, workloads: &[Kind]) {
    let columns = [
        "Workload",
        "Atoms",
        "foursp s",
        "clingo s",
        "Times as fast",
        "foursp MiB",
        "clingo MiB",
        "Share of memory",
    ];
    let table = Table::start(bench, &columns, "s");

    for &Kind { name, .. } in workloads {
        let runs = model(bench, name, 1, RUNS);
        let ours = &runs.ours;
        let clingo = clingo_s_run(bench);
        let of_clingo = |cell: &dyn Fn(&Run) -> String| clingo.as_ref().map_or(String::new(), cell);

        let cells = vec![
            name.to_owned(),
            counts(ours).total().to_string(),
            format!("{:.2}", ours.seconds),
            of_clingo(&|clingo| format!("{:.2}", clingo.seconds)),
            of_clingo(&|clingo| format!("{:.1}", clingo.seconds / ours.seconds)),
            format!("{:.0}", ours.mib),
            of_clingo(&|clingo| format!("{:.0}", clingo.mib)),
            of_clingo(&|clingo| format!("{:.0}%", 100.0 * ours.mib / clingo.mib)),
        ];
        table.row(cells, &runs.map(|run| run.seconds));
    }
}

/// On the workload that was prepared last, if clingo can do anything like it.
fn clingo_s_run(bench: &Bench) -> Option<Run> {
    let path = bench.folder().join(RULES_FOR_CLINGO);
    if std::fs::metadata(path).unwrap().len() == 0 {
        return None;
    }
    bench.clingo(RUNS, &["-q", RULES_FOR_CLINGO, FACTS])
}

/// Measures a workload, and checks its counts.
pub fn model(bench: &Bench, name: &str, scale: usize, rounds: usize) -> Both<Run> {
    bench.prepare(name, scale);
    prepared_model(bench, name, rounds)
}

/// As [`model`], for the workload that was prepared last.
pub fn prepared_model(bench: &Bench, name: &str, rounds: usize) -> Both<Run> {
    let arguments = ["run", "--summary", "--format", "json", RULES, FACTS];
    let runs = bench.foursp(rounds, &arguments);

    let expected: Counts = serde_json::from_str(&bench.read(COUNTS)).unwrap();
    for run in runs.iter() {
        let counts = counts(run);
        assert!(
            expected.admit(&counts),
            "{name}: {counts:?} should be {expected:?}"
        );
    }
    runs
}

pub fn counts(run: &Run) -> Counts {
    serde_json::from_value(run.json()).unwrap()
}
