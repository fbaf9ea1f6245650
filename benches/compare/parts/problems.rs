//! Optimisation and planning problems, each solved once by foursp and once by clingo.

use std::path::Path;

use crate::bench::{Bench, Both};
use crate::process::Run;
use crate::table::Table;
use crate::workloads::{OPTIMA, PLANS, Problem};

const FILE: &str = "problem.lp";

/// A search that takes longer is reported as such.
const TIME: &str = "--time=5";

/// The time to find the optimum and prove it.
pub fn optima(bench: &Bench) {
    let columns = ["Problem", "Optimum", "foursp s", "clingo s", "Ratio"];
    let table = Table::start(bench, &columns, "s");

    for problem in &OPTIMA {
        let (runs, clingo) = solve(bench, problem, &["--best=1"]);
        let answer = runs.ours.json();
        let cost = answer["cost"].as_array().unwrap().iter();
        let cost = cost.map(ToString::to_string).collect::<Vec<_>>().join(" ");

        let mut cells = vec![problem.name.to_owned()];
        if answer["proved_best"] == true {
            if let Some(clingo) = &clingo {
                assert_eq!(clingo.line.trim(), format!("Optimization: {cost}"));
            }
            cells.push(cost);
        } else {
            cells.push(format!("{cost}, not proved"));
        }
        add_row(&table, cells, &runs, clingo);
    }
}

/// The time to the first answer set.
pub fn plans(bench: &Bench) {
    let columns = ["Problem", "foursp s", "clingo s", "Ratio"];
    let table = Table::start(bench, &columns, "s");

    for problem in &PLANS {
        let (runs, clingo) = solve(bench, problem, &["--answer-sets", "--limit=1"]);
        if let Some(clingo) = &clingo {
            assert_eq!(clingo.line.trim(), "SATISFIABLE");
        }

        let mut title = problem.name.to_owned();
        if runs.ours.line.is_empty() {
            title += ", not found";
        }
        add_row(&table, vec![title], &runs, clingo);
    }
}

/// The runs of foursp, and that of clingo if it is installed.
fn solve(bench: &Bench, problem: &Problem, goal: &[&str]) -> (Both<Run>, Option<Run>) {
    bench.write(FILE, &problem.text());
    let arguments = [&["models", FILE, "--format=json", TIME], goal].concat();
    let runs = bench.foursp(1, &arguments);

    // The first line is then the last cost, or else the verdict.
    let terse = [FILE, "--verbose=0", "--quiet=2,1"];
    let clingo = Run::measure(Path::new("clingo"), &terse, bench.folder());
    (runs, clingo)
}

fn add_row(table: &Table, mut cells: Vec<String>, runs: &Both<Run>, clingo: Option<Run>) {
    let seconds = runs.map(|run| run.seconds);
    cells.push(format!("{:.2}", seconds.ours));
    if let Some(clingo) = clingo {
        cells.push(format!("{:.2}", clingo.seconds));
        cells.push(format!("{:.2}", seconds.ours / clingo.seconds));
    }
    table.row(cells, &seconds);
}
