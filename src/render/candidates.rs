//! The models that a search found, and where they differ.

use hashbrown::HashMap;

use super::Style;
use super::table::{self, plain};
use crate::logic::Value;
use crate::search::Candidate;
use crate::words::{joined, some_of};

const MOST_LITERALS: usize = 100;

/// The sound literals, with their signs.
fn literals(candidate: &Candidate) -> Vec<String> {
    let model = &candidate.model;
    model
        .true_atoms
        .iter()
        .cloned()
        .chain(model.false_atoms.iter().map(|atom| format!("-{atom}")))
        .collect()
}

fn conflicts(candidate: &Candidate) -> Vec<String> {
    let violations = candidate
        .model
        .violated
        .iter()
        .map(|violation| format!("violates {}", violation.source));
    candidate
        .model
        .inconsistent_atoms
        .iter()
        .cloned()
        .chain(violations)
        .collect()
}

/// One model on one line, for when there are too many to compare.
pub fn line(number: usize, candidate: &Candidate, style: Style) -> String {
    let part = |title: &str, items: Vec<String>| {
        if items.is_empty() {
            String::new()
        } else {
            format!("; {title}: {}", items.join(", "))
        }
    };
    let cost = part(
        "cost",
        candidate.model.cost.iter().map(i128::to_string).collect(),
    );
    style.hanging(
        &format!("Model {number}: "),
        &format!(
            "{{{}}}{}{cost}",
            literals(candidate).join(", "),
            part("conflicts", conflicts(candidate))
        ),
    )
}

/// Each candidate comes with how often it was drawn. `ranked` adds the scores under the user's criteria.
pub fn comparison(all: &[(Candidate, usize)], ranked: bool, style: Style) -> String {
    let lists: Vec<_> = all
        .iter()
        .map(|(candidate, _)| literals(candidate))
        .collect();
    let mut counts: HashMap<&String, usize> = HashMap::new();
    lists
        .iter()
        .flatten()
        .for_each(|literal| *counts.entry(literal).or_default() += 1);
    let is_common = |literal: &&String| all.len() > 1 && counts[literal] >= all.len();

    let has = |test: &dyn Fn(&(Candidate, usize)) -> bool| all.iter().any(test);
    let columns = [
        ("#", true),
        (if all.len() > 1 { "Differs in" } else { "Holds" }, true),
        ("Conflicts", has(&|one| !conflicts(&one.0).is_empty())),
        ("Cost", has(&|one| !one.0.model.cost.is_empty())),
        ("Score", ranked),
        ("Drawn", has(&|one| one.1 > 1)),
    ];
    let row = |(position, (candidate, drawn)): (usize, &(Candidate, usize))| {
        let own: Vec<_> = lists[position]
            .iter()
            .filter(|literal| !is_common(literal))
            .collect();
        let cells = [
            plain(position + 1),
            plain(some_of(&own, MOST_LITERALS)),
            (some_of(&conflicts(candidate), 6), Some(Value::Inconsistent)),
            plain(joined(&candidate.model.cost, " ")),
            plain(joined(&candidate.score, " ")),
            plain(drawn),
        ];
        cells
            .into_iter()
            .zip(&columns)
            .filter(|(_, column)| column.1)
            .map(|(cell, _)| cell)
            .collect()
    };
    let header: Vec<_> = columns
        .iter()
        .filter(|column| column.1)
        .map(|column| column.0)
        .collect();
    let common: Vec<_> = lists
        .first()
        .into_iter()
        .flatten()
        .filter(is_common)
        .collect();
    let shared = if common.is_empty() {
        String::new()
    } else {
        style.hanging("In all: ", &some_of(&common, 12))
    };
    // These cells are lists, which would make lines without end in a pipe.
    let style = Style {
        width: style.width.or(Some(120)),
        ..style
    };
    table::draw(&header, all.iter().enumerate().map(row).collect(), style) + &shared
}
