//! The hypotheses of a model, and how each came out.

use serde::Serialize;
use serde_json::json;

use super::report::Report;
use crate::explain::listing::{Dormant, Hypothesis};
use crate::logic::Value;
use crate::render::csv;
use crate::render::phrases::more;
use crate::render::style::Style;
use crate::render::table::{self, Cell, coloured, plain, valued};

pub struct Hypotheses {
    pub all: Vec<Hypothesis>,
    pub dormant: Vec<Dormant>,
    /// How many of `all` the table may have.
    pub most: usize,
}

impl Report for Hypotheses {
    fn text(&self, style: Style) -> String {
        if self.all.is_empty() && self.dormant.is_empty() {
            return "There are no hypotheses: no rule has a default literal.\n".to_owned();
        }

        // Those that went wrong come first, and then the user's own.
        let mut sorted: Vec<_> = self.all.iter().collect();
        sorted.sort_by_key(|one| (one.value != Value::Inconsistent, !one.pinned));

        let mut rows: Vec<_> = sorted.into_iter().take(self.most).map(row).collect();
        rows.extend(self.dormant.iter().map(dormant_row));
        let table = table::draw(&["Hypothesis", "Assumed", "Outcome", "Origin"], rows, style);
        table + &more(self.all.len(), self.most, "`:hyps all`", style)
    }

    fn json(&self) -> impl Serialize {
        json!({ "hypotheses": self.all, "dormant": self.dormant })
    }

    fn csv(&self) -> Option<String> {
        let row = |hypothesis: &Hypothesis| {
            vec![
                format!("not {}", hypothesis.literal),
                hypothesis.assumed.to_string(),
                hypothesis.value.to_string(),
                hypothesis.pinned.to_string(),
            ]
        };
        let header = ["hypothesis", "assumed", "value", "pinned"];
        Some(csv::table(&header, self.all.iter().map(row)))
    }
}

fn row(hypothesis: &Hypothesis) -> Vec<Cell> {
    let outcome = match hypothesis.value {
        Value::Inconsistent if hypothesis.is_refuted => coloured("refuted", Value::Inconsistent),
        Value::Inconsistent => valued(Value::Inconsistent),
        _ => coloured("borne out", Value::True),
    };
    let origin = if hypothesis.pinned {
        "pinned"
    } else {
        "automatic"
    };
    vec![
        plain(format!("not {}", hypothesis.literal)),
        plain(hypothesis.assumed),
        outcome,
        plain(origin),
    ]
}

fn dormant_row(dormant: &Dormant) -> Vec<Cell> {
    vec![
        plain(format!("not {}", dormant.literal)),
        plain(dormant.assumed),
        plain("dormant"),
        plain("pinned"),
    ]
}
