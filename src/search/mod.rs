//! The paper's method: generate many models, choose among them, use one. The program is grounded
//! once into a `Space`, and every model is computed from that.

pub mod adopt;
mod best;
mod catalogue;
mod encode;
mod enumerate;
mod evaluate;
pub mod rank;
mod sat;
mod space;
mod sums;

use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use serde::Serialize;

use crate::budget::{Budget, Interruption};
use crate::engine::{Scope, View};
use crate::error::{Error, Result};
use crate::explain::listing::Model;
use crate::program::clause::Clause;
use crate::program::predicate::Literal;
use evaluate::Evaluator;
use space::Space;

/// How long a search without a natural end runs, unless it is told otherwise.
const DEFAULT_TIME: Duration = Duration::from_secs(10);
const LEAST_GROUNDING_TIME: Duration = Duration::from_secs(1);
const DEFAULT_SAMPLES: usize = 10;
/// How long to look for the best model to show when there is no answer set.
const CONSOLATION_TIME: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Sample,
    All,
    AnswerSets,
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
}

impl Search {
    fn new(goal: Goal, limit: usize, time: Option<Duration>) -> Search {
        Search {
            goal,
            limit,
            time,
            seed: 0,
            probabilities: Vec::new(),
            ranking: Vec::new(),
        }
    }

    /// Independent random draws, so a model may come twice. By default ten, within ten seconds.
    pub fn sample() -> Search {
        Search::new(Goal::Sample, DEFAULT_SAMPLES, Some(DEFAULT_TIME))
    }

    /// Every distinct model, once.
    pub fn all() -> Search {
        Search::new(Goal::All, usize::MAX, None)
    }

    /// Every consistent model that violates no constraint.
    pub fn answer_sets() -> Search {
        Search::new(Goal::AnswerSets, usize::MAX, None)
    }

    /// The `count` best models that all cores can find, by default within ten seconds.
    pub fn best(count: usize) -> Search {
        Search::new(Goal::Best(count.max(1)), usize::MAX, Some(DEFAULT_TIME))
    }

    /// Stops after `count` models; 0 means never.
    pub fn limit(self, count: usize) -> Search {
        Search {
            limit: if count == 0 { usize::MAX } else { count },
            ..self
        }
    }

    /// Stops after this long.
    pub fn time(self, time: Duration) -> Search {
        Search {
            time: Some(time),
            ..self
        }
    }

    /// The same seed gives the same samples.
    pub fn seed(self, seed: u64) -> Search {
        Search { seed, ..self }
    }

    /// In samples, `default_literal` (such as `not broken(_)`) is assumed t with this probability.
    pub fn probability(mut self, default_literal: &str, probability: f64) -> Search {
        self.probabilities
            .push((default_literal.to_owned(), probability));
        self
    }

    /// Adds a criterion to minimise, such as `unknown:route + 2*inconsistent:safe`, below those added before.
    pub fn rank(mut self, criterion: &str) -> Search {
        self.ranking.push(criterion.to_owned());
        self
    }
}

/// A model that a search found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Candidate {
    /// The model.
    #[serde(flatten)]
    pub model: Model,
    /// In a search for the best, its total under each criterion. Lower is better.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub score: Vec<i128>,
    /// The hypotheses that give it. Their ids mean something only in the session that searched.
    #[serde(skip)]
    pub(crate) pins: Vec<Pin>,
    /// Tells the candidates of one search from those of another.
    #[serde(skip)]
    pub(crate) search: u64,
    /// The state of the program that was searched. The session sets it.
    #[serde(skip)]
    pub(crate) revision: u64,
}

/// A hypothesis that has to be pinned for the engine to compute a candidate's model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pin {
    /// The literal under `not`, shared among the candidates of a search.
    pub literal: Arc<Literal>,
    /// The value of `not literal`.
    pub assumed: bool,
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// It is complete: these are all the models or answer sets, or provably the best.
    Complete,
    /// It reached its limit, or the caller had enough.
    Limit,
    /// The time ran out.
    Time,
    /// It was cancelled. What it had found has been delivered.
    Cancelled,
}

/// How a search went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The number of models delivered.
    pub found: usize,
    /// Why it ended.
    pub ending: Ending,
    /// When there is no answer set, the best model that a short search found.
    pub nearest: Option<Candidate>,
}

/// Why a search has to end, if its budget says so.
fn ending(budget: &Budget) -> Option<Ending> {
    match budget.check() {
        Ok(()) => None,
        Err(Interruption::Finished) => Some(Ending::Complete),
        Err(Interruption::Cancelled) => Some(Ending::Cancelled),
        Err(Interruption::OutOfTime | Interruption::OutOfSteps) => Some(Ending::Time),
    }
}

/// A search whose texts have been read.
pub(crate) struct Request<'a> {
    pub search: &'a Search,
    /// Patterns with their probabilities; the last that matches counts.
    pub probabilities: Vec<(Clause, f64)>,
    pub criteria: Vec<rank::Criterion>,
}

pub(crate) fn run(
    view: &mut View<'_>,
    request: &Request<'_>,
    deliver: &mut dyn FnMut(Candidate) -> ControlFlow<()>,
) -> Result<Outcome> {
    // Grounding counts towards the time, but even a very short search should find something.
    let untimed = view.budget.clone();
    if let Some(time) = request.search.time {
        *view.budget = untimed.clone().within(time.max(LEAST_GROUNDING_TIME));
    }
    match ground_and_search(view, request, &untimed, deliver) {
        Err(Error::Cancelled) if untimed.check().is_ok() => Ok(Outcome {
            found: 0,
            ending: Ending::Time,
            nearest: None,
        }),
        other => other,
    }
}

fn ground_and_search(
    view: &mut View<'_>,
    request: &Request<'_>,
    untimed: &Budget,
    deliver: &mut dyn FnMut(Candidate) -> ControlFlow<()>,
) -> Result<Outcome> {
    let search = request.search;
    let budget = untimed
        .clone()
        .within(search.time.unwrap_or(Duration::MAX))
        .for_threads();
    let mut found = 0;
    let mut deliver = |candidate| {
        found += 1;
        deliver(candidate).is_continue() && found < search.limit
    };
    let ending = match search.goal {
        Goal::Sample => enumerate::sample(
            &Space::new(view, Scope::Choices, request)?,
            search.seed,
            &budget,
            &mut deliver,
        ),
        Goal::All => {
            let space = Space::new(view, Scope::Everything, request)?;
            enumerate::distinct(&space, &budget, |evaluator| {
                deliver(space.candidate(evaluator))
            })
        }
        Goal::AnswerSets => answer_sets(
            &Space::new(view, Scope::Consistent, request)?,
            &budget,
            &mut deliver,
        ),
        Goal::Best(count) => {
            let (best, ending) = best::search(
                &Space::for_best(view, request)?,
                count,
                search.seed,
                false,
                &budget,
            );
            best.into_iter().all(&mut deliver);
            ending
        }
    };
    let mut nearest = None;
    if (search.goal, ending, found) == (Goal::AnswerSets, Ending::Complete, 0) {
        let budget = untimed
            .clone()
            .within(
                search
                    .time
                    .map_or(CONSOLATION_TIME, |time| time.min(CONSOLATION_TIME)),
            )
            .for_threads();
        // The answer is already known, so a failure to ground more widely only costs the hint.
        nearest = Space::for_best(view, request)
            .ok()
            .and_then(|space| best::search(&space, 1, search.seed, true, &budget).0.pop());
    }
    Ok(Outcome {
        found,
        ending,
        nearest,
    })
}

fn answer_sets(
    space: &Space,
    budget: &Budget,
    deliver: &mut impl FnMut(Candidate) -> bool,
) -> Ending {
    if space.catalogue.settled.has_conflicts() {
        return Ending::Complete;
    }
    let (mut solver, mut evaluator) = (sat::AnswerSets::new(space, budget), Evaluator::new(space));
    solver.forbid_conflicts();
    while solver.next(&[], &mut evaluator) == Some(true) {
        if !deliver(space.candidate(&evaluator)) {
            return Ending::Limit;
        }
        solver.exclude(&evaluator);
    }
    solver.ending()
}
