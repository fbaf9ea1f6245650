//! The repairs that a search found.

use serde::Serialize;

use super::report::Report;
use crate::explain::Shortlist;
use crate::explain::diff::Difference;
use crate::explain::repair::{Action, Change, Repair, Repairs, TERMS_PER_COLUMN};
use crate::render::phrases::{described, listed, quotation};
use crate::render::style::Style;
use crate::words::counted;

/// What the later lines of a numbered item start with.
const INDENT: &str = "   ";
const SPARES_RULES: &str =
    "The model is large, so no rule was tried; suspect its file to have that done.";
const CUT_SHORT: &str = "There were too many changes to try them all, so there may be other ways.";

impl Report for Repairs {
    fn text(&self, style: Style) -> String {
        let mut text = style.paragraph(&opening(self));
        for (repair, number) in self.repairs.iter().zip(1..) {
            text += &commands(repair, number, style);
            text += &style.hanging(INDENT, &outcome(self, repair));
        }

        if self.timed_out {
            text += &style.paragraph(&out_of_time(style));
        } else if self.spares_rules {
            text += &style.paragraph(SPARES_RULES);
        } else if self.samples_terms {
            text += &style.paragraph(&format!(
                "New facts were tried with only {TERMS_PER_COLUMN} of each column's terms, beside \
                 those that the goal and the rules lead to, so there may be other ways."
            ));
        } else if self.cut_short {
            text += &style.paragraph(CUT_SHORT);
        }
        if style.at_prompt && !self.repairs.is_empty() {
            text += "`:apply N` makes one, and `:undo` takes it back.\n";
        }
        text
    }

    fn json(&self) -> impl Serialize {
        self
    }
}

fn opening(found: &Repairs) -> String {
    let literal = described(&found.literal, found.sentence.as_deref());
    if !found.is_needed {
        return match found.wanted {
            Some(value) => format!("{literal} is already {value}."),
            None => format!("{literal} is not inconsistent, so there is nothing to fix."),
        };
    }

    let goal = match found.wanted {
        _ if found.is_constraint => format!("satisfy {literal}"),
        Some(value) => format!("make {literal} {value}"),
        None => format!("make {literal} consistent"),
    };
    let means = match found.wanted {
        Some(_) => "adding or dropping facts",
        None => "dropping facts or rules",
    };
    match found.repairs.len() {
        0 => format!("No way to {goal} was found by {means}, or flipping hypotheses."),
        count => format!(
            "{} to {goal}, each checked by recomputing:",
            counted(count, "way")
        ),
    }
}

/// A line for each change, the first with the repair's number.
fn commands(repair: &Repair, number: usize, style: Style) -> String {
    let mut text = String::new();
    let mut lead = format!("{number}. ");
    for change in &repair.changes {
        let line = match &change.source {
            Some(source) => format!("{}   {source}", change.command),
            None => change.command.clone(),
        };
        text += &style.hanging(&lead, &line);
        lead = INDENT.to_owned();

        // It has a line of its own, so that the command can be copied.
        if let Some(sentence) = &change.sentence {
            text += &style.hanging(&INDENT.repeat(2), &format!("about {}", quotation(sentence)));
        }
        for line in bounds(change) {
            text += &style.hanging(&INDENT.repeat(2), &line);
        }
    }
    text
}

fn bounds(change: &Change) -> impl Iterator<Item = String> {
    let opening = match change.action {
        Action::Drop(_) => "or change it to",
        _ => "or any",
    };
    let bounds = change.bounds.iter();
    bounds.map(move |bound| format!("{opening} {} with {}", bound.fact, bound.condition))
}

fn outcome(found: &Repairs, repair: &Repair) -> String {
    let own = if found.is_constraint {
        "satisfied".to_owned()
    } else {
        repair.value.to_string()
    };
    let effects = Shortlist {
        first: repair.effects.iter().map(effect).collect(),
        total: repair.other_changes,
    };

    if effects.is_empty() {
        format!("then it is {own}; nothing else changes")
    } else {
        format!("then it is {own}; also {}", listed(&effects))
    }
}

fn effect(difference: &Difference) -> String {
    let Difference { before, after, .. } = difference;
    let atom = match &difference.sentence {
        Some(sentence) if difference.is_of_ontology => quotation(sentence),
        sentence => described(&difference.atom, sentence.as_deref()),
    };
    if difference.is_constraint {
        format!(
            "{atom} {} → {}",
            before.as_constraint(),
            after.as_constraint()
        )
    } else {
        format!("{atom} {before} → {after}")
    }
}

fn out_of_time(style: Style) -> String {
    let setting = if style.at_prompt {
        "`:set fix-time SECONDS`"
    } else {
        "`--time SECONDS`"
    };
    format!("The search hit its time limit, so there may be other repairs; {setting} allows more.")
}
