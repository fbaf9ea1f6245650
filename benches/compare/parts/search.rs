//! The searches: for a first model, the best one, samples and answer sets.

use std::path::Path;

use crate::bench::{Bench, Both, RUNS, project_file};
use crate::process::Run;
use crate::table::Table;
use crate::workloads::{PIGEONS, small_ground};

const SAMPLES: u32 = 50_000;

/// Without a baseline, only this many textbook problems get a row.
const SLOWEST: usize = 3;

pub fn search(bench: &Bench) {
    bench.write("pigeons.4sp", PIGEONS);
    bench.write("small.4sp", &small_ground());
    let table = Table::start(bench, &["Search", "Result"], "ms, or inconsistent atoms");

    first_model(bench, &table);
    best_model(bench, &table, 2);
    best_model(bench, &table, 20);
    samples(bench, &table);
}

fn models(bench: &Bench, rounds: usize, arguments: &[&str]) -> Both<Run> {
    bench.foursp(rounds, &[&["models", "--format=json"], arguments].concat())
}

fn first_model(bench: &Bench, table: &Table) {
    let runs = models(bench, RUNS, &["pigeons.4sp", "--limit=1"]);
    let ms = runs.map(|run| 1000.0 * run.seconds);

    let title = "pigeons: the first model".to_owned();
    table.row(vec![title, format!("{:.0} ms", ms.ours)], &ms);
}

/// The time is given, so what counts is how good the model is.
fn best_model(bench: &Bench, table: &Table, seconds: u32) {
    let time = format!("--time={seconds}");
    let runs = models(bench, 1, &["pigeons.4sp", "--best=1", &time]);
    let spoilt = runs.map(|run| run.json()["inconsistent"].as_array().unwrap().len() as f64);

    let cells = vec![
        format!("pigeons: `--best 1 --time {seconds}`"),
        format!("{} inconsistent, {:.0} MiB", spoilt.ours, runs.ours.mib),
    ];
    table.row(cells, &spoilt);
}

fn samples(bench: &Bench, table: &Table) {
    let limit = format!("--limit={SAMPLES}");
    let runs = models(bench, RUNS, &["small.4sp", &limit, "--time=600"]);
    let ms = runs.map(|run| 1000.0 * run.seconds);

    let rate = f64::from(SAMPLES) / runs.ours.seconds;
    let cells = vec![
        "Samples of 200 ground rules, as JSON".to_owned(),
        format!("{rate:.0} a second, {:.0} ms", ms.ours),
    ];
    table.row(cells, &ms);
}

pub fn textbook(bench: &Bench) {
    let mut problems = Vec::new();
    for entry in std::fs::read_dir(project_file("tests/textbook")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().display().to_string();
        problems.push((name, seconds_to_solve(bench, &path)));
    }
    problems.sort_by(|(_, one), (_, other)| other.ours.total_cmp(&one.ours));

    let title = format!("The slowest of {} problems", problems.len());
    if !bench.has_baseline() {
        problems.truncate(SLOWEST);
    }

    let table = Table::start(bench, &[&title, "s"], "s");
    for (name, seconds) in problems {
        table.row(vec![name, format!("{:.3}", seconds.ours)], &seconds);
    }
}

/// To prove the optimum if the problem has one, and otherwise to list all answer sets.
fn seconds_to_solve(bench: &Bench, path: &Path) -> Both<f64> {
    let text = std::fs::read_to_string(path).unwrap();
    let path = path.to_str().unwrap();
    if !text.contains("% optimum:") {
        return models(bench, RUNS, &[path, "--answer-sets"]).map(|run| run.seconds);
    }

    models(bench, RUNS, &[path, "--best=1"]).map(|run| {
        assert_eq!(run.json()["proved_best"], true, "{path}");
        run.seconds
    })
}
