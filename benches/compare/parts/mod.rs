//! The parts of the benchmark. Each prints the tables of one section of `docs/performance.md`.

mod ascent;
mod edits;
mod limits;
mod models;
mod problems;
mod questions;
mod search;

use crate::bench::Bench;

pub struct Part {
    pub name: &'static str,
    pub run: fn(&Bench),
}

const fn part(name: &'static str, run: fn(&Bench)) -> Part {
    Part { name, run }
}

pub const PARTS: &[Part] = &[
    part("clingo", models::headline),
    part("ascent", ascent::beside_ascent),
    part("scaling", models::scaling),
    part("shapes", models::shapes),
    part("questions", questions::questions),
    part("edits", edits::edits),
    part("search", search::search),
    part("textbook", search::textbook),
    part("optima", problems::optima),
    part("plans", problems::plans),
    part("limits", limits::runaways),
];
