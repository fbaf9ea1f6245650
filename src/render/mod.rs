//! Data to text, tables, CSV, DOT and HTML. JSON comes straight from the data's `Serialize`.

pub mod candidates;
pub mod csv;
pub mod diagnostic;
pub mod dot;
pub mod fold;
pub mod html;
pub mod model;
pub mod outline;
pub mod reports;
pub mod search;
mod table;
pub mod why;

use std::borrow::Cow;

use colored::{Color, Colorize};

use crate::logic::Value;

/// Where text is going.
#[derive(Clone, Copy, Default)]
pub struct Style {
    /// Text for a pipe has none, and is never wrapped.
    pub width: Option<usize>,
    /// Whether hints name REPL commands rather than shell commands.
    pub at_prompt: bool,
}

impl Style {
    /// `command` as the user would type it here.
    pub fn command(self, command: &str) -> String {
        if self.at_prompt {
            format!("`:{command}`")
        } else {
            format!("`foursp {command} FILE…`")
        }
    }

    /// Makes `text` safe and breaks it into lines that fit after `indent` columns.
    pub fn wrap(self, text: &str, indent: usize) -> Vec<String> {
        let text = safe(text);
        match self.width.map(|width| width.saturating_sub(indent).max(12)) {
            Some(width) if text.len() > width => {
                let options = textwrap::Options::new(width)
                    .word_splitter(textwrap::WordSplitter::NoHyphenation);
                textwrap::wrap(&text, options)
                    .into_iter()
                    .map(Cow::into_owned)
                    .collect()
            }
            _ => vec![text.into_owned()],
        }
    }

    pub fn paragraph(self, text: &str) -> String {
        self.hanging("", text)
    }

    /// A paragraph whose first line starts with `lead`, and whose others line up after it.
    pub fn hanging(self, lead: &str, text: &str) -> String {
        let blank = " ".repeat(lead.chars().count());
        let lines = self.wrap(text, blank.len()).into_iter().enumerate();
        lines
            .map(|(n, line)| format!("{}{line}\n", if n == 0 { lead } else { &blank }))
            .collect()
    }
}

/// Spells out the characters that would steer a terminal or reorder what it shows.
pub fn safe(text: &str) -> Cow<'_, str> {
    let steers = |c: char| {
        c.is_control()
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}')
    };
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) || !text.contains(steers) {
        return text.into();
    }
    text.chars()
        .map(|c| {
            if steers(c) {
                c.escape_default().to_string()
            } else {
                c.to_string()
            }
        })
        .collect::<String>()
        .into()
}

pub fn paint(text: &str, value: Value) -> String {
    let colours = [Color::Blue, Color::Yellow, Color::Red, Color::Green];
    text.color(colours[value as usize]).to_string()
}
