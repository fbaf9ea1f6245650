//! What the engine computes once some suspects are dropped.

use super::ledger::Ledger;
use super::proofs::Proofs;
use crate::engine::{View, Workspace};
use crate::error::{Error, Result};
use crate::explain::lineage::{Follow, Influence, Roster, SuspectId, Tracer, Trouble};
use crate::explain::listing;
use crate::program::StatementId;
use crate::program::predicate::Role;
use crate::program::schedule::Trial;
use crate::search::switches::{Reply, Switchboard};

/// How many times [`drop_until_clear`] goes after the conflicts that are left.
const MOST_ROUNDS: usize = 32;

/// How a program stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// The automatic model has no conflict.
    Clear,
    /// It has, but other hypotheses give an answer set.
    Solvable,
    /// There is no answer set, or no model within the limits.
    InConflict,
}

/// The clashes and violations of the first round. They include the echoes of other conflicts,
/// and the constraints that are only in doubt, which would be left once those others were gone.
pub fn troubles(view: &View<'_>) -> Vec<Trouble> {
    let mut troubles = Vec::new();
    for positive in listing::predicates_where(view, |role| *role == Role::Visible) {
        let clashes = view.inconsistent_entries(positive).filter(|&atom| {
            view.in_first_round(atom) && view.in_first_round(view.side(atom, positive.complement()))
        });
        let clashes = listing::sorted(view, clashes, usize::MAX);
        troubles.extend(clashes.into_iter().map(Trouble::Clash));
    }

    for constraint in listing::constraints(view) {
        let violated = view
            .entries(constraint)
            .filter(|&one| view.in_first_round(one));
        let violated = listing::sorted(view, violated, usize::MAX);
        troubles.extend(violated.into_iter().map(Trouble::Derived));
    }
    troubles
}

/// How the program stands without `dropped`.
pub fn standing(workspace: &mut Workspace<'_>, dropped: &[StatementId]) -> Result<Standing> {
    let found = without(workspace, dropped, |view| {
        let summary = listing::summary(view);
        if !summary.has_conflicts() {
            return Ok(Standing::Clear);
        }
        if !summary.depends_on_choice {
            return Ok(Standing::InConflict);
        }

        let switchboard = Switchboard::ground(view, &[])?;
        match switchboard.operator(view.budget)?.ask(&[])? {
            Reply::Possible(_) => Ok(Standing::Solvable),
            Reply::Impossible(_) => Ok(Standing::InConflict),
        }
    })?;
    Ok(found.unwrap_or(Standing::InConflict))
}

/// What a round of [`drop_until_clear`] finds.
enum Round {
    Clear,
    Drop(Vec<SuspectId>),
}

/// Adds to `dropped` what removes the conflicts that are left, and those that this brings about.
/// It takes the `shunned` suspects last. It is quick, and neither complete nor least.
pub fn drop_until_clear(
    workspace: &mut Workspace<'_>,
    roster: &mut Roster<'_>,
    influence: &Influence,
    mut dropped: Vec<SuspectId>,
    shunned: &[SuspectId],
) -> Result<Option<Vec<SuspectId>>> {
    for _ in 0..MOST_ROUNDS {
        let statements = roster.statements(&dropped);
        let further = without(workspace, &statements, |view| {
            if !listing::summary(view).has_conflicts() {
                return Ok(Round::Clear);
            }
            let troubles = troubles(view);
            let tracer = Tracer::new(roster, influence, Follow::Everything);
            let lineage = tracer.trace(view, &troubles, &statements)?;

            // These proofs give no true cores, so they get a ledger of their own.
            let mut ledger = Ledger::new();
            ledger.admit(roster.met());
            ledger.shun(shunned);
            let mut proofs = Proofs::new(&lineage);
            proofs.seed(&mut ledger);
            ledger.begin(&mut proofs, view.budget)?;
            Ok(Round::Drop(ledger.best.unwrap_or_default()))
        })?;

        match further {
            Some(Round::Clear) => return Ok(Some(dropped)),
            Some(Round::Drop(further)) if !further.is_empty() => dropped.extend(further),
            Some(Round::Drop(_)) | None => break,
        }
    }
    Ok(None)
}

/// Lets `look` at the model without some statements, unless that runs away or overflows.
fn without<T>(
    workspace: &mut Workspace<'_>,
    dropped: &[StatementId],
    look: impl FnOnce(&mut View<'_>) -> Result<T>,
) -> Result<Option<T>> {
    let trial = Trial {
        dropped: dropped.iter().copied().collect(),
        ..Trial::default()
    };
    match workspace.try_out(&trial, |view, _| look(view)) {
        Ok(seen) => Ok(Some(seen)),
        Err(Error::TooLarge(_) | Error::Input(_)) => Ok(None),
        Err(error) => Err(error),
    }
}
