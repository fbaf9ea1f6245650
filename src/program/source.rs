//! One text that was loaded or typed, with its statements. What a source says never changes: a
//! file that reads differently the next time is another source.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::clause::ClauseId;
use super::facts::Facts;
use super::ids::StatementId;
use super::predicate::{Literal, Signed};
use super::term::Term;
use crate::error::{Diagnostic, Location, Position, SourceSpan};
use crate::id::{Id, Ids, with_ids};
use crate::syntax::ast::{Selection, Statement};
use crate::syntax::{Dialect, Fault, Span};

/// So few blocks are quicker to search than to index.
const FEW_BLOCKS: usize = 32;

/// Where a source came from. Paths are absolute, so that they survive a change of folder.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    File(PathBuf),
    /// Some columns of a file, as the facts of one predicate.
    Table {
        path: PathBuf,
        signed: Signed,
        selection: Box<Selection>,
    },
    Text,
    /// The OWL library.
    Library,
    /// The hypotheses of a model that the user adopted, and the search that found it.
    Adopted {
        search: u64,
    },
    /// A constant from `:const` or `-c`, which overrules `#const`.
    Override,
}

impl Origin {
    /// The file to read again, if there is one.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Origin::File(path) | Origin::Table { path, .. } => Some(path),
            Origin::Text | Origin::Library | Origin::Adopted { .. } | Origin::Override => None,
        }
    }

    /// Whether the program has it once, however many statements lead to it.
    pub fn is_read_once(&self) -> bool {
        self.path().is_some() || *self == Origin::Library
    }
}

/// What a source was read as.
enum Nature {
    Program,
    /// A table, an ontology or an alignment, of which the last keeps its text.
    Data {
        original: Option<String>,
    },
}

/// A statement other than a plain fact.
pub struct Written {
    pub id: StatementId,
    pub span: Span,
    pub statement: Statement,
    pub clauses: Ids<ClauseId>,
    /// The version of the constants that the clauses were made with.
    pub(super) lowered_with: Option<u32>,
}

impl Written {
    /// Whether it is an `#include` or an `#input`, which leads to another source.
    pub fn is_link(&self) -> bool {
        matches!(
            self.statement,
            Statement::Include(_) | Statement::IncludeOwl | Statement::Input(_)
        )
    }
}

/// A hypothesis that a search or a repair gave. It was never text, so no `#const` applies to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroundPin {
    pub literal: Literal,
    /// The value of `not literal`.
    pub assumed: bool,
}

/// What a statement says, in the form in which it is kept.
#[derive(Clone, Copy)]
pub enum Content<'a> {
    Fact(Signed, &'a [Term]),
    Pin(&'a GroundPin),
    Written(&'a Written),
}

/// A text with its statements, whose ids are consecutive.
pub struct Source {
    name: Arc<str>,
    /// The same, unless it is a part of its file, such as a sheet.
    file_name: Arc<str>,
    origin: Origin,
    nature: Nature,
    dialect: Dialect,
    /// Of a file, only as much as messages about its rules can need.
    text: String,
    first_line: u32,
    first: StatementId,
    /// The line of each statement.
    lines: Vec<u32>,
    written: Vec<Written>,
    facts: Vec<Facts>,
    /// The block of each statement that is a plain fact, if the blocks are many.
    block_of: OnceLock<Vec<Option<u32>>>,
    /// A source that has these has no other statements.
    pins: Vec<GroundPin>,
}

/// Making a source.
impl Source {
    /// A source without statements yet, the first of which will be `first`.
    pub(super) fn new(name: Arc<str>, origin: Origin, first: StatementId) -> Source {
        Source {
            file_name: name.clone(),
            name,
            origin,
            nature: Nature::Program,
            dialect: Dialect::FourSp,
            text: String::new(),
            first_line: 1,
            first,
            lines: Vec::new(),
            written: Vec::new(),
            facts: Vec::new(),
            block_of: OnceLock::new(),
            pins: Vec::new(),
        }
    }

    /// As [`Source::new`], for what a [`Format`](crate::read::Format) reads.
    pub(super) fn of_data(name: Arc<str>, origin: Origin, first: StatementId) -> Source {
        Source {
            nature: Nature::Data { original: None },
            ..Source::new(name, origin, first)
        }
    }

    pub(super) fn keep_original(&mut self, text: String) {
        self.nature = Nature::Data {
            original: Some(text),
        };
    }

    /// Adds a directive that data implies. They all count as its first line.
    pub(super) fn push_implied(&mut self, statement: Statement) {
        let start = self.text.len();
        self.text += &statement.to_string();
        self.push_written(1, Span::new(start, self.text.len()), statement);
    }

    pub(super) fn name_part(&mut self, name: Arc<str>) {
        self.name = name;
    }

    fn next_id(&mut self, line: u32) -> StatementId {
        let id = self.ids().end();
        self.lines.push(line);
        id
    }

    pub(super) fn push_written(&mut self, line: u32, span: Span, statement: Statement) {
        let id = self.next_id(line);
        self.written.push(Written {
            id,
            span,
            statement,
            clauses: Ids::default(),
            lowered_with: None,
        });
    }

    /// Starts the facts of a predicate, and returns the position of that block.
    pub(super) fn push_block(&mut self, signed: Signed, arity: usize) -> usize {
        self.facts.push(Facts::new(signed, arity));
        self.facts.len() - 1
    }

    #[inline]
    pub(super) fn push_fact(&mut self, line: u32, block: usize, row: impl Iterator<Item = Term>) {
        let id = self.next_id(line);
        let facts = &mut self.facts[block];
        facts.arguments.extend(row);
        facts.ids.push(id);
    }

    /// Each pin counts as a line of its own.
    pub(super) fn push_pin(&mut self, pin: GroundPin) {
        debug_assert_eq!(self.pins.len(), self.lines.len());
        self.next_id(self.lines.last().map_or(1, |last| last + 1));
        self.pins.push(pin);
    }

    /// Keeps the text that the statements were read from, for messages about them.
    pub(super) fn keep_text(&mut self, mut text: String, first_line: u32, dialect: Dialect) {
        if matches!(self.origin, Origin::File(_)) {
            // Millions of facts may follow the last rule.
            let end = self.written.last().map_or(0, |last| last.span.end as usize);
            if let Some(rest_of_line) = text[end..].find('\n') {
                text.truncate(end + rest_of_line);
                text.shrink_to_fit();
            }
        }
        // A session may keep thousands of sources with one statement each.
        self.written.shrink_to_fit();
        self.facts.shrink_to_fit();

        self.text = text;
        self.first_line = first_line;
        self.dialect = dialect;
    }

    pub(super) fn written_mut(&mut self, position: usize) -> &mut Written {
        &mut self.written[position]
    }
}

/// Reading a source.
impl Source {
    /// What messages call it.
    pub fn name(&self) -> &Arc<str> {
        &self.name
    }

    pub fn file_name(&self) -> &Arc<str> {
        &self.file_name
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    pub fn is_table(&self) -> bool {
        matches!(self.origin, Origin::Table { .. })
    }

    /// Whether its facts never were the text of a program.
    pub fn is_data(&self) -> bool {
        matches!(self.nature, Nature::Data { .. })
    }

    /// The text of an alignment.
    pub fn original(&self) -> Option<&str> {
        match &self.nature {
            Nature::Data { original } => original.as_deref(),
            Nature::Program => None,
        }
    }

    /// Whether it is a file or names some.
    pub fn is_linked(&self) -> bool {
        self.origin.path().is_some() || self.written.iter().any(Written::is_link)
    }

    #[inline]
    pub fn ids(&self) -> Ids<StatementId> {
        Ids::at(self.first.index()..self.first.index() + self.lines.len())
    }

    fn position(&self, id: StatementId) -> usize {
        id.index() - self.first.index()
    }

    pub fn location(&self, id: StatementId) -> Location {
        Location {
            file: self.name.clone(),
            line: self.lines[self.position(id)],
        }
    }

    /// The statements that start on a line.
    pub fn on_line(&self, line: u32) -> Ids<StatementId> {
        let before = self.lines.partition_point(|&other| other < line);
        let through = self.lines.partition_point(|&other| other <= line);
        Ids::at(self.first.index() + before..self.first.index() + through)
    }

    pub fn all_written(&self) -> &[Written] {
        &self.written
    }

    /// How many of [`Source::all_written`] come before a statement.
    pub(super) fn written_position(&self, id: StatementId) -> usize {
        self.written.partition_point(|written| written.id < id)
    }

    pub(super) fn written_positions(&self, run: Ids<StatementId>) -> std::ops::Range<usize> {
        self.written_position(run.start())..self.written_position(run.end())
    }

    pub fn written_among(&self, run: Ids<StatementId>) -> &[Written] {
        &self.written[self.written_positions(run)]
    }

    pub fn written(&self, id: StatementId) -> Option<&Written> {
        let found = self.written.binary_search_by_key(&id, |written| written.id);
        Some(&self.written[found.ok()?])
    }

    /// The statement as it stands in the text.
    pub fn spelling(&self, written: &Written) -> &str {
        written.span.of(&self.text)
    }

    /// Where some of its statements stand. They must be in order, since the text is read only once.
    pub(super) fn spans(&self, statements: &[&Written]) -> Vec<SourceSpan> {
        let mut bytes_read = 0;
        let mut start = Position {
            line: self.first_line,
            column: 1,
        };

        let mut spans = Vec::with_capacity(statements.len());
        for written in statements {
            let offset = written.span.start as usize;
            start = start.after(&self.text[bytes_read..offset]);
            bytes_read = offset;
            spans.push(SourceSpan {
                file: self.name.clone(),
                start,
                end: start.after(self.spelling(written)),
            });
        }
        spans
    }

    pub fn blocks(&self) -> &[Facts] {
        &self.facts
    }

    pub fn fact(&self, id: StatementId) -> Option<(Signed, &[Term])> {
        let blocks = if self.facts.len() <= FEW_BLOCKS {
            &self.facts[..]
        } else {
            let block_of = self.block_of.get_or_init(|| self.blocks_by_statement());
            std::slice::from_ref(&self.facts[block_of[self.position(id)]?.index()])
        };

        blocks.iter().find_map(|facts| {
            let row = facts.ids.binary_search(&id).ok()?;
            Some((facts.signed, facts.row(row)))
        })
    }

    fn blocks_by_statement(&self) -> Vec<Option<u32>> {
        let mut block_of = vec![None; self.lines.len()];
        for (block, facts) in with_ids(&self.facts) {
            for &id in &facts.ids {
                block_of[self.position(id)] = Some(block);
            }
        }
        block_of
    }

    pub fn pin(&self, id: StatementId) -> Option<&GroundPin> {
        self.pins.get(self.position(id))
    }

    pub fn pins(&self) -> impl Iterator<Item = (StatementId, &GroundPin)> {
        self.ids().iter().zip(&self.pins)
    }

    pub fn content(&self, id: StatementId) -> Content<'_> {
        if let Some(written) = self.written(id) {
            return Content::Written(written);
        }
        if let Some(pin) = self.pin(id) {
            return Content::Pin(pin);
        }
        let (signed, row) = self.fact(id).expect("every other statement is a fact");
        Content::Fact(signed, row)
    }

    /// Every statement in order, without a search for each.
    pub fn contents(&self) -> impl Iterator<Item = (StatementId, Content<'_>)> {
        let block_of = self.blocks_by_statement();
        let mut rows_taken = vec![0; self.facts.len()];
        self.ids().iter().zip(block_of).map(move |(id, block)| {
            let Some(block) = block.map(u32::index) else {
                return (id, self.content(id));
            };
            let facts = &self.facts[block];
            let row = facts.row(rows_taken[block]);
            rows_taken[block] += 1;
            (id, Content::Fact(facts.signed, row))
        })
    }

    /// Whether two readings of a file have the same statements in the same places.
    pub(super) fn reads_like(&self, other: &Source) -> bool {
        let same_rows = |(mine, theirs): (&Facts, &Facts)| {
            let my_positions = mine.ids.iter().map(|&id| self.position(id));
            let their_positions = theirs.ids.iter().map(|&id| other.position(id));
            mine.signed == theirs.signed
                && mine.arguments == theirs.arguments
                && my_positions.eq(their_positions)
        };
        // The text that is kept has all of the written statements.
        self.name == other.name
            && self.dialect == other.dialect
            && self.text == other.text
            && self.original() == other.original()
            && self.lines == other.lines
            && self.facts.len() == other.facts.len()
            && self.facts.iter().zip(&other.facts).all(same_rows)
    }

    pub fn locate(&self, fault: Fault) -> Diagnostic {
        fault.locate(&self.name, &self.text, self.first_line)
    }
}
