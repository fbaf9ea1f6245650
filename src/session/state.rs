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
use crate::program::term::{Prefixes, Terms};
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
    /// What `solution` is the model of.
    solved: Option<Moment>,
    pub(super) previous: Option<Previous>,
    /// The states that the user has named.
    pub(super) marks: HashMap<String, u64>,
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

/// A revision, and the state of the history at that time.
#[derive(Clone, Copy)]
struct Moment {
    revision: u64,
    state: u64,
}

/// The model that was computed before the present one.
pub(super) struct Previous {
    pub model: Displaced,
    pub state: u64,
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
            marks: HashMap::new(),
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

    /// Has results name IRIs by the prefixes that are in force, until [`Session::show_in_full`].
    pub(crate) fn show_prefixed(&mut self) {
        self.terms.show_with(self.program.prefixes(&self.terms));
    }

    pub(crate) fn show_in_full(&mut self) {
        self.terms.show_with(Prefixes::default());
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

    /// Makes the session answer to another handle, and returns the one that it had.
    pub(crate) fn replace_cancel(&mut self, cancel: Cancel) -> Cancel {
        std::mem::replace(&mut self.cancel, cancel)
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

    pub(super) fn has_model_of(&self, revision: u64) -> bool {
        self.solved
            .is_some_and(|solved| solved.revision == revision)
    }

    /// Brings the model up to date.
    pub(super) fn solve(&mut self) -> Result<()> {
        // A visit to another state can leave a backlog, as where it changed a constant.
        let is_unedited = self.has_model_of(self.revision);
        if is_unedited && !self.program.has_backlog() {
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

        if !is_unedited && let Some(Moment { state, .. }) = self.solved {
            let model = update.displaced;
            self.previous = Some(Previous { model, state });
        }
        self.solved = Some(Moment {
            revision: self.revision,
            state: self.history.state(),
        });
        Ok(())
    }
}
