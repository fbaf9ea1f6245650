//! Regular expressions. Matching takes time in proportion to the text, whatever the pattern.

use hashbrown::HashMap;
use regex::{Regex, RegexBuilder};

/// The most memory that one may take once it is compiled.
const LARGEST_MIB: usize = 2;
/// Patterns can come from a table, so there may be no end of them.
const MOST_KEPT: usize = 64;

/// Those that were compiled last.
#[derive(Default)]
pub struct Patterns(HashMap<String, Regex>);

impl Patterns {
    /// `None` if it has a [mistake](pattern_mistake).
    pub fn compiled(&mut self, pattern: &str) -> Option<&Regex> {
        if !self.0.contains_key(pattern) {
            if self.0.len() == MOST_KEPT {
                self.0.clear();
            }
            self.0.insert(pattern.to_owned(), compile(pattern).ok()?);
        }
        self.0.get(pattern)
    }
}

fn compile(pattern: &str) -> Result<Regex, regex::Error> {
    RegexBuilder::new(pattern)
        .size_limit(LARGEST_MIB << 20)
        .build()
}

/// What is wrong with a pattern, if anything.
pub fn pattern_mistake(pattern: &str) -> Option<String> {
    let error = compile(pattern).err()?;
    if matches!(error, regex::Error::CompiledTooBig(_)) {
        return Some(format!("it needs more than the limit of {LARGEST_MIB} MiB"));
    }
    // The lines before the last draw the pattern.
    let message = error.to_string();
    let cause = message.lines().last().unwrap_or_default();
    Some(cause.trim_start_matches("error: ").to_owned())
}
