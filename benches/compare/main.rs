//! `cargo bench` measures foursp, beside clingo if that is installed, and prints Markdown tables.
//! `cargo bench -- clingo search` runs only those parts.

mod measure;
mod workloads;

use std::path::Path;
use std::process::Command;

use measure::{Dialogue, FOURSP, Run, foursp, median, once};
use serde_json::Value as Json;
use workloads::{HEADLINE, SHAPES};

type Part = fn(&Path);

const PARTS: [(&str, Part); 7] = [
    ("clingo", beside_clingo),
    ("scaling", scaling),
    ("shapes", shapes),
    ("questions", questions),
    ("search", search),
    ("textbook", textbook),
    ("limits", limits),
];

fn main() {
    let words: Vec<_> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with("--"))
        .collect();
    if let [command, name, scale] = &words[..]
        && command == "write"
    {
        return write_workload(name, scale.parse().unwrap());
    }
    let folder = tempfile::tempdir().unwrap();
    for (name, part) in PARTS
        .iter()
        .filter(|(name, _)| words.is_empty() || words.iter().any(|word| word == name))
    {
        println!("\n## {name}\n");
        part(folder.path());
    }
}

fn write_workload(name: &str, scale: usize) {
    let workload = HEADLINE
        .iter()
        .chain(&SHAPES)
        .find(|(other, _)| *other == name)
        .unwrap()
        .1(scale);
    let counts = serde_json::to_string(&workload.counts).unwrap();
    for (file, text) in [
        ("rules.4sp", workload.rules),
        ("rules.lp", workload.rules_for_clingo),
        ("facts.lp", workload.facts),
        ("table.csv", workload.table),
        ("counts.json", counts),
    ] {
        std::fs::write(file, text).unwrap();
    }
}

/// In another process, since a child's peak memory is never reported below its parent's.
fn prepare(name: &str, scale: usize, folder: &Path) {
    assert!(
        Command::new(std::env::current_exe().unwrap())
            .args(["write", name, &scale.to_string()])
            .current_dir(folder)
            .status()
            .unwrap()
            .success()
    );
}

/// Measures a workload, and checks its counts.
fn model(name: &str, scale: usize, folder: &Path) -> (Run, usize) {
    prepare(name, scale, folder);
    let run = foursp(
        &[
            "run",
            "--summary",
            "--format",
            "json",
            "rules.4sp",
            "facts.lp",
        ],
        folder,
    );
    let summary: Json = serde_json::from_str(&run.line).unwrap();
    let counts =
        ["true", "false", "inconsistent"].map(|field| summary[field].as_u64().unwrap() as usize);
    let expected: workloads::Counts =
        serde_json::from_slice(&std::fs::read(folder.join("counts.json")).unwrap()).unwrap();
    assert!(
        counts
            .iter()
            .zip(expected)
            .all(|(&count, expected)| expected.is_none_or(|expected| count == expected)),
        "{name}: {counts:?} should be {expected:?}"
    );
    (run, counts.iter().sum())
}

fn heading(columns: &str) {
    println!(
        "| {columns} |\n|---|{}",
        "--:|".repeat(columns.matches('|').count())
    );
}

fn compare(names: &[&str], folder: &Path) {
    heading(
        "Workload | Atoms | foursp s | clingo s | Times as fast | foursp MiB | clingo MiB | Share of memory",
    );
    for name in names {
        let (ours, atoms) = model(name, 1, folder);
        let has_twin = std::fs::metadata(folder.join("rules.lp")).unwrap().len() > 0;
        match has_twin
            .then(|| median("clingo", &["-q", "rules.lp", "facts.lp"], folder))
            .flatten()
        {
            Some(Run { seconds, mib, line }) => {
                assert!(line.starts_with("clingo version"), "{line}");
                println!(
                    "| {name} | {atoms} | {:.2} | {seconds:.2} | {:.1} | {:.0} | {mib:.0} | {:.0}% |",
                    ours.seconds,
                    seconds / ours.seconds,
                    ours.mib,
                    100.0 * ours.mib / mib
                );
            }
            None => println!(
                "| {name} | {atoms} | {:.2} | | | {:.0} | | |",
                ours.seconds, ours.mib
            ),
        }
    }
}

fn beside_clingo(folder: &Path) {
    println!(
        "{}",
        once("clingo", &["--version"], folder)
            .map_or("clingo is not installed.\n".to_owned(), |run| run.line)
    );
    compare(&HEADLINE.map(|(name, _)| name), folder);
}

fn shapes(folder: &Path) {
    compare(&SHAPES.map(|(name, _)| name), folder);
}

fn scaling(folder: &Path) {
    heading("Workload, ten times the size | Atoms | s | Times the time | MiB | Times the memory");
    for (name, _) in HEADLINE {
        let ((small, _), (large, atoms)) = (model(name, 1, folder), model(name, 10, folder));
        println!(
            "| {name} | {atoms} | {:.2} | {:.1} | {:.0} | {:.1} |",
            large.seconds,
            large.seconds / small.seconds,
            large.mib,
            large.mib / small.mib
        );
    }
}

fn questions(folder: &Path) {
    heading("Question | ms");
    let row = |what: &str, seconds: f64| println!("| {what} | {:.1} |", 1000.0 * seconds);
    let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/brain.4sp");
    row(
        "Start to first answer: `foursp why 'ns(o1)' examples/brain.4sp`",
        foursp(&["why", "ns(o1)", example.to_str().unwrap()], folder).seconds,
    );

    prepare("fusion", 1, folder);
    let mut repl = Dialogue::start(folder);
    row(
        "fusion: load and compute the model",
        repl.time(":load rules.4sp facts.lp\n:model summary").0,
    );
    let mut random = fastrand::Rng::with_seed(1);
    // Every individual is in the root class, so these are the longest proofs.
    let mut why = |count| {
        (0..count)
            .map(|_| {
                format!(
                    ":why member(x{},c0)\n",
                    random.usize(..workloads::INDIVIDUALS)
                )
            })
            .collect::<String>()
    };
    row("fusion: the first `:why`", repl.time(&why(1)).0);
    let (seconds, answers) = repl.time(&why(10_000));
    assert_eq!(answers.matches(") is true: ").count(), 10_000);
    row("fusion: 10,000 more", seconds);
    row(
        "fusion: `:why` for an unknown atom",
        repl.time(&format!(":why member(x7,c{})", workloads::CLASSES - 1))
            .0,
    );
    row("fusion: `:conflicts`", repl.time(":conflicts").0);
    row(
        "fusion: add a rule on a small predicate, and ask `:why`",
        repl.time("top(K) :- within(K,c0).\n:why top(c1)").0,
    );
    row(
        "fusion: add a rule that reads the large one, and ask `:why`",
        repl.time("special(I) :- member(I,c1999).\n:why special(x1)")
            .0,
    );

    prepare("chain", 1, folder);
    let mut repl = Dialogue::start(folder);
    repl.time(":load rules.4sp facts.lp\n:model summary");
    row(
        "chain: `:why` for the end, 500,000 steps from its cause",
        repl.time(":why lit(500000)").0,
    );
}

fn search(folder: &Path) {
    heading("Search | Result");
    std::fs::write(folder.join("pigeons.4sp"), workloads::PIGEONS).unwrap();
    std::fs::write(folder.join("small.4sp"), workloads::small_ground()).unwrap();
    let models = |arguments: &str| {
        once(
            FOURSP,
            &["models", "--format", "json"]
                .into_iter()
                .chain(arguments.split(' '))
                .collect::<Vec<_>>(),
            folder,
        )
        .unwrap()
    };
    println!(
        "| pigeons: the first model | {:.0} ms |",
        1000.0 * models("pigeons.4sp --limit 1").seconds
    );
    for seconds in [2, 20] {
        let run = models(&format!("pigeons.4sp --best 1 --time {seconds}"));
        let spoilt = serde_json::from_str::<Json>(&run.line).unwrap()["inconsistent"]
            .as_array()
            .unwrap()
            .len();
        println!(
            "| pigeons: `--best 1 --time {seconds}` | {spoilt} inconsistent, {:.0} MiB |",
            run.mib
        );
    }
    println!(
        "| Samples of 200 ground rules, as JSON | {:.0} a second |",
        50_000.0 / models("small.4sp --limit 50000 --time 600").seconds
    );
}

fn textbook(folder: &Path) {
    let problems = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/textbook"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let solve = |path: std::path::PathBuf| {
        let optimises = std::fs::read_to_string(&path)
            .unwrap()
            .contains("% optimum:");
        let run = foursp(
            &[
                "models",
                path.to_str().unwrap(),
                "--format=json",
                if optimises {
                    "--best=1"
                } else {
                    "--answer-sets"
                },
            ],
            folder,
        );
        assert!(
            !optimises || run.line.contains("\"proved_best\":true"),
            "{}",
            path.display()
        );
        (
            run.seconds,
            path.file_stem().unwrap().to_string_lossy().into_owned(),
        )
    };
    let mut times: Vec<_> = problems.map(solve).collect();
    times.sort_by(|one, other| other.0.total_cmp(&one.0));
    heading(&format!("The slowest of {} problems | s", times.len()));
    times
        .iter()
        .take(3)
        .for_each(|(seconds, name)| println!("| {name} | {seconds:.2} |"));
}

fn limits(folder: &Path) {
    heading("Runaway program | s until the message | MiB");
    for program in [
        "n(0). n(X+1) :- n(X).",
        "n(1..1000000000000).",
        "d(1..9999). n(X,Y,Z) :- d(X), d(Y), d(Z).",
        "d(1..9999). n :- d(X), d(Y), d(Z), X+Y+Z < 0.",
    ] {
        std::fs::write(folder.join("runaway.4sp"), program).unwrap();
        let run = once(FOURSP, &["run", "--summary", "runaway.4sp"], folder).unwrap();
        assert_eq!(run.line, "");
        println!("| `{program}` | {:.1} | {:.0} |", run.seconds, run.mib);
    }
}
