//! The public face of the library: a program under edit, and its model on demand.

mod ask;
mod atoms;
mod edit;
mod files;
mod hypotheses;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use hashbrown::HashSet;

use crate::budget::{Budget, Cancel, DEFAULT_LIMIT, HIGHEST_LIMIT};
use crate::engine::{Displaced, Solution, Workspace};
use crate::error::{Diagnostic, Result};
use crate::program::edit::Edit;
use crate::program::schedule::Trial;
use crate::program::source::SourceId;
use crate::program::term::Terms;
use crate::program::{Program, lint};
use crate::syntax::Dialect;
pub(crate) use files::write_atomically;

/// Rules and hypotheses, with undo. The model is computed when a question needs it, and only as
/// far as the edits since the last one reach.
///
/// Literals, rules and hypotheses are given as text, in the syntax of the REPL. A method that
/// fails leaves the session as it was. Nothing is ever printed: see [`Session::take_warnings`].
pub struct Session {
    pub(crate) program: Program,
    pub(crate) terms: Terms,
    solution: Solution,
    /// Names the state of the program, and is never the same for two sessions.
    revision: u64,
    solved: Option<u64>,
    /// The model before this one.
    previous: Option<Displaced>,
    undo: Vec<Edit>,
    redo: Vec<Edit>,
    warnings: Vec<Diagnostic>,
    linted: HashSet<Diagnostic>,
    dialect: Option<Dialect>,
    limit: usize,
    cancel: Cancel,
    lines_added: u32,
    saved: HashSet<std::path::PathBuf>,
    /// The search whose candidate was adopted last, and its hypotheses.
    adopted: Option<(u64, SourceId)>,
}

fn new_revision() -> u64 {
    static REVISIONS: AtomicU64 = AtomicU64::new(0);
    REVISIONS.fetch_add(1, Relaxed)
}

impl Default for Session {
    fn default() -> Session {
        Session::new()
    }
}

impl std::fmt::Debug for Session {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Session")
            .field("edits", &self.undo.len())
            .finish_non_exhaustive()
    }
}

impl Session {
    /// A session with no rules.
    pub fn new() -> Session {
        Session {
            program: Program::default(),
            terms: Terms::default(),
            solution: Solution::default(),
            revision: new_revision(),
            solved: None,
            previous: None,
            undo: Vec::new(),
            redo: Vec::new(),
            warnings: Vec::new(),
            linted: HashSet::new(),
            dialect: None,
            limit: DEFAULT_LIMIT,
            cancel: Cancel::default(),
            lines_added: 0,
            saved: HashSet::new(),
            adopted: None,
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

    pub(crate) fn settings(&self) -> (Option<Dialect>, usize) {
        (self.dialect, self.limit)
    }

    #[allow(dead_code)]
    pub(crate) fn program(&self) -> &Program {
        &self.program
    }

    #[allow(dead_code)]
    pub(crate) fn terms(&self) -> &Terms {
        &self.terms
    }

    pub(crate) fn revision(&self) -> u64 {
        self.revision
    }

    fn budget(&self) -> Budget {
        Budget::new(self.cancel.clone(), self.limit)
    }

    /// The up-to-date model.
    pub(crate) fn workspace(&mut self) -> Result<Workspace<'_>> {
        if self.solved != Some(self.revision) {
            let mut budget = self.budget();
            let displaced = self.solution.update(
                &self.program,
                &mut self.terms,
                &mut budget,
                &Trial::default(),
            )?;
            self.previous = self.solved.replace(self.revision).map(|_| displaced);
            // Only now, since at the prompt a rule often comes before what it uses.
            let warnings = lint::check(&self.program, &self.solution.schedule, &mut self.terms);
            self.warnings.extend(
                warnings
                    .into_iter()
                    .filter(|warning| self.linted.insert(warning.clone())),
            );
        }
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
}
