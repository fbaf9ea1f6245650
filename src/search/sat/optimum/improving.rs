//! The search from above: each model has to beat the leaders, until none can.

use super::ceiling::Ceiling;
use super::leaders::Leaders;
use super::objective::Objective;
use crate::budget::Interruption;
use crate::search::sat::circuit::Circuit;
use crate::search::sat::solver::{Lit, Verdict};

/// What a turn looks for. The two alternate, so that a level that is hard to settle neither keeps
/// the later ones from improving nor waits for them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    AnyGain,
    /// A gain on the first level that is not settled.
    LeadingGain,
}

pub struct Improving<'a> {
    objective: &'a Objective,
    circuit: Circuit,
    ceiling: Ceiling<'a>,
    /// How many levels the circuit knows to be settled.
    settled: usize,
    aim: Aim,
}

impl<'a> Improving<'a> {
    pub fn new(objective: &'a Objective, circuit: Circuit) -> Improving<'a> {
        Improving {
            objective,
            circuit,
            ceiling: Ceiling::new(&objective.levels),
            settled: 0,
            aim: Aim::AnyGain,
        }
    }

    /// All that its solver has done.
    pub fn work(&self) -> u64 {
        self.circuit.solver.work()
    }

    /// Does about `work`, unless the leaders are proved best sooner.
    pub fn take_turn(&mut self, work: u64, leaders: &mut Leaders) -> Result<(), Interruption> {
        let end = self.work() + work;
        self.aim = match self.aim {
            Aim::AnyGain => Aim::LeadingGain,
            Aim::LeadingGain => Aim::AnyGain,
        };

        while !leaders.are_proved_best() {
            self.catch_up(leaders);
            let demand = self.demand(leaders);
            match self.circuit.solver.solve_until(end, demand.as_slice())? {
                None => break,
                Some(Verdict::Satisfiable) => self.take_model(leaders),
                Some(Verdict::Unsatisfiable) if demand.is_some() => {
                    leaders.settle(self.settled + 1)
                }
                Some(Verdict::Unsatisfiable) => leaders.exhaust(),
            }
        }
        Ok(())
    }

    /// Rules out the models that are no longer wanted.
    fn catch_up(&mut self, leaders: &Leaders) {
        let Some(worst) = leaders.worst() else {
            return;
        };
        self.ceiling.lower_to(worst, &mut self.circuit);

        while self.settled < leaders.settled() {
            self.settled += 1;
            let ties = self.ceiling.ties_on(self.settled, &self.circuit);
            self.circuit.require([ties]);
        }
    }

    /// What to assume, if this turn asks for more than the ceiling does.
    fn demand(&self, leaders: &Leaders) -> Option<Lit> {
        let open_levels = leaders.worst()?.len() - self.settled;
        if self.aim == Aim::AnyGain || open_levels == 1 {
            return None;
        }
        Some(!self.ceiling.ties_on(self.settled + 1, &self.circuit))
    }

    fn take_model(&mut self, leaders: &mut Leaders) {
        let solution = self.objective.read(&self.circuit);
        leaders.offer(solution.clone());

        // The ceiling will rule out the last leader, but not those that are better.
        if leaders.worst() != Some(&solution.totals) {
            self.objective.exclude(&solution, &mut self.circuit);
        }
    }
}
