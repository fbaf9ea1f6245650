//! A model as a table, shortened so that every predicate keeps a few rows.

use super::phrases;
use super::style::{Style, painted};
use super::table::{self, Cell, coloured, plain, valued};
use crate::explain::listing::{Excerpt, Group, Summary, Violation};
use crate::logic::Value;
use crate::words::{counted, joined, number};

/// About how many rows a shortened table has.
pub const MOST_ROWS: usize = 40;

/// The table in about `most` rows, then the counts and the cost.
pub fn text(excerpt: &Excerpt, most: usize, style: Style) -> String {
    let summary = &excerpt.summary;
    let mut rows = Rows::default();
    rows.add_instances(&excerpt.violated, summary.violated, Value::True, most);
    rows.add_instances(
        &excerpt.in_doubt,
        summary.in_doubt,
        Value::Inconsistent,
        most,
    );
    rows.add_groups(&excerpt.groups, most);

    let mut text = String::new();
    if !rows.cells.is_empty() {
        text += &table::draw(&["Atom", "Value"], rows.cells, style);
    }
    text += &counts(summary);
    if !excerpt.cost.is_empty() {
        text += &style.paragraph(&format!("Cost: {}", joined(&excerpt.cost, " ")));
    }
    if rows.is_cut {
        text += &style.paragraph(if style.at_prompt {
            "`:model all` lists every atom, and `?- p(X).` those of one predicate."
        } else {
            "`--full` lists every atom."
        });
    }
    text
}

/// The line that says how many atoms have each value.
pub fn counts(summary: &Summary) -> String {
    let atoms = |count, value| format!("{} {}", number(count), painted(value));
    let mut parts = vec![
        atoms(summary.true_atoms, Value::True),
        atoms(summary.false_atoms, Value::False),
        atoms(summary.inconsistent_atoms, Value::Inconsistent),
    ];
    if summary.violated > 0 {
        parts.push(counted(summary.violated, "violated constraint"));
    }
    if summary.in_doubt > 0 {
        parts.push(format!(
            "{} in doubt",
            counted(summary.in_doubt, "constraint")
        ));
    }
    parts.join(", ") + "\n"
}

#[derive(Default)]
struct Rows {
    cells: Vec<Vec<Cell>>,
    /// Whether anything was left out.
    is_cut: bool,
}

impl Rows {
    /// Instances of constraints whose body has `value` get up to a quarter of the rows.
    fn add_instances(&mut self, first: &[Violation], total: usize, value: Value, most: usize) {
        let verdict = || coloured(value.as_constraint(), Value::Inconsistent);

        let shown = first.len().min(most.div_ceil(4));
        for instance in &first[..shown] {
            self.cells
                .push(vec![plain(phrases::violation(instance)), verdict()]);
        }
        if total > shown {
            let rest = format!("… {} more", number(total - shown));
            self.cells.push(vec![plain(rest), verdict()]);
            self.is_cut = true;
        }
    }

    fn add_groups(&mut self, groups: &[Group], most: usize) {
        let share = share(groups, most);
        for group in groups.iter().take(most) {
            self.add_group(group, share);
        }
        if groups.len() > most {
            self.is_cut = true;
        }
    }

    fn add_group(&mut self, group: &Group, share: usize) {
        // The row that says how many more there are could as well show the one more.
        let shown = if group.total <= share.saturating_add(1) {
            group.atoms.len()
        } else {
            share
        };

        for atom in &group.atoms[..shown] {
            self.cells
                .push(vec![coloured(atom, group.value), valued(group.value)]);
        }
        if group.total > shown {
            let rest = format!(
                "… {} more of {}",
                number(group.total - shown),
                group.predicate
            );
            self.cells.push(vec![plain(rest), valued(group.value)]);
            self.is_cut = true;
        }
    }
}

/// How many atoms of each group can be shown in `most` rows. It is at least one.
fn share(groups: &[Group], most: usize) -> usize {
    let rows_needed = |share: usize| -> usize {
        let rows_of = |group: &Group| group.total.min(share.saturating_add(1));
        groups.iter().map(rows_of).sum()
    };
    let mut shares = (1..=most).rev();
    shares
        .find(|&share| rows_needed(share) <= most)
        .unwrap_or(1)
}
