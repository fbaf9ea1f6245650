//! Splits into cases where nothing more follows. It looks ahead to pick the split: best is a
//! literal that fails both ways, next one that fails one way, and last one that decides much.

use std::cmp::Reverse;

use super::formula::Claim;
use super::inference::InferenceId;
use super::trail::{Halt, Trail};
use crate::budget::Interruption;
use crate::ground::{Node, Truth};

/// Nobody follows cases that are nested deeper.
const MOST_NESTED_CASES: usize = 12;
/// Looking ahead costs as much as there are open literals, so for each so many of them, one more
/// of the claims that it finds to fail is refuted before it looks again.
const LITERALS_PER_EXTRA_CLAIM: usize = 50;

struct Case {
    supposition: InferenceId,
    /// The length of the trail before it.
    start: usize,
}

/// What trying a claim has shown.
#[derive(Clone, Copy)]
struct Trial {
    claim: Claim,
    fails: bool,
    consequences: usize,
}

/// How good a literal is to split on. Less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Promise {
    /// Both cases fail, after so many steps.
    Ends(usize),
    /// One case fails, and the other has so many consequences.
    Decides(Reverse<usize>),
    /// The product of the consequences of the two cases.
    Narrows(Reverse<usize>),
}

struct Splitter<'t, 'g> {
    trail: &'t mut Trail<'g>,
    /// The value of the trail's `work` at which to give up.
    most_work: usize,
    cases: Vec<Case>,
    /// Claims that failed when they were last tried, the most telling last.
    failing: Vec<Claim>,
}

/// Goes on from a quiet trail to a contradiction that rests on no supposition. If that takes more
/// than `effort`, the trail is left with all that it had, and with no case open.
pub fn split(trail: &mut Trail<'_>, effort: usize) -> Option<InferenceId> {
    let start = trail.len();
    let mut splitter = Splitter {
        most_work: trail.work + effort,
        trail,
        cases: Vec::new(),
        failing: Vec::new(),
    };

    // To run out of time is one more way to give up.
    let contradiction = splitter.run().ok();
    trail.truncate(start);
    contradiction
}

impl Splitter<'_, '_> {
    fn run(&mut self) -> Result<InferenceId, Interruption> {
        loop {
            let Halt::Broken(law) = self.trail.propagate()? else {
                self.open_case()?;
                continue;
            };

            let contradiction = self.trail.contradiction(law);
            if self.trail.inferences[contradiction].cases.is_empty() {
                return Ok(contradiction);
            }
            self.close_cases(contradiction);
        }
    }

    fn open_case(&mut self) -> Result<(), Interruption> {
        if self.cases.len() == MOST_NESTED_CASES {
            return Err(Interruption::OutOfSteps);
        }

        let claim = self.next_supposition()?;
        let start = self.trail.len();
        let supposition = self.trail.suppose(claim);
        self.cases.push(Case { supposition, start });
        Ok(())
    }

    /// Refutes the innermost supposition that a contradiction rests on. Those inside it were idle.
    fn close_cases(&mut self, contradiction: InferenceId) {
        while let Some(Case { supposition, start }) = self.cases.pop() {
            self.trail.truncate(start);
            let rests_on = &self.trail.inferences[contradiction].cases;
            if rests_on.contains(&supposition) {
                self.trail.refute(supposition, contradiction);
                return;
            }
        }
    }

    fn next_supposition(&mut self) -> Result<Claim, Interruption> {
        while let Some(claim) = self.failing.pop() {
            if self.is_open(claim.node) && self.try_out(claim)?.fails {
                return Ok(claim);
            }
        }

        let splits = self.look_ahead()?;
        let Some((&(promise, best), others)) = splits.split_first() else {
            // Every literal has a value and no law is broken, so there is nothing to refute.
            return Err(Interruption::Finished);
        };

        if let Promise::Decides(_) = promise {
            let extra = others.iter().take(splits.len() / LITERALS_PER_EXTRA_CLAIM);
            let failing = extra.filter(|(promise, _)| matches!(promise, Promise::Decides(_)));
            self.failing = failing.map(|&(_, claim)| claim).rev().collect();
        }
        Ok(best)
    }

    fn is_open(&self, node: Node) -> bool {
        self.trail.theory.premises.is_atom(node) && self.trail.value(node) == Truth::Open
    }

    /// For each open literal, the case to take first. The best come first.
    fn look_ahead(&mut self) -> Result<Vec<(Promise, Claim)>, Interruption> {
        let mut splits = Vec::new();
        for node in self.trail.theory.ground.rules.nodes().iter() {
            if self.is_open(node) {
                let with = self.try_out(Claim { node, holds: true })?;
                let without = self.try_out(with.claim.opposite())?;
                splits.push(judge(with, without));
            }
        }
        splits.sort_by_key(|&(promise, _)| promise);
        Ok(splits)
    }

    fn try_out(&mut self, claim: Claim) -> Result<Trial, Interruption> {
        if self.trail.work > self.most_work {
            return Err(Interruption::OutOfSteps);
        }

        let (halt, consequences) = self.trail.try_out(claim)?;
        Ok(Trial {
            claim,
            fails: halt != Halt::Quiet,
            consequences,
        })
    }
}

fn judge(with: Trial, without: Trial) -> (Promise, Claim) {
    match (with.fails, without.fails) {
        (true, true) => {
            let steps = with.consequences + without.consequences;
            (Promise::Ends(steps), with.claim)
        }
        (true, false) => (Promise::Decides(Reverse(without.consequences)), with.claim),
        (false, true) => (Promise::Decides(Reverse(with.consequences)), without.claim),
        (false, false) => {
            let product = with.consequences * without.consequences;
            (Promise::Narrows(Reverse(product)), with.claim)
        }
    }
}
