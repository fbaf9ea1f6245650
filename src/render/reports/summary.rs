//! A model's counts.

use serde::Serialize;

use super::report::Report;
use crate::explain::listing::{Hypothesis, Summary};
use crate::render::style::Style;
use crate::render::{csv, model};

#[derive(Serialize)]
pub struct Counts {
    #[serde(flatten)]
    pub summary: Summary,
    /// Only the pinned ones, since the others may be as many as the atoms.
    pub hypotheses: Vec<Hypothesis>,
}

impl Report for Counts {
    fn text(&self, _: Style) -> String {
        model::counts(&self.summary)
    }

    fn json(&self) -> impl Serialize {
        self
    }

    fn csv(&self) -> Option<String> {
        let summary = &self.summary;
        let counts = [
            summary.true_atoms,
            summary.false_atoms,
            summary.inconsistent_atoms,
            summary.violated,
        ];
        let row = counts.iter().map(ToString::to_string).collect();
        Some(csv::table(
            &["true", "false", "inconsistent", "violated"],
            [row],
        ))
    }
}
