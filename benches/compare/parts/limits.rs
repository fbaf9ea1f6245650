//! How soon a program without end is stopped, and at what cost in memory.

use crate::bench::Bench;
use crate::table::Table;

const RUNAWAYS: [&str; 4] = [
    "n(0). n(X+1) :- n(X).",
    "n(1..1000000000000).",
    "d(1..9999). n(X,Y,Z) :- d(X), d(Y), d(Z).",
    "d(1..9999). n :- d(X), d(Y), d(Z), X+Y+Z < 0.",
];

pub fn runaways(bench: &Bench) {
    let columns = ["Runaway program", "s until the message", "MiB"];
    let table = Table::start(bench, &columns, "s");

    for program in RUNAWAYS {
        bench.write("runaway.4sp", program);
        let runs = bench.foursp(1, &["run", "--summary", "runaway.4sp"]);
        for run in runs.iter() {
            assert_eq!(run.line, "", "{program} got a model");
        }

        let cells = vec![
            format!("`{program}`"),
            format!("{:.1}", runs.ours.seconds),
            format!("{:.0}", runs.ours.mib),
        ];
        table.row(cells, &runs.map(|run| run.seconds));
    }
}
