//! Looking up and listing the statements in force.

use std::path::Path;

use super::edit::Delta;
use super::ids::StatementId;
use super::index::{Blocks, ByText};
use super::load::absolute;
use super::predicate::Signed;
use super::source::{Content, GroundPin, Origin, Source, Written};
use super::store::Program;
use super::term::{Term, Terms};
use crate::error::Location;
use crate::id::Ids;
use crate::syntax::ast::Statement;

/// Lists.
impl Program {
    /// The statements that `:rules` numbers: all in force but the rows of tables.
    pub fn numbered(&self) -> impl Iterator<Item = StatementId> {
        self.active_programs()
            .flat_map(|source| source.ids().iter())
            .filter(|&id| !self.is_dropped(id))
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

    /// The active sources other than tables.
    pub(super) fn active_programs(&self) -> impl Iterator<Item = &Source> {
        let sources = self.active_sources().map(|(_, source)| source);
        sources.filter(|source| !source.is_table())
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

/// Look-ups, which go through the index.
impl Program {
    /// The plain facts and rows in force that are written as this literal. It reads all the rows
    /// of the predicate, which for a few questions is much cheaper than hashing them.
    pub fn facts_like(&self, signed: Signed, arguments: &[Term]) -> Vec<StatementId> {
        let blocks = self.index.blocks.get_or_init(|| {
            let mut blocks = Blocks::default();
            for (id, source) in self.active_sources() {
                blocks.insert(id, source);
            }
            blocks
        });

        let mut found = Vec::new();
        for block in blocks.of(signed) {
            for (id, row) in self.source(block.source).blocks()[block.position].iter() {
                if row == arguments && !self.is_dropped(id) {
                    found.push(id);
                }
            }
        }
        found
    }

    /// The hypotheses in force whose literal is written as `atom`.
    pub fn hypotheses_on(&self, atom: &str, terms: &Terms) -> &[StatementId] {
        self.hypotheses_by_atom(terms).get(atom)
    }

    /// The hypotheses in force, in no order.
    pub fn hypotheses(&self, terms: &Terms) -> impl Iterator<Item = StatementId> {
        self.hypotheses_by_atom(terms).all()
    }

    fn hypotheses_by_atom(&self, terms: &Terms) -> &ByText {
        let build = || by_text(self.hypothesis_keys(&self.all_runs(), terms));
        self.index.hypotheses.get_or_init(build)
    }

    /// The statements in force that print as `wanted` does, which is no plain fact.
    pub fn statements_like(&self, wanted: &Statement, terms: &Terms) -> Vec<StatementId> {
        let text = wanted.to_string();
        if let Statement::Hypothesis(atom, _) = wanted {
            let on_atom = self.hypotheses_on(&atom.to_string(), terms).iter().copied();
            return on_atom.filter(|&id| self.text(id, terms) == text).collect();
        }
        let build = || by_text(self.rule_keys(&self.all_runs()));
        self.index.rules.get_or_init(build).get(&text).to_vec()
    }

    /// The statements in force, as runs of consecutive ids.
    pub(super) fn all_runs(&self) -> Vec<Ids<StatementId>> {
        let sources = self.active_sources();
        sources
            .flat_map(|(_, source)| self.runs_of(source))
            .collect()
    }

    fn hypothesis_keys(&self, runs: &[Ids<StatementId>], terms: &Terms) -> Vec<Key> {
        let mut candidates: Vec<_> = self.written_in(runs).map(|written| written.id).collect();
        for &run in runs {
            if self.source_of(run.start()).pin(run.start()).is_some() {
                candidates.extend(run.iter());
            }
        }

        let mut keys = Vec::new();
        for statement in candidates {
            if let Some((text, _)) = self.hypothesis(statement, terms) {
                keys.push(Key { text, statement });
            }
        }
        keys
    }

    fn rule_keys(&self, runs: &[Ids<StatementId>]) -> Vec<Key> {
        let key = |written: &Written| Key {
            text: written.statement.to_string(),
            statement: written.id,
        };
        self.written_in(runs)
            .filter(|written| !matches!(written.statement, Statement::Hypothesis(..)))
            .map(key)
            .collect()
    }

    /// Brings those parts of the index up to date that have been built.
    pub(super) fn update_index(&mut self, delta: &Delta, terms: &Terms) {
        let mut index = std::mem::take(&mut self.index);

        if let Some(blocks) = index.blocks.get_mut() {
            for &id in &delta.left.sources {
                blocks.remove(id, self.source(id));
            }
            for &id in &delta.entered.sources {
                blocks.insert(id, self.source(id));
            }
        }
        if let Some(hypotheses) = index.hypotheses.get_mut() {
            update(hypotheses, delta, |runs| self.hypothesis_keys(runs, terms));
        }
        if let Some(rules) = index.rules.get_mut() {
            update(rules, delta, |runs| self.rule_keys(runs));
        }

        self.index = index;
    }
}

/// A statement, and the text by which it is found.
struct Key {
    text: String,
    statement: StatementId,
}

fn by_text(keys: Vec<Key>) -> ByText {
    let mut index = ByText::default();
    for key in keys {
        index.insert(key.text, key.statement);
    }
    index
}

fn update(index: &mut ByText, delta: &Delta, keys: impl Fn(&[Ids<StatementId>]) -> Vec<Key>) {
    for key in keys(&delta.left.runs) {
        index.remove(&key.text, key.statement);
    }
    for key in keys(&delta.entered.runs) {
        index.insert(key.text, key.statement);
    }
}
