//! The parts of the benchmark. Each prints the tables of one section of `docs/performance.md`.

mod limits;
mod models;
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

pub const PARTS: [Part; 7] = [
    part("clingo", models::headline),
    part("scaling", models::scaling),
    part("shapes", models::shapes),
    part("questions", questions::questions),
    part("search", search::search),
    part("textbook", search::textbook),
    part("limits", limits::runaways),
];
