//! The program that a session has built up: its sources, and their checked clauses.

pub mod builder;
pub mod clause;
mod constants;
pub mod dispatch;
pub mod edit;
mod hidden;
pub mod lint;
#[allow(dead_code)]
mod listing;
pub mod load;
pub mod predicate;
pub mod question;
mod reduce;
mod safety;
pub mod schedule;
pub mod source;
pub mod spell;
mod strata;
pub mod term;
mod unpool;

use hashbrown::{HashMap, HashSet};

use crate::error::{Diagnostic, Location};
use crate::id::{Id, Ids};
use crate::syntax::Fault;
use clause::{Clause, ClauseId};
use predicate::Predicates;
pub use source::StatementId;
use source::{Source, SourceId, Written};
use term::{Term, Terms};

/// One run reports this many mistakes at most.
pub const MOST_ERRORS: usize = 20;

/// Sources, clauses and predicates are only ever added, and edits switch them on and off. Ids
/// therefore stay valid across edits, which makes undo cheap and lets a model be reused.
#[derive(Default)]
pub struct Program {
    pub predicates: Predicates,
    pub sources: Vec<Source>,
    pub dropped: HashSet<StatementId>,
    pub constants: HashMap<Term, Term>,
    /// Counts the changes to `constants`.
    pub constants_version: u32,
    /// Whether any clause so far needs strata, so that most edits can skip that check.
    inspects: bool,
    clauses: Vec<Clause>,
}

/// Gives ids to the clauses of one statement.
fn append(all: &mut Vec<Clause>, new: Vec<Clause>) -> Ids<ClauseId> {
    let siblings = Ids::at(all.len()..all.len() + new.len());
    all.extend(new.into_iter().map(|clause| Clause { siblings, ..clause }));
    siblings
}

impl Program {
    #[inline]
    pub fn clause(&self, id: ClauseId) -> &Clause {
        &self.clauses[id]
    }

    pub fn source_id(&self, statement: StatementId) -> SourceId {
        SourceId::new(
            self.sources
                .partition_point(|source| source.ids().end() <= statement),
        )
    }

    pub fn source_of(&self, statement: StatementId) -> &Source {
        &self.sources[self.source_id(statement)]
    }

    pub fn written(&self, statement: StatementId) -> Option<&Written> {
        self.source_of(statement).written(statement)
    }

    pub fn location(&self, statement: StatementId) -> Location {
        self.source_of(statement).location(statement)
    }

    pub fn locate(&self, statement: StatementId, fault: Fault) -> Diagnostic {
        match statement {
            StatementId::QUESTION => Diagnostic {
                hint: fault.hint,
                ..Diagnostic::new(fault.message)
            },
            _ => self.source_of(statement).locate(fault),
        }
    }

    /// A message about a whole statement.
    pub fn about(&self, statement: StatementId, message: String) -> Diagnostic {
        if statement == StatementId::QUESTION {
            return Diagnostic::new(message);
        }
        match self.written(statement) {
            Some(written) => self.locate(statement, Fault::new(written.span, message)),
            None => Diagnostic::new(message).at(self.location(statement)),
        }
    }

    /// The statement as it would be typed at the prompt.
    pub fn text(&self, statement: StatementId, terms: &Terms) -> String {
        let source = self.source_of(statement);
        let fact = || {
            source
                .fact(statement)
                .map(|(signed, arguments)| self.predicates.source(signed, arguments, terms) + ".")
        };
        source
            .written(statement)
            .map(|written| written.statement.to_string())
            .or_else(fact)
            .unwrap_or_default()
    }

    /// The sources in force, in the order in which they were added.
    pub fn active_sources(&self) -> Vec<(SourceId, &Source)> {
        let mut active: Vec<_> = crate::id::with_ids(&self.sources)
            .filter(|(_, source)| source.active)
            .collect();
        active.sort_by_key(|(_, source)| source.rank);
        active
    }

    /// The statements in force, other than plain facts.
    pub fn active(&self) -> impl Iterator<Item = &Written> {
        let sources = self.active_sources().into_iter();
        sources
            .flat_map(|(_, source)| &source.written)
            .filter(|written| !self.dropped.contains(&written.id))
    }

    pub fn active_clauses(&self) -> impl Iterator<Item = (ClauseId, &Clause)> {
        self.active()
            .flat_map(|written| written.clauses.iter())
            .map(|id| (id, self.clause(id)))
    }
}
