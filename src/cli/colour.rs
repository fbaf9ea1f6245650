//! Which streams get colour.

use std::env;
use std::io::{self, IsTerminal};

use clap::ColorChoice;

use crate::console::output::{Ink, Streams};

/// Also tells `colored` whether to paint. If either stream has colour, everything is painted, and
/// the paint is taken off for the other.
pub fn set_up(choice: ColorChoice) -> Streams {
    let streams = Streams {
        results: ink(choice, &io::stdout()),
        messages: ink(choice, &io::stderr()),
    };
    let paints = streams.results == Ink::Coloured || streams.messages == Ink::Coloured;
    colored::control::set_override(paints);
    streams
}

fn ink(choice: ColorChoice, stream: &impl IsTerminal) -> Ink {
    match choice {
        ColorChoice::Always => Ink::Coloured,
        ColorChoice::Auto if stream.is_terminal() && environment_allows_colour() => Ink::Coloured,
        ColorChoice::Auto | ColorChoice::Never => Ink::Plain,
    }
}

fn environment_allows_colour() -> bool {
    let is_refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let is_dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
    !is_refused && !is_dumb
}
