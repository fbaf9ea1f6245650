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
    bindings: String,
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
    remarks
        .iter()
        .map(|(indent, remark)| style.hanging(&" ".repeat(*indent), remark))
        .collect()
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
        let has_children = rows
            .get(position + 1)
            .is_some_and(|next| next.level > row.level);
        let trunk = open.concat() + if has_children { "│ " } else { "  " };
        let mention = |node: usize, reason: &str| {
            (
                safe(&outline.nodes[node].label).into_owned(),
                outline.nodes[node].value,
                safe(reason).into_owned(),
            )
        };
        let (label, value, reason) = match row.line {
            Line::ShownAbove(node) => mention(node, "shown above"),
            Line::Resumed(node) => mention(node, "continued"),
            Line::Node(node) | Line::Continued(node) => mention(node, &outline.nodes[node].reason),
            Line::Folded(fold) => {
                folds.push(fold);
                let how = if style.at_prompt {
                    format!(":open {}", folds.len())
                } else {
                    "--depth all".to_owned()
                };
                (fold_label(fold), None, format!("`{how}` shows them"))
            }
        };
        let mut cells = Cells {
            branch,
            trunk,
            label,
            value,
            reason,
            place: String::new(),
            bindings: String::new(),
            notes: &[],
        };
        if let Line::Node(node) | Line::Continued(node) = row.line {
            let node = &outline.nodes[node];
            cells.place = node.source.map_or(String::new(), |source| {
                format!("{}:{}", safe(&source.file), source.line)
            });
            (cells.bindings, cells.notes) = (safe(&node.bindings).into_owned(), &node.notes);
            if matches!(row.line, Line::Continued(_)) {
                cells.bindings += if node.bindings.is_empty() {
                    "(continued below)"
                } else {
                    "  (continued below)"
                };
            }
        }
        all.push(cells);
    }
    let widest = |most: usize, width: &dyn Fn(&Cells<'_>) -> usize| {
        all.iter()
            .map(width)
            .filter(|&width| width <= most)
            .max()
            .unwrap_or(0)
    };
    let room = style.width.unwrap_or(usize::MAX);
    let first = widest(WIDEST_COLUMN.min(room / 2), &|cells| {
        cells.branch.width() + cells.label.width()
    });
    // The places form a column if most of them fit beside the rules.
    let places = widest(room / 3, &|cells| cells.place.width());
    let second = widest(
        WIDEST_COLUMN.min(room.saturating_sub(first + places + 2 * GAP)),
        &|cells| {
            if cells.place.is_empty() {
                0
            } else {
                cells.reason.width()
            }
        },
    );
    let columns = [first, second];
    let mut text = String::new();
    all.iter()
        .for_each(|cells| cells.write(columns, style, &mut text));
    text
}

impl Cells<'_> {
    /// What does not fit on the line goes under it: first the bindings, then the place, then the rule.
    fn write(&self, [first, second]: [usize; 2], style: Style, out: &mut String) {
        let colours = colored::control::SHOULD_COLORIZE.should_colorize();
        let dim = |text: &str, out: &mut String| {
            if colours {
                out.push_str(&text.dimmed().to_string())
            } else {
                out.push_str(text)
            }
        };
        let mut used = 0;
        for (n, line) in style
            .wrap(&self.label, self.trunk.width())
            .iter()
            .enumerate()
        {
            let lead = if n == 0 { &self.branch } else { &self.trunk };
            out.extend((n > 0).then_some('\n'));
            dim(lead, out);
            out.push_str(
                self.value
                    .filter(|_| colours)
                    .map(|value| paint(line, value))
                    .as_ref()
                    .unwrap_or(line),
            );
            used = lead.width() + line.width();
        }
        let mut below = Vec::new();
        for (text, column, gap, is_dim) in [
            (&self.reason, first, GAP, false),
            (&self.place, first + GAP + second, GAP, true),
            (&self.bindings, 0, 2, true),
        ] {
            let start = used.max(column) + gap;
            if text.is_empty() {
                continue;
            } else if below.is_empty()
                && style.width.is_none_or(|most| start + text.width() <= most)
            {
                out.extend(std::iter::repeat_n(' ', start - used));
                if is_dim {
                    dim(text, out)
                } else {
                    out.push_str(text)
                }
                used = start + text.width();
            } else {
                below.push(text.as_str());
            }
        }
        out.push('\n');
        let below = (!below.is_empty()).then(|| below.join("  "));
        for line in below
            .iter()
            .chain(self.notes)
            .flat_map(|note| style.wrap(note, self.trunk.width()))
        {
            out.push_str(&format!("{}{}\n", self.trunk.dimmed(), line.italic()));
        }
    }
}
