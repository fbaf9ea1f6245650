//! The oracle that gives every suspect a switch, and asks the SAT solver for an answer set.
//!
//! Dropping a suspect can bring a conflict about, or remove one whose proof does not have it. So a
//! proposal only says which suspects *may* go, and the solver picks among those. A core is then
//! still a set of which every repair drops one.

use std::cmp::Reverse;

use hashbrown::{HashMap, HashSet};

use super::ledger::{Ledger, Oracle, Verdict};
use crate::budget::{Budget, Interruption};
use crate::engine::{Solution, View};
use crate::error::Result;
use crate::explain::lineage::{Roster, SuspectId};
use crate::id::Id;
use crate::program::switched::Switched;
use crate::search::switches::{Operator, Reply, Switchboard};

/// A larger core is not searched for members that it can do without.
const LARGEST_SHRUNK_CORE: usize = 64;

/// Enrols every suspect of the program. Its number is that of its switch.
pub fn switchboard(
    view: &View<'_>,
    roster: &mut Roster<'_>,
    budget: &Budget,
) -> Result<Switchboard> {
    let mut switch_of = HashMap::new();
    for statement in view.program.statements() {
        if let Some(id) = roster.enrol(view.program, statement) {
            switch_of.insert(statement, id.index());
        }
    }

    let count = roster.met().len();
    let Switched {
        program,
        mut terms,
        switches,
    } = view
        .program
        .switched(&switch_of, count, view.terms, budget)?;

    let mut budget = budget.renewed();
    let mut solution = Solution::default();
    solution.catch_up(&program, &mut terms, &mut budget)?;
    Switchboard::ground(
        &mut solution.view(&program, &mut terms, &mut budget),
        &switches,
    )
}

pub struct Switches<'a> {
    pub operator: Operator<'a>,
    pub count: usize,
}

impl Switches<'_> {
    /// Tells the ledger of some repair, or that there is none.
    pub fn seed(&mut self, ledger: &mut Ledger) -> Result<(), Interruption> {
        match self.operator.ask(&[])? {
            Reply::Possible(dropped) => ledger.add_repair(suspects(&dropped)),
            Reply::Impossible(_) => ledger.add_core(&[]),
        }
        Ok(())
    }

    /// Leaves out the members that the core can do without. The light ones are tried first, since
    /// a core raises the bound by its lightest member.
    fn shrunk(
        &mut self,
        mut core: Vec<usize>,
        ledger: &Ledger,
    ) -> Result<Vec<usize>, Interruption> {
        if core.len() > LARGEST_SHRUNK_CORE {
            return Ok(core);
        }
        core.sort_by_key(|&switch| ledger.weight_of(SuspectId::new(switch)));

        for switch in core.clone() {
            let others: Vec<_> = core
                .iter()
                .copied()
                .filter(|&other| other != switch)
                .collect();
            if !others.is_empty()
                && others.len() < core.len()
                && let Reply::Impossible(smaller) = self.operator.ask(&others)?
            {
                core = smaller;
            }
        }
        Ok(core)
    }

    /// Keeps as many of the `dropped` suspects as it can after all, the heavy ones first.
    fn take_back(
        &mut self,
        mut dropped: Vec<usize>,
        ledger: &mut Ledger,
    ) -> Result<(), Interruption> {
        let mut candidates = dropped.clone();
        candidates.sort_by_key(|&switch| Reverse(ledger.weight_of(SuspectId::new(switch))));

        for candidate in candidates {
            let Ok(position) = dropped.binary_search(&candidate) else {
                continue;
            };
            let mut others = dropped.clone();
            others.remove(position);

            match self.operator.ask(&self.all_but(&others))? {
                Reply::Possible(fewer) => {
                    ledger.add_repair(suspects(&fewer));
                    dropped = fewer;
                }
                Reply::Impossible(core) => ledger.add_core(&suspects(&core)),
            }
        }
        Ok(())
    }

    fn all_but(&self, switches: &[usize]) -> Vec<usize> {
        let switches: HashSet<_> = switches.iter().collect();
        (0..self.count)
            .filter(|one| !switches.contains(one))
            .collect()
    }
}

impl Oracle for Switches<'_> {
    fn test(
        &mut self,
        proposal: &[SuspectId],
        ledger: &mut Ledger,
        _: &mut Budget,
    ) -> Result<Verdict, Interruption> {
        let proposal: Vec<_> = proposal.iter().map(|id| id.index()).collect();
        let mut kept = self.all_but(&proposal);
        let mut verdict = Verdict::Enough;

        // Letting a whole core go makes the next one disjoint from it, and so raises the bound.
        while !ledger.is_hopeless() {
            match self.operator.ask(&kept)? {
                Reply::Possible(dropped) => {
                    ledger.add_repair(suspects(&dropped));
                    self.take_back(dropped, ledger)?;
                    break;
                }
                Reply::Impossible(core) => {
                    let mut core = self.shrunk(core, ledger)?;
                    ledger.add_core(&suspects(&core));
                    core.sort_unstable();
                    kept.retain(|switch| core.binary_search(switch).is_err());
                    verdict = Verdict::TooLittle;
                }
            }
        }
        Ok(verdict)
    }
}

fn suspects(switches: &[usize]) -> Vec<SuspectId> {
    switches.iter().copied().map(SuspectId::new).collect()
}
