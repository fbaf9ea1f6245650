//! What a user asks a search for.

use std::time::Duration;

/// How long a search without a natural end runs, unless it is told otherwise.
const DEFAULT_TIME: Duration = Duration::from_secs(10);
const DEFAULT_SAMPLES: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Sample,
    All,
    AnswerSets,
    /// This many of the best.
    Best(usize),
}

/// What to search for. Pinned hypotheses always hold.
#[derive(Clone, Debug)]
pub struct Search {
    pub(crate) goal: Goal,
    pub(crate) limit: usize,
    pub(crate) time: Option<Duration>,
    pub(crate) seed: u64,
    pub(crate) probabilities: Vec<(String, f64)>,
    pub(crate) ranking: Vec<String>,
    pub(crate) is_projected: bool,
    pub(crate) is_optimal: bool,
}

impl Search {
    fn new(goal: Goal) -> Search {
        Search {
            goal,
            limit: usize::MAX,
            time: None,
            seed: 0,
            probabilities: Vec::new(),
            ranking: Vec::new(),
            is_projected: false,
            is_optimal: false,
        }
    }

    /// Independent random draws, so a model may come twice. By default ten, within ten seconds.
    pub fn sample() -> Search {
        Search::new(Goal::Sample)
            .limit(DEFAULT_SAMPLES)
            .time(DEFAULT_TIME)
    }

    /// Every distinct model, once.
    pub fn all() -> Search {
        Search::new(Goal::All)
    }

    /// Every consistent model that violates no constraint.
    pub fn answer_sets() -> Search {
        Search::new(Goal::AnswerSets)
    }

    /// The `count` best models that all cores can find, by default within ten seconds.
    pub fn best(count: usize) -> Search {
        Search::new(Goal::Best(count.max(1))).time(DEFAULT_TIME)
    }

    /// Stops after `count` models; 0 means never.
    pub fn limit(mut self, count: usize) -> Search {
        self.limit = if count == 0 { usize::MAX } else { count };
        self
    }

    /// Stops after this long.
    pub fn time(mut self, time: Duration) -> Search {
        self.time = Some(time);
        self
    }

    /// Of the answer sets that agree on the atoms of `#project`, gives only one. Without
    /// `#project`, the atoms that are shown count. No other search is affected.
    pub fn project(mut self) -> Search {
        self.is_projected = true;
        self
    }

    /// Of the answer sets, takes only those with the least costs under `#minimize` and `:~`. No
    /// other search is affected.
    pub fn optimal(mut self) -> Search {
        self.is_optimal = true;
        self
    }

    /// The same seed gives the same samples.
    pub fn seed(mut self, seed: u64) -> Search {
        self.seed = seed;
        self
    }

    /// In samples, `default_literal` (such as `not broken(_)`) is assumed t with this probability.
    pub fn probability(mut self, default_literal: &str, probability: f64) -> Search {
        self.probabilities
            .push((default_literal.to_owned(), probability));
        self
    }

    /// Adds a criterion to minimise, such as `unknown:route + 2*inconsistent:safe`, below those
    /// added before.
    pub fn rank(mut self, criterion: &str) -> Search {
        self.ranking.push(criterion.to_owned());
        self
    }
}
