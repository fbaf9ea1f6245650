//! `cargo bench` measures foursp, beside clingo if that is installed, and prints Markdown tables.
//!
//! - `cargo bench -- clingo search` runs only those parts.
//! - `FOURSP_BASELINE=path/to/foursp cargo bench` runs that binary in turn with this one, and adds its
//!   figure and the ratio of the two to each row.

mod bench;
mod dialogue;
mod parts;
mod process;
mod table;
mod workloads;

use std::process::ExitCode;

use bench::Bench;
use parts::PARTS;

fn main() -> ExitCode {
    // Cargo passes options of its own, such as `--bench`.
    let arguments = std::env::args().skip(1);
    let words: Vec<_> = arguments.filter(|word| !word.starts_with("--")).collect();

    if let [command, name, scale] = &words[..]
        && command == bench::WRITE
    {
        workloads::named(name, scale.parse().unwrap()).write();
        return ExitCode::SUCCESS;
    }

    let names = Vec::from_iter(PARTS.iter().map(|part| part.name));
    if let Some(unknown) = words.iter().find(|word| !names.contains(&word.as_str())) {
        eprintln!("there is no part `{unknown}`, only {}", names.join(", "));
        return ExitCode::FAILURE;
    }

    let bench = Bench::new();
    for part in PARTS {
        if words.is_empty() || words.iter().any(|word| word == part.name) {
            println!("\n## {}\n", part.name);
            (part.run)(&bench);
        }
    }
    ExitCode::SUCCESS
}
