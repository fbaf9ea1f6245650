//! What a session holds, its settings, and how its model is kept up to date.

use std::path::PathBuf;

use hashbrown::{HashMap, HashSet};

use super::history::{History, unique};
use crate::budget::{Budget, Cancel, DEFAULT_LIMIT, HIGHEST_LIMIT};
use crate::engine::{Displaced, Solution, Workspace};
use crate::error::{Diagnostic, Result};
use crate::program::Program;
use crate::program::lint::Linter;
use crate::program::load::Snapshot;
use crate::program::term::Terms;
use crate::syntax::Dialect;

/// Rules and hypotheses, with undo. The model is computed when a question needs it, and only as
/// far as the edits since the last one reach.
///
/// Literals, rules and hypotheses are given as text, in the syntax of the REPL. A method that
/// fails leaves the session as it was. Nothing is ever printed: see [`Session::take_warnings`].
pub struct Session {
    pub(super) program: Program,
    pub(super) terms: Terms,
    pub(super) history: History,
    /// Changes with every edit, undo and redo.
    pub(super) revision: u64,

    pub(super) solution: Solution,
    /// The revision that `solution` is the model of.
    solved: Option<u64>,
    /// The model before this one.
    pub(super) previous: Option<Displaced>,
    /// The states of the history in which a search ran, to tell its results from another session's.
    pub(super) searched: HashSet<u64>,

    pub(super) warnings: Vec<Diagnostic>,
    pub(super) linter: Linter,

    pub(super) dialect: Option<Dialect>,
    limit: usize,
    cancel: Cancel,

    /// The texts given to [`Session::add`] and [`Session::pin`] are numbered as one long text.
    pub(super) lines_added: u32,
    /// The files that this session has saved to.
    pub(super) saved: HashSet<PathBuf>,
    /// What it saved to those that were loaded.
    pub(super) snapshots: HashMap<PathBuf, Snapshot>,
}

impl Default for Session {
    fn default() -> Session {
        Session::new()
    }
}

impl std::fmt::Debug for Session {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Session")
            .field("edits", &self.history.len())
            .finish_non_exhaustive()
    }
}

impl Session {
    /// A session with no rules.
    pub fn new() -> Session {
        Session {
            program: Program::default(),
            terms: Terms::default(),
            history: History::new(),
            revision: unique(),
            solution: Solution::default(),
            solved: None,
            previous: None,
            searched: HashSet::new(),
            warnings: Vec::new(),
            linter: Linter::default(),
            dialect: None,
            limit: DEFAULT_LIMIT,
            cancel: Cancel::default(),
            lines_added: 0,
            saved: HashSet::new(),
            snapshots: HashMap::new(),
        }
    }

    /// A handle with which another thread can stop this session's work.
    pub fn cancel_handle(&self) -> Cancel {
        self.cancel.clone()
    }

    /// Reads all later text in `dialect`. With `None`, a file's name decides, and other text is 4SP.
    pub fn set_dialect(&mut self, dialect: Option<Dialect>) {
        self.dialect = dialect;
    }

    /// Sets how many literals a model may have: 50 million at first, and 500 million at most.
    pub fn set_max_literals(&mut self, limit: usize) {
        self.limit = limit.min(HIGHEST_LIMIT);
    }

    /// The warnings since the last call.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.warnings.extend(self.solution.take_warnings());
        std::mem::take(&mut self.warnings)
    }

    pub(crate) fn dialect(&self) -> Option<Dialect> {
        self.dialect
    }

    pub(crate) fn max_literals(&self) -> usize {
        self.limit
    }

    pub(crate) fn program(&self) -> &Program {
        &self.program
    }

    pub(crate) fn terms(&self) -> &Terms {
        &self.terms
    }

    pub(crate) fn revision(&self) -> u64 {
        self.revision
    }

    pub(super) fn budget(&self) -> Budget {
        Budget::new(self.cancel.clone(), self.limit)
    }

    /// The up-to-date model.
    pub(crate) fn workspace(&mut self) -> Result<Workspace<'_>> {
        self.solve()?;
        Ok(self.last_workspace())
    }

    /// The model that was computed last, without computing one.
    pub(crate) fn last_workspace(&mut self) -> Workspace<'_> {
        Workspace {
            budget: self.budget(),
            program: &self.program,
            terms: &mut self.terms,
            solution: &mut self.solution,
        }
    }

    /// Brings the model up to date.
    pub(super) fn solve(&mut self) -> Result<()> {
        if self.solved == Some(self.revision) {
            return Ok(());
        }
        let mut budget = self.budget();
        let update = self
            .solution
            .catch_up(&self.program, &mut self.terms, &mut budget)?;
        self.program.clear_backlog();

        // Only now, since at the prompt a rule often comes before what it uses.
        let schedule = &self.solution.schedule;
        let warnings =
            self.linter
                .check(&self.program, schedule, &update.revision, &mut self.terms);
        self.warnings.extend(warnings);

        if self.solved.is_some() {
            self.previous = Some(update.displaced);
        }
        self.solved = Some(self.revision);
        Ok(())
    }
}
