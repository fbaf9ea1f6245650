//! What holds in some answer set, and what holds in every one.
//!
//! An answer set that has a literal shows that it is brave, and one that lacks it, that it is not
//! cautious. Such an answer set is a *witness*. Each search asks for a witness to any literal that
//! has none yet, so there is at most one search more than there are literals.

use super::request::Request;
use super::results::Ending;
use super::run::{admitted, within_time};
use super::sat::{AnswerSets, Lit, Verdict};
use super::space::{Listed, Space, Status};
use crate::budget::{Budget, Interruption};
use crate::engine::{Scope, View};
use crate::error::Result;
use crate::value::Decimal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reasoning {
    Brave,
    Cautious,
}

/// The shown literals that hold in some answer set, or those that hold in every one. It serialises
/// to the JSON that `foursp models --brave` prints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Consequences {
    /// The atoms that are known to be consequences.
    pub true_atoms: Vec<String>,
    /// The atoms whose negations are.
    pub false_atoms: Vec<String>,
    /// The literals, with their signs, that a search which ended early has left undecided.
    pub undecided: Vec<String>,
    /// Whether an answer set was found. If not, the lists are empty.
    pub has_answer_set: bool,
    /// Why the search ended.
    pub ending: Ending,
    /// If only the optimal answer sets count, their total at each priority, highest first.
    pub cost: Vec<Decimal>,
    /// Whether a disjunction has a head cycle. All this is then about the shifted program, which
    /// may have fewer answer sets.
    pub has_head_cycle: bool,
    pub(crate) reasoning: Reasoning,
    /// Whether `#project` has left out literals that are shown.
    pub(crate) is_projected: bool,
    /// Whether the program has costs that played no part.
    pub(crate) ignores_costs: bool,
}

impl Consequences {
    fn unknown(reasoning: Reasoning) -> Consequences {
        Consequences {
            true_atoms: Vec::new(),
            false_atoms: Vec::new(),
            undecided: Vec::new(),
            has_answer_set: false,
            ending: Ending::Time,
            cost: Vec::new(),
            has_head_cycle: false,
            reasoning,
            is_projected: false,
            ignores_costs: false,
        }
    }

    fn record(&mut self, query: &Query<'_>) {
        let listed = query.listed;
        match (query.witness, self.reasoning) {
            (Witness::Wanted, _) => self.undecided.push(listed.literal()),
            (Witness::Found, Reasoning::Cautious) | (Witness::None, Reasoning::Brave) => {}
            _ if listed.is_negative => self.false_atoms.push(listed.atom.clone()),
            _ => self.true_atoms.push(listed.atom.clone()),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Witness {
    Wanted,
    Found,
    /// There is none.
    None,
}

/// Whether one literal is a consequence.
struct Query<'a> {
    listed: &'a Listed,
    /// True in a witness.
    test: Lit,
    witness: Witness,
}

pub fn consequences(
    view: &mut View<'_>,
    request: &Request<'_>,
    reasoning: Reasoning,
) -> Result<Consequences> {
    let mut found = Consequences::unknown(reasoning);
    let ending = within_time(view, request.search, |view, budget| {
        let space = Space::new(view, Scope::Consistent, request)?;
        Ok(match decide(&space, request, budget, &mut found) {
            Ok(()) => Ending::Complete,
            Err(why) => Ending::after(why),
        })
    })?;
    Ok(Consequences { ending, ..found })
}

/// Fills in `found`, as far as it gets.
fn decide(
    space: &Space,
    request: &Request<'_>,
    budget: &Budget,
    found: &mut Consequences,
) -> Result<(), Interruption> {
    let Some(mut solver) = admitted(space, request.search, budget)? else {
        return Ok(());
    };
    if solver.next(&[])? == Verdict::Unsatisfiable {
        return Ok(());
    }

    found.has_answer_set = true;
    if request.search.is_optimal {
        found.cost = solver.model().candidate().model.exact_cost;
    } else {
        found.ignores_costs = !space.catalogue.cost_levels.is_empty();
    }

    let mut queries = queries(space, &solver, found);
    let outcome = find_witnesses(&mut queries, &mut solver);
    for query in &queries {
        found.record(query);
    }
    outcome
}

/// As in clingo, `#project` narrows the atoms that are shown, but for the facts.
fn queries<'a>(
    space: &'a Space,
    solver: &AnswerSets<'_>,
    found: &mut Consequences,
) -> Vec<Query<'a>> {
    let catalogue = &space.catalogue;

    let mut queries = Vec::new();
    for listed in catalogue.literals.iter().filter(|listed| listed.is_shown) {
        let stays = listed.is_named || listed.is_term || listed.status == Status::ALWAYS_TRUE;
        if catalogue.has_projection && !stays {
            found.is_projected = true;
            continue;
        }

        let holds = solver.has(listed.status);
        queries.push(Query {
            listed,
            test: holds.is(found.reasoning == Reasoning::Brave),
            witness: Witness::Wanted,
        });
    }
    queries
}

/// Starts from the answer set that the solver has found.
fn find_witnesses(
    queries: &mut [Query<'_>],
    answer_sets: &mut AnswerSets<'_>,
) -> Result<(), Interruption> {
    let solver = &mut answer_sets.circuit().solver;
    let mut open: Vec<_> = queries.iter_mut().collect();

    loop {
        for query in &mut open {
            if solver.holds(query.test) {
                query.witness = Witness::Found;
            } else if solver.has_settled(!query.test) {
                query.witness = Witness::None;
            }
        }
        open.retain(|query| query.witness == Witness::Wanted);

        let tests: Vec<_> = open.iter().map(|query| query.test).collect();
        if solver.solve_for_any(&tests)? == Verdict::Unsatisfiable {
            break;
        }
    }

    for query in open {
        query.witness = Witness::None;
    }
    Ok(())
}
