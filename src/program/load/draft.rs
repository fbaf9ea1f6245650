//! An edit in the making, while files are being read for it.

use std::collections::{BTreeMap, BTreeSet};

use hashbrown::HashMap;

use crate::id::Id;
use crate::program::edit::Edit;
use crate::program::ids::{SourceId, StatementId};
use crate::program::outline::Swap;
use crate::program::store::Program;

/// What is wanted, in any order. [`Draft::to_edit`] works out the difference from the program.
#[derive(Default)]
pub struct Draft {
    /// What the edit does besides.
    base: Edit,
    roots: Vec<SourceId>,
    links: BTreeMap<StatementId, SourceId>,
    /// For an active reading of a file, the one that takes its place.
    successors: HashMap<SourceId, SourceId>,
    dropped: BTreeSet<StatementId>,
    restored: BTreeSet<StatementId>,
}

impl Draft {
    pub fn new(base: Edit) -> Draft {
        Draft {
            base,
            ..Draft::default()
        }
    }

    /// Makes a source a root after all others, unless it is one already or succeeds one.
    pub fn add_root(&mut self, source: SourceId) {
        self.roots.push(source);
    }

    pub fn link(&mut self, statement: StatementId, target: SourceId) {
        self.links.insert(statement, target);
    }

    /// Lets everything that leads to `old` lead to `new`.
    pub fn replace(&mut self, old: SourceId, new: SourceId) {
        self.successors.insert(old, new);
    }

    pub fn drop_statement(&mut self, statement: StatementId) {
        self.restored.remove(&statement);
        self.dropped.insert(statement);
    }

    pub fn restore_statement(&mut self, statement: StatementId) {
        self.restored.insert(statement);
    }

    /// Whether the statement will be dropped once the edit is made.
    pub fn is_dropped(&self, statement: StatementId, program: &Program) -> bool {
        self.dropped.contains(&statement)
            || (program.is_dropped(statement) && !self.restored.contains(&statement))
    }

    fn latest(&self, source: SourceId) -> SourceId {
        *self.successors.get(&source).unwrap_or(&source)
    }

    pub fn to_edit(&self, program: &Program) -> Edit {
        let mut edit = self.base.clone();
        self.swap_roots(program, &mut edit);
        self.swap_links(program, &mut edit);

        let newly_dropped = self.dropped.iter().filter(|&&id| !program.is_dropped(id));
        edit.dropped.extend(newly_dropped);
        edit.dropped.sort_unstable();
        edit.restored.extend(&self.restored);
        edit
    }

    fn swap_roots(&self, program: &Program, edit: &mut Edit) {
        let is_file = |&root: &SourceId| program.source(root).origin().path().is_some();
        let mut known = BTreeSet::new();
        if !self.successors.is_empty() || self.roots.iter().any(is_file) {
            for (rank, root) in program.outline.linked_roots() {
                known.insert(self.latest(root));
                if self.latest(root) != root {
                    edit.roots.push(Swap {
                        at: rank,
                        before: Some(root),
                        after: Some(self.latest(root)),
                    });
                }
            }
        }

        let mut rank = program.outline.next_rank();
        for &root in &self.roots {
            if known.insert(self.latest(root)) {
                edit.roots.push(Swap {
                    at: rank,
                    before: None,
                    after: Some(self.latest(root)),
                });
                rank = Id::new(rank.index() + 1);
            }
        }
    }

    fn swap_links(&self, program: &Program, edit: &mut Edit) {
        let outline = &program.outline;
        let mut wanted = BTreeMap::new();
        if !self.successors.is_empty() {
            for &source in outline.linked() {
                wanted.extend(outline.links_of(program.source(source)));
            }
        }
        wanted.extend(&self.links);

        for (statement, target) in wanted {
            let swap = Swap {
                at: statement,
                before: outline.link(statement),
                after: Some(self.latest(target)),
            };
            if swap.before != swap.after {
                edit.links.push(swap);
            }
        }
    }
}
