//! What to say when `solve` has found an answer set, or could not tell.

use super::names::under;
use crate::render::style::Style;
use crate::search::Ending;
use crate::search::solve::{AnswerSet, Nearness, Prospect};
use crate::words::counted;

/// At the prompt, after an answer set.
pub const NOW_CURRENT: &str =
    "It is now the current model: `:why` explains its atoms, and `:undo` goes back.";

/// Between what has changed and the model.
pub const WHOLE: &str = "The whole answer set:";

/// The line before the model, or before what has changed in it.
pub fn found(found: &AnswerSet) -> String {
    let under = under(&found.assumed);
    let mut text = match (found.model.cost.is_empty(), found.proved_best) {
        (true, _) => format!("There is an answer set{under}."),
        (false, true) => format!("There is an answer set{under}, and this one is proved best."),
        (false, false) => {
            format!("There is an answer set{under}. This is the best found; there may be better.")
        }
    };
    if found.assumed.is_empty() {
        return text;
    }

    let atoms = counted(found.changes.len(), "atom");
    text += &match found.nearness {
        _ if found.changes.is_empty() => " The current model is one.".to_owned(),
        Nearness::Proved => format!(" The nearest to the current model changes {atoms}:"),
        Nearness::Unproved => format!(" The nearest that was found changes {atoms}:"),
    };
    text
}

pub fn undecided(ending: Ending, style: Style) -> String {
    let why = match ending {
        Ending::Cancelled => "The search was interrupted",
        _ => "The time ran out",
    };
    let nearest = style.command("models --best 1");
    format!(
        "{why} before it was known whether there is an answer set. {nearest} shows the model with \
         the fewest conflicts that it can find."
    )
}

/// For a model that took a guess and has conflicts. It says nothing about the other models, and
/// the output must not suggest that it does.
pub fn prospect(prospect: Prospect, style: Style) -> String {
    let solve = style.command("solve");
    match prospect {
        Prospect::Some => format!(
            "Other choices avoid the conflicts of this model: there is an answer set, and {solve} \
             finds it."
        ),
        Prospect::None => format!(
            "No choices avoid every conflict: there is no answer set, and {solve} explains why. \
             This is just one model, so its own conflicts may be beside the point."
        ),
        Prospect::Unknown => format!(
            "This is one model, and other automatic choices might avoid its conflicts: {solve} \
             finds an answer set, or explains why there is none."
        ),
    }
}
