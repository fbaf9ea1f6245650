//! A refutation for a terminal: the core, what it rests on, and the argument.

use colored::Colorize;

use super::core::{self, Certainty, Item};
use super::steps::{Told, tell};
use crate::explain::refutation::{Argument, Reason};
use crate::render::style::{Style, safe};
use crate::search::solve::Refutation;
use crate::words::{counted, number};

// An argument with more than these is long, and is printed only on request.
const MOST_STEPS: usize = 60;
const MOST_SPLITS: usize = 8;
/// Of a long one, so many steps from each end.
const STEPS_AT_AN_END: usize = 8;

/// How much is printed.
#[derive(Clone, Copy)]
pub struct Length {
    /// The most items of a list.
    pub rows: usize,
    /// Whether to print a long argument too.
    pub all_steps: bool,
}

pub fn refutation(
    refutation: &Refutation,
    certainty: Certainty,
    length: Length,
    style: Style,
) -> String {
    let headline = core::headline(refutation, certainty);
    let mut text = style.paragraph(&format!("{headline} {}", core::introduction(refutation)));
    text += &items(&core::requirements(refutation), length.rows, style);

    let behind = core::behind(refutation);
    if !behind.is_empty() {
        text += "\nThe facts and rules behind it:\n";
        text += &items(&behind, length.rows, style);
    }
    text + "\n" + &argument(&refutation.argument, length, style)
}

/// Places in one column, and texts in another.
fn items(all: &[Item<'_>], most: usize, style: Style) -> String {
    let shown = &all[..all.len().min(most)];
    let place = |item: &Item<'_>| safe(&item.place.to_string()).into_owned();
    let widths = shown.iter().map(|item| place(item).chars().count());
    let width = widths.max().unwrap_or(0);

    let mut text = String::new();
    for item in shown {
        text += &style.hanging(&format!("  {:width$}  ", place(item)), &item.text);
        if let Some(note) = &item.note {
            text += &style.hanging(&" ".repeat(width + 6), note);
        }
    }
    if all.len() > shown.len() {
        let rest = number(all.len() - shown.len());
        let hint = format!("… and {rest} more; `--output FILE.lp` writes them all.");
        text += &style.hanging("  ", &hint);
    }
    text
}

fn argument(argument: &Argument, length: Length, style: Style) -> String {
    let told = tell(argument);
    let width = told.len().to_string().len();
    let lines = |steps: &[Told<'_>]| -> String {
        steps.iter().map(|told| step(told, width, style)).collect()
    };

    let is_long = told.len() > MOST_STEPS || argument.splits() > MOST_SPLITS;
    if argument.is_complete() && (length.all_steps || !is_long) {
        return format!("The argument:\n{}", lines(&told));
    }

    let is_forced = |told: &&Told<'_>| !matches!(told.step.reason, Reason::Supposed);
    let forced = told.iter().take_while(is_forced).count();
    let opening = if length.all_steps {
        &told[..forced]
    } else {
        &told[..forced.min(STEPS_AT_AN_END)]
    };

    let mut apology = why_not_whole(argument, told.len());
    if argument.is_complete() {
        apology += " `--steps` prints it.";
    }
    if !opening.is_empty() {
        apology += " It starts:";
    }

    let mut text = style.paragraph(&apology) + &lines(opening);
    if argument.is_complete() && forced == told.len() {
        text += "And it ends:\n";
        text += &lines(&told[told.len() - STEPS_AT_AN_END..]);
    }
    text
}

/// Why an argument of so many steps is not all there.
pub fn why_not_whole(argument: &Argument, steps: usize) -> String {
    if !argument.is_complete() {
        return "No argument was found that is short enough to follow. That is usual where there \
                are too few of something to go round, as with pigeons and holes."
            .to_owned();
    }

    let steps = counted(steps, "step");
    match argument.splits() {
        0 => format!("The argument is long: {steps}."),
        splits => format!(
            "The argument is long: {steps}, with {}.",
            counted(splits, "case")
        ),
    }
}

/// A bar in the margin marks each case that the step is in.
fn step(told: &Told<'_>, width: usize, style: Style) -> String {
    let bars = "│ ".repeat(told.step.depth);
    let numbered = format!("  {:>width$}. {bars}", told.number);
    let margin = format!("  {:width$}  {bars}", "");
    let indent = margin.chars().count();

    let mut text = String::new();
    for (line, lead) in style
        .wrap(&told.sentence, indent)
        .iter()
        .zip(leads(&numbered, &margin))
    {
        text += &format!("{lead}{line}\n");
    }
    for warrant in &told.warrants {
        for line in style.wrap(&warrant.text(), indent + 2) {
            text += &format!("{margin}  {}\n", line.dimmed());
        }
    }
    text
}

fn leads<'t>(first: &'t str, others: &'t str) -> impl Iterator<Item = &'t str> {
    std::iter::once(first).chain(std::iter::repeat(others))
}
