//! `with-ascent WORKLOAD FACTS` computes a workload's least model with Ascent, and prints how many
//! tuples it has. Contradictions are left uncorrected, and no proofs are kept.

// The macro clones what it binds.
#![allow(clippy::clone_on_copy)]

mod closure;
mod facts;
mod fusion;
mod ontology;

use std::process::ExitCode;

use facts::Facts;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [workload, path] = &arguments[..] else {
        eprintln!("usage: with-ascent WORKLOAD FACTS");
        return ExitCode::FAILURE;
    };
    let text = match std::fs::read_to_string(path) {
        Ok(text) => text,
        Err(error) => {
            eprintln!("cannot read {path}: {error}");
            return ExitCode::FAILURE;
        }
    };

    let facts = Facts::parse(&text);
    let tuples = match workload.as_str() {
        "closure" => closure::solve(&facts),
        "fusion" => fusion::solve(&facts),
        "ontology" => ontology::solve(&facts),
        _ => {
            eprintln!("there is no workload `{workload}`");
            return ExitCode::FAILURE;
        }
    };
    println!("{tuples}");
    ExitCode::SUCCESS
}
