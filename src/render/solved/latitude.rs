//! The line under `:why` that says whether a choice was free or forced.

use super::core::requirements;
use super::names::{listed, named};
use crate::explain::refutation::Name;
use crate::render::style::Style;
use crate::search::solve::{Latitude, Refutation};

/// Of a larger core only the places are named.
const MOST_QUOTED: usize = 2;

/// `is_taken` says whether the current model has the literal.
pub fn latitude(latitude: &Latitude, choice: &Name, is_taken: bool, style: Style) -> String {
    let name = named(choice);
    let Latitude::Forced(refutation) = latitude else {
        let solve = asking_for(choice, !is_taken, style);
        return format!(
            "The choice is free: some answer sets have {name}, and some do not. {solve} shows what \
             would change."
        );
    };

    let is_excluded = refutation.assumed.iter().any(|assumed| assumed.holds);
    let verdict = match (is_excluded, is_taken) {
        (true, false) => format!("The choice is forced: no answer set has {name}"),
        (false, true) => format!("The choice is forced: every answer set has {name}"),
        (true, true) => format!("The choice has to go the other way: no answer set has {name}"),
        (false, false) => {
            format!("The choice has to go the other way: every answer set has {name}")
        }
    };
    let solve = asking_for(choice, is_excluded, style);
    format!(
        "{verdict}{}. {solve} gives the argument.",
        cause(refutation)
    )
}

fn cause(refutation: &Refutation) -> String {
    let items = requirements(refutation);
    let mut causes = Vec::new();
    for item in &items {
        causes.push(if items.len() <= MOST_QUOTED {
            format!("`{}` ({})", item.text, item.place)
        } else {
            item.place.to_string()
        });
    }

    if causes.is_empty() {
        return String::new();
    }
    format!(", because of {}", listed(&causes))
}

/// The command that asks for an answer set with the literal, or without it.
fn asking_for(choice: &Name, holds: bool, style: Style) -> String {
    let sign = if holds { "" } else { "not " };
    let literal = &choice.literal;
    if style.at_prompt {
        return style.command(&format!("solve {sign}{literal}"));
    }
    style.command(&format!("solve --assume '{sign}{literal}'"))
}
