//! The root causes of inconsistency.

use serde::Serialize;

use super::report::{Report, named};
use crate::explain::conflicts::{Conflict, ConflictKind};
use crate::explain::listing::Summary;
use crate::logic::Value;
use crate::render::csv;
use crate::render::phrases::{described, more};
use crate::render::style::Style;
use crate::render::table::{self, Cell, coloured, plain};
use crate::words::{counted, joined};

pub struct Conflicts {
    pub all: Vec<Conflict>,
    pub summary: Summary,
    /// How many rows the table may have.
    pub most: usize,
}

impl Report for Conflicts {
    fn text(&self, style: Style) -> String {
        if self.all.is_empty() {
            return "The model is consistent, and violates no constraint.\n".to_owned();
        }

        let closing = format!(
            "{} of {}. {} explains the first, and {} offers repairs.",
            counted(self.all.len(), "root cause"),
            damage(&self.summary),
            style.command("why 1"),
            style.command("fix 1")
        );
        conflicts(&self.all, self.most, style) + &style.paragraph(&closing)
    }

    fn json(&self) -> impl Serialize {
        named("conflicts", &self.all)
    }

    fn csv(&self) -> Option<String> {
        let row = |conflict: &Conflict| {
            vec![
                conflict.literal.clone(),
                keyword(conflict.kind).to_owned(),
                conflict.spoils.to_string(),
                joined(&conflict.sources, " "),
            ]
        };
        Some(csv::table(
            &["cause", "kind", "spoils", "sources"],
            self.all.iter().map(row),
        ))
    }
}

/// The kind as JSON has it.
fn keyword(kind: ConflictKind) -> &'static str {
    match kind {
        ConflictKind::Clash => "clash",
        ConflictKind::Refuted => "refuted",
        ConflictKind::Declared => "declared",
        ConflictKind::Violated => "violated",
    }
}

fn damage(summary: &Summary) -> String {
    let mut parts = Vec::new();
    if summary.inconsistent_atoms > 0 {
        parts.push(counted(summary.inconsistent_atoms, "inconsistent atom"));
    }
    if summary.violated > 0 {
        parts.push(counted(summary.violated, "violation"));
    }
    parts.join(" and ")
}

/// The table of the first `most`, numbered as `:why` and `:fix` take them.
pub fn conflicts(all: &[Conflict], most: usize, style: Style) -> String {
    let numbered = all.iter().zip(1..).take(most);
    let rows = numbered.map(|(conflict, number)| row(conflict, number));
    let header = ["#", "Root cause", "Kind", "Spoils", "Where"];

    let command = if style.at_prompt {
        "`:conflicts all`"
    } else {
        "`--full`"
    };
    table::draw(&header, rows.collect(), style) + &more(all.len(), most, command, style)
}

fn row(conflict: &Conflict, number: usize) -> Vec<Cell> {
    let (kind, unit) = match conflict.kind {
        ConflictKind::Clash => ("clash", "atom"),
        ConflictKind::Refuted => ("refuted hypothesis", "atom"),
        ConflictKind::Declared => ("#incons", "atom"),
        ConflictKind::Violated => ("violated constraint", "instance"),
    };
    vec![
        plain(number),
        coloured(
            described(&conflict.literal, conflict.sentence.as_deref()),
            Value::Inconsistent,
        ),
        plain(kind),
        plain(counted(conflict.spoils, unit)),
        plain(joined(&conflict.sources, ", ")),
    ]
}
