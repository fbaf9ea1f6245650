//! Gathers lines until they make a whole entry.

use super::commands;
use super::line::Line;
use crate::syntax::parse::{ends_in_comment, is_unfinished};

/// One command, query or run of statements.
pub struct Entry {
    pub text: String,
    /// The line of a script on which it starts.
    pub line: u32,
}

#[derive(Default)]
pub struct Gatherer {
    /// Statements, of which the last is unfinished.
    pending: Option<Entry>,
}

impl Gatherer {
    pub fn is_waiting(&self) -> bool {
        self.pending.is_some()
    }

    /// Gives up waiting, and returns what there is.
    pub fn flush(&mut self) -> Option<Entry> {
        self.pending.take()
    }

    /// The entries that `text` completes. There are two when a command ends a statement that
    /// lacks its full stop.
    pub fn feed(&mut self, text: &str, line: u32) -> Vec<Entry> {
        let mut complete = Vec::new();
        if let Some(pending) = &self.pending
            && is_command_or_query(text)
            && !ends_in_comment(&pending.text)
        {
            complete.extend(self.flush());
        }

        // A long rule is not lexed over and over, but only after a line that could end it.
        let could_end = !self.is_waiting() || text.contains(['.', ']', '%']);
        let entry = self.continued(text, line);
        if !could_end || goes_on(&entry.text) {
            self.pending = Some(entry);
        } else if !entry.text.trim().is_empty() {
            complete.push(entry);
        }
        complete
    }

    /// Takes what is pending, with `text` as its next line.
    fn continued(&mut self, text: &str, line: u32) -> Entry {
        let Some(mut entry) = self.pending.take() else {
            let text = text.to_owned();
            return Entry { text, line };
        };
        entry.text.push('\n');
        entry.text.push_str(text);
        entry
    }
}

/// In the middle of a rule, `:name` may as well be a condition, unless a command has that name.
fn is_command_or_query(text: &str) -> bool {
    match Line::of(text) {
        Line::Command { name, .. } => commands::named(name).is_some(),
        Line::Query(_) => true,
        Line::Statements => false,
    }
}

/// Only statements can take several lines.
fn goes_on(entry: &str) -> bool {
    match Line::of(entry) {
        Line::Statements => is_unfinished(entry),
        Line::Command { name, arguments } => name == "add" && is_unfinished(arguments),
        Line::Query(_) => false,
    }
}
