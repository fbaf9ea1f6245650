//! The answer to `:why` as text.

use super::fold::{self, Depth, Fold, Line};
use super::outline::{self, Outline, Remark, Words, mention, words};
use super::style::{Style, painted};
use super::tree;
use crate::explain::{Explanation, Subject};

/// The whole answer to `:why`. Its folds are added to `folds`, and numbered by their place in it.
pub fn answer(
    explanation: &Explanation,
    depth: Depth,
    folds: &mut Vec<Fold>,
    style: Style,
) -> String {
    let outline = Outline::new(explanation);
    let rows = fold::rows(&outline, depth);

    let mut text = headline(explanation, style);
    text += &tree::draw(
        &rows,
        |line| line_words(&outline, line, folds, style),
        style,
    );
    text += &remarks(&outline::remarks(explanation, style), style);
    text
}

/// What one of the `folds` of an answer hides. Further folds are added to them.
pub fn opened(
    explanation: &Explanation,
    fold: Fold,
    depth: Depth,
    folds: &mut Vec<Fold>,
    style: Style,
) -> String {
    let outline = Outline::new(explanation);
    let rows = fold::rows_of_fold(&outline, depth, fold);
    tree::draw(
        &rows,
        |line| line_words(&outline, line, folds, style),
        style,
    )
}

/// What must be asked of the model to open a fold, unless the explanation has all that it hides.
pub fn question_behind(explanation: &Explanation, fold: Fold) -> Option<Subject> {
    let Fold::Gap { node, .. } = fold else {
        return None;
    };
    let gap = Outline::new(explanation).gap(node)?;
    Some(gap.subject())
}

/// The answer to a [`question_behind`] a fold, without the line that the fold stood under.
pub fn rest(
    explanation: &Explanation,
    depth: Depth,
    folds: &mut Vec<Fold>,
    style: Style,
) -> String {
    let parent = Outline::new(explanation).top;
    opened(explanation, Fold::Below { parent }, depth, folds, style)
}

pub fn remarks(remarks: &[Remark], style: Style) -> String {
    let paragraph = |remark: &Remark| style.hanging(&" ".repeat(remark.indent), &remark.text);
    remarks.iter().map(paragraph).collect()
}

/// The value is painted last, since wrapping would count and spell out the codes of its colour.
fn headline(explanation: &Explanation, style: Style) -> String {
    let value = explanation.value;
    let paragraph = style.paragraph(&outline::headline(explanation));
    paragraph.replacen(
        &format!(" is {value}"),
        &format!(" is {}", painted(value)),
        1,
    )
}

fn line_words<'a>(
    outline: &Outline<'a>,
    line: Line,
    folds: &mut Vec<Fold>,
    style: Style,
) -> Words<'a> {
    let mention = |node, reason: &'static str| Words {
        reason: reason.into(),
        ..mention(outline, node)
    };

    match line {
        Line::Node(node) => words(outline, node),
        Line::ShownAbove(node) => mention(node, "shown above"),
        Line::Resumed(node) => mention(node, "continued"),
        Line::Continued(node) => {
            let mut words = words(outline, node);
            if !words.bindings.is_empty() {
                words.bindings += "  ";
            }
            words.bindings += "(continued below)";
            words
        }
        Line::Folded(fold) => {
            folds.push(fold);
            let reason = if style.at_prompt {
                format!("`:open {}` shows them", folds.len())
            } else {
                "`--depth all` shows them".to_owned()
            };
            Words {
                label: fold.label().into(),
                reason: reason.into(),
                ..Words::default()
            }
        }
    }
}
