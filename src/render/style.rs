//! Text for a terminal: safe, wrapped and coloured.

use std::borrow::Cow;

use colored::{Color, Colorize};

use super::wrap;
use crate::logic::Value;

/// Lines are not made narrower than this, however deep they are indented.
const LEAST_WIDTH: usize = 12;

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
        let room = match self.width {
            Some(width) => width.saturating_sub(indent).max(LEAST_WIDTH),
            None => usize::MAX,
        };
        if text.len() <= room {
            return vec![text.into_owned()];
        }
        wrap::lines(&text, room)
    }

    pub fn paragraph(self, text: &str) -> String {
        self.hanging("", text)
    }

    /// A paragraph whose first line starts with `lead`, and whose others line up after it.
    pub fn hanging(self, lead: &str, text: &str) -> String {
        let blank = " ".repeat(lead.chars().count());

        let mut paragraph = String::new();
        let mut margin = lead;
        for line in self.wrap(text, blank.len()) {
            paragraph.extend([margin, &line, "\n"]);
            margin = &blank;
        }
        paragraph
    }
}

/// Spells out the characters that would steer a terminal or reorder what it shows.
pub fn safe(text: &str) -> Cow<'_, str> {
    // Nearly all text is printable ASCII, which is quick to tell.
    let is_plain = text.bytes().all(|byte| matches!(byte, b' '..=b'~'));
    if is_plain || !text.contains(steers) {
        return Cow::Borrowed(text);
    }

    let mut spelt = String::new();
    for character in text.chars() {
        if steers(character) {
            spelt.extend(character.escape_default());
        } else {
            spelt.push(character);
        }
    }
    Cow::Owned(spelt)
}

fn steers(character: char) -> bool {
    match character {
        // These change the direction of writing.
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => true,
        // These end a line or a paragraph.
        '\u{2028}' | '\u{2029}' => true,
        // XML, and so SVG, has no such characters.
        '\u{fffe}' | '\u{ffff}' => true,
        _ => character.is_control(),
    }
}

pub fn has_colours() -> bool {
    colored::control::SHOULD_COLORIZE.should_colorize()
}

/// `text` in the colour of `value`.
pub fn paint(text: &str, value: Value) -> String {
    let colour = match value {
        Value::False => Color::Blue,
        Value::Unknown => Color::Yellow,
        Value::Inconsistent => Color::Red,
        Value::True => Color::Green,
    };
    text.color(colour).to_string()
}

/// The name of a value, in its colour.
pub fn painted(value: Value) -> String {
    paint(&value.to_string(), value)
}
