//! The sources that are kept, by their ids. One that is forgotten leaves a gap in the ids of
//! sources and of statements, so that no id ever means two things.

use super::ids::{SourceId, StatementId};
use super::source::Source;
use crate::id::Id;

#[derive(Default)]
pub struct Sources {
    /// Ascending, both in their own ids and in those of their statements.
    kept: Vec<Kept>,
    /// How many sources and statements there have ever been.
    sources: usize,
    statements: usize,
}

struct Kept {
    id: SourceId,
    source: Source,
}

impl Sources {
    pub fn len(&self) -> usize {
        self.kept.len()
    }

    pub fn next_id(&self) -> SourceId {
        SourceId::new(self.sources)
    }

    pub fn next_statement(&self) -> StatementId {
        StatementId::new(self.statements)
    }

    pub fn push(&mut self, source: Source) -> SourceId {
        debug_assert_eq!(source.ids().start(), self.next_statement());
        let id = self.next_id();
        self.sources += 1;
        self.statements += source.ids().len();
        self.kept.push(Kept { id, source });
        id
    }

    pub fn iter(&self) -> impl Iterator<Item = &Source> {
        self.kept.iter().map(|kept| &kept.source)
    }

    /// The source that has the statement, unless that is forgotten.
    pub fn find(&self, statement: StatementId) -> Option<(SourceId, &Source)> {
        let is_before = |kept: &Kept| kept.source.ids().end() <= statement;
        let kept = self.kept.get(self.kept.partition_point(is_before))?;
        if !kept.source.ids().contains(statement) {
            return None;
        }
        Some((kept.id, &kept.source))
    }

    /// Takes back the latest sources, from `first` on. Their ids will be given again.
    pub fn truncate(&mut self, first: SourceId) {
        while let Some(last) = self.kept.pop_if(|last| last.id >= first) {
            self.sources = last.id.index();
            self.statements = last.source.ids().start().index();
        }
    }

    /// Forgets the `unwanted` sources, and returns them.
    pub fn take(&mut self, unwanted: impl Fn(SourceId, &Source) -> bool) -> Vec<Source> {
        let taken = self
            .kept
            .extract_if(.., |kept| unwanted(kept.id, &kept.source));
        taken.map(|kept| kept.source).collect()
    }

    fn position(&self, id: SourceId) -> usize {
        let found = self.kept.binary_search_by_key(&id, |kept| kept.id);
        found.expect("a source is kept while anything names it")
    }
}

impl std::ops::Index<SourceId> for Sources {
    type Output = Source;

    fn index(&self, id: SourceId) -> &Source {
        &self.kept[self.position(id)].source
    }
}

impl std::ops::IndexMut<SourceId> for Sources {
    fn index_mut(&mut self, id: SourceId) -> &mut Source {
        let position = self.position(id);
        &mut self.kept[position].source
    }
}
