//! Looking up and listing the statements in force.

use std::path::Path;

use super::predicate::Signed;
use super::source::{Origin, Source};
use super::term::{Term, Terms};
use super::{Program, StatementId};
use crate::error::Location;
use crate::id::{Id, Ids};
use crate::syntax::ast::Statement;

impl Program {
    /// The statements that `:rules` numbers, with their texts: all in force but the rows of tables.
    pub fn numbered_texts<'a>(
        &'a self,
        terms: &'a Terms,
    ) -> impl Iterator<Item = (StatementId, String)> {
        let sources = self.active_sources().into_iter();
        sources
            .filter(|(_, source)| !source.is_table())
            .flat_map(|(_, source)| source.ids().iter())
            .filter(|id| !self.dropped.contains(id))
            .map(|id| (id, self.text(id, terms)))
    }

    /// The statements in force that start on a line.
    pub fn statements_at(&self, location: &Location) -> impl Iterator<Item = StatementId> {
        let on_line = |source: &Source| {
            let before = source.lines.partition_point(|&line| line < location.line);
            let through = source.lines.partition_point(|&line| line <= location.line);
            Ids::at(source.first.index() + before..source.first.index() + through).iter()
        };
        let sources = self.active_sources().into_iter();
        sources
            .filter(|(_, source)| source.name == location.file)
            .flat_map(move |(_, source)| on_line(source))
            .filter(|id| !self.dropped.contains(id))
    }

    /// The literal of a plain fact or of a table's row, as it is written.
    pub fn fact(&self, statement: StatementId) -> Option<(Signed, &[Term])> {
        self.source_of(statement).fact(statement)
    }

    /// The predicates that have plain facts or a table. One may come several times.
    pub fn predicates_with_facts(&self) -> impl Iterator<Item = Signed> {
        let sources = self.active_sources().into_iter();
        sources.flat_map(|(_, source)| source.facts.iter().map(|facts| facts.signed))
    }

    /// The plain facts and rows in force of one predicate, as they are written.
    pub fn facts_of(&self, signed: Signed) -> impl Iterator<Item = (StatementId, &[Term])> {
        let sources = self.active_sources().into_iter();
        sources
            .flat_map(|(_, source)| &source.facts)
            .filter(move |facts| facts.signed == signed)
            .flat_map(|facts| facts.iter())
            .filter(|(id, _)| !self.dropped.contains(id))
    }

    /// If the statement is a hypothesis: its literal as it is written, and the value of its `not`.
    pub fn hypothesis(&self, statement: StatementId, _terms: &Terms) -> Option<(String, bool)> {
        match &self.written(statement)?.statement {
            Statement::Hypothesis(atom, assumed) => Some((atom.to_string(), *assumed)),
            _ => None,
        }
    }

    /// How many statements there have ever been, which bounds those in force.
    pub fn statement_count(&self) -> usize {
        self.sources
            .last()
            .map_or(0, |last| last.ids().end().index())
    }

    /// Whether a program or a table was ever read from the file at `path`.
    pub fn has_read(&self, path: &Path) -> bool {
        let path = super::load::absolute(path);
        self.sources.iter().any(|source| match &source.origin {
            Origin::File(read) | Origin::Table(read) => *read == path,
            _ => false,
        })
    }
}
