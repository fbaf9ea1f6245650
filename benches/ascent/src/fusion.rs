//! Individuals in a tree of classes. `outside` stands for `-member`.

use crate::facts::{Constant, Facts};

ascent::ascent! {
    struct Fusion;
    relation declared(Constant, Constant);
    relation within(Constant, Constant);
    relation excludes(Constant, Constant);
    relation listed(Constant);
    relation member(Constant, Constant);
    relation outside(Constant, Constant);
    relation noticed(Constant);

    member(i, k) <-- declared(i, k);
    member(i, l) <-- member(i, k), within(k, l);
    outside(i, l) <-- member(i, k), excludes(k, l);
    noticed(i) <-- member(i, k), listed(k);
}

/// Returns the size of `noticed`.
pub fn solve(facts: &Facts<'_>) -> usize {
    let mut program = Fusion {
        declared: facts.binary("declared"),
        within: facts.binary("within"),
        excludes: facts.binary("excludes"),
        listed: facts.unary("listed"),
        ..Fusion::default()
    };
    program.run();

    let tuples = program.noticed.len();
    // Freeing it is no part of the job.
    std::mem::forget(program);
    tuples
}
