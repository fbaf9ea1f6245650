//! The root causes of inconsistency.

use serde::Serialize;

use super::report::{Report, named};
use crate::explain::blame::{Blame, Cause};
use crate::explain::conflicts::{Conflict, ConflictKind};
use crate::explain::listing::Summary;
use crate::logic::Value;
use crate::render::csv;
use crate::render::phrases::{described, more};
use crate::render::style::Style;
use crate::render::table::{self, Cell, coloured, plain};
use crate::words::{counted, joined, number};

/// How many rows a group has in a table that is shortened.
const ROWS_OF_GROUP: usize = 3;

pub struct Conflicts {
    pub all: Vec<Conflict>,
    pub summary: Summary,
    /// If this is given, rows that share a cause may be grouped.
    pub blame: Option<Blame>,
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
        let table = match self.groups() {
            Some(groups) => self.grouped(&groups, style),
            None => conflicts(&self.all, self.most, style),
        };
        table + &style.paragraph(&closing)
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

/// Rows of the list, by their positions in it.
struct Group<'a> {
    /// A suspect that takes part in each of them. The rows that have none come last.
    cause: Option<&'a Cause>,
    rows: Vec<usize>,
}

impl Conflicts {
    /// Fewer rows than this are taken in at a glance.
    pub const FEWEST_TO_GROUP: usize = 6;

    /// The rows by their causes, if those are at most half as many.
    fn groups(&self) -> Option<Vec<Group<'_>>> {
        // A row for a constraint stands for many conflicts, which need share no cause.
        let is_single = |&row: &usize| {
            let conflict = self.all.get(row);
            conflict.is_some_and(|conflict| conflict.kind != ConflictKind::Violated)
        };

        let mut groups = Vec::new();
        let mut is_grouped = vec![false; self.all.len()];
        for cause in &self.blame.as_ref()?.cover {
            let rows: Vec<_> = cause.covered.iter().copied().filter(is_single).collect();
            for &row in &rows {
                is_grouped[row] = true;
            }
            if !rows.is_empty() {
                let cause = Some(cause);
                groups.push(Group { cause, rows });
            }
        }

        let rest: Vec<_> = (0..self.all.len())
            .filter(|&row| !is_grouped[row])
            .collect();
        if 2 * (groups.len() + rest.len()) > self.all.len() {
            return None;
        }
        groups.push(Group {
            cause: None,
            rows: rest,
        });
        Some(groups)
    }

    fn grouped(&self, groups: &[Group<'_>], style: Style) -> String {
        let is_shortened = self.all.len() > self.most;

        let mut rows = Vec::new();
        let mut listed = 0;
        for group in groups {
            let most = match group.cause {
                Some(_) if is_shortened => ROWS_OF_GROUP,
                _ => usize::MAX,
            };
            for (place, &position) in group
                .rows
                .iter()
                .take(most.min(self.most - listed))
                .enumerate()
            {
                let mut cells = row(&self.all[position], position + 1);
                // The cause says where better than the rules do, which are the same in every row.
                if let Some(cause) = group.cause {
                    cells.pop();
                    cells.push(plain(shared_cause(cause, group.rows.len(), place)));
                }
                rows.push(cells);
                listed += 1;
            }
        }

        let header = ["#", "Root cause", "Kind", "Spoils", "Shared cause"];
        let causes = groups.iter().filter(|group| group.cause.is_some()).count();
        let summary = format!(
            "The rows are grouped by {}; {} ranks all that take part.",
            counted(causes, "shared cause"),
            style.command("blame")
        );
        table::draw(&header, rows, style)
            + &more(self.all.len(), listed, for_all(style), style)
            + &style.paragraph(&summary)
    }
}

/// The last cell of the row at `place` in a group of `size` rows.
fn shared_cause(cause: &Cause, size: usize, place: usize) -> String {
    match (place, size) {
        (0, 1) => format!("{} at {}", cause.name(), cause.source),
        (0, _) => format!(
            "{} at {}: {} rows",
            cause.name(),
            cause.source,
            number(size)
        ),
        _ => "the same".to_owned(),
    }
}

fn for_all(style: Style) -> &'static str {
    if style.at_prompt {
        "`:conflicts all`"
    } else {
        "`--full`"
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
    table::draw(&header, rows.collect(), style) + &more(all.len(), most, for_all(style), style)
}

fn row(conflict: &Conflict, number: usize) -> Vec<Cell> {
    let (kind, unit) = match conflict.kind {
        ConflictKind::Clash => ("clash", "atom"),
        ConflictKind::Refuted => ("refuted hypothesis", "atom"),
        ConflictKind::Declared => ("#incons", "atom"),
        ConflictKind::Violated => ("violated constraint", "instance"),
    };
    let cause = match &conflict.sentence {
        Some(sentence) if conflict.is_incoherence => sentence.clone(),
        sentence => described(&conflict.literal, sentence.as_deref()),
    };
    vec![
        plain(number),
        coloured(cause, Value::Inconsistent),
        plain(kind),
        plain(counted(conflict.spoils, unit)),
        plain(joined(&conflict.sources, ", ")),
    ]
}
