//! What a small edit and a question about it cost, beside the first model.

use std::path::Path;

use crate::bench::Bench;
use crate::dialogue::Dialogue;
use crate::process::median;
use crate::table::Table;
use crate::workloads::{FACTS, RULES};

/// How many facts are added in turn, and then dropped in turn.
const EDITS: usize = 25;

/// A fact that the workload lacks, and a literal that follows from it.
struct Edit {
    fact: String,
    consequence: String,
}

struct Edited {
    workload: &'static str,
    nth_edit: fn(usize) -> Edit,
}

const WORKLOADS: [Edited; 3] = [
    Edited {
        workload: "closure",
        nth_edit: |n| Edit {
            fact: format!("arc(new{n},{n})"),
            consequence: format!("reaches(new{n},{n})"),
        },
    },
    Edited {
        workload: "fusion",
        nth_edit: |n| Edit {
            fact: format!("declared(new{n},c{})", 1000 + n),
            consequence: format!("member(new{n},c0)"),
        },
    },
    Edited {
        workload: "chain",
        nth_edit: |n| Edit {
            fact: format!("link({},new{n})", 10 + n),
            consequence: format!("lit(new{n})"),
        },
    },
];

/// In seconds. Each edit is timed together with a `:why`.
struct Times {
    first_model: f64,
    additions: Vec<f64>,
    drops: Vec<f64>,
}

pub fn edits(bench: &Bench) {
    let columns = [
        "Workload",
        "Size",
        "First model ms",
        "Add and ask ms",
        "Drop and ask ms",
        "First add ms",
        "First drop ms",
    ];
    let table = Table::without_baseline(&columns);

    for edited in &WORKLOADS {
        for scale in [1, 10] {
            bench.prepare(edited.workload, scale);
            let times = Times::measure(bench.binary(), bench.folder(), edited.nth_edit);

            let ms = |seconds: f64| format!("{:.2}", 1000.0 * seconds);
            let middle = |all: &[f64]| median(all.to_vec(), |&seconds| seconds);
            table.plain_row(vec![
                edited.workload.to_owned(),
                format!("{scale}×"),
                format!("{:.0}", 1000.0 * times.first_model),
                ms(middle(&times.additions)),
                ms(middle(&times.drops)),
                ms(times.additions[0]),
                ms(times.drops[0]),
            ]);
        }
    }
}

impl Times {
    fn measure(foursp: &Path, folder: &Path, nth_edit: fn(usize) -> Edit) -> Times {
        let mut prompt = Dialogue::start(foursp, folder);
        let first_model = prompt.ask(&format!(":load {RULES} {FACTS}\n:model summary"));

        let mut additions = Vec::new();
        for Edit { fact, consequence } in (0..EDITS).map(nth_edit) {
            let reply = prompt.ask(&format!("{fact}.\n:why {consequence}"));
            assert!(!reply.text.contains(&format!("{consequence} is unknown")));
            additions.push(reply.seconds);
        }

        let mut drops = Vec::new();
        for Edit { fact, consequence } in (0..EDITS).map(nth_edit) {
            let reply = prompt.ask(&format!(":drop {fact}.\n:why {consequence}"));
            assert!(reply.text.contains(&format!("{consequence} is unknown")));
            drops.push(reply.seconds);
        }

        Times {
            first_model: first_model.seconds,
            additions,
            drops,
        }
    }
}
