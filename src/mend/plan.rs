//! Goes from the quick ways to find a repair to the complete one.
//!
//! 1. The firm proofs of the conflicts give cores and a repair. In a monotone program that is all.
//! 2. Otherwise that repair may leave conflicts or make new ones, and more is dropped until none is left.
//! 3. The SAT solver then finds the lightest repair, starting from those cores and that repair.

use std::time::Duration;

use super::ledger::Ledger;
use super::outcome::{RepairStatus, Scope, WholeRepair};
use super::proofs::Proofs;
use super::switches::{Switches, switchboard};
use super::trials::{Standing, drop_until_clear, standing, troubles};
use crate::budget::Budget;
use crate::engine::{Entry, View, Workspace};
use crate::error::{Error, Result};
use crate::explain::lineage::{Follow, Influence, Roster, SuspectId, Tier, Tracer};
use crate::explain::listing;
use crate::explain::repair::{Proposal, of_drops};
use crate::explain::suspects::{Kind, Suspects};

/// A first repair gets at least this long, and so does checking the last.
const LEAST_TIME: Duration = Duration::from_secs(2);

/// Gives the REPL command that carries out a proposal.
type Wording = fn(&Proposal) -> String;

/// Searches for about `time`.
pub fn search(
    workspace: &mut Workspace<'_>,
    suspects: &Suspects,
    time: Duration,
    wording: Wording,
) -> Result<WholeRepair> {
    let clock = Clock::new(workspace.budget.renewed(), time);
    let scope = if suspects.are_declared() {
        Scope::Declared
    } else {
        Scope::Facts
    };

    workspace.budget = clock.first_repair.clone();
    match clock.unless_late(standing(workspace, &[]))? {
        Some(Standing::InConflict) => {}
        Some(standing) => {
            let mut found = WholeRepair::new(RepairStatus::NothingWrong, scope);
            found.needs_search = standing == Standing::Solvable;
            return Ok(found);
        }
        None => {
            let mut found = WholeRepair::new(RepairStatus::Unfinished, scope);
            found.timed_out = true;
            return Ok(found);
        }
    }

    if suspects.begin_with_mappings() {
        let roster = Roster::new(suspects, Tier::Mappings);
        let found = Mender::new(workspace, roster, &clock).run(Scope::Mappings, wording)?;
        if found.status != RepairStatus::NothingHelps {
            return Ok(found);
        }
    }

    let roster = Roster::new(suspects, Tier::Facts);
    let found = Mender::new(workspace, roster, &clock).run(scope, wording)?;
    if found.status != RepairStatus::NothingHelps || suspects.are_declared() {
        return Ok(found);
    }
    let roster = Roster::new(suspects, Tier::FactsAndRules);
    Mender::new(workspace, roster, &clock).run(Scope::FactsAndRules, wording)
}

struct Clock {
    time: Duration,
    /// Only the user ends this.
    untimed: Budget,
    first_repair: Budget,
    whole_search: Budget,
}

impl Clock {
    fn new(untimed: Budget, time: Duration) -> Clock {
        Clock {
            time,
            first_repair: untimed.clone().within(time.max(LEAST_TIME)),
            whole_search: untimed.clone().within(time),
            untimed,
        }
    }

    /// For a trial that may run away once a suspect is gone, and must leave time for other ways.
    fn part_of_time(&self) -> Budget {
        let left = self.first_repair.time_left().unwrap_or(Duration::MAX);
        self.first_repair.clone().within(left / 3)
    }

    /// For recomputing the model after the search.
    fn for_checking(&self) -> Budget {
        self.untimed.clone().within(self.time.max(LEAST_TIME))
    }

    /// Takes the end of the time for the lack of a result. Being cancelled stays an error.
    fn unless_late<T>(&self, result: Result<T, impl Into<Error>>) -> Result<Option<T>> {
        match result.map_err(Into::into) {
            Ok(value) => Ok(Some(value)),
            Err(Error::Cancelled) if self.untimed.check().is_ok() => Ok(None),
            Err(error) => Err(error),
        }
    }
}

struct Mender<'m, 'w, 's> {
    workspace: &'m mut Workspace<'w>,
    clock: &'m Clock,
    roster: Roster<'s>,
    influence: Influence,
    ledger: Ledger,
    obstacle: Option<String>,
}

impl<'m, 'w, 's> Mender<'m, 'w, 's> {
    fn new(workspace: &'m mut Workspace<'w>, roster: Roster<'s>, clock: &'m Clock) -> Self {
        Mender {
            influence: Influence::new(&workspace.view(), &roster),
            workspace,
            clock,
            roster,
            ledger: Ledger::new(),
            obstacle: None,
        }
    }

    fn run(mut self, scope: Scope, wording: Wording) -> Result<WholeRepair> {
        let clock = self.clock;
        let is_monotone = self.influence.is_monotone(&self.workspace.view());

        // Elsewhere, most of the time is kept for the steps that follow.
        let share = if is_monotone {
            clock.time
        } else {
            clock.time / 4
        };
        clock.unless_late(self.hit_proofs(clock.whole_search.clone().within(share)))?;

        let checked = self.ledger.best.clone();
        let patience = if is_monotone {
            clock.for_checking()
        } else {
            clock.part_of_time()
        };
        let mut standing = self.check_best(patience)?;
        if standing == Standing::InConflict && !self.ledger.is_hopeless() {
            self.mend_best()?;
        }
        let is_settled = self.ledger.is_hopeless() || self.ledger.is_proved();
        if !is_settled && (!is_monotone || standing == Standing::InConflict) {
            self.ask_solver()?;
        }
        if standing == Standing::InConflict || self.ledger.best != checked {
            standing = self.check_best(clock.for_checking())?;
        }
        self.conclude(standing, scope, wording)
    }

    /// Leaves the ledger with true cores, and with a best repair that has yet to be checked.
    fn hit_proofs(&mut self, mut budget: Budget) -> Result<()> {
        self.workspace.budget = self.clock.first_repair.clone();
        let view = &mut self.workspace.view();
        let troubles = troubles(view);
        let tracer = Tracer::new(&mut self.roster, &self.influence, Follow::Firm);
        let lineage = tracer.trace(view, &troubles, &[])?;
        self.ledger.admit(self.roster.met());

        let mut proofs = Proofs::new(&lineage);
        if let Some(lasting) = proofs.lasting_conflict() {
            self.obstacle = Some(conflict_in_words(view, troubles[lasting].entry()));
            self.ledger.add_core(&[]);
            return Ok(());
        }

        proofs.seed(&mut self.ledger);
        self.ledger.begin(&mut proofs, view.budget)?;
        Ok(self.ledger.improve(&mut proofs, &mut budget)?)
    }

    /// How the program stands after the best repair. Without one, it is as it was.
    fn check_best(&mut self, budget: Budget) -> Result<Standing> {
        let Some(best) = self.ledger.best.as_deref().filter(|best| !best.is_empty()) else {
            return Ok(Standing::InConflict);
        };
        self.workspace.budget = budget;
        let found = standing(self.workspace, &self.roster.statements(best));
        Ok(self
            .clock
            .unless_late(found)?
            .unwrap_or(Standing::InConflict))
    }

    /// Replaces a best repair that is none by one that drops more, or else by one that drops others.
    fn mend_best(&mut self) -> Result<()> {
        let failed = self.ledger.best.take().unwrap_or_default();
        self.ledger.best = self.drop_until_clear(failed.clone(), &[])?;
        if self.ledger.best.is_none() && !failed.is_empty() {
            self.ledger.best = self.drop_until_clear(Vec::new(), &failed)?;
        }
        Ok(())
    }

    fn drop_until_clear(
        &mut self,
        start: Vec<SuspectId>,
        shunned: &[SuspectId],
    ) -> Result<Option<Vec<SuspectId>>> {
        self.workspace.budget = self.clock.part_of_time();
        let roster = &mut self.roster;
        let found = drop_until_clear(self.workspace, roster, &self.influence, start, shunned);
        self.ledger.admit(self.roster.met());
        Ok(self.clock.unless_late(found)?.flatten())
    }

    fn ask_solver(&mut self) -> Result<()> {
        let known = self.ledger.clone();
        let searched = self.search_switches();
        match self.clock.unless_late(searched) {
            // The program with switches may be too large to ground, and what is known still stands.
            Ok(_) | Err(Error::TooLarge(_) | Error::Input(_)) => {}
            Err(error) => return Err(error),
        }

        // Dropping can leave a pin without its default literal, which the solver does not see. Its
        // repairs are then still repairs, but its cores prove nothing.
        let schedule = self.workspace.view().schedule;
        let may_drop_rules = self.roster.met().iter().any(|one| one.kind == Kind::Rule);
        if !schedule.patterns.is_empty() || (may_drop_rules && !schedule.pins.is_empty()) {
            let best = self.ledger.best.take();
            self.ledger = known;
            self.ledger.admit(self.roster.met());
            self.ledger.best = best;
        }
        Ok(())
    }

    fn search_switches(&mut self) -> Result<()> {
        let mut budget = match self.ledger.best {
            Some(_) => self.clock.whole_search.clone(),
            None => self.clock.first_repair.clone(),
        };
        budget.check()?;
        let switchboard = switchboard(&self.workspace.view(), &mut self.roster, &budget)?;
        self.ledger.admit(self.roster.met());

        let solvers_budget = budget.clone();
        let mut switches = Switches {
            operator: switchboard.operator(&solvers_budget)?,
            count: self.roster.met().len(),
        };
        switches.seed(&mut self.ledger)?;
        self.ledger.begin(&mut switches, &mut budget)?;
        Ok(self.ledger.improve(&mut switches, &mut budget)?)
    }

    /// `standing` is that after the best repair.
    fn conclude(self, standing: Standing, scope: Scope, wording: Wording) -> Result<WholeRepair> {
        if self.ledger.is_hopeless() {
            let mut found = WholeRepair::new(RepairStatus::NothingHelps, scope);
            found.obstacle = self.obstacle;
            return Ok(found);
        }

        let mut found = WholeRepair::new(RepairStatus::Unfinished, scope);
        found.lower_bound = self.ledger.bound.to_f64();
        let is_late = self.clock.whole_search.check().is_err();

        if let Some(best) = &self.ledger.best
            && standing != Standing::InConflict
        {
            self.workspace.budget = self.clock.untimed.clone();
            let statements = self.roster.statements(best);
            found.repairs = vec![of_drops(self.workspace, &statements, wording)?];
            found.status = RepairStatus::Repaired;
            found.weight = self.roster.weight(best).to_f64();
            found.proved_best = self.ledger.is_proved();
            found.needs_search = standing == Standing::Solvable;
        }
        found.timed_out = is_late && !found.proved_best;
        Ok(found)
    }
}

/// A clash by its atom, and a violation by its constraint's place.
fn conflict_in_words(view: &View<'_>, entry: Entry) -> String {
    match listing::violation(view, entry) {
        Some(violation) => format!("the violation of the constraint at {}", violation.source),
        None => format!("the clash on {}", view.show_entry(entry)),
    }
}
