//! Options whose values are a few words. clap is told the words, so that a shell completes them.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, TypedValueParser};

use crate::console::command::values;
use crate::logic::Logic;
use crate::syntax::Dialect;

pub fn dialects() -> Choices<Dialect> {
    Choices {
        words: Dialect::ALL.map(Dialect::name).into(),
        parse: values::dialect,
    }
}

pub fn logics() -> Choices<Logic> {
    Choices {
        words: Logic::ALL.map(Logic::name).into(),
        parse: values::logic,
    }
}

/// Unlike a `ValueEnum`, this reads a value as the prompt does, and keeps clap out of the
/// library's public types.
#[derive(Clone)]
pub struct Choices<T> {
    words: Vec<&'static str>,
    parse: fn(&str) -> Result<T, String>,
}

impl<T: Clone + Send + Sync + 'static> TypedValueParser for Choices<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        option: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<T, clap::Error> {
        self.parse.parse_ref(command, option, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.words.iter().map(PossibleValue::new)))
    }
}
