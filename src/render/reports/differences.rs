//! What edits have changed, or would change.

use serde::Serialize;

use super::report::Report;
use crate::explain::Shortlist;
use crate::explain::diff::Difference;
use crate::logic::Value;
use crate::render::csv;
use crate::render::phrases::more;
use crate::render::style::Style;
use crate::render::table::{self, Cell, plain, valued};

pub struct Differences {
    pub found: Shortlist<Difference>,
    pub other: OtherState,
}

/// What the model is compared with.
pub enum OtherState {
    /// There has been no edit.
    Nothing,
    /// The last edit, as the end of a sentence.
    StateBefore(String),
    Mark(String),
    /// The state that some edits would lead to.
    Supposition,
    /// The model that an answer set has replaced, as the line before has said.
    Replaced,
}

#[derive(Serialize)]
struct Json<'d> {
    changes: &'d [Difference],
    #[serde(skip_serializing_if = "Option::is_none")]
    compared_with: Option<String>,
}

impl OtherState {
    /// The earlier state, as the end of a sentence.
    fn in_words(&self) -> Option<String> {
        match self {
            OtherState::StateBefore(deed) => Some(format!("the state before {deed}")),
            OtherState::Mark(name) => Some(format!("the state named {name}.")),
            OtherState::Nothing | OtherState::Supposition | OtherState::Replaced => None,
        }
    }
}

impl Differences {
    fn table(&self, [before, after]: [&str; 2], command_for_all: &str, style: Style) -> String {
        let Shortlist { first, total } = &self.found;
        let rows = first.iter().map(row).collect();
        let table = table::draw(&["Atom", before, after], rows, style);
        table + &more(*total, first.len(), command_for_all, style)
    }
}

impl Report for Differences {
    fn text(&self, style: Style) -> String {
        let opening = match self.other.in_words() {
            Some(state) => style.paragraph(&format!("Compared with {state}")),
            None => String::new(),
        };
        let rest = match &self.other {
            OtherState::Nothing => "There is no edit, so there is nothing to compare.\n".to_owned(),
            OtherState::Supposition if self.found.is_empty() => {
                "No atom would change its value.\n".to_owned()
            }
            OtherState::Supposition => self.table(["Is", "Would be"], "`:set rows N`", style),
            _ if self.found.is_empty() => "No atom changed its value.\n".to_owned(),
            OtherState::StateBefore(_) | OtherState::Replaced => {
                self.table(["Was", "Is"], "`:diff all`", style)
            }
            OtherState::Mark(name) => {
                self.table(["Was", "Is"], &format!("`:diff {name} all`"), style)
            }
        };
        opening + &rest
    }

    fn json(&self) -> impl Serialize {
        Json {
            changes: &self.found.first,
            compared_with: self.other.in_words(),
        }
    }

    fn csv(&self) -> Option<String> {
        let row = |difference: &Difference| {
            vec![
                difference.atom.clone(),
                difference.before.to_string(),
                difference.after.to_string(),
            ]
        };
        Some(csv::table(
            &["atom", "before", "after"],
            self.found.first.iter().map(row),
        ))
    }
}

fn row(difference: &Difference) -> Vec<Cell> {
    let cell = |value: Value| {
        if difference.is_constraint {
            plain(value.as_constraint())
        } else {
            valued(value)
        }
    };
    let claim = match &difference.sentence {
        Some(sentence) if difference.is_of_ontology => sentence,
        _ => &difference.atom,
    };
    vec![
        plain(claim),
        cell(difference.before),
        cell(difference.after),
    ]
}
