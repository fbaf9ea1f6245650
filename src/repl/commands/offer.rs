//! What Tab offers among a command's arguments.

use std::fmt::Display;

use super::arguments::declared_options;
use crate::console::command::option_with_value;

/// Where the cursor stands.
pub struct Cursor<'a> {
    /// The arguments that are finished.
    pub earlier: &'a [&'a str],
    /// What has been typed of the next.
    pub word: &'a str,
}

impl Cursor<'_> {
    pub fn previous(&self) -> Option<&str> {
        self.earlier.last().copied()
    }

    /// `offer` for the first argument, and nothing for any other.
    pub fn if_first(&self, offer: Offer) -> Offer {
        if self.earlier.is_empty() {
            offer
        } else {
            Offer::NOTHING
        }
    }
}

/// The editor keeps those candidates that start with what has been typed.
pub enum Offer {
    /// The program's predicates, and the model's atoms.
    Literals,
    Files,
    /// The names of the commands.
    Commands,
    Words(Vec<String>),
}

impl Offer {
    pub const NOTHING: Offer = Offer::Words(Vec::new());

    pub fn words<T: Display>(words: impl IntoIterator<Item = T>) -> Offer {
        Offer::Words(words.into_iter().map(|word| word.to_string()).collect())
    }

    /// Words that more will follow, so each brings its space.
    pub fn first_words<T: Display>(words: impl IntoIterator<Item = T>) -> Offer {
        Offer::words(words.into_iter().map(|word| format!("{word} ")))
    }
}

// The ways to complete that several commands share.

pub fn nothing(_: &Cursor<'_>) -> Offer {
    Offer::NOTHING
}

pub fn literals(_: &Cursor<'_>) -> Offer {
    Offer::Literals
}

pub fn files(_: &Cursor<'_>) -> Offer {
    Offer::Files
}

/// The `all` of a list.
pub fn all(cursor: &Cursor<'_>) -> Offer {
    cursor.if_first(Offer::words(["all"]))
}

/// The names of the options `T`, or after one that takes a value, the values that it lists.
pub fn options<T: clap::Args>(cursor: &Cursor<'_>) -> Offer {
    let declared = declared_options::<T>();
    if let Some(previous) = cursor.previous()
        && let Some(option) = option_with_value(&declared, previous)
    {
        let values = option.get_possible_values();
        return Offer::words(values.iter().map(|value| value.get_name()));
    }

    let names = declared.get_arguments().filter_map(clap::Arg::get_long);
    Offer::first_words(names.map(|name| format!("--{name}")))
}
