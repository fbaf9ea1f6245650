//! Looks for an answer set that meets some assumptions: the best, and among those the nearest.

use std::time::Duration;

use super::solved::Nearness;
use crate::budget::{Budget, Interruption};
use crate::engine::{Reading, Scope, View};
use crate::error::Result;
use crate::explain::listing;
use crate::explain::refutation::{Demand, Need};
use crate::ground::Node;
use crate::program::clause::Form;
use crate::program::predicate::{Literal, Role, Signed};
use crate::search::options::Search;
use crate::search::request::Request;
use crate::search::results::{Candidate, Ending};
use crate::search::run::LEAST_GROUNDING_TIME;
use crate::search::sat::{self, AnswerSets, Sum, Verdict};
use crate::search::space::{Possible, Space, Status};

/// How long to look for a better answer set, unless the user has set a time.
const IMPROVING_TIME: Duration = Duration::from_secs(10);
/// And for a nearer one, which matters less.
const APPROACHING_TIME: Duration = Duration::from_secs(2);

pub struct Wanted<'w> {
    pub assumptions: &'w [Demand<Literal>],
    /// The literals of the model to stay near, if any.
    pub near: Option<&'w [Literal]>,
    pub time: Option<Duration>,
}

pub enum Finding {
    Found(Box<Best>),
    /// There is none.
    Nothing,
    Undecided(Ending),
}

pub struct Best {
    pub candidate: Candidate,
    pub proved_best: bool,
    pub nearness: Nearness,
}

/// Whether there is an answer set, as far as a brief search tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prospect {
    Some,
    None,
    Unknown,
}

/// A space, with the nodes of what is wanted of it.
struct Task {
    space: Space,
    /// The value that each assumption gives a node, unless one of them can never hold.
    assumed: Option<Vec<(Node, bool)>>,
    /// The nodes of the model to stay near, in order.
    near: Vec<Node>,
}

/// The literals of the model that another model could lack.
pub fn current_literals(view: &View<'_>) -> Vec<Literal> {
    let mut literals = Vec::new();
    for predicate in listing::predicates_where(view, |role| *role == Role::Visible) {
        if view
            .schedule
            .clauses(predicate.predicate())
            .next()
            .is_some()
        {
            for signed in Signed::both(predicate.predicate()) {
                literals.extend(view.true_entries(signed).map(|entry| view.literal(entry)));
            }
        }
    }
    literals
}

/// Whether a choice or a disjunction offers the literal in this model, whether or not it is taken.
pub fn is_offered(view: &mut View<'_>, literal: &Literal) -> Result<bool> {
    let mut instances = view.instances_with_head(literal, Reading::Positive);
    while let Some(found) = instances.next()? {
        if matches!(found.clause.form, Form::Choice | Form::Disjunction) {
            return Ok(true);
        }
        instances.skip_clause();
    }
    Ok(false)
}

pub fn find(view: &mut View<'_>, wanted: &Wanted<'_>) -> Result<Finding> {
    let time = wanted.time.unwrap_or(Duration::MAX);
    let untimed = view.budget.clone();
    let budget = untimed.clone().within(time);

    *view.budget = untimed.clone().within(time.max(LEAST_GROUNDING_TIME));
    let task = Task::new(view, wanted);
    let grounding = std::mem::replace(view.budget, untimed);

    let found = match (task, grounding.check()) {
        (Ok(task), _) => task.search(wanted, &budget),
        (Err(_), Err(interruption)) => Err(interruption),
        (Err(error), Ok(())) => return Err(error),
    };
    Ok(found.unwrap_or_else(|why| Finding::Undecided(Ending::after(why))))
}

/// Searches for as long as the view's budget lets it.
pub fn prospect(view: &mut View<'_>, assumptions: &[Demand<Literal>]) -> Prospect {
    let wanted = Wanted {
        assumptions,
        near: None,
        time: None,
    };
    let Ok(task) = Task::new(view, &wanted) else {
        return Prospect::Unknown;
    };
    match task.first_model(view.budget) {
        Ok(Some(_)) => Prospect::Some,
        Ok(None) => Prospect::None,
        Err(_) => Prospect::Unknown,
    }
}

impl Task {
    fn new(view: &mut View<'_>, wanted: &Wanted<'_>) -> Result<Task> {
        let search = Search::answer_sets();
        let read = |possible: Possible<'_, '_>| {
            let near = wanted.near.unwrap_or_default().iter();
            let near: Vec<_> = near.filter_map(|literal| possible.node(literal)).collect();
            (assumed_nodes(possible, wanted.assumptions), near)
        };

        let (space, (assumed, mut near)) =
            Space::reading(view, Scope::Consistent, &Request::plain(&search), read)?;
        near.sort_unstable();
        Ok(Task {
            space,
            assumed,
            near,
        })
    }

    /// A solver that has found an answer set, if there is one.
    fn first_model<'s>(
        &'s self,
        budget: &'s Budget,
    ) -> Result<Option<AnswerSets<'s>>, Interruption> {
        let Some(assumed) = &self.assumed else {
            return Ok(None);
        };
        if self.space.is_always_in_conflict() {
            return Ok(None);
        }

        let mut solver = AnswerSets::new(&self.space, budget)?;
        solver.meet_all_requirements();
        for &(node, holds) in assumed {
            let is_as_assumed = solver.node(node).is(holds);
            solver.circuit().require([is_as_assumed]);
        }

        Ok(match solver.next(&[])? {
            Verdict::Satisfiable => Some(solver),
            Verdict::Unsatisfiable => None,
        })
    }

    fn search(&self, wanted: &Wanted<'_>, budget: &Budget) -> Result<Finding, Interruption> {
        let Some(mut solver) = self.first_model(budget)? else {
            return Ok(Finding::Nothing);
        };
        let mut candidate = solver.model().candidate();

        // From here on there is an answer, and an interruption only leaves it unproved.
        solver.end_within(wanted.time.unwrap_or(IMPROVING_TIME));
        let proved_best = minimise(solver.costs(), &mut solver, &mut candidate).is_ok();

        let mut nearness = Nearness::Unproved;
        if proved_best && wanted.near.is_some() {
            solver.end_within(wanted.time.unwrap_or(APPROACHING_TIME));
            if self.approach(&mut solver, &mut candidate).is_ok() {
                nearness = Nearness::Proved;
            }
        }

        Ok(Finding::Found(Box::new(Best {
            candidate,
            proved_best,
            nearness,
        })))
    }

    /// Finds the model in which the fewest literals differ from the one to stay near.
    fn approach(
        &self,
        solver: &mut AnswerSets<'_>,
        best: &mut Candidate,
    ) -> Result<(), Interruption> {
        let differs = |&node: &Node| {
            solver
                .node(node)
                .is(self.near.binary_search(&node).is_err())
        };
        let differences: Vec<_> = self.space.visible.iter().map(differs).collect();
        let distance = Sum::count(differences, solver.circuit());
        minimise(vec![distance], solver, best)
    }
}

/// Makes `best` the least model that there is time to find, and holds the solver to its totals.
fn minimise(
    levels: Vec<Sum>,
    solver: &mut AnswerSets<'_>,
    best: &mut Candidate,
) -> Result<(), Interruption> {
    if levels.is_empty() {
        return Ok(());
    }

    let objective = solver.objective(levels);
    let optimum = sat::minimise(solver.circuit().clone(), &objective, 1, |_| {});
    if let Some(least) = optimum.solutions.first() {
        *best = solver.adopt(least).candidate();
        objective.require_no_worse(least, solver.circuit());
    }
    optimum.proof
}

/// Leaves out the assumptions that every model meets, and is `None` if there is one that none does.
fn assumed_nodes(
    possible: Possible<'_, '_>,
    assumptions: &[Demand<Literal>],
) -> Option<Vec<(Node, bool)>> {
    let mut nodes = Vec::new();
    for assumption in assumptions {
        let holds = assumption.need == Need::Assumed { holds: true };
        let entry = possible.view.entry(&assumption.subject);
        match entry.map(|entry| possible.status(entry)) {
            Some(Status::Open(node)) => nodes.push((node, holds)),
            settled if settled.is_some() == holds => {}
            _ => return None,
        }
    }
    Some(nodes)
}
