//! The words for a core, and for the facts and rules behind it.

use std::collections::HashSet;

use super::names::{listed, named, under, with_verb};
use crate::error::Location;
use crate::explain::refutation::{Name, Need};
use crate::render::phrases::described;
use crate::search::solve::{Refutation, Requirement, Source};
use crate::words::{joined, number, some_of};

/// Of the instances of one constraint, so many values are listed.
const MOST_VALUES: usize = 16;

/// Whether a refutation holds for the program as clingo reads it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Certainty {
    Certain,
    IfShifted,
}

/// A statement or some facts, with their place.
pub struct Item<'r> {
    pub place: &'r Location,
    pub text: String,
    /// What is required of it.
    pub note: Option<String>,
}

pub fn headline(refutation: &Refutation, certainty: Certainty) -> String {
    let under = under(&refutation.assumed);
    match certainty {
        Certainty::Certain => format!("There is no answer set{under}."),
        Certainty::IfShifted => format!(
            "There is no answer set{under} once the disjunctions are shifted. The program has a \
             head cycle, so clingo may still find one."
        ),
    }
}

/// What stands before the core.
pub fn introduction(refutation: &Refutation) -> String {
    let count = number(refutation.core.len());
    match (refutation.core.len(), refutation.minimal) {
        (0, true) => "The rules alone exclude it, whatever the constraints say.".to_owned(),
        (0, false) => {
            "The time ran out before the requirements that conflict were found.".to_owned()
        }
        (1, _) => "This requirement cannot be met:".to_owned(),
        (_, true) => {
            format!(
                "These {count} requirements cannot be met together, though any fewer of them can:"
            )
        }
        (_, false) => format!(
            "These {count} requirements cannot be met together. The time ran out before each was \
             shown to play a part:"
        ),
    }
}

/// The core, with the instances of one constraint together.
pub fn requirements(refutation: &Refutation) -> Vec<Item<'_>> {
    let is_same = |one: &Requirement, other: &Requirement| {
        one.need == other.need && variables(one) == variables(other)
    };
    let groups = refutation.core.chunk_by(is_same);
    groups.map(requirement).collect()
}

fn requirement(group: &[Requirement]) -> Item<'_> {
    let first = &group[0];
    let subjects: Vec<_> = group.iter().map(|one| named(&one.subject)).collect();
    let names = listed(&subjects);

    let mut text = first.statement.to_string();
    let note = match first.need {
        Need::Unviolated(_) => instances(group),
        Need::NoClash(_) => {
            let pairs = group.iter().map(|one| format!("{0} and -{0}", one.literal));
            let pairs: Vec<_> = pairs.collect();
            text = format!("no clash between {}", some_of(&pairs, MOST_VALUES));
            None
        }
        Need::BorneOut(_) => {
            let verbs = ["must not defeat itself", "must not defeat themselves"];
            Some(format!(
                "{}, on a loop through an odd number of `not`",
                with_verb(&subjects, verbs)
            ))
        }
        Need::Unspoilt(_) => Some(format!("`#incons` must not make {names} inconsistent")),
        Need::Pinned { holds: true, .. } => Some(format!("pinned: {names} must hold")),
        Need::Pinned { .. } | Need::Assumed { .. } => {
            Some(format!("pinned: {names} must not hold"))
        }
    };
    Item {
        place: &first.source,
        text,
        note,
    }
}

fn variables(requirement: &Requirement) -> Vec<&str> {
    requirement
        .bindings()
        .map(|(variable, _)| variable)
        .collect()
}

/// `for D = 9 and S = early, late`. A variable whose values go with all those of the others is
/// listed by itself, and the rest as tuples.
fn instances(group: &[Requirement]) -> Option<String> {
    let mut variables = variables(&group[0]);
    let values = |one| Requirement::bindings(one).map(|(_, value)| value).collect();
    let mut rows: Vec<Vec<&str>> = group.iter().map(values).collect();

    let mut parts = Vec::new();
    let mut column = 0;
    while column < variables.len() {
        let own = distinct(rows.iter().map(|row| row[column]));
        let others = distinct(
            rows.iter()
                .map(|row| [&row[..column], &row[column + 1..]].concat()),
        );
        if own.len() * others.len() != rows.len() {
            column += 1;
            continue;
        }
        parts.push(format!(
            "{} = {}",
            variables.remove(column),
            some_of(&own, MOST_VALUES)
        ));
        rows = others;
    }

    if !variables.is_empty() {
        let tuple = |parts: &[&str]| format!("({})", joined(parts, ","));
        let tuples: Vec<_> = rows.iter().map(|row| tuple(row)).collect();
        parts.push(format!(
            "{} = {}",
            tuple(&variables),
            some_of(&tuples, MOST_VALUES)
        ));
    }
    if parts.is_empty() {
        return None;
    }
    Some(format!("for {}", parts.join(" and ")))
}

/// In the order in which they first come.
fn distinct<T: Clone + Eq + std::hash::Hash>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = HashSet::new();
    items.filter(|item| seen.insert(item.clone())).collect()
}

/// The facts and rules behind the core, with the facts of one line together.
pub fn behind(refutation: &Refutation) -> Vec<Item<'_>> {
    let are_facts_of_one_line = |one: &Source, other: &Source| {
        one.location == other.location && !one.facts.is_empty() && !other.facts.is_empty()
    };

    let mut items = Vec::new();
    for sources in refutation.behind.chunk_by(are_facts_of_one_line) {
        items.push(Item {
            place: &sources[0].location,
            text: joined(sources.iter().map(source), " "),
            note: None,
        });
    }
    items
}

/// The facts that count, unless the statement says more briefly where they come from.
fn source(source: &Source) -> String {
    let stated = |fact: &Name| described(&format!("{}.", fact.literal), fact.sentence.as_deref());
    let facts = joined(source.facts.iter().map(stated), " ");
    let is_described = source.facts.iter().any(|fact| fact.sentence.is_some());

    if facts.is_empty() || (!is_described && facts.len() > 2 * source.text.len()) {
        return source.text.clone();
    }
    facts
}
