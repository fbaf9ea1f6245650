//! The statements of the program, numbered as `:drop` takes them.

use serde::Serialize;
use serde_json::json;

use super::report::{Report, named};
use crate::error::Location;
use crate::explain::Shortlist;
use crate::render::csv;
use crate::render::phrases::more;
use crate::render::style::Style;

/// A longer statement pushes its own place out rather than every place.
const WIDEST_COLUMN: usize = 60;

pub struct Statement {
    pub number: usize,
    pub text: String,
    pub source: Location,
}

pub struct Statements(pub Shortlist<Statement>);

impl Report for Statements {
    fn text(&self, style: Style) -> String {
        let Statements(Shortlist { first, total }) = self;
        if *total == 0 {
            return "There are no such statements.\n".to_owned();
        }

        let digits = first.last().map_or(1, |last| last.number.to_string().len());
        let widths = first.iter().map(|statement| statement.text.chars().count());
        let width = widths
            .filter(|&width| width <= WIDEST_COLUMN)
            .max()
            .unwrap_or(0);

        let mut lines = String::new();
        for statement in first {
            let lead = format!("{:>digits$}  ", statement.number);
            let line = format!("{:<width$}   {}", statement.text, statement.source);
            lines += &style.hanging(&lead, &line);
        }
        lines + &more(*total, first.len(), "`:rules all` or `:rules TEXT`", style)
    }

    fn json(&self) -> impl Serialize {
        let Statements(listed) = self;
        let object = |one: &Statement| json!({ "number": one.number, "text": one.text, "source": one.source });
        named("rules", listed.map(object).first)
    }

    fn csv(&self) -> Option<String> {
        let Statements(listed) = self;
        let row = |one: &Statement| {
            vec![
                one.number.to_string(),
                one.text.clone(),
                one.source.to_string(),
            ]
        };
        Some(csv::table(
            &["number", "statement", "source"],
            listed.first.iter().map(row),
        ))
    }
}
