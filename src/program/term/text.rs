//! The functions on text. They take any term for its text, and a text that they give is read as
//! a cell would be, so that it matches cells.

use regex::Regex;

use super::store::{Term, Terms};
use super::undefined::Undefined;
use crate::read::table;

/// In bytes. A rule that doubles a text must come to an end.
pub const LONGEST_TEXT: usize = 1 << 15;

impl Terms {
    fn cell(&mut self, text: &str) -> Term {
        self.simple(&table::term(text))
    }

    pub(super) fn change_text(&mut self, term: Term, change: impl Fn(&str) -> String) -> Term {
        self.cell(&change(&self.text_of(term)))
    }

    pub(super) fn truth(&mut self, holds: bool) -> Term {
        self.constant(if holds { "true" } else { "false" })
    }

    pub(super) fn concat(&mut self, first: Term, rest: &[Term]) -> Result<Term, Undefined> {
        let mut text = self.text_of(first);
        for &term in rest {
            text += &self.text_of(term);
            if text.len() > LONGEST_TEXT {
                return Err(Undefined::TooLong);
            }
        }
        Ok(self.cell(&text))
    }

    fn regex(&mut self, pattern: Term) -> Result<&Regex, Undefined> {
        let text = self.text_of(pattern);
        self.patterns
            .compiled(&text)
            .ok_or(Undefined::BadPattern(pattern))
    }

    pub(super) fn matches(&mut self, term: Term, pattern: Term) -> Result<Term, Undefined> {
        let text = self.text_of(term);
        let is_match = self.regex(pattern)?.is_match(&text);
        Ok(self.truth(is_match))
    }

    /// The first match, or its first group that took part if it has any.
    pub(super) fn extract(&mut self, term: Term, pattern: Term) -> Result<Term, Undefined> {
        let text = self.text_of(term);
        let groups = self
            .regex(pattern)?
            .captures(&text)
            .ok_or(Undefined::NoMatch)?;
        let first_group = groups.iter().skip(1).flatten().next();
        Ok(self.cell(first_group.map_or(&groups[0], |group| group.as_str())))
    }

    pub(super) fn replace(
        &mut self,
        term: Term,
        pattern: Term,
        by: Term,
    ) -> Result<Term, Undefined> {
        let text = self.text_of(term);
        let replacement = self.text_of(by);
        let longest = LONGEST_TEXT.max(text.len());

        let mut result = String::new();
        let mut copied = 0;
        for groups in self.regex(pattern)?.captures_iter(&text) {
            let whole = groups.get_match();
            result += &text[copied..whole.start()];
            groups.expand(&replacement, &mut result);
            copied = whole.end();
            if result.len() > longest {
                return Err(Undefined::TooLong);
            }
        }

        result += &text[copied..];
        if result.len() > longest {
            return Err(Undefined::TooLong);
        }
        Ok(self.cell(&result))
    }
}
