//! The program that a session has built up: its sources, and their checked clauses.

use std::collections::BTreeSet;

use hashbrown::HashMap;

use super::backlog::Backlog;
use super::clause::{Clause, ClauseId};
use super::dependencies::Dependencies;
use super::facts::Facts;
use super::ids::{SourceId, StatementId};
use super::index::Index;
use super::outline::{Outline, Position};
use super::predicate::{Predicates, Signed};
use super::source::{Content, Source, Written};
use super::sources::Sources;
use super::term::{Term, Terms};
use crate::error::{Diagnostic, Location, SourceSpan};
use crate::id::{Id, Ids};
use crate::syntax::Dialect;
use crate::syntax::Fault;

/// One run reports this many mistakes at most.
pub const MOST_ERRORS: usize = 20;

/// Edits only switch sources and statements on and off. Ids therefore stay valid across edits,
/// which makes undo cheap and lets a model be reused. What nothing names any more is swept away.
///
/// A statement is *in force* if its source is active and it is not dropped.
#[derive(Default)]
pub struct Program {
    pub predicates: Predicates,
    pub(super) sources: Sources,
    pub(super) kept_by_last_sweep: usize,
    pub(super) clauses: Vec<Clause>,
    /// The ids of clauses that have been swept away.
    pub(super) vacancies: Vec<ClauseId>,

    pub(super) outline: Outline,
    pub(super) dropped: BTreeSet<StatementId>,

    pub(super) constants: HashMap<Term, Term>,
    /// Counts the changes to `constants`.
    pub(super) constants_version: u32,

    pub(super) dependencies: Dependencies,
    pub(super) index: Index,
    pub(super) backlog: Backlog,
}

/// Sources.
impl Program {
    pub fn source(&self, id: SourceId) -> &Source {
        &self.sources[id]
    }

    /// The id that the next source will get.
    pub fn next_source(&self) -> SourceId {
        self.sources.next_id()
    }

    /// Forgets the sources from `first` on, which were read for an edit that failed.
    pub fn forget_sources(&mut self, first: SourceId) {
        self.sources.truncate(first);
    }

    fn holder(&self, statement: StatementId) -> (SourceId, &Source) {
        let found = self.sources.find(statement);
        found.expect("a source is kept while anything names its statements")
    }

    pub(super) fn source_id(&self, statement: StatementId) -> SourceId {
        let (id, _) = self.holder(statement);
        id
    }

    pub(super) fn source_of(&self, statement: StatementId) -> &Source {
        let (_, source) = self.holder(statement);
        source
    }

    /// The active sources, in order.
    pub(super) fn active_sources(&self) -> impl Iterator<Item = (SourceId, &Source)> + Clone {
        self.outline.active().map(|id| (id, self.source(id)))
    }

    /// One of the blocks of facts that a schedule names.
    pub fn block(&self, source: SourceId, block: u32) -> &Facts {
        &self.source(source).blocks()[block.index()]
    }

    /// The constants to put into a source's facts, if any. A cell is data, whatever `#const` says.
    pub fn constants_for(&self, source: SourceId) -> Option<&HashMap<Term, Term>> {
        if self.constants.is_empty() || self.source(source).is_data() {
            return None;
        }
        Some(&self.constants)
    }
}

/// Statements.
impl Program {
    /// How many statements there have ever been, which bounds those in force.
    pub fn statement_count(&self) -> usize {
        self.sources.next_statement().index()
    }

    pub(super) fn is_dropped(&self, statement: StatementId) -> bool {
        self.dropped.contains(&statement)
    }

    pub(super) fn dropped_from(&self, source: &Source) -> impl Iterator<Item = StatementId> {
        let ids = source.ids();
        self.dropped.range(ids.start()..ids.end()).copied()
    }

    pub fn is_in_force(&self, statement: StatementId) -> bool {
        let source = self.sources.find(statement);
        source.is_some_and(|(id, _)| self.outline.is_active(id)) && !self.is_dropped(statement)
    }

    /// Whether the statement has been swept away, so that it will never be in force again.
    pub(super) fn is_forgotten(&self, statement: StatementId) -> bool {
        self.sources.find(statement).is_none()
    }

    /// Where a statement of an active source comes in the program.
    pub(super) fn position(&self, statement: StatementId) -> Position {
        let place = self.outline.place(self.source_id(statement));
        Position {
            place: place.expect("the source is active"),
            statement,
        }
    }

    /// Statements of active sources in the order of the program, each once.
    pub(super) fn in_order(&self, mut statements: Vec<StatementId>) -> Vec<StatementId> {
        statements.sort_by_cached_key(|&statement| self.position(statement));
        statements.dedup();
        statements
    }

    /// The statements of a source that are not dropped, as runs of consecutive ids.
    pub(super) fn runs_of(&self, source: &Source) -> Vec<Ids<StatementId>> {
        let mut runs = Vec::new();
        let mut start = source.ids().start().index();
        for gap in self.dropped_from(source).chain([source.ids().end()]) {
            if start < gap.index() {
                runs.push(Ids::at(start..gap.index()));
            }
            start = gap.index() + 1;
        }
        runs
    }

    /// The statements other than plain facts in runs, each of which lies within one source.
    pub(super) fn written_in(&self, runs: &[Ids<StatementId>]) -> impl Iterator<Item = &Written> {
        runs.iter()
            .flat_map(|&run| self.source_of(run.start()).written_among(run))
    }

    /// The statements in force that are kept with their syntax, in order.
    pub fn active(&self) -> impl Iterator<Item = &Written> {
        self.active_sources()
            .flat_map(|(_, source)| source.all_written())
            .filter(|written| !self.is_dropped(written.id))
    }

    /// The statement's syntax, unless it is a plain fact, a row or a ground pin.
    pub fn written(&self, statement: StatementId) -> Option<&Written> {
        self.source_of(statement).written(statement)
    }

    /// Whether the statement is from a text in clingo's dialect.
    pub fn is_for_clingo(&self, statement: StatementId) -> bool {
        statement != StatementId::QUESTION && self.source_of(statement).dialect() == Dialect::Clingo
    }

    /// The literal of a plain fact or of a table's row, as it is written.
    pub fn fact(&self, statement: StatementId) -> Option<(Signed, &[Term])> {
        self.source_of(statement).fact(statement)
    }

    /// Where each of `statements` stands. They must be in order, so that each text is read once.
    pub fn spans(&self, statements: &[&Written]) -> Vec<SourceSpan> {
        debug_assert!(statements.is_sorted_by_key(|written| written.id));
        let in_one_source =
            |one: &&Written, next: &&Written| self.source_of(one.id).ids().contains(next.id);

        let mut spans = Vec::with_capacity(statements.len());
        for run in statements.chunk_by(in_one_source) {
            spans.extend(self.source_of(run[0].id).spans(run));
        }
        spans
    }

    pub fn location(&self, statement: StatementId) -> Location {
        self.source_of(statement).location(statement)
    }

    /// The statement as it would be typed at the prompt.
    pub fn text(&self, statement: StatementId, terms: &Terms) -> String {
        self.text_of(self.source_of(statement).content(statement), terms)
    }

    /// As [`Program::text`], with the prefixes that terms are shown with.
    pub fn shown_text(&self, statement: StatementId, terms: &Terms) -> String {
        match self.fact(statement) {
            Some((signed, row)) => self.predicates.show(signed, row, terms) + ".",
            None => self.text(statement, terms),
        }
    }

    pub(super) fn text_of(&self, content: Content<'_>, terms: &Terms) -> String {
        match content {
            Content::Written(written) => written.statement.to_string(),
            Content::Fact(signed, row) => self.predicates.source(signed, row, terms) + ".",
            Content::Pin(pin) => {
                let literal = &pin.literal;
                let atom = self
                    .predicates
                    .source(literal.signed, &literal.arguments, terms);
                let value = if pin.assumed { "t" } else { "f" };
                format!("#hyp not {atom} = {value}.")
            }
        }
    }

    /// Places a fault whose span is in the text of `statement`.
    pub fn locate(&self, statement: StatementId, fault: Fault) -> Diagnostic {
        if statement == StatementId::QUESTION {
            let mut diagnostic = Diagnostic::new(fault.message);
            diagnostic.hint = fault.hint;
            return diagnostic;
        }
        self.source_of(statement).locate(fault)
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
}

/// Clauses.
impl Program {
    #[inline]
    pub fn clause(&self, id: ClauseId) -> &Clause {
        &self.clauses[id]
    }

    pub(super) fn clauses_of(&self, written: &Written) -> &[Clause] {
        &self.clauses[written.clauses.positions()]
    }

    pub fn active_clauses(&self) -> impl Iterator<Item = (ClauseId, &Clause)> {
        self.active()
            .flat_map(|written| written.clauses.iter())
            .map(|id| (id, self.clause(id)))
    }

    /// Gives ids to the clauses of one statement.
    pub(super) fn append(&mut self, clauses: Vec<Clause>) -> Ids<ClauseId> {
        // Rules are explained in the order of their ids, but a pin or a fact may stand anywhere.
        if let [clause] = &clauses[..]
            && clause.items.is_empty()
            && clause.statement != StatementId::QUESTION
            && let Some(id) = self.vacancies.pop()
        {
            let siblings = Ids::at(id.index()..id.index() + 1);
            self.clauses[id] = Clause {
                siblings,
                ..clause.clone()
            };
            return siblings;
        }

        let start = self.clauses.len();
        let siblings = Ids::at(start..start + clauses.len());
        for clause in clauses {
            self.dependencies.notice(&clause);
            self.clauses.push(Clause { siblings, ..clause });
        }
        siblings
    }
}
