//! Reachability in a graph.

use crate::facts::{Constant, Facts};

ascent::ascent! {
    struct Closure;
    relation arc(Constant, Constant);
    relation reaches(Constant, Constant);

    reaches(a, b) <-- arc(a, b);
    reaches(a, c) <-- reaches(a, b), arc(b, c);
}

/// Returns the size of `reaches`.
pub fn solve(facts: &Facts<'_>) -> usize {
    let mut program = Closure {
        arc: facts.binary("arc"),
        ..Closure::default()
    };
    program.run();

    let tuples = program.reaches.len();
    // Freeing it is no part of the job.
    std::mem::forget(program);
    tuples
}
