//! What is to blame for the conflicts, and how to be rid of them all.

use std::time::Duration;

use super::state::Session;
use crate::error::Result;
use crate::explain::blame::{Blame, Grouping, Key, blame};
use crate::explain::conflicts::{Conflict, conflicts};
use crate::mend::{self, WholeRepair};
use crate::render::repair_command;

/// The steps that the list of conflicts may spend on finding what its rows have in common.
const STEPS_FOR_CAUSES: usize = 2_000_000;

impl Session {
    /// Ranks the [suspects](Session::suspect) by the conflicts that they take part in, by any derivation.
    ///
    /// ```
    /// let mut session = foursp::Session::new();
    /// session.add("says(ann,1). says(bob,2). says(cy,2). :- says(A,X), says(B,Y), X < Y.")?;
    ///
    /// let blame = session.blame()?;
    /// assert_eq!((&*blame.culprits[0].fact, blame.culprits[0].conflicts), ("says(ann,1)", 2));
    /// # Ok::<(), foursp::Error>(())
    /// ```
    pub fn blame(&mut self) -> Result<Blame> {
        self.blame_with(None)
    }

    /// As [`Session::blame`], with [`Blame::groups`].
    pub fn blame_by(&mut self, grouping: Grouping) -> Result<Blame> {
        self.blame_with(Some(&Key::Plain(grouping)))
    }

    pub(crate) fn blame_with(&mut self, key: Option<&Key>) -> Result<Blame> {
        let suspects = self.suspects()?;
        let mut workspace = self.workspace()?;
        let view = &mut workspace.view();
        let roots = conflicts(view)?;
        blame(view, &suspects, &roots, key)
    }

    /// The blame for the model's root causes, unless it is costly to work out.
    pub(crate) fn quick_blame(&mut self, roots: &[Conflict]) -> Option<Blame> {
        let suspects = self.suspects().ok()?;
        let mut workspace = self.workspace().ok()?;
        let view = &mut workspace.view();

        let unlimited = view.budget.limit_steps(STEPS_FOR_CAUSES);
        let found = blame(view, &suspects, roots, None);
        view.budget.restore_steps(unlimited);
        found.ok()
    }

    /// Searches for about `time` for the [suspects](Session::suspect) of least weight without which
    /// the program has an answer set. [`Session::repair`] drops them.
    pub fn repair_all(&mut self, time: Duration) -> Result<WholeRepair> {
        let suspects = self.suspects()?;
        let mut found = mend::search(&mut self.workspace()?, &suspects, time, repair_command)?;
        for repair in &mut found.repairs {
            repair.revision = self.history.state();
        }
        Ok(found)
    }
}
