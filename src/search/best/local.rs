//! Hill climbing on the guesses, with sideways moves, rare steps back, and restarts.

use std::convert::Infallible;
use std::thread;

use super::board::{Board, Score};
use crate::budget::Interruption;
use crate::search::space::{Evaluator, HypothesisId};

/// Where a climb starts.
#[derive(Clone, Copy)]
enum Start {
    /// At the best model so far.
    Best,
    /// With all guesses the same.
    Uniform,
    Random,
}

const STARTS: [Start; 4] = [Start::Best, Start::Uniform, Start::Best, Start::Random];

/// How often to look for a second guess to flip with the first.
const PARTNER_TRIES: usize = 32;

/// Whose processor a climber runs on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Core {
    Own,
    /// The one that the exact search may claim for its second thread.
    Shared,
}

/// Offers ever better models until the budget ends it.
pub fn improve(board: &Board<'_>, seed: u64, core: Core) -> Result<Infallible, Interruption> {
    let mut climber = Climber {
        board,
        core,
        model: Evaluator::new(board.space),
        random: fastrand::Rng::with_seed(seed),
        guesses: Vec::new(),
        guessed: Vec::new(),
    };

    loop {
        for start in STARTS {
            climber.wait_for_core()?;
            climber.restart(start);
            climber.climb()?;
        }
    }
}

struct Climber<'a> {
    board: &'a Board<'a>,
    core: Core,
    model: Evaluator<'a>,
    random: fastrand::Rng,
    /// For each hypothesis, the value that it gets if it has to be guessed.
    guesses: Vec<bool>,
    /// The hypotheses that the current model did guess. Flipping any other changes nothing.
    guessed: Vec<HypothesisId>,
}

impl Climber<'_> {
    /// The exact thread wakes the helpers when it ends.
    fn wait_for_core(&self) -> Result<(), Interruption> {
        while self.core == Core::Shared
            && let Some(time) = self.board.claim_left()
        {
            thread::park_timeout(time);
        }
        self.board.budget.check()
    }

    fn restart(&mut self, start: Start) {
        let count = self.board.space.hypotheses.len();
        self.guesses = match (start, self.board.best_hypotheses()) {
            (Start::Best, Some(best)) => best,
            (Start::Uniform, _) => vec![self.random.bool(); count],
            (Start::Random, _) | (Start::Best, None) => {
                (0..count).map(|_| self.random.bool()).collect()
            }
        };
    }

    /// Moves from neighbour to neighbour, until it has not found a new low for a while.
    fn climb(&mut self) -> Result<(), Interruption> {
        let mut current = self.try_guesses()?;
        self.stay();
        let mut lowest = current.clone();

        let mut idle = 0;
        while idle < self.patience() {
            self.wait_for_core()?;
            let flips = self.pick_flips();
            self.flip(&flips);
            let score = self.try_guesses()?;

            idle += 1;
            if score < lowest {
                lowest = score.clone();
                idle = 0;
            }

            if score <= current || self.dares_a_step_back() {
                current = score;
                self.stay();
            } else {
                self.flip(&flips);
            }
        }
        Ok(())
    }

    fn try_guesses(&mut self) -> Result<Score, Interruption> {
        let guess = |id: HypothesisId| self.guesses[id];
        self.model.evaluate([], guess, self.board.budget)?;
        Ok(self.board.offer(&self.model))
    }

    /// Makes the model that was just tried the current one.
    fn stay(&mut self) {
        self.guessed.clear();
        self.guessed.extend(self.model.guessed());
    }

    /// Enough moves to try each guess many times over.
    fn patience(&self) -> usize {
        200 + 40 * self.guessed.len()
    }

    /// Seldom enough that the climb has tried most neighbours before it gives up height.
    fn dares_a_step_back(&mut self) -> bool {
        self.random.usize(..20 + 4 * self.guessed.len()) == 0
    }

    /// One guess, or two that differ, which moves a choice without changing how many there are.
    fn pick_flips(&mut self) -> Vec<HypothesisId> {
        let Some(&first) = self.random.choice(&self.guessed) else {
            return Vec::new();
        };

        if self.random.bool() {
            for _ in 0..PARTNER_TRIES {
                if let Some(&second) = self.random.choice(&self.guessed)
                    && self.guesses[second] != self.guesses[first]
                {
                    return vec![first, second];
                }
            }
        }
        vec![first]
    }

    fn flip(&mut self, flips: &[HypothesisId]) {
        for &id in flips {
            self.guesses[id] = !self.guesses[id];
        }
    }
}
