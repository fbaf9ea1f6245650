//! An anytime search for the best models. One thread works exactly, by enumeration or by SAT, and
//! can prove the result; the others improve hypotheses by local search, which also finds good
//! models where there is no answer set and proving so is hopeless.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use batsat::{Lit, SolverInterface};

use super::evaluate::Evaluator;
use super::sat::AnswerSets;
use super::space::Space;
use super::sums::Sum;
use super::{Candidate, Ending, enumerate};
use crate::budget::Budget;
use crate::engine::Scope;

/// The exact thread starts alone, so that an easy problem gets the same answer every time.
const HEAD_START: Duration = Duration::from_millis(100);

/// With more guesses than this, trying them all is no longer worth a core.
const MOST_GUESSES: usize = 24;

/// The criteria, then what breaks ties: inconsistent literals, and broken bounds of choices. A
/// violated constraint tells the user more than either.
type Score = (Vec<i128>, [usize; 2]);

struct Found {
    score: Score,
    key: Box<[u64]>,
    assumed: Vec<bool>,
}

struct Board {
    /// The best first.
    found: Vec<Found>,
    /// No model that is not on the board has a lower score than this.
    floor: Vec<i128>,
    /// Whether the exact thread may yet break a tie in favour of a model that keeps its bounds.
    may_break_ties: bool,
}

struct Shared<'a> {
    space: &'a Space,
    budget: &'a Budget,
    count: usize,
    board: Mutex<Board>,
}

/// `no_answer_set` says that a complete search has already found none.
pub fn search(
    space: &Space,
    count: usize,
    seed: u64,
    no_answer_set: bool,
    budget: &Budget,
) -> (Vec<Candidate>, Ending) {
    let floor = space
        .measures
        .iter()
        .map(|measure| measure.floor())
        .collect();
    let shared = Shared {
        space,
        budget,
        count,
        board: Mutex::new(Board {
            found: Vec::new(),
            floor,
            may_break_ties: true,
        }),
    };
    if no_answer_set && !space.catalogue.settled.has_conflicts() {
        shared.every_other_has_a_conflict();
    }
    let mut evaluator = Evaluator::new(space);
    evaluator.evaluate([], |_| true, &Budget::unlimited());
    shared.offer(&evaluator);
    if !shared.exhaust(evaluator.guessed.len() <= space.cheap_guesses()) {
        std::thread::scope(|scope| {
            let helpers = std::thread::available_parallelism()
                .map_or(1, |cores| cores.get() - 1)
                .max(1);
            let (running, shared) = (1..=helpers as u64, &shared);
            let helpers: Vec<_> = running
                .filter_map(|number| {
                    let work = move || {
                        std::thread::park_timeout(
                            budget
                                .time_left()
                                .map_or(HEAD_START, |left| HEAD_START.min(left / 8)),
                        );
                        if number == 1 {
                            shared.relax();
                        }
                        shared.improve(seed.wrapping_add(number));
                    };
                    std::thread::Builder::new().spawn_scoped(scope, work).ok()
                })
                .collect();
            shared.solve();
            shared.stop_breaking_ties();
            helpers.iter().for_each(|helper| helper.thread().unpark());
            if !shared.exhaust(evaluator.guessed.len() <= MOST_GUESSES) {
                shared.improve(seed);
            }
        });
    }
    let candidate = |found: Found| {
        evaluator.evaluate(
            space
                .hypotheses
                .iter()
                .map(|hypothesis| hypothesis.node)
                .zip(found.assumed),
            |_| true,
            &Budget::unlimited(),
        );
        Candidate {
            score: found.score.0,
            ..space.candidate(&evaluator)
        }
    };
    let found = std::mem::take(&mut shared.board().found);
    (
        found.into_iter().map(candidate).collect(),
        super::ending(budget).unwrap_or(Ending::Time),
    )
}

impl Shared<'_> {
    fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The score to beat, once the board is full.
    fn worst(&self) -> Option<Vec<i128>> {
        self.board()
            .found
            .get(self.count - 1)
            .map(|worst| worst.score.0.clone())
    }

    fn check_floor(&self, board: &Board) {
        let is_final = |worst: &Found| {
            worst.score.0 <= board.floor && !(board.may_break_ties && worst.score.1[1] > 0)
        };
        if board.found.get(self.count - 1).is_some_and(is_final) {
            self.budget.finish();
        }
    }

    fn stop_breaking_ties(&self) {
        let mut board = self.board();
        board.may_break_ties = false;
        self.check_floor(&board);
    }

    fn every_other_has_a_conflict(&self) {
        let mut board = self.board();
        if let Some(conflicts) = self
            .space
            .measures
            .iter()
            .position(|measure| measure.counts_conflicts)
        {
            board.floor[conflicts] = self.space.measures[conflicts].floor() + 1;
        }
        self.check_floor(&board);
    }

    /// Returns the model's score, and whether it made the board.
    fn offer(&self, evaluator: &Evaluator<'_>) -> (Score, bool) {
        let rounds = &evaluator.rounds;
        let score = (
            self.space
                .measures
                .iter()
                .map(|measure| measure.of(rounds))
                .collect(),
            [
                rounds.inconsistent_literals(),
                self.space
                    .catalogue
                    .open_bounds
                    .iter()
                    .filter(|&&node| rounds.holds(node))
                    .count(),
            ],
        );
        let mut board = self.board();
        let position = board.found.partition_point(|found| found.score <= score);
        if position >= self.count {
            return (score, false);
        }
        let key = evaluator.key();
        if board.found[..position].iter().any(|found| found.key == key) {
            return (score, false);
        }
        board.found.retain(|found| found.key != key);
        board.found.insert(
            position,
            Found {
                score: score.clone(),
                key,
                assumed: evaluator.assumed(),
            },
        );
        board.found.truncate(self.count);
        self.check_floor(&board);
        (score, true)
    }

    /// Tries every model of a small space, and otherwise, if `is_feasible`, every sequence of
    /// guesses. Returns whether the search is over.
    fn exhaust(&self, is_feasible: bool) -> bool {
        let offer = |evaluator: &Evaluator<'_>| {
            self.offer(evaluator);
            // The first sequence of guesses may have been unusually short.
            self.space.scope == Scope::Everything || evaluator.guessed.len() <= MOST_GUESSES
        };
        let ending = match self.space.scope {
            Scope::Everything => enumerate::distinct(self.space, self.budget, offer),
            _ if is_feasible => enumerate::all_guesses(self.space, self.budget, offer),
            _ => Ending::Limit,
        };
        if ending == Ending::Complete {
            self.budget.finish();
        }
        self.budget.check().is_err()
    }

    /// Where ruling out every answer set is hard, a model with a conflict or two is often easy.
    fn relax(&self) {
        const PATIENCE: u64 = 3000;
        let has_conflicts = |found: &Found| {
            self.space
                .measures
                .iter()
                .zip(&found.score.0)
                .any(|(measure, &score)| measure.counts_conflicts && score > measure.floor())
        };
        if self.budget.check().is_err() || !self.board().found.first().is_some_and(has_conflicts) {
            return;
        }
        let (mut solver, mut evaluator) = (
            AnswerSets::new(self.space, self.budget),
            Evaluator::new(self.space),
        );
        let mut conflicts = Sum::new(
            solver.conflicts.iter().map(|&conflict| (conflict, 1)),
            0,
            &solver.circuit,
        );
        for allowed in [1, 2, 3, 5, 8]
            .into_iter()
            .take_while(|_| self.budget.check().is_ok())
        {
            let too_many = conflicts.at_least(allowed + 1, &mut solver.circuit);
            solver.circuit.solver.cb_mut().patience = PATIENCE;
            if solver.next(&[!too_many], &mut evaluator) == Some(true) {
                self.offer(&evaluator);
                return;
            }
        }
    }

    /// Hill climbing on the guesses, with sideways moves, rare steps back, and restarts.
    fn improve(&self, seed: u64) {
        let (mut evaluator, mut random) =
            (Evaluator::new(self.space), fastrand::Rng::with_seed(seed));
        let count = self.space.hypotheses.len();
        for restart in (0..4).cycle().take_while(|_| self.budget.check().is_ok()) {
            let mut guesses = match (restart, self.board().found.first()) {
                (3, _) | (_, None) => (0..count).map(|_| random.bool()).collect(),
                (1, _) => vec![random.bool(); count],
                (_, Some(best)) => best.assumed.clone(),
            };
            let (mut current, mut guessed, mut flips): (Option<Score>, Vec<usize>, Vec<usize>) =
                Default::default();
            let (mut lowest, mut idle) = (None, 0);
            while idle < 200 + 40 * guessed.len() && self.budget.check().is_ok() {
                flips.iter().for_each(|&position| guesses[position] ^= true);
                if !evaluator.evaluate([], |position| guesses[position], self.budget) {
                    return;
                }
                let (score, _) = self.offer(&evaluator);
                idle += 1;
                if lowest.as_ref().is_none_or(|lowest| score < *lowest) {
                    (lowest, idle) = (Some(score.clone()), 0);
                }
                if current.as_ref().is_none_or(|current| score <= *current)
                    || random.usize(..20 + 4 * guessed.len()) == 0
                {
                    current = Some(score);
                    guessed.clone_from(&evaluator.guessed);
                } else {
                    flips.iter().for_each(|&position| guesses[position] ^= true);
                }
                flips = self.neighbour(&guessed, &guesses, &mut random);
            }
        }
    }

    /// One guess to flip, or two that differ, which moves a choice without changing how many there are.
    fn neighbour(
        &self,
        guessed: &[usize],
        guesses: &[bool],
        random: &mut fastrand::Rng,
    ) -> Vec<usize> {
        let Some(&first) = random.choice(guessed) else {
            return Vec::new();
        };
        let tries = if random.bool() { 32 } else { 0 };
        let second = (0..tries)
            .filter_map(|_| random.choice(guessed).copied())
            .find(|&other| guesses[other] != guesses[first]);
        [first].into_iter().chain(second).collect()
    }

    /// Branch and bound over the models with the fewest conflicts that SAT can see.
    fn solve(&self) {
        let (mut solver, mut evaluator) = (
            AnswerSets::new(self.space, self.budget),
            Evaluator::new(self.space),
        );
        let leads = self.space.measures[0].counts_conflicts;
        let Some(allowed) = self.fewest_conflicts(&mut solver, &mut evaluator) else {
            return;
        };
        // Only then does SAT see every model that could beat those on the board.
        let is_exact = leads && allowed == 0 && !self.space.catalogue.settled.has_conflicts();
        let measures = &self.space.measures[usize::from(leads)..];
        let mut sums: Vec<_> = measures
            .iter()
            .map(|measure| {
                Sum::new(
                    measure
                        .when_true
                        .iter()
                        .map(|&(node, weight)| (solver.nodes[node], weight)),
                    measure.constant,
                    &solver.circuit,
                )
            })
            .collect();
        let mut misses = 0;
        while is_exact || misses < 100 {
            let (score, entered) = self.offer(&evaluator);
            misses += usize::from(!entered);
            solver.exclude(&evaluator);
            if let Some(worst) = self
                .worst()
                .filter(|worst| !leads || worst[0] <= score.0[0])
            {
                let mut below = !solver.circuit.truth;
                for (sum, &bound) in sums.iter_mut().zip(&worst[usize::from(leads)..]).rev() {
                    let (reaches, exceeds) = (
                        sum.at_least(bound, &mut solver.circuit),
                        sum.at_least(bound + 1, &mut solver.circuit),
                    );
                    let tie_then_below = solver.circuit.and([!exceeds, below]);
                    below = solver.circuit.or([!reaches, tie_then_below]);
                }
                solver.circuit.require([below]);
            }
            match solver.next(&[], &mut evaluator) {
                Some(true) => {}
                Some(false) if is_exact && self.worst().is_some_and(|worst| worst[0] == 0) => {
                    return self.budget.finish();
                }
                Some(false) if is_exact => return self.every_other_has_a_conflict(),
                _ => return,
            }
        }
    }

    /// Allows one more conflict, among those that the solver blames, until there is a model (the
    /// MSU3 algorithm). Holds the solver to that number, and returns it.
    fn fewest_conflicts(
        &self,
        solver: &mut AnswerSets<'_>,
        evaluator: &mut Evaluator<'_>,
    ) -> Option<i128> {
        let (mut hard, mut soft, mut allowed) = (solver.conflicts.clone(), Vec::new(), 0);
        loop {
            let too_many = Sum::new(
                soft.iter().map(|&conflict| (conflict, 1)),
                0,
                &solver.circuit,
            )
            .at_least(allowed + 1, &mut solver.circuit);
            let assumptions: Vec<_> = hard
                .iter()
                .chain([&too_many])
                .map(|&conflict| !conflict)
                .collect();
            // One assumption stands for all, until a core is needed.
            let all = [solver.circuit.and(assumptions.iter().copied())];
            if solver.next(&all, evaluator)? {
                solver.circuit.require(all);
                if allowed > 0 {
                    self.offer(evaluator);
                    let within_bounds: Vec<_> = self
                        .space
                        .catalogue
                        .open_bounds
                        .iter()
                        .map(|&node| !solver.nodes[node])
                        .collect();
                    solver.next(&within_bounds, evaluator)?;
                }
                return Some(allowed);
            }
            if allowed == 0 && !self.space.catalogue.settled.has_conflicts() {
                self.every_other_has_a_conflict();
            }
            solver.next(&assumptions, evaluator)?;
            let core: hashbrown::HashSet<_> = solver
                .circuit
                .solver
                .unsat_core()
                .iter()
                .map(Lit::var)
                .collect();
            (!core.is_empty() && allowed <= solver.conflicts.len() as i128).then_some(())?;
            soft.extend(hard.extract_if(.., |conflict| core.contains(&conflict.var())));
            allowed += 1;
        }
    }
}
