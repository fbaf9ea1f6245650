//! A program for a search, which both foursp and clingo read.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::workload::lines;

pub struct Problem {
    pub name: &'static str,
    pub make: fn(usize, &mut Rng) -> String,
    pub size: usize,
}

pub const fn problem(
    name: &'static str,
    make: fn(usize, &mut Rng) -> String,
    size: usize,
) -> Problem {
    Problem { name, make, size }
}

impl Problem {
    pub fn text(&self) -> String {
        (self.make)(self.size, &mut Rng::with_seed(1))
    }
}

/// A connected graph, as `node(X)` from 1 and `edge(X,Y,Weight)` with `X < Y`.
pub fn edges(nodes: usize, count: usize, random: &mut Rng) -> String {
    let mut pairs = BTreeSet::new();
    for node in 2..=nodes {
        pairs.insert((random.usize(1..node), node));
    }
    while pairs.len() < count {
        let [one, other] = std::array::from_fn(|_| random.usize(1..=nodes));
        if one < other {
            pairs.insert((one, other));
        }
    }

    let facts = lines(pairs, |(one, other)| {
        format!("edge({one},{other},{}).", random.usize(1..10))
    });
    format!("node(1..{nodes}).\n{facts}")
}
