//! Draws the rows of a tree in columns, with guides to their left.

use colored::Colorize;
use unicode_width::UnicodeWidthStr;

use super::fold::{self, Line, Row};
use super::outline::Words;
use super::style::{Style, has_colours, paint, safe};
use crate::logic::Value;

/// A longer cell pushes its own line out rather than every line.
const WIDEST_COLUMN: usize = 56;
const WIDEST_AXIOM: usize = 90;
/// Between columns, and before the bindings, which form none.
const GAP: usize = 3;
const BINDINGS_GAP: usize = 2;

/// `words` is asked once for each row, in order. What does not fit on a row's line goes under it.
pub fn draw<'a>(rows: &[Row], mut words: impl FnMut(Line) -> Words<'a>, style: Style) -> String {
    let mut guides = Guides::default();
    let mut lines = Vec::with_capacity(rows.len());
    for (position, row) in rows.iter().enumerate() {
        let margin = guides.margin(row, fold::has_children(rows, position));
        lines.push(Cells::new(margin, words(row.line)));
    }

    let columns = Columns::fitting(&lines, style);
    let mut text = String::new();
    for line in &lines {
        line.write(&columns, style, &mut text);
    }
    text
}

/// The tree's lines to the left of a row.
struct Margin {
    /// Before its label.
    branch: String,
    /// Before what is written under it.
    trunk: String,
}

/// For each level down to the current row, what continues it on later rows.
#[derive(Default)]
struct Guides(Vec<&'static str>);

impl Guides {
    fn margin(&mut self, row: &Row, has_children: bool) -> Margin {
        self.0.truncate(row.level.saturating_sub(1));

        let mut branch = self.0.concat();
        if row.level > 0 {
            branch += if row.is_last { "└─ " } else { "├─ " };
            self.0.push(if row.is_last { "   " } else { "│  " });
        }
        let trunk = self.0.concat() + if has_children { "│ " } else { "  " };
        Margin { branch, trunk }
    }
}

/// The widths of the columns that the rows line up in.
struct Columns {
    /// The margin and the label.
    label: usize,
    reason: usize,
}

impl Columns {
    fn fitting(lines: &[Cells], style: Style) -> Columns {
        let room = style.width.unwrap_or(usize::MAX);

        let labels = lines
            .iter()
            .map(|line| line.margin.branch.width() + line.label.width());
        let place = widest(lines.iter().map(|line| line.place.width()), room / 3);

        // Axioms are long, and have nothing but their places beside them.
        if lines.iter().any(Cells::is_axiom)
            && lines
                .iter()
                .all(|line| line.is_axiom() || line.place.is_empty())
        {
            let axioms = lines.iter().filter(|line| line.is_axiom());
            let labels = axioms.map(|line| line.margin.branch.width() + line.label.width());
            let label = widest(labels, WIDEST_AXIOM.min(room.saturating_sub(place + GAP)));
            return Columns { label, reason: 0 };
        }

        let label = widest(labels, WIDEST_COLUMN.min(room / 2));

        // The places form a column if most of them fit beside the rules.
        let room_for_reason = room.saturating_sub(label + place + 2 * GAP);
        let placed = lines.iter().filter(|line| !line.place.is_empty());
        let reasons = placed.map(|line| line.reason.width());
        let reason = widest(reasons, WIDEST_COLUMN.min(room_for_reason));

        Columns { label, reason }
    }
}

/// The greatest of `widths` that is at most `most`.
fn widest(widths: impl Iterator<Item = usize>, most: usize) -> usize {
    widths.filter(|&width| width <= most).max().unwrap_or(0)
}

/// One row, in text that is safe for a terminal.
struct Cells {
    margin: Margin,
    label: String,
    value: Option<Value>,
    reason: String,
    place: String,
    bindings: String,
    notes: Vec<String>,
}

/// A cell to the right of the label.
struct Aside<'t> {
    text: &'t str,
    /// It starts `gap` after this column, or after the text before it if that is longer.
    column: usize,
    gap: usize,
    is_dim: bool,
}

impl Cells {
    fn new(margin: Margin, words: Words<'_>) -> Cells {
        let place = match words.source {
            Some(source) => format!("{}:{}", safe(&source.file), source.line),
            None => String::new(),
        };
        Cells {
            margin,
            label: safe(&words.label).into_owned(),
            value: words.value,
            reason: safe(&words.reason).into_owned(),
            place,
            bindings: safe(&words.bindings).into_owned(),
            notes: words.notes,
        }
    }

    /// An axiom is the one kind of line that has a place and no reason.
    fn is_axiom(&self) -> bool {
        self.reason.is_empty() && !self.place.is_empty()
    }

    fn write(&self, columns: &Columns, style: Style, out: &mut String) {
        let used = self.write_label(style, out);
        let overflow = self.write_asides(used, columns, style, out);
        out.push('\n');

        if !overflow.is_empty() {
            self.write_below(&overflow.join("  "), style, out);
        }
        for note in &self.notes {
            self.write_below(note, style, out);
        }
    }

    /// Returns the width of the last line that the label takes.
    fn write_label(&self, style: Style, out: &mut String) -> usize {
        let mut used = 0;
        let lines = style.wrap(&self.label, self.margin.trunk.width());
        for (position, line) in lines.iter().enumerate() {
            let mut margin = &self.margin.branch;
            if position > 0 {
                out.push('\n');
                margin = &self.margin.trunk;
            }

            write_dim(margin, out);
            match self.value {
                Some(value) if has_colours() => out.push_str(&paint(line, value)),
                _ => out.push_str(line),
            }
            used = margin.width() + line.width();
        }
        used
    }

    /// Writes the cells that fit after `used` columns, and returns the rest.
    fn write_asides(
        &self,
        mut used: usize,
        columns: &Columns,
        style: Style,
        out: &mut String,
    ) -> Vec<&str> {
        let mut overflow = Vec::new();
        for aside in self.asides(columns) {
            if aside.text.is_empty() {
                continue;
            }

            let start = used.max(aside.column) + aside.gap;
            let end = start + aside.text.width();
            if !overflow.is_empty() || style.width.is_some_and(|width| end > width) {
                overflow.push(aside.text);
                continue;
            }

            out.extend(std::iter::repeat_n(' ', start - used));
            if aside.is_dim {
                write_dim(aside.text, out);
            } else {
                out.push_str(aside.text);
            }
            used = end;
        }
        overflow
    }

    fn asides(&self, columns: &Columns) -> [Aside<'_>; 3] {
        let mut place_column = columns.label;
        if !self.is_axiom() {
            place_column += GAP + columns.reason;
        }
        [
            Aside {
                text: &self.reason,
                column: columns.label,
                gap: GAP,
                is_dim: false,
            },
            Aside {
                text: &self.place,
                column: place_column,
                gap: GAP,
                is_dim: true,
            },
            Aside {
                text: &self.bindings,
                column: 0,
                gap: BINDINGS_GAP,
                is_dim: true,
            },
        ]
    }

    fn write_below(&self, text: &str, style: Style, out: &mut String) {
        let trunk = &self.margin.trunk;
        for line in style.wrap(text, trunk.width()) {
            out.push_str(&format!("{}{}\n", trunk.dimmed(), line.italic()));
        }
    }
}

fn write_dim(text: &str, out: &mut String) {
    if has_colours() {
        out.push_str(&text.dimmed().to_string());
    } else {
        out.push_str(text);
    }
}
