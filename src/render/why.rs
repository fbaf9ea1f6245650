//! A proof as a tree of text.

use colored::Colorize;
use unicode_width::UnicodeWidthStr;

use super::fold::{Fold, Line, Row};
use super::outline::Outline;
use super::{Style, paint, safe};
use crate::logic::Value;
use crate::words::{counted, number};

/// A longer cell pushes its own line out rather than every line.
const WIDEST_COLUMN: usize = 56;
const GAP: usize = 3;

struct Cells<'a> {
    /// The tree's lines before the label, and before what follows under it.
    branch: String,
    trunk: String,
    label: String,
    value: Option<Value>,
    reason: String,
    place: String,
    notes: &'a [String],
}

pub fn headline(outline: &Outline<'_>, value: Value, style: Style) -> String {
    let verdict = format!(" is {value}");
    style.paragraph(&outline.headline).replacen(
        &verdict,
        &format!(" is {}", paint(&value.to_string(), value)),
        1,
    )
}

pub fn remarks(remarks: &[(usize, String)], style: Style) -> String {
    remarks.iter().map(|(indent, remark)| style.hanging(&" ".repeat(*indent), remark)).collect()
}

pub fn fold_label(fold: Fold) -> String {
    match fold {
        Fold::Chain(steps, _) => format!("… {} folded", counted(steps, "step")),
        Fold::Below(_) => "… premises folded".to_owned(),
        Fold::Siblings(count, _) => format!("… {} more folded", number(count)),
    }
}

/// Folds are added to `folds`, and numbered by their place in it.
pub fn tree(outline: &Outline<'_>, rows: &[Row], folds: &mut Vec<Fold>, style: Style) -> String {
    let mut open: Vec<&str> = Vec::new();
    let mut all = Vec::new();
    for (position, row) in rows.iter().enumerate() {
        open.truncate(row.level.saturating_sub(1));
        let branch = if row.level == 0 {
            String::new()
        } else {
            open.concat() + if row.is_last { "└─ " } else { "├─ " }
        };
        open.extend((row.level > 0).then_some(if row.is_last { "   " } else { "│  " }));
        let has_children = rows.get(position + 1).is_some_and(|next| next.level > row.level);
        let trunk = open.concat() + if has_children { "│ " } else { "  " };
        let brief = |label: String, value, reason: String| Cells {
            branch: branch.clone(),
            trunk: trunk.clone(),
            label,
            value,
            reason,
            place: String::new(),
            notes: &[],
        };
        let mention = |node: usize, reason: &str| {
            brief(safe(&outline.nodes[node].label).into_owned(), outline.nodes[node].value, reason.to_owned())
        };
        all.push(match row.line {
            Line::ShownAbove(node) => mention(node, "shown above"),
            Line::Resumed(node) => mention(node, "continued"),
            Line::Folded(fold) => {
                folds.push(fold);
                brief(
                    fold_label(fold),
                    None,
                    if style.at_prompt {
                        format!("`:open {}` shows them", folds.len())
                    } else {
                        "`--depth all` shows them".to_owned()
                    },
                )
            }
            Line::Node(position) | Line::Continued(position) => {
                let node = &outline.nodes[position];
                let continued =
                    matches!(row.line, Line::Continued(_)).then(|| "(continued below)".to_owned());
                let parts = [
                    node.source.map(ToString::to_string),
                    Some(node.bindings.clone()).filter(|bindings| !bindings.is_empty()),
                    continued,
                ];
                Cells {
                    place: safe(&crate::words::joined(parts.into_iter().flatten(), "  ")).into_owned(),
                    notes: &node.notes,
                    ..mention(position, &safe(&node.reason))
                }
            }
        });
    }
    let widest = |width: &dyn Fn(&Cells<'_>) -> usize| {
        all.iter().map(width).filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0)
    };
    let columns = [
        widest(&|cells| cells.branch.width() + cells.label.width()),
        widest(&|cells| if cells.place.is_empty() { 0 } else { cells.reason.width() }),
    ];
    let mut text = String::new();
    all.iter().for_each(|cells| cells.write(columns, style, &mut text));
    text
}

impl Cells<'_> {
    fn write(&self, [first, second]: [usize; 2], style: Style, out: &mut String) {
        let painted = |text: &str| self.value.map_or_else(|| text.to_owned(), |value| paint(text, value));
        let pad = |used: usize, column: usize| " ".repeat(column.saturating_sub(used) + GAP);
        let start = self.branch.width() + self.label.width();
        let head = format!("{}{}", self.branch.dimmed(), painted(&self.label));
        let fits = |width: usize| style.width.is_none_or(|most| width <= most);
        let (reason, place) = (self.reason.width(), self.place.width());
        let tail = |second: usize| if place == 0 { 0 } else { second.max(reason) - reason + GAP + place };
        let mut below = Vec::new();
        // Columns if there is room, then the same without them, and last one part under another.
        match [[first, second], [first, 0], [0, 0]]
            .into_iter()
            .find(|&[first, second]| fits(first.max(start) + GAP + reason + tail(second)))
        {
            Some([first, second]) => {
                let place = if place == 0 {
                    String::new()
                } else {
                    format!("{}{}", pad(reason, second), self.place.dimmed())
                };
                out.push_str(&format!("{head}{}{}{place}\n", pad(start, first), self.reason));
            }
            None if fits(first.max(start) + GAP + reason) => {
                out.push_str(&format!("{head}{}{}\n", pad(start, first), self.reason));
                below.push(self.place.clone());
            }
            None => {
                for (n, line) in style.wrap(&self.label, self.trunk.width()).iter().enumerate() {
                    out.push_str(&format!(
                        "{}{}\n",
                        if n == 0 { &self.branch } else { &self.trunk }.dimmed(),
                        painted(line)
                    ));
                }
                below.push(format!("{}{}{}", self.reason, pad(0, 0), self.place).trim_end().to_owned());
            }
        }
        for line in below.iter().chain(self.notes).flat_map(|note| style.wrap(note, self.trunk.width())) {
            out.push_str(&format!("{}{}\n", self.trunk.dimmed(), line.italic()));
        }
    }
}
