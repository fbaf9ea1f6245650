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
    pub compared: Compared,
}

/// What the model is compared with.
pub enum Compared {
    /// There has been no edit.
    WithNothing,
    /// The last edit, as the end of a sentence.
    WithStateBefore(String),
    WithMark(String),
    /// The state that some edits would lead to.
    WithSupposition,
}

#[derive(Serialize)]
struct Json<'d> {
    changes: &'d [Difference],
    #[serde(skip_serializing_if = "Option::is_none")]
    compared_with: Option<String>,
}

impl Compared {
    /// The earlier state, as the end of a sentence.
    fn in_words(&self) -> Option<String> {
        match self {
            Compared::WithStateBefore(deed) => Some(format!("the state before {deed}")),
            Compared::WithMark(name) => Some(format!("the state named {name}.")),
            Compared::WithNothing | Compared::WithSupposition => None,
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
        let opening = match self.compared.in_words() {
            Some(state) => style.paragraph(&format!("Compared with {state}")),
            None => String::new(),
        };
        let rest = match &self.compared {
            Compared::WithNothing => {
                "There is no edit, so there is nothing to compare.\n".to_owned()
            }
            Compared::WithSupposition if self.found.is_empty() => {
                "No atom would change its value.\n".to_owned()
            }
            Compared::WithSupposition => self.table(["Is", "Would be"], "`:set rows N`", style),
            _ if self.found.is_empty() => "No atom changed its value.\n".to_owned(),
            Compared::WithStateBefore(_) => self.table(["Was", "Is"], "`:diff all`", style),
            Compared::WithMark(name) => {
                self.table(["Was", "Is"], &format!("`:diff {name} all`"), style)
            }
        };
        opening + &rest
    }

    fn json(&self) -> impl Serialize {
        Json {
            changes: &self.found.first,
            compared_with: self.compared.in_words(),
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
    vec![
        plain(&difference.atom),
        cell(difference.before),
        cell(difference.after),
    ]
}
