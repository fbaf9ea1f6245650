//! What the last edit changed.

use serde::Serialize;

use super::report::{Report, named};
use crate::explain::Shortlist;
use crate::explain::diff::Difference;
use crate::logic::Value;
use crate::render::csv;
use crate::render::phrases::more;
use crate::render::style::Style;
use crate::render::table::{self, Cell, plain, valued};

/// `None` for the first model.
pub struct Differences(pub Option<Shortlist<Difference>>);

impl Differences {
    fn first(&self) -> &[Difference] {
        self.0.as_ref().map_or(&[], |found| &found.first)
    }
}

impl Report for Differences {
    fn text(&self, style: Style) -> String {
        let Some(found) = &self.0 else {
            return "This is the first model, so there is nothing to compare it with.\n".to_owned();
        };
        if found.is_empty() {
            return "No atom changed its value.\n".to_owned();
        }

        let rows = found.first.iter().map(row).collect();
        let table = table::draw(&["Atom", "Was", "Is"], rows, style);
        table + &more(found.total, found.first.len(), "`:diff all`", style)
    }

    fn json(&self) -> impl Serialize {
        named("changes", self.first())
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
            self.first().iter().map(row),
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
