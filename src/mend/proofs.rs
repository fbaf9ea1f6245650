//! The oracle over the derivations of the conflicts. It keeps the suspects one by one, and drops
//! each that would let a conflict follow. The suspects of that conflict's proof are a core.

use std::cmp::Reverse;

use hashbrown::HashSet;

use super::ledger::{Ledger, Oracle, Verdict};
use crate::budget::{Budget, Interruption};
use crate::explain::lineage::{Closure, Lineage, Meaning, SuspectId, Vertex};

/// How many of the conflicts that one suspect brings about are asked for their proofs.
const MOST_CORES_AT_ONCE: usize = 16;
/// One round reads proofs of this many times the size of the graph. Where long proofs overlap,
/// reading all would take the square of it.
const READINGS_OF_GRAPH: usize = 32;

pub struct Proofs<'l> {
    lineage: &'l Lineage,
    /// Between rounds, it keeps no suspect.
    closure: Closure<'l>,
    /// All false, except while a proof is being read.
    is_read: Vec<bool>,
    /// How many more vertices of proofs this round may read.
    allowance: usize,
}

impl<'l> Proofs<'l> {
    pub fn new(lineage: &'l Lineage) -> Proofs<'l> {
        Proofs {
            lineage,
            closure: Closure::new(lineage),
            is_read: vec![false; lineage.vertices().len()],
            allowance: 0,
        }
    }

    /// The position of a conflict that follows whichever suspects are dropped, if there is one.
    /// The oracle pays no heed to those.
    pub fn lasting_conflict(&self) -> Option<usize> {
        let mut conflicts = self.lineage.conflicts.iter();
        conflicts.position(|&conflict| self.closure.follows(conflict))
    }

    /// Gives the ledger a core for each conflict, so that its first proposal is a good one.
    pub fn seed(&mut self, ledger: &mut Ledger) {
        self.start_round();
        let start = self.closure.mark();
        let everyone = self.lineage.suspects().map(|(_, vertex)| vertex);
        let conflicts = self.closure.keep(everyone, usize::MAX);
        self.add_cores(&conflicts, ledger);
        self.closure.go_back(start);
    }

    fn start_round(&mut self) {
        self.allowance = READINGS_OF_GRAPH * self.lineage.vertices().len();
    }

    fn add_cores(&mut self, conflicts: &[Vertex], ledger: &mut Ledger) {
        for &conflict in conflicts {
            if self.allowance == 0 {
                return;
            }
            ledger.add_core(&self.suspects_of_proof(conflict));
        }
    }

    fn suspects_of_proof(&mut self, conflict: Vertex) -> Vec<SuspectId> {
        let mut proof = vec![conflict];
        let mut next = 0;
        while let Some(&vertex) = proof.get(next) {
            next += 1;
            for &premise in self.closure.premises_of(vertex) {
                if !self.is_read[premise] {
                    self.is_read[premise] = true;
                    proof.push(premise);
                }
            }
        }
        self.allowance = self.allowance.saturating_sub(proof.len());

        let mut suspects = Vec::new();
        for vertex in proof {
            self.is_read[vertex] = false;
            if let Meaning::Suspect(id) = self.lineage.meanings[vertex] {
                suspects.push(id);
            }
        }
        suspects
    }

    /// Returns the suspects that could not be kept, in the order given.
    fn keep_in_turn(
        &mut self,
        order: &[(SuspectId, Vertex)],
        ledger: &mut Ledger,
        budget: &Budget,
    ) -> Result<Vec<SuspectId>, Interruption> {
        let mut dropped = Vec::new();
        for &(suspect, vertex) in order {
            let before = self.closure.mark();
            let conflicts = self.closure.keep([vertex], MOST_CORES_AT_ONCE);
            if !conflicts.is_empty() {
                self.add_cores(&conflicts, ledger);
                self.closure.go_back(before);
                dropped.push(suspect);
                budget.check()?;
            }
        }
        Ok(dropped)
    }
}

impl Oracle for Proofs<'_> {
    fn test(
        &mut self,
        proposal: &[SuspectId],
        ledger: &mut Ledger,
        budget: &mut Budget,
    ) -> Result<Verdict, Interruption> {
        // Those that come early are likeliest to stay. Chance makes each round find other cores.
        let proposal: HashSet<_> = proposal.iter().copied().collect();
        let mut order: Vec<_> = self.lineage.suspects().collect();
        ledger.rng.shuffle(&mut order);
        order.sort_by_key(|&(id, _)| (proposal.contains(&id), Reverse(ledger.weight_of(id))));

        self.start_round();
        let start = self.closure.mark();
        let dropped = self.keep_in_turn(&order, ledger, budget);
        self.closure.go_back(start);
        let dropped = dropped?;

        let is_enough = dropped.iter().all(|id| proposal.contains(id));
        ledger.add_repair(dropped);
        Ok(if is_enough {
            Verdict::Enough
        } else {
            Verdict::TooLittle
        })
    }
}
