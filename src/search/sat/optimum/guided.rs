//! The search from below: it assumes that nothing has to be paid, and gives way only where a core
//! shows that it must. It takes the levels in order, and on each the heavy wishes first.

use std::cmp::Reverse;

use super::leaders::Leaders;
use super::objective::Objective;
use super::relaxation::Relaxation;
use super::rivals;
use super::shrink::{Effort, is_refuted, shrink};
use crate::budget::Interruption;
use crate::search::sat::circuit::Circuit;
use crate::search::sat::solver::{Lit, Verdict};

/// A side question may take as much work as the last core did, but always this much.
const LEAST_EFFORT: u64 = 10_000;
/// And shrinking a core may take as much as this many side questions.
const QUESTIONS_PER_CORE: u64 = 20;

/// After shrinking, all wishes have to be assumed afresh. Where they are more than this, that is
/// worth it only for a core that took some work for each of them.
const FEW_WISHES: usize = 1000;
const WORK_PER_WISH: u64 = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// The level is new.
    Starting,
    /// Cores are found and charged for, until the remaining wishes have a model.
    Charging,
    /// The wishes that those cores call for are made.
    Relaxing,
}

pub struct Guided<'a> {
    objective: &'a Objective,
    circuit: Circuit,
    level: usize,
    relaxation: Relaxation,
    stage: Stage,
    /// Lighter wishes are left for later.
    least_weight: i128,
    assumed: Vec<Lit>,
    /// The solver's work when it began to look for the next core.
    began_at: u64,
    /// What a side question may take.
    effort: u64,
}

impl<'a> Guided<'a> {
    /// The objective must have a level.
    pub fn new(objective: &'a Objective, circuit: Circuit) -> Guided<'a> {
        Guided {
            objective,
            circuit,
            level: 0,
            relaxation: Relaxation::new(&objective.levels[0]),
            stage: Stage::Starting,
            least_weight: i128::MAX,
            assumed: Vec::new(),
            began_at: 0,
            effort: LEAST_EFFORT,
        }
    }

    /// Does about `work`, unless the leaders are proved best sooner.
    pub fn take_turn(&mut self, work: u64, leaders: &mut Leaders) -> Result<(), Interruption> {
        let end = self.circuit.solver.work() + work;
        if self.stage == Stage::Charging {
            self.choose_assumptions(leaders);
        }

        loop {
            self.compare_floor(leaders);
            if leaders.are_proved_best() || self.circuit.solver.work() >= end {
                return Ok(());
            }

            match self.stage {
                _ if leaders.settled() > self.level => self.leave_level(leaders),
                Stage::Starting => self.start_level(leaders),
                Stage::Charging => self.look_for_core(end, leaders)?,
                Stage::Relaxing => self.relax(end, leaders)?,
            }
        }
    }

    /// Tells the leaders what the floor proves.
    fn compare_floor(&self, leaders: &mut Leaders) {
        let Some(worst) = leaders.worst() else {
            return;
        };

        let floor = self.relaxation.floor();
        if floor > worst[self.level] {
            leaders.exhaust();
        } else if floor == worst[self.level] {
            leaders.settle(self.level + 1);
        }
    }

    /// Holds the solver to the total that the level is settled at, and goes on to the next.
    fn leave_level(&mut self, leaders: &Leaders) {
        let circuit = &mut self.circuit;
        let total = leaders.worst().expect("a level is settled")[self.level];
        while self.relaxation.make_owed_wish(circuit).is_some() {}
        self.relaxation.harden(total, circuit);
        self.objective.levels[self.level].require_at_most(total, circuit);

        self.level += 1;
        self.relaxation = Relaxation::new(&self.objective.levels[self.level]);
        self.stage = Stage::Starting;
    }

    fn start_level(&mut self, leaders: &Leaders) {
        rivals::charge(&mut self.relaxation, &mut self.circuit);
        self.least_weight = i128::MAX;
        self.take_in_lighter_wishes();
        self.start_charging(leaders);
    }

    /// Goes down to about half the weight of the heaviest wish that is left. Returns whether there is one.
    fn take_in_lighter_wishes(&mut self) -> bool {
        let Some(heaviest) = self.relaxation.heaviest_below(self.least_weight) else {
            return false;
        };
        self.least_weight = heaviest / 2 + 1;
        true
    }

    fn start_charging(&mut self, leaders: &Leaders) {
        self.stage = Stage::Charging;
        self.began_at = self.circuit.solver.work();
        self.choose_assumptions(leaders);
    }

    fn choose_assumptions(&mut self, leaders: &Leaders) {
        if let Some(worst) = leaders.worst() {
            // A tie is of use only if a later level can break it.
            let most = match worst[self.level..] {
                [last] => last - 1,
                _ => worst[self.level],
            };
            self.relaxation.harden(most, &mut self.circuit);
        }
        self.assumed = self.relaxation.wishes_from(self.least_weight);
    }

    fn look_for_core(&mut self, end: u64, leaders: &mut Leaders) -> Result<(), Interruption> {
        match self.circuit.solver.solve_until(end, &self.assumed)? {
            None => {}
            Some(Verdict::Satisfiable) => self.take_model(leaders),
            Some(Verdict::Unsatisfiable) => {
                let core = self.small_core(end)?;
                if core.is_empty() {
                    leaders.exhaust();
                } else {
                    self.charge(core);
                }
            }
        }
        Ok(())
    }

    fn small_core(&mut self, end: u64) -> Result<Vec<Lit>, Interruption> {
        let solver = &mut self.circuit.solver;
        let mut core = solver.core().assumptions().to_vec();
        let spent = solver.work() - self.began_at;
        self.effort = spent.max(LEAST_EFFORT);

        let wishes = self.assumed.len();
        let is_worth_it = wishes <= FEW_WISHES || spent >= WORK_PER_WISH * wishes as u64;
        if core.len() <= 2 || !is_worth_it {
            return Ok(core);
        }

        // The lightest wish of a core decides how far the floor rises, so the light ones should go.
        core.sort_by_key(|&wish| Reverse(self.relaxation.weight(wish)));
        let effort = Effort {
            each: self.effort,
            end: end.min(solver.work() + QUESTIONS_PER_CORE * self.effort),
        };
        shrink(core, effort, solver)
    }

    fn charge(&mut self, mut core: Vec<Lit>) {
        self.relaxation.charge(&core);

        core.retain(|&wish| self.relaxation.weight(wish) < self.least_weight);
        core.sort_unstable();
        self.assumed
            .retain(|wish| core.binary_search(wish).is_err());
        self.began_at = self.circuit.solver.work();
    }

    fn take_model(&mut self, leaders: &mut Leaders) {
        let solution = self.objective.read(&self.circuit);
        leaders.offer(solution.clone());

        if self.relaxation.owes_wishes() {
            self.stage = Stage::Relaxing;
            return;
        }
        if !self.take_in_lighter_wishes() {
            debug_assert_eq!(solution.totals[self.level], self.relaxation.floor());
            self.objective.exclude(&solution, &mut self.circuit);
        }
        self.start_charging(leaders);
    }

    /// Makes a wish that is owed. If it cannot be granted even by itself, that is charged for at
    /// once, and the next is owed: this *exhausts* a core.
    fn relax(&mut self, end: u64, leaders: &Leaders) -> Result<(), Interruption> {
        let Some(wish) = self.relaxation.make_owed_wish(&mut self.circuit) else {
            self.start_charging(leaders);
            return Ok(());
        };

        let each = self.effort;
        if is_refuted(&[wish], Effort { each, end }, &mut self.circuit.solver)? {
            self.relaxation.charge(&[wish]);
        }
        Ok(())
    }
}
