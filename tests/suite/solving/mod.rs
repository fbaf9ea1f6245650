//! `solve`: its answer sets, its cores and arguments, and what it prints.

mod command;
mod examples;
mod properties;
mod slips;

use foursp::{Refutation, Session, Solve, Solved};

use crate::support::AMPLE_TIME;

fn asking(assumptions: &[&str]) -> Solve {
    let mut solve = Solve::new().time(AMPLE_TIME);
    for literal in assumptions {
        solve = solve.assume(literal);
    }
    solve
}

#[track_caller]
fn refuted(session: &mut Session, assumptions: &[&str]) -> Refutation {
    match session.answer_set(&asking(assumptions)).unwrap() {
        Solved::Impossible(refutation) => refutation,
        other => panic!("there should be no answer set: {other:?}"),
    }
}

fn source_lines(refutation: &Refutation) -> Vec<u32> {
    refutation
        .sources
        .iter()
        .map(|source| source.line)
        .collect()
}
