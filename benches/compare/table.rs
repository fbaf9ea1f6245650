//! Markdown tables, printed a row at a time.

use crate::bench::{Bench, Both};

/// Each row has one figure, such as its time, to compare with the baseline's. Lower is better.
pub struct Table {
    /// The cells of a row, apart from those of the baseline.
    width: usize,
}

impl Table {
    /// Prints the heading. `unit` is that of the figure to compare.
    pub fn start(bench: &Bench, columns: &[&str], unit: &str) -> Table {
        let mut heading: Vec<_> = columns.iter().map(ToString::to_string).collect();
        if bench.has_baseline() {
            heading.push(format!("Baseline {unit}"));
            heading.push("Ratio to baseline".to_owned());
        }

        Table::with_heading(&heading, columns.len())
    }

    /// For figures that are taken of this build alone.
    pub fn without_baseline(columns: &[&str]) -> Table {
        let heading: Vec<_> = columns.iter().map(ToString::to_string).collect();
        Table::with_heading(&heading, columns.len())
    }

    fn with_heading(heading: &[String], width: usize) -> Table {
        println!("| {} |", heading.join(" | "));
        println!("|---|{}", "--:|".repeat(heading.len() - 1));
        Table { width }
    }

    pub fn plain_row(&self, mut cells: Vec<String>) {
        cells.resize(self.width, String::new());
        println!("| {} |", cells.join(" | "));
    }

    /// Prints `cells`, blank ones for those that are missing, and the comparison of `figure`.
    pub fn row(&self, mut cells: Vec<String>, figure: &Both<f64>) {
        cells.resize(self.width, String::new());
        if let Some(baseline) = figure.baseline {
            cells.push(three_digits(baseline));
            cells.push(format!("{:.2}", figure.ours / baseline));
        }
        println!("| {} |", cells.join(" | "));
    }
}

/// With three significant digits, or all those before the point.
fn three_digits(figure: f64) -> String {
    let decimals = (2.0 - figure.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{figure:.decimals$}")
}
