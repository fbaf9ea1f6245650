//! What is known about the lightest repair, and the loop that finds out more.

use fastrand::Rng;
use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

use super::hitting::{Effort, Family, lightest};
use crate::budget::{Budget, Interruption};
use crate::explain::lineage::SuspectId;
use crate::explain::suspects::{Suspect, Weight};
use crate::id::Id;

/// Tests whether dropping some suspects is enough.
pub trait Oracle {
    /// Tells the ledger of a repair that drops no more than `proposal`, or else of a core that the
    /// proposal misses. It may tell of more cores and repairs besides.
    fn test(
        &mut self,
        proposal: &[SuspectId],
        ledger: &mut Ledger,
        budget: &mut Budget,
    ) -> Result<Verdict, Interruption>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Enough,
    TooLittle,
}

#[derive(Clone)]
pub struct Ledger {
    /// By [`SuspectId`].
    weights: Vec<Weight>,
    cores: IndexSet<Vec<usize>, DefaultHashBuilder>,
    /// The lightest repair so far.
    pub best: Option<Vec<SuspectId>>,
    /// No repair is lighter.
    pub bound: Weight,
    pub rng: Rng,
}

impl Ledger {
    pub fn new() -> Ledger {
        Ledger {
            weights: Vec::new(),
            cores: IndexSet::default(),
            best: None,
            bound: Weight::ZERO,
            rng: Rng::with_seed(0),
        }
    }

    /// Learns the weights of the suspects that a roster has met by now.
    pub fn admit(&mut self, suspects: &[Suspect]) {
        let new = &suspects[self.weights.len()..];
        self.weights
            .extend(new.iter().map(|suspect| suspect.weight));
    }

    /// Makes these suspects heavier than any other.
    pub fn shun(&mut self, suspects: &[SuspectId]) {
        for &suspect in suspects {
            self.weights[suspect] += Weight::MOST;
        }
    }

    pub fn weight_of(&self, suspect: SuspectId) -> Weight {
        self.weights[suspect]
    }

    fn weight(&self, suspects: &[SuspectId]) -> Weight {
        suspects.iter().map(|&id| self.weights[id]).sum()
    }

    pub fn add_core(&mut self, core: &[SuspectId]) {
        let mut members: Vec<_> = core.iter().map(|id| id.index()).collect();
        members.sort_unstable();
        self.cores.insert(members);
    }

    /// Of two repairs that weigh the same, the one that drops fewer suspects is better.
    pub fn add_repair(&mut self, dropped: Vec<SuspectId>) {
        let cost = |repair: &[SuspectId]| (self.weight(repair), repair.len());
        if self
            .best
            .as_ref()
            .is_none_or(|best| cost(&dropped) < cost(best))
        {
            self.best = Some(dropped);
        }
    }

    /// Whether there is an empty core, which no repair can hit.
    pub fn is_hopeless(&self) -> bool {
        self.cores.contains(&Vec::new())
    }

    pub fn is_proved(&self) -> bool {
        let best = self.best.as_ref();
        best.is_some_and(|best| self.weight(best) <= self.bound)
    }

    /// Goes on until the best repair is proved, or that there is none, or the budget ends.
    pub fn improve(
        &mut self,
        oracle: &mut impl Oracle,
        budget: &mut Budget,
    ) -> Result<(), Interruption> {
        let mut effort = Effort::LEAST;
        let mut proposal = Vec::new();

        while !self.is_hopeless() && !self.is_proved() {
            budget.check()?;
            proposal = self.propose(&proposal, effort, budget);

            // While proposals fail, it is cores that are lacking, and rough ones find those sooner.
            if oracle.test(&proposal, self, budget)? == Verdict::Enough {
                effort = effort.doubled();
            }
        }
        Ok(())
    }

    /// One round of [`Ledger::improve`], which is enough for some repair.
    pub fn begin(
        &mut self,
        oracle: &mut impl Oracle,
        budget: &mut Budget,
    ) -> Result<(), Interruption> {
        if !self.is_hopeless() {
            let proposal = self.propose(&[], Effort::LEAST, budget);
            oracle.test(&proposal, self, budget)?;
        }
        Ok(())
    }

    /// A light set that hits every core.
    fn propose(
        &mut self,
        last: &[SuspectId],
        effort: Effort,
        budget: &mut Budget,
    ) -> Vec<SuspectId> {
        // The end of the search is kept for testing what it has found.
        let mut budget = match budget.time_left() {
            Some(left) => budget.renewed().within(left / 4 * 3),
            None => budget.renewed(),
        };

        let sets = self.cores.iter().cloned().collect();
        let family = Family::new(self.weights.iter().copied(), sets);
        let hitting = lightest(family, last, effort, &mut self.rng, &mut budget);
        self.bound = self.bound.max(hitting.bound);
        hitting.pick.ids
    }
}
