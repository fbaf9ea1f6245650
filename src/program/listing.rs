//! Listing the statements in force.

use std::path::Path;

use super::ids::StatementId;
use super::load::absolute;
use super::predicate::Signed;
use super::source::{Content, GroundPin, Origin, Source};
use super::store::Program;
use super::term::Terms;
use crate::error::Location;
use crate::id::Ids;
use crate::syntax::ast::Statement;

impl Program {
    /// The statements that `:rules` numbers: all in force but data and the library.
    pub fn numbered(&self) -> impl Iterator<Item = StatementId> {
        self.active_programs()
            .flat_map(|source| source.ids().iter())
            .filter(|&id| !self.is_dropped(id))
    }

    /// The statements of [`Program::numbered`] as runs of consecutive ids, to count through quickly.
    pub fn numbered_runs(&self) -> impl Iterator<Item = Ids<StatementId>> {
        self.active_programs()
            .flat_map(|source| self.runs_of(source))
    }

    /// As [`Program::numbered`], each with its text.
    pub fn numbered_texts<'a>(
        &'a self,
        terms: &'a Terms,
    ) -> impl Iterator<Item = (StatementId, String)> {
        self.active_programs()
            .flat_map(|source| self.contents_in_force(source))
            .map(|(id, content)| (id, self.text_of(content, terms)))
    }

    /// The active sources other than data and the library.
    pub(super) fn active_programs(&self) -> impl Iterator<Item = &Source> {
        let sources = self.active_sources().map(|(_, source)| source);
        sources.filter(|source| !source.is_data() && *source.origin() != Origin::Library)
    }

    pub(super) fn contents_in_force<'a>(
        &'a self,
        source: &'a Source,
    ) -> impl Iterator<Item = (StatementId, Content<'a>)> {
        source.contents().filter(|&(id, _)| !self.is_dropped(id))
    }

    /// The statements in force that start on a line.
    pub fn statements_at(&self, location: &Location) -> impl Iterator<Item = StatementId> {
        self.active_sources()
            .filter(|(_, source)| *source.name() == location.file)
            .flat_map(|(_, source)| source.on_line(location.line).iter())
            .filter(|&id| !self.is_dropped(id))
    }

    /// The predicates that have plain facts or a table. One may come several times.
    pub fn predicates_with_facts(&self) -> impl Iterator<Item = Signed> {
        self.active_sources()
            .flat_map(|(_, source)| source.blocks())
            .map(|facts| facts.signed)
    }

    /// If the statement is a hypothesis: its literal as it is written, and the value of its `not`.
    pub fn hypothesis(&self, statement: StatementId, terms: &Terms) -> Option<(String, bool)> {
        let source = self.source_of(statement);
        if let Some(pin) = source.pin(statement) {
            let literal = &pin.literal;
            let atom = self
                .predicates
                .source(literal.signed, &literal.arguments, terms);
            return Some((atom, pin.assumed));
        }
        match &source.written(statement)?.statement {
            Statement::Hypothesis(atom, assumed) => Some((atom.to_string(), *assumed)),
            _ => None,
        }
    }

    /// The statement, if it is a pin that a search or a repair gave.
    pub fn ground_pin(&self, statement: StatementId) -> Option<&GroundPin> {
        self.source_of(statement).pin(statement)
    }

    /// Whether the program file at `path` is active.
    pub fn is_loaded(&self, path: &Path) -> bool {
        let origin = Origin::File(absolute(path));
        self.outline.reading_of(&origin).is_some()
    }

    /// Whether a program or a table was ever read from the file at `path`.
    pub fn has_read(&self, path: &Path) -> bool {
        self.readings_of(path).next().is_some()
    }

    /// Every source that was ever read from the file at `path`.
    pub fn readings_of(&self, path: &Path) -> impl Iterator<Item = &Source> {
        let path = absolute(path);
        let sources = self.sources.iter();
        sources.filter(move |source| source.origin().path() == Some(&path))
    }
}
