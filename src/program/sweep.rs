//! Forgets what was typed and can never come back, so that a long session does not grow.

use hashbrown::HashSet;

use super::clause::ClauseId;
use super::edit::Edit;
use super::ids::SourceId;
use super::predicate::Role;
use super::source::Source;
use super::store::Program;

/// A sweep reads all sources and the whole history, so it waits until at least this many sources
/// are new, and as many as a part of those that the last one left.
const LEAST_NEW: usize = 256;
const KEPT_PER_NEW: usize = 8;

impl Program {
    pub fn is_due_for_sweep(&self) -> bool {
        let kept = self.kept_by_last_sweep;
        self.sources.len() >= kept + LEAST_NEW.max(kept / KEPT_PER_NEW)
    }

    /// Forgets the typed sources that are not active, not in the last model, and named by none
    /// of the `edits` that may still be made or taken back. Those that are `wanted` stay too.
    pub fn sweep<'e>(
        &mut self,
        edits: impl Iterator<Item = &'e Edit>,
        mut wanted: HashSet<SourceId>,
    ) {
        wanted.extend(self.outline.active());
        wanted.extend(self.backlog.sources.keys());
        for edit in edits {
            let swaps = edit.roots.iter();
            wanted.extend(swaps.flat_map(|swap| [swap.before, swap.after]).flatten());

            let statements = edit.dropped.iter().chain(&edit.restored);
            wanted.extend(statements.map(|&statement| self.source_id(statement)));
        }

        let mut sources = std::mem::take(&mut self.sources);
        for source in sources.take(|id, source| !wanted.contains(&id) && !self.is_lasting(source)) {
            self.release(&source);
        }
        self.sources = sources;
        self.kept_by_last_sweep = self.sources.len();
    }

    /// Whether something other than an edit names the source: a file is remembered as read, a link
    /// stays in the outline, and the hidden predicate of a constraint knows its statement.
    fn is_lasting(&self, source: &Source) -> bool {
        let written = source.all_written().iter();
        let mut clauses = written.flat_map(|written| self.clauses_of(written));
        source.is_linked()
            || clauses
                .any(|one| matches!(self.predicates[one.head.signed].role, Role::Violation(..)))
    }

    fn release(&mut self, source: &Source) {
        for statement in source.ids().iter() {
            self.dropped.remove(&statement);
            self.backlog.toggled.remove(&statement);
        }
        for written in source.all_written() {
            for id in written.clauses.iter() {
                self.vacate(id);
            }
        }
    }

    fn vacate(&mut self, id: ClauseId) {
        let clause = &mut self.clauses[id];
        if !clause.items.is_empty() {
            self.dependencies.forget_lists();
        }
        clause.head.slots = Box::default();
        clause.items = Box::default();
        clause.slots = Box::default();
        clause.frame = Box::default();
        clause.existential = Box::default();
        self.vacancies.push(id);
    }

    /// How many things of each kind are kept, in force or not.
    #[cfg(test)]
    pub fn census(&self) -> [usize; 4] {
        let backlog = self.backlog.sources.len() + self.backlog.toggled.len();
        [
            self.sources.len(),
            self.clauses.len(),
            self.dropped.len(),
            backlog,
        ]
    }
}
