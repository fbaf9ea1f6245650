//! The repair of a whole program, or why there is none.

use serde::Serialize;

use super::report::Report;
use crate::explain::ontology::Axiom;
use crate::explain::repair::{Change, Repair};
use crate::mend::{RepairStatus, Scope, WholeRepair};
use crate::render::phrases::more;
use crate::render::style::Style;
use crate::words::{confidence, counted};

pub struct Mended<'a> {
    pub found: &'a WholeRepair,
    /// How many changes may be listed.
    pub most: usize,
}

impl Report for Mended<'_> {
    fn text(&self, style: Style) -> String {
        match self.found.repairs.first() {
            Some(repair) => self.repair(repair, style),
            None => style.paragraph(&no_repair(self.found, style)),
        }
    }

    fn json(&self) -> impl Serialize {
        self.found
    }
}

impl Mended<'_> {
    fn repair(&self, repair: &Repair, style: Style) -> String {
        let mut text = style.paragraph(&opening(self.found, repair));
        for change in repair.changes.iter().take(self.most) {
            let source = change
                .source
                .as_ref()
                .expect("what is dropped stands somewhere");
            text += &style.hanging("  ", &format!("{}   {source}", dropped(change)));
        }
        let command = if style.at_prompt {
            "`:set rows all`"
        } else {
            "`--full`"
        };
        text += &more(repair.changes.len(), self.most, command, style);

        text += &style.paragraph(&quality(self.found, style));
        if self.found.needs_search {
            text += &style.paragraph(&format!(
                "The automatic hypotheses then still give conflicts, and {} finds the answer set.",
                style.command(SEARCH)
            ));
        }
        if style.at_prompt {
            text += "`:apply 1` makes the repair, and `:undo` takes it back.\n";
        }
        text
    }
}

const SEARCH: &str = "models --answer-sets";

fn dropped(change: &Change) -> String {
    match &change.axiom {
        None => change.command.clone(),
        Some(Axiom {
            text,
            confidence: None,
        }) => text.clone(),
        Some(Axiom {
            text,
            confidence: Some(measure),
        }) => format!("{text}   {}", confidence(measure)),
    }
}

/// How much a repair drops, if that is nothing but axioms and mappings.
fn axioms_in_words(found: &WholeRepair, repair: &Repair) -> Option<String> {
    let count = repair.changes.len();
    let mut noun = "mapping";
    for change in &repair.changes {
        if change.axiom.as_ref()?.confidence.is_none() {
            noun = "axiom";
        }
    }

    if found.weight == count as f64 {
        return Some(counted(count, noun));
    }
    Some(format!(
        "{} of weight {}",
        counted(count, noun),
        confidence(found.weight)
    ))
}

fn opening(found: &WholeRepair, repair: &Repair) -> String {
    let count = repair.changes.len();
    let dropped = match found.scope {
        _ if let Some(axioms) = axioms_in_words(found, repair) => axioms,
        Scope::Mappings | Scope::Facts => counted(count, "fact"),
        Scope::FactsAndRules => counted(count, "statement"),
        Scope::Declared if found.weight == count as f64 => counted(count, "suspect"),
        Scope::Declared => format!("{} of weight {}", counted(count, "suspect"), found.weight),
    };
    let effect = if found.needs_search {
        "gives an answer set"
    } else {
        "leaves no conflict"
    };

    let sentence = format!("Dropping {dropped} {effect}, as recomputing shows:");
    match found.scope {
        Scope::FactsAndRules => format!("Dropping facts alone does not help. {sentence}"),
        Scope::Declared | Scope::Mappings | Scope::Facts => sentence,
    }
}

fn quality(found: &WholeRepair, style: Style) -> String {
    if found.proved_best {
        return "This is proved to be the least.".to_owned();
    }
    let bound = match found.scope {
        Scope::Facts if found.lower_bound.fract() == 0.0 => {
            format!(": no repair drops fewer than {}", found.lower_bound)
        }
        Scope::Declared | Scope::Mappings | Scope::Facts => {
            format!(": no repair weighs less than {}", found.lower_bound)
        }
        Scope::FactsAndRules => String::new(),
    };
    format!(
        "It is not proved to be the least{bound}.{}",
        more_time(found, style)
    )
}

fn no_repair(found: &WholeRepair, style: Style) -> String {
    match found.status {
        RepairStatus::NothingWrong if found.needs_search => format!(
            "Nothing need be dropped: other hypotheses give an answer set, which {} finds.",
            style.command(SEARCH)
        ),
        RepairStatus::NothingWrong => {
            "The model is consistent and violates no constraint, so there is nothing to fix."
                .to_owned()
        }
        RepairStatus::NothingHelps => match &found.obstacle {
            Some(obstacle) => {
                format!("Nothing helps: {obstacle} follows whichever suspects are dropped.")
            }
            None => {
                "Nothing helps: there is no answer set, whichever suspects are dropped.".to_owned()
            }
        },
        RepairStatus::Unfinished | RepairStatus::Repaired => {
            format!(
                "No repair was found, though there may be one.{}",
                more_time(found, style)
            )
        }
    }
}

fn more_time(found: &WholeRepair, style: Style) -> &'static str {
    match (found.timed_out, style.at_prompt) {
        (true, true) => " `:set fix-time SECONDS` allows a longer search.",
        (true, false) => " `--time SECONDS` allows a longer search.",
        (false, _) => " Naming fewer suspects may help.",
    }
}
