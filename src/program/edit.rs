//! Changes to a program, as data that can be made and taken back.

use hashbrown::HashSet;

use super::ids::{SourceId, StatementId};
use super::outline::{Place, Rank, Swap};
use super::source::Origin;
use super::store::Program;
use crate::id::{Id, Ids};

/// Whether the rest of a source is dropped is not counted for more statements than this, lest
/// dropping them one by one take quadratic time.
const MOST_COUNTED: usize = 256;

/// What the user changed. Which statements that puts in force follows from the outline.
///
/// An edit fits only the state that it was made for, and its inverse only the state after it.
#[derive(Clone, Debug, Default)]
pub struct Edit {
    pub(super) roots: Vec<Swap<Rank>>,
    pub(super) links: Vec<Swap<StatementId>>,
    pub(super) dropped: Vec<StatementId>,
    pub(super) restored: Vec<StatementId>,
}

impl Edit {
    pub fn inverse(&self) -> Edit {
        Edit {
            roots: self.roots.iter().map(Swap::inverse).collect(),
            links: self.links.iter().map(Swap::inverse).collect(),
            dropped: self.restored.clone(),
            restored: self.dropped.clone(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.roots.is_empty()
            && self.links.is_empty()
            && self.dropped.is_empty()
            && self.restored.is_empty()
    }

    /// Whether it only adds sources, or only drops statements from sources that stay. There cannot
    /// be more such edits than the program has statements.
    pub fn is_one_way(&self) -> bool {
        !self.is_empty()
            && self.restored.is_empty()
            && self.roots.iter().all(|swap| swap.before.is_none())
            && self.links.iter().all(|swap| swap.before.is_none())
    }

    /// The statements that it drops one by one, ascending.
    pub fn dropped(&self) -> &[StatementId] {
        &self.dropped
    }
}

/// Statements that came into force, or left it.
#[derive(Debug, Default)]
pub struct Statements {
    /// All of them, as runs of consecutive ids that each lie within one source.
    pub runs: Vec<Ids<StatementId>>,
    /// The sources that came or went as a whole.
    pub sources: Vec<SourceId>,
}

/// What an edit did to the statements in force. Its size is that of the change.
#[derive(Debug, Default)]
pub struct Delta {
    pub entered: Statements,
    pub left: Statements,
    /// The place that each of the sources that left had.
    pub(super) former_places: Vec<Place>,
    /// Whether statements that stayed may be in another order, which decides between two
    /// definitions of a constant and between two pins.
    pub reordered: bool,
    /// Whether a constant changed, and with it what any statement may mean.
    pub constants_changed: bool,
}

impl Program {
    /// The edit that drops statements in force. A file goes with the last link that leads to it.
    pub fn dropping(&self, mut statements: Vec<StatementId>) -> Edit {
        statements.sort_unstable();
        statements.dedup();

        let mut edit = Edit::default();
        for &statement in &statements {
            debug_assert!(self.is_in_force(statement));
            if let Some(target) = self.outline.link(statement) {
                edit.links.push(Swap {
                    at: statement,
                    before: Some(target),
                    after: None,
                });
            }
        }
        edit.roots = self.emptied_by(&statements);
        edit.dropped = statements;
        edit
    }

    /// Takes away what was typed, where dropping these ascending statements leaves nothing of it.
    fn emptied_by(&self, statements: &[StatementId]) -> Vec<Swap<Rank>> {
        let mut swaps = Vec::new();
        for run in statements.chunk_by(|&one, &next| self.source_of(one).ids().contains(next)) {
            let id = self.source_id(run[0]);
            let source = self.source(id);
            let others = source.ids().len() - run.len();
            if others <= MOST_COUNTED
                && self.dropped_from(source).count() == others
                && let Some(rank) = self.outline.lone_rank(id)
            {
                swaps.push(Swap {
                    at: rank,
                    before: Some(id),
                    after: None,
                });
            }
        }
        swaps
    }

    /// The edit that takes away what the user loaded or typed, where its origin is `unwanted`.
    pub fn removing(&self, unwanted: impl Fn(&Origin) -> bool) -> Edit {
        let mut edit = Edit::default();
        for (rank, root) in self.outline.roots() {
            if unwanted(self.source(root).origin()) {
                edit.roots.push(Swap {
                    at: rank,
                    before: Some(root),
                    after: None,
                });
            }
        }
        edit
    }

    /// The statements of the roots that `edit` takes away.
    pub fn removed_by(&self, edit: &Edit) -> impl Iterator<Item = StatementId> {
        let roots = edit.roots.iter().filter_map(|swap| swap.before);
        roots.flat_map(|root| self.source(root).ids().iter())
    }

    /// Makes the edit without checking it, and without bringing clauses or the index up to date.
    pub(super) fn switch(&mut self, edit: &Edit) -> Delta {
        let moves = self.outline.switch(&edit.roots, &edit.links, &self.sources);
        let mut delta = Delta {
            reordered: moves.reordered,
            ..Delta::default()
        };

        // A source leaves with the statements that it had, and enters with those that it will have.
        for &(source, place) in &moves.left {
            delta.left.runs.extend(self.runs_of(self.source(source)));
            delta.left.sources.push(source);
            delta.former_places.push(place);
        }
        self.dropped.extend(&edit.dropped);
        for statement in &edit.restored {
            self.dropped.remove(statement);
        }
        for &source in &moves.entered {
            delta.entered.runs.extend(self.runs_of(self.source(source)));
        }

        let entered: HashSet<_> = moves.entered.iter().copied().collect();
        let stays = |&&statement: &&StatementId| {
            let source = self.source_id(statement);
            self.outline.is_active(source) && !entered.contains(&source)
        };
        let alone = |statement: &StatementId| Ids::at(statement.index()..statement.index() + 1);
        let dropped = edit.dropped.iter().filter(stays);
        let restored = edit.restored.iter().filter(stays);
        delta.left.runs.extend(dropped.map(alone));
        delta.entered.runs.extend(restored.map(alone));

        delta.entered.sources = moves.entered;
        delta
    }
}
