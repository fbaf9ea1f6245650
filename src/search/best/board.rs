//! The best models so far, shared by the threads of a search.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::budget::Budget;
use crate::ground::Node;
use crate::search::results::Candidate;
use crate::search::space::{Evaluator, Key, Measure, Space, Status};

/// The longest that the exact search keeps a helper from its core.
const LONGEST_CLAIM: Duration = Duration::from_secs(5);

/// Lower is better, and the fields are in order of importance.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    /// Under each of the space's measures.
    pub totals: Vec<i128>,
    // These break ties, since a violated constraint tells the user more than either.
    inconsistent_literals: usize,
    broken_bounds: usize,
}

/// A model, as the board keeps it.
pub struct Found {
    score: Score,
    key: Key,
    /// The value of each hypothesis, from which the model can be computed again.
    assumed: Vec<bool>,
}

/// How far the exact thread has come.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Exact {
    Waiting,
    Working,
    /// It has a second thread, to which a helper should leave its core until then.
    Doubled(Instant),
    Done,
}

struct Standings {
    /// The best first.
    found: Vec<Found>,
    /// No model that is not on the board has lower totals than these.
    floor: Vec<i128>,
    exact: Exact,
}

/// It finishes its budget as soon as the models on it are known to be the best.
pub struct Board<'a> {
    pub space: &'a Space,
    pub budget: &'a Budget,
    /// How many models are wanted.
    pub size: usize,
    /// The hidden literals that hold where the bounds of a choice are broken.
    bounds: Vec<Node>,
    standings: Mutex<Standings>,
}

impl<'a> Board<'a> {
    pub fn new(space: &'a Space, size: usize, budget: &'a Budget) -> Board<'a> {
        debug_assert!(size > 0);
        let mut bounds = Vec::new();
        for constraint in &space.catalogue.constraints {
            if let Status::Open(node) = constraint.status
                && constraint.is_bounds
            {
                bounds.push(node);
            }
        }

        let standings = Standings {
            found: Vec::new(),
            floor: space.measures.all.iter().map(Measure::floor).collect(),
            exact: Exact::Waiting,
        };
        Board {
            space,
            budget,
            size,
            bounds,
            standings: Mutex::new(standings),
        }
    }

    pub fn offer(&self, model: &Evaluator<'_>) -> Score {
        let score = self.score(model);
        let mut standings = self.standings();
        let found = &mut standings.found;

        let position = found.partition_point(|other| other.score <= score);
        if position >= self.size {
            return score;
        }
        let key = model.key();
        if found[..position].iter().any(|other| other.key == key) {
            return score;
        }

        // The same model may be further down, where other hypotheses gave it a worse score.
        found.retain(|other| other.key != key);
        let entry = Found {
            score: score.clone(),
            key,
            assumed: model.assumed(),
        };
        found.insert(position, entry);
        found.truncate(self.size);

        self.finish_if_unbeatable(&standings);
        score
    }

    pub fn record(&self, model: &Evaluator<'_>) -> Found {
        Found {
            score: self.score(model),
            key: model.key(),
            assumed: model.assumed(),
        }
    }

    /// Ends the search with models that are proved best. They take the place of any that tie with
    /// them, since which of those were found depends on the speed of the threads.
    pub fn conclude(&self, best: Vec<Found>) {
        debug_assert_eq!(best.len(), self.size);
        self.standings().found = best;
        self.budget.finish();
    }

    /// The totals to beat, once the board is full.
    pub fn worst(&self) -> Option<Vec<i128>> {
        let standings = self.standings();
        let last = standings.found.get(self.size - 1)?;
        Some(last.score.totals.clone())
    }

    /// The value of each hypothesis in the best model so far.
    pub fn best_hypotheses(&self) -> Option<Vec<bool>> {
        Some(self.standings().found.first()?.assumed.clone())
    }

    /// Whether the best model so far has conflicts that another might not have.
    pub fn best_has_conflicts(&self) -> bool {
        let measures = &self.space.measures;
        let unavoidable = measures.all[measures.conflicts].floor();
        match self.standings().found.first() {
            Some(best) => best.score.totals[measures.conflicts] > unavoidable,
            None => false,
        }
    }

    /// Takes note that every answer set, if there is any, is on the board or has been beaten.
    pub fn all_others_have_conflicts(&self) {
        // Where all models have a conflict anyway, that does not say that they have one more.
        if self.space.is_always_in_conflict() {
            return;
        }

        let measures = &self.space.measures;
        let mut standings = self.standings();
        standings.floor[measures.conflicts] = measures.all[measures.conflicts].floor() + 1;
        self.finish_if_unbeatable(&standings);
    }

    pub fn exact_begins(&self) {
        self.standings().exact = Exact::Working;
    }

    /// Gives the exact search a helper's core for a while. After that a proof is unlikely.
    pub fn claim_second_core(&self) {
        let time_left = self.budget.time_left().unwrap_or(Duration::MAX);
        let mut standings = self.standings();
        if standings.exact == Exact::Working {
            standings.exact = Exact::Doubled(Instant::now() + LONGEST_CLAIM.min(time_left / 2));
        }
    }

    /// For how much longer the exact search has a helper's core, if it has.
    pub fn claim_left(&self) -> Option<Duration> {
        match self.standings().exact {
            Exact::Doubled(end) => end.checked_duration_since(Instant::now()),
            Exact::Waiting | Exact::Working | Exact::Done => None,
        }
    }

    /// Takes note that the exact thread will offer no more.
    pub fn exact_ends(&self) {
        let mut standings = self.standings();
        standings.exact = Exact::Done;
        self.finish_if_unbeatable(&standings);
    }

    /// The models, the best first. `model` is room to compute them in.
    pub fn into_candidates(self, model: &mut Evaluator<'_>) -> Vec<Candidate> {
        let found = std::mem::take(&mut self.standings().found);

        let mut candidates = Vec::new();
        for Found { score, assumed, .. } in found {
            let nodes = self.space.hypotheses.iter().map(|one| one.node);
            model.evaluate_to_the_end(nodes.zip(assumed));
            candidates.push(Candidate {
                score: score.totals,
                ..model.candidate()
            });
        }
        candidates
    }

    fn score(&self, model: &Evaluator<'_>) -> Score {
        let rounds = model.rounds();
        let measures = self.space.measures.all.iter();
        let broken = self.bounds.iter().filter(|&&node| rounds.holds(node));

        Score {
            totals: measures.map(|measure| measure.of(rounds)).collect(),
            inconsistent_literals: rounds.inconsistent_literals(),
            broken_bounds: broken.count(),
        }
    }

    fn finish_if_unbeatable(&self, standings: &Standings) {
        let Some(worst) = standings.found.get(self.size - 1) else {
            return;
        };

        // The exact thread may break a tie for a model that keeps its bounds. Among answer sets it
        // always has the last word, so that the result is the same on every run.
        let breaks_bounds = worst.score.broken_bounds > 0;
        let is_answer_set = worst.score.totals[self.space.measures.conflicts] == 0;
        let may_lose_a_tie = match standings.exact {
            Exact::Waiting => breaks_bounds,
            Exact::Working | Exact::Doubled(_) => breaks_bounds || is_answer_set,
            Exact::Done => false,
        };
        if worst.score.totals <= standings.floor && !may_lose_a_tie {
            self.budget.finish();
        }
    }

    fn standings(&self) -> MutexGuard<'_, Standings> {
        // A thread's panic comes out where it is joined, and need not come out here too.
        let locked = self.standings.lock();
        locked.unwrap_or_else(PoisonError::into_inner)
    }
}
