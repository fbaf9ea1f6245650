//! Grounds the program as widely as a search's goal needs, and runs the search.

use std::ops::ControlFlow;
use std::time::Duration;

use super::best::{self, Known};
use super::enumerate;
use super::options::{Goal, Search};
use super::request::Request;
use super::results::{Candidate, Ending, Outcome};
use super::sat::{AnswerSets, Enumeration, Verdict};
use super::space::{Evaluator, Space};
use crate::budget::{Budget, Interruption};
use crate::engine::{Scope, View};
use crate::error::Error;

/// Grounding counts towards the time, but even a very short search should find something.
pub(super) const LEAST_GROUNDING_TIME: Duration = Duration::from_secs(1);
/// How long to look for the best model to show when there is no answer set.
const NEAREST_TIME: Duration = Duration::from_secs(2);

/// Hands models to the caller, up to the limit.
struct Delivery<'a> {
    caller: &'a mut dyn FnMut(Candidate) -> ControlFlow<()>,
    limit: usize,
    found: usize,
}

impl Delivery<'_> {
    fn send(&mut self, candidate: Candidate) -> ControlFlow<()> {
        self.found += 1;
        (self.caller)(candidate)?;

        if self.found >= self.limit {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }
}

pub(crate) fn run(
    view: &mut View<'_>,
    request: &Request<'_>,
    deliver: &mut dyn FnMut(Candidate) -> ControlFlow<()>,
) -> Result<Outcome, Error> {
    let search = request.search;
    let untimed = view.budget.clone();

    let mut delivery = Delivery {
        caller: deliver,
        limit: search.limit,
        found: 0,
    };
    let ending = within_time(view, search, |view, budget| {
        ground_and_search(view, request, budget, &mut delivery)
    })?;

    let found = delivery.found;
    let mut nearest = None;
    if search.goal == Goal::AnswerSets && ending == Ending::Complete && found == 0 {
        let time = search.time.unwrap_or(Duration::MAX).min(NEAREST_TIME);
        let budget = untimed.within(time).for_threads();
        nearest = nearest_model(view, request, &budget);
    }
    Ok(Outcome {
        found,
        ending,
        nearest,
    })
}

/// Gives the view the search's time for grounding, and `work` a budget for what comes after.
pub(super) fn within_time(
    view: &mut View<'_>,
    search: &Search,
    work: impl FnOnce(&mut View<'_>, &Budget) -> Result<Ending, Error>,
) -> Result<Ending, Error> {
    let time = search.time.unwrap_or(Duration::MAX);
    let untimed = view.budget.clone();
    *view.budget = untimed.clone().within(time.max(LEAST_GROUNDING_TIME));

    match work(view, &untimed.clone().within(time).for_threads()) {
        // The user has not cancelled, so grounding met the deadline.
        Err(Error::Cancelled) if untimed.check().is_ok() => Ok(Ending::Time),
        other => other,
    }
}

fn ground_and_search(
    view: &mut View<'_>,
    request: &Request<'_>,
    budget: &Budget,
    delivery: &mut Delivery<'_>,
) -> Result<Ending, Error> {
    let search = request.search;
    let space = match search.goal {
        Goal::Sample => Space::new(view, Scope::Choices, request)?,
        Goal::All => Space::new(view, Scope::Everything, request)?,
        Goal::AnswerSets => Space::new(view, Scope::Consistent, request)?,
        Goal::Best(_) => Space::for_best(view, request)?,
    };

    let send = |model: &Evaluator<'_>| delivery.send(model.candidate());
    let ending = match search.goal {
        Goal::Sample => enumerate::sample(&space, search.seed, budget, send),
        Goal::All => enumerate::distinct(&space, budget, send),
        Goal::AnswerSets => answer_sets(&space, search, budget, send),
        Goal::Best(count) => {
            let (best, ending) = best::search(&space, count, search.seed, Known::Nothing, budget);
            for candidate in best {
                if delivery.send(candidate).is_break() {
                    break;
                }
            }
            Ok(ending)
        }
    };
    Ok(ending.unwrap_or_else(Ending::after))
}

fn answer_sets(
    space: &Space,
    search: &Search,
    budget: &Budget,
    mut each: impl FnMut(&Evaluator<'_>) -> ControlFlow<()>,
) -> Result<Ending, Interruption> {
    let Some(mut answer_sets) = admitted(space, search, budget)? else {
        return Ok(Ending::Complete);
    };

    let telling = if search.is_projected {
        let projected = space.catalogue.projected();
        projected.map(|one| answer_sets.has(one.status)).collect()
    } else {
        answer_sets.choices()
    };
    let mut enumeration = Enumeration::new(telling);
    while answer_sets.next_of(&mut enumeration)? == Verdict::Satisfiable {
        if each(answer_sets.model()).is_break() {
            return Ok(Ending::Limit);
        }
    }
    Ok(Ending::Complete)
}

/// A solver whose models are the answer sets that the search is about, unless it is plain that
/// there is none.
pub(super) fn admitted<'a>(
    space: &'a Space,
    search: &Search,
    budget: &'a Budget,
) -> Result<Option<AnswerSets<'a>>, Interruption> {
    if space.is_always_in_conflict() {
        return Ok(None);
    }

    let mut answer_sets = AnswerSets::new(space, budget)?;
    answer_sets.meet_all_requirements();
    if search.is_optimal {
        answer_sets.require_least_costs()?;
    }
    Ok(Some(answer_sets))
}

/// The best model of a program that has no answer set. That answer stands whatever happens here,
/// so a failure to ground more widely only costs the hint.
fn nearest_model(view: &mut View<'_>, request: &Request<'_>, budget: &Budget) -> Option<Candidate> {
    let space = Space::for_best(view, request).ok()?;
    let (mut best, _) = best::search(&space, 1, request.search.seed, Known::NoAnswerSet, budget);
    best.pop()
}
