//! One text that was loaded or typed, with its statements.

use std::path::PathBuf;
use std::sync::Arc;

use super::clause::ClauseId;
use super::predicate::Signed;
use super::term::Term;
use crate::error::{Diagnostic, Location};
use crate::id::{Id, Ids, id_type};
use crate::syntax::{Dialect, Fault, Span, ast::Statement};

id_type! {
    pub struct SourceId;
}

id_type! {
    /// Numbers every statement, fact and table row of a session. A number is never used again.
    pub struct StatementId;
}

impl StatementId {
    /// The statement of clauses that are in no source.
    pub const QUESTION: StatementId = StatementId(u32::MAX);
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The path is absolute, so that it survives a change of folder.
    File(PathBuf),
    Table(PathBuf),
    Text,
    /// The hypotheses of a model that the user adopted.
    Adopted,
    /// Constants from the command line, which overrule `#const`.
    Overrides,
}

pub struct Source {
    pub name: Arc<str>,
    pub origin: Origin,
    pub dialect: Dialect,
    /// The `#include` or `#input` that brought it in.
    pub parent: Option<StatementId>,
    /// Its place among the sources, which a reload keeps.
    pub rank: SourceId,
    pub active: bool,
    /// Of a file, only as much as messages about its rules can need.
    pub text: String,
    pub first_line: u32,
    pub first: StatementId,
    /// The line of each statement.
    pub lines: Vec<u32>,
    pub written: Vec<Written>,
    pub facts: Vec<Facts>,
}

/// A statement other than a plain fact.
pub struct Written {
    pub id: StatementId,
    pub span: Span,
    pub statement: Statement,
    pub clauses: Ids<ClauseId>,
    /// The version of the constants that the clauses were made with.
    pub lowered_with: Option<u32>,
}

/// The plain facts of one predicate.
pub struct Facts {
    pub signed: Signed,
    pub arity: usize,
    pub arguments: Vec<Term>,
    pub ids: Vec<StatementId>,
}

impl Facts {
    pub fn row(&self, row: usize) -> &[Term] {
        &self.arguments[row * self.arity..][..self.arity]
    }

    pub fn iter(&self) -> impl Iterator<Item = (StatementId, &[Term])> {
        self.ids
            .iter()
            .enumerate()
            .map(|(row, &id)| (id, self.row(row)))
    }
}

impl Source {
    pub fn ids(&self) -> Ids<StatementId> {
        Ids::at(self.first.index()..self.first.index() + self.lines.len())
    }

    pub fn is_table(&self) -> bool {
        matches!(self.origin, Origin::Table(_))
    }

    pub fn location(&self, id: StatementId) -> Location {
        Location {
            file: self.name.clone(),
            line: self.lines[id.index() - self.first.index()],
        }
    }

    pub fn written(&self, id: StatementId) -> Option<&Written> {
        self.written
            .binary_search_by_key(&id, |written| written.id)
            .ok()
            .map(|found| &self.written[found])
    }

    pub fn fact(&self, id: StatementId) -> Option<(Signed, &[Term])> {
        self.facts
            .iter()
            .find_map(|facts| Some((facts.signed, facts.row(facts.ids.binary_search(&id).ok()?))))
    }

    pub fn locate(&self, fault: Fault) -> Diagnostic {
        fault.locate(&self.name, &self.text, self.first_line)
    }
}
