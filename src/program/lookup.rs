//! Finding the statements in force by what they say, through the index.

use super::edit::Delta;
use super::fact_index::{FactIndex, Indexed, spellings, values};
use super::ids::{SourceId, StatementId};
use super::index::ByText;
use super::predicate::{Literal, Signed};
use super::source::Written;
use super::store::Program;
use super::term::{Term, Terms};
use crate::id::Ids;
use crate::syntax::ast::Statement;

/// Plain facts and rows.
impl Program {
    /// The literal that the statement states, with the values of constants, if it is one of those.
    pub fn stated_by(&self, statement: StatementId) -> Option<Literal> {
        let (signed, row) = self.fact(statement)?;
        let constants = self.constants_for(self.source_id(statement));
        Some(Literal {
            signed,
            arguments: values(row, constants).collect(),
        })
    }

    /// Those in force that state the literal, in no order.
    pub fn facts_stating(&self, literal: &Literal) -> Vec<StatementId> {
        let build = || FactIndex::new(self.outline.active().map(|id| self.indexed(id)));
        let index = self.index.facts.get_or_init(build);

        let mut found: Vec<_> = index.candidates(literal).collect();
        found.retain(|&id| self.stated_by(id).as_ref() == Some(literal));

        for large in index.large_blocks(literal.signed) {
            let constants = self.constants_for(large.source);
            let columns = literal.arguments.iter();
            let wanted: Vec<_> = columns.map(|&term| spellings(term, constants)).collect();
            found.extend(self.block(large.source, large.block).matching(&wanted));
        }

        found.retain(|&id| !self.is_dropped(id));
        found
    }

    /// Those in force that are written as this literal, in no order.
    pub fn facts_like(&self, signed: Signed, arguments: &[Term]) -> Vec<StatementId> {
        // In a table it means what it says, and elsewhere it may have constants.
        let as_cells = Literal::new(signed, arguments);
        let as_text = Literal {
            signed,
            arguments: values(arguments, Some(&self.constants)).collect(),
        };

        let mut found = self.facts_stating(&as_cells);
        if as_text != as_cells {
            found.extend(self.facts_stating(&as_text));
        }
        found.retain(|&id| self.fact(id) == Some((signed, arguments)));
        found
    }

    fn indexed(&self, id: SourceId) -> Indexed<'_> {
        Indexed {
            id,
            source: self.source(id),
            constants: self.constants_for(id),
        }
    }
}

/// The other statements.
impl Program {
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

        index.glossary.take();
        if delta.constants_changed {
            index.facts.take();
        }
        if let Some(facts) = index.facts.get_mut() {
            facts.remove(delta.left.sources.iter().map(|&id| self.indexed(id)));
            facts.insert(delta.entered.sources.iter().map(|&id| self.indexed(id)));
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
