//! Finds statements by what they say, so that an edit need not read the whole program.

use std::sync::OnceLock;

use hashbrown::HashMap;

use super::fact_index::FactIndex;
use super::glossary::Glossary;
use super::ids::StatementId;

/// Each part is built when it is first asked for, which in most runs is never. From then on
/// the edits keep it up to date.
#[derive(Default)]
pub struct Index {
    pub facts: OnceLock<FactIndex>,
    /// The hypotheses in force, by the literal under their `not`.
    pub hypotheses: OnceLock<ByText>,
    /// The other statements in force, except plain facts, by their whole text.
    pub rules: OnceLock<ByText>,
    /// This one is built afresh after an edit.
    pub glossary: OnceLock<Glossary>,
}

#[derive(Default)]
pub struct ByText(HashMap<String, Vec<StatementId>>);

impl ByText {
    pub fn get(&self, text: &str) -> &[StatementId] {
        self.0.get(text).map_or(&[], Vec::as_slice)
    }

    pub fn all(&self) -> impl Iterator<Item = StatementId> {
        self.0.values().flatten().copied()
    }

    pub fn insert(&mut self, text: String, statement: StatementId) {
        self.0.entry(text).or_default().push(statement);
    }

    pub fn remove(&mut self, text: &str, statement: StatementId) {
        let Some(statements) = self.0.get_mut(text) else {
            return;
        };
        statements.retain(|&other| other != statement);
        if statements.is_empty() {
            self.0.remove(text);
        }
    }
}
