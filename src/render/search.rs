//! What to say when a search has ended.

use super::style::Style;
use crate::search::{Ending, Goal, Outcome, Search};
use crate::words::counted;

/// After a complete list of answer sets, where shifting may have lost some.
pub const HEAD_CYCLE: &str =
    "That is for the shifted program. It has a head cycle, so clingo may find more.";

/// Before the conflicts of the model that is shown in place of an answer set.
pub const NEAREST: &str =
    "The best paraconsistent model that a short search found has these root causes:";

/// After a list of models, at the prompt.
pub const HOW_TO_USE: &str = "`:use N` makes one the current model.";

/// A search that has ended.
pub struct Ended<'a> {
    pub search: &'a Search,
    pub outcome: &'a Outcome,
    /// Whether pinned hypotheses narrowed it.
    pub is_pinned: bool,
}

impl Ended<'_> {
    /// What was found, and whether there may be more.
    pub fn sentence(&self) -> String {
        let Search { goal, seed, .. } = *self.search;
        let Outcome { found, ending, .. } = *self.outcome;

        let things = match goal {
            Goal::AnswerSets => counted(found, &kind_of_answer_set(self.search)),
            Goal::Sample | Goal::All | Goal::Best(_) => counted(found, "model"),
        };
        let scope = if self.is_pinned {
            " under the pinned hypotheses"
        } else {
            ""
        };
        let why = why_it_ended(ending);

        match (goal, ending) {
            (_, Ending::Time | Ending::Cancelled) if found == 0 && self.search.is_optimal => {
                format!("No answer set was proved optimal before {why}.")
            }
            (_, Ending::Time | Ending::Cancelled) if found == 0 => {
                format!("None was found before {why}; there may still be one.")
            }
            (Goal::Sample, Ending::Limit) => {
                format!("Drew {things} at random{scope}, with seed {seed}.")
            }
            (Goal::Sample, _) => {
                format!("Drew {things} at random{scope}, with seed {seed}, before {why}.")
            }
            (Goal::Best(_), Ending::Complete) => format!("{things}: proved best{scope}."),
            (Goal::Best(_), _) => {
                format!("{things}: the best found before {why}; there may be better.")
            }
            (_, Ending::Complete) if found == 0 => format!("There is no answer set{scope}."),
            (_, Ending::Complete) => format!("{things}{scope}: these are all."),
            _ => format!("{things} before {why}; there may be more."),
        }
    }
}

/// For a search that is not complete.
pub fn why_it_ended(ending: Ending) -> &'static str {
    match ending {
        Ending::Time => "the time ran out",
        Ending::Cancelled => "the search was interrupted",
        Ending::Limit | Ending::Complete => "the limit was reached",
    }
}

fn kind_of_answer_set(search: &Search) -> String {
    let optimal = if search.is_optimal { "optimal " } else { "" };
    let projected = if search.is_projected {
        "projected "
    } else {
        ""
    };
    format!("{optimal}{projected}answer set")
}

/// How to go on from the model that is shown in place of an answer set.
pub fn after_nearest(style: Style) -> String {
    let explain = if style.at_prompt {
        "`:use 1` adopts it, so that `:why 1` and `:fix 1` can go on from there"
    } else {
        "At the prompt, `:models --best 1`, `:use 1` and `:why 1` explain it"
    };
    let search = style.command("models --best 1");
    format!("{explain}; {search} searches longer.")
}
