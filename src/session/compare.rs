//! Compares the model with that of another state: an earlier one, or one that edits would lead to.

use super::history::History;
use super::state::Session;
use crate::budget::Budget;
use crate::engine::{Displaced, View};
use crate::error::{Diagnostic, Result};
use crate::explain::Shortlist;
use crate::explain::diff::{Difference, Direction, differences};
use crate::program::edit::Edit;

/// What to go back to, once some edits have been tried.
#[must_use]
pub(crate) struct Supposition {
    history: History,
    revision: u64,
    lines_added: u32,
}

/// Earlier states.
impl Session {
    /// The atoms whose values differ from those of the model computed before this one, however
    /// many edits ago that was.
    pub fn diff(&mut self) -> Result<Vec<Difference>> {
        self.solve()?;
        Ok(self.differences_from_previous(usize::MAX).first)
    }

    /// The atoms that the last edit changed, which is the one that [`Session::undo`] would take back.
    pub fn diff_of_last_edit(&mut self) -> Result<Vec<Difference>> {
        Ok(self.differences_by_last_edit(usize::MAX)?.first)
    }

    /// Gives the present state a name, for [`Session::diff_since`]. That is no edit.
    pub fn mark(&mut self, name: &str) {
        self.marks.insert(name.to_owned(), self.history.state());
    }

    /// The atoms that have changed since [`Session::mark`] gave this name. It is an error if that
    /// state has been undone.
    pub fn diff_since(&mut self, mark: &str) -> Result<Vec<Difference>> {
        Ok(self.differences_since_mark(mark, usize::MAX)?.first)
    }

    pub(crate) fn differences_by_last_edit(
        &mut self,
        most: usize,
    ) -> Result<Shortlist<Difference>> {
        self.differences_since(self.history.len().saturating_sub(1), most)
    }

    pub(crate) fn differences_since_mark(
        &mut self,
        mark: &str,
        most: usize,
    ) -> Result<Shortlist<Difference>> {
        let Some(&state) = self.marks.get(mark) else {
            let error = Diagnostic::new(format!("no state is named `{mark}`"))
                .hint("`:mark NAME` names the present one")
                .suggest(mark, self.marks.keys().map(String::as_str));
            return Err(error.into());
        };
        let Some(edits) = self.history.edits_up_to(state) else {
            let error = Diagnostic::new(format!("the state named `{mark}` is not in the history"));
            return Err(error.hint("it has been undone, or is too old").into());
        };
        self.differences_since(edits, most)
    }

    /// Compares with the state after so many edits.
    fn differences_since(&mut self, edits: usize, most: usize) -> Result<Shortlist<Difference>> {
        self.solve()?;
        let state = self.history.state_after(edits);
        if self
            .previous
            .as_ref()
            .is_some_and(|previous| previous.state == state)
        {
            return Ok(self.differences_from_previous(most));
        }

        let later: Vec<_> = self.history.edits_after(edits).cloned().collect();
        let mut undone = 0;
        let mut go_back = || {
            let budget = self.budget();
            for edit in later.iter().rev() {
                self.program
                    .apply(&edit.inverse(), &mut self.terms, &budget)?;
                undone += 1;
            }
            self.look_at_backlog(|view, present| {
                differences(view, present, Direction::Back, &[], most)
            })
        };
        let found = go_back();

        for edit in &later[later.len() - undone..] {
            self.return_by(edit);
        }
        found
    }

    fn differences_from_previous(&mut self, most: usize) -> Shortlist<Difference> {
        let mut budget = self.budget();
        let Some(previous) = &self.previous else {
            return Shortlist::new([].into_iter(), most);
        };
        let view = self
            .solution
            .view(&self.program, &mut self.terms, &mut budget);
        differences(&view, &previous.model, Direction::Forward, &[], most)
    }
}

/// States that edits would lead to.
impl Session {
    /// What `edits` would change. They are taken back whether or not they succeed, and leave
    /// nothing to undo or redo.
    ///
    /// ```
    /// let mut session = foursp::Session::new();
    /// session.add("wet :- rain.")?;
    /// let changes = session.what_if(|session| session.add("rain."))?;
    /// assert_eq!(changes.len(), 2);
    /// assert!(session.model()?.true_atoms.is_empty());
    /// # Ok::<(), foursp::Error>(())
    /// ```
    pub fn what_if(
        &mut self,
        edits: impl FnOnce(&mut Session) -> Result<()>,
    ) -> Result<Vec<Difference>> {
        let supposition = self.suppose()?;
        let found = edits(self).and_then(|()| self.supposed_differences(&supposition, usize::MAX));
        self.take_back(supposition);
        Ok(found?.first)
    }

    /// Starts a history of its own for the edits that follow, until [`Session::take_back`].
    pub(crate) fn suppose(&mut self) -> Result<Supposition> {
        self.solve()?;
        let branch = self.history.branch();
        Ok(Supposition {
            history: std::mem::replace(&mut self.history, branch),
            revision: self.revision,
            lines_added: self.lines_added,
        })
    }

    /// What the edits since [`Session::suppose`] change.
    pub(crate) fn supposed_differences(
        &mut self,
        supposition: &Supposition,
        most: usize,
    ) -> Result<Shortlist<Difference>> {
        if !self.has_model_of(supposition.revision) {
            // A question was asked between the edits.
            return self.differences_since(0, most);
        }
        self.look_at_backlog(|view, real| differences(view, real, Direction::Forward, &[], most))
    }

    pub(crate) fn take_back(&mut self, supposition: Supposition) {
        let branch = std::mem::replace(&mut self.history, supposition.history);
        for edit in branch.edits_after(0).rev() {
            self.return_by(&edit.inverse());
        }
        self.revision = supposition.revision;
        self.lines_added = supposition.lines_added;
        self.sweep_if_due();
    }
}

impl Session {
    /// Lets `look` at the model of the program as it stands, and at the session's model, which that
    /// displaces for the moment.
    fn look_at_backlog<T>(&mut self, look: impl FnOnce(&View<'_>, &Displaced) -> T) -> Result<T> {
        let mut budget = self.budget();
        self.solution
            .peek(&self.program, &mut self.terms, &mut budget, look)
    }

    /// Goes back to a state that the program has been in.
    fn return_by(&mut self, edit: &Edit) {
        let applied = self
            .program
            .apply(edit, &mut self.terms, &Budget::unlimited());
        debug_assert!(applied.is_ok(), "the state has passed its checks before");
    }
}
