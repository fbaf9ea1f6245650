//! The edits so far, for undo and redo, and names for the states between them.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::program::StatementId;
use crate::program::edit::Edit;

/// How many edits that take something away, or read it again, the history reaches back over. Only
/// those let it outgrow the program.
pub(super) const DEPTH: usize = 10_000;

/// A number that no call in this process has given before, and never 0.
pub fn unique() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Relaxed)
}

/// What an edit was for, so that undoing it can say so.
#[derive(Clone, Debug)]
pub enum Deed {
    Adding(Subject),
    Dropping(Subject),
    /// The name is that of the first file.
    Loading(Arc<str>),
    Reloading(Arc<str>),
    /// Pinning a model that this search found.
    Adopting {
        search: u64,
    },
    Repairing,
    Reset,
}

/// Some statements, as far as a short sentence needs to know them.
#[derive(Clone, Copy, Debug)]
pub enum Subject {
    One(StatementId),
    Several(usize),
}

impl Subject {
    pub fn of(mut statements: impl ExactSizeIterator<Item = StatementId>) -> Subject {
        match (statements.len(), statements.next()) {
            (1, Some(only)) => Subject::One(only),
            (count, _) => Subject::Several(count),
        }
    }

    pub fn count(self) -> usize {
        match self {
            Subject::One(_) => 1,
            Subject::Several(count) => count,
        }
    }
}

pub struct Entry {
    pub edit: Edit,
    pub deed: Deed,
    /// The state that it leads to.
    state: u64,
}

/// A *state* is a number that names a program. Undo and redo come back to the same number, and
/// no two sessions share one.
pub struct History {
    first_state: u64,
    done: VecDeque<Entry>,
    undone: Vec<Entry>,
    /// How many of both count towards [`DEPTH`].
    depth: usize,
    is_complete: bool,
    is_branch: bool,
}

fn depth_of(edit: &Edit) -> usize {
    if edit.is_one_way() { 0 } else { 1 }
}

impl History {
    pub fn new() -> History {
        History {
            first_state: unique(),
            done: VecDeque::new(),
            undone: Vec::new(),
            depth: 0,
            is_complete: true,
            is_branch: false,
        }
    }

    /// A history with no edits, which starts at the present state of this one.
    pub fn branch(&self) -> History {
        History {
            first_state: self.state(),
            is_branch: true,
            ..History::new()
        }
    }

    /// A branch forgets no edit, since all will be taken back.
    pub fn is_branch(&self) -> bool {
        self.is_branch
    }

    pub fn len(&self) -> usize {
        self.done.len()
    }

    pub fn state(&self) -> u64 {
        self.state_after(self.len())
    }

    /// The state that so many of the edits lead to.
    pub fn state_after(&self, edits: usize) -> u64 {
        let last = self.done.range(..edits).next_back();
        last.map_or(self.first_state, |last| last.state)
    }

    /// How many edits lead to `state`, unless it has been undone or forgotten.
    pub fn edits_up_to(&self, state: u64) -> Option<usize> {
        (0..=self.len()).rfind(|&edits| self.state_after(edits) == state)
    }

    /// The edits that are done, but for the first so many.
    pub fn edits_after(&self, edits: usize) -> impl DoubleEndedIterator<Item = &Edit> {
        self.done.range(edits..).map(|entry| &entry.edit)
    }

    /// The state before the latest edits, as far back as they only adopted models of `search`.
    pub fn state_before_adopting(&self, search: u64) -> u64 {
        let is_adoption = |entry: &&Entry| matches!(entry.deed, Deed::Adopting { search: other } if other == search);
        let last_other = self.done.iter().rfind(|entry| !is_adoption(entry));
        last_other.map_or(self.first_state, |entry| entry.state)
    }

    pub fn push(&mut self, edit: Edit, deed: Deed) {
        for entry in self.undone.drain(..) {
            self.depth -= depth_of(&entry.edit);
        }

        let state = unique();
        self.depth += depth_of(&edit);
        self.done.push_back(Entry { edit, deed, state });

        while self.depth > DEPTH
            && !self.is_branch
            && let Some(oldest) = self.done.pop_front()
        {
            self.depth -= depth_of(&oldest.edit);
            self.first_state = oldest.state;
            self.is_complete = false;
        }
    }

    /// Whether it still goes back to the empty program.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Those that can be undone or redone.
    pub fn edits(&self) -> impl Iterator<Item = &Edit> {
        let entries = self.done.iter().chain(&self.undone);
        entries.map(|entry| &entry.edit)
    }

    pub fn to_undo(&self) -> Option<&Entry> {
        self.done.back()
    }

    pub fn to_redo(&self) -> Option<&Entry> {
        self.undone.last()
    }

    pub fn step_back(&mut self) {
        self.undone.extend(self.done.pop_back());
    }

    pub fn step_forward(&mut self) {
        self.done.extend(self.undone.pop());
    }
}
