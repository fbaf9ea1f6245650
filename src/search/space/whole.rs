//! Builds a space from a session's program.

use std::cmp::Ordering;
use std::sync::atomic::{self, AtomicU64};

use super::assumptions::Assumptions;
use super::catalogue::Catalogue;
use super::measure::Measures;
use super::order::{self, Arrangement, Block, Given, Hypothesis, Setting};
use super::status::Possible;
use crate::engine::{Grounding, Scope, View};
use crate::error::{Error, Result};
use crate::explain::listing;
use crate::ground::{Ground, Node};
use crate::program::predicate::{Literal, Signed};
use crate::search::request::Request;

/// Trying every set of hypotheses is quick while sets times rules stays below this.
const QUICK_WORK: usize = 1 << 22;
/// A space with more literals and rules than this is too large to be tried whole.
const SMALL_SPACE: usize = 20_000;

/// The models of a program that lie in some [`Scope`].
pub struct Space {
    pub scope: Scope,
    pub ground: Ground,
    /// Each after those that it depends on.
    pub hypotheses: Vec<Hypothesis>,
    pub catalogue: Catalogue,
    pub measures: Measures,
    /// For each stratum, in the order of `hypotheses`.
    pub(super) blocks: Vec<Vec<Block>>,
    pub(super) assumptions: Assumptions,
    /// The nodes that are no hidden atoms.
    pub visible: Vec<Node>,
    pub(super) id: u64,
}

impl Space {
    pub fn new(view: &mut View<'_>, scope: Scope, request: &Request<'_>) -> Result<Space> {
        let (space, ()) = Space::reading(view, scope, request, |_| ())?;
        Ok(space)
    }

    /// As [`Space::new`], and lets `read` find the nodes of literals while they are known.
    pub fn reading<T>(
        view: &mut View<'_>,
        scope: Scope,
        request: &Request<'_>,
        read: impl FnOnce(Possible<'_, '_>) -> T,
    ) -> Result<(Space, T)> {
        // A pattern can set a hypothesis that the automatic model takes to be forced.
        let mut steered = Vec::new();
        for &pin in &view.schedule.patterns {
            steered.push(view.program.clause(pin).head.signed);
        }
        for (pattern, _) in &request.probabilities {
            steered.push(pattern.head.signed);
        }

        let is_steered = |signed: Signed| steered.contains(&signed);
        view.ground_open(scope, is_steered, |view, grounding| {
            let numbering = &grounding.numbering;
            let found = read(Possible { view, numbering });
            Ok((Space::build(view, grounding, scope, request)?, found))
        })
    }

    /// The whole space if it is small enough to try it all, and otherwise the choices.
    pub fn for_best(view: &mut View<'_>, request: &Request<'_>) -> Result<Space> {
        let small = view.budget.renewed().with_limit(SMALL_SPACE);
        let usual = std::mem::replace(view.budget, small);
        let everything = Space::new(view, Scope::Everything, request);
        *view.budget = usual;

        match everything {
            Ok(space) if space.free().count() <= space.cheap_guesses() => Ok(space),
            Err(Error::Cancelled) => Err(Error::Cancelled),
            _ => Space::new(view, Scope::Choices, request),
        }
    }

    fn build(
        view: &mut View<'_>,
        grounding: Grounding,
        scope: Scope,
        request: &Request<'_>,
    ) -> Result<Space> {
        static SPACES: AtomicU64 = AtomicU64::new(0);

        let under_not = listing::hypothesis_literals(view)?;
        let mut ground = grounding.ground;
        let numbering = &grounding.numbering;
        let possible = Possible { view, numbering };

        let mut given = vec![Given::default(); ground.rules.nodes().len()];
        for literal in &under_not {
            if let Some(node) = possible.node(literal) {
                ground.add_hypothesis(node);
                given[node] = given_for(literal, view, request);
            }
        }
        let Arrangement { hypotheses, blocks } =
            order::arrange(&ground, &given, |one, other| compare(possible, one, other));
        view.budget.check()?;

        listing::cost_places(possible.view)?;
        let nodes = ground.rules.nodes().iter();
        Ok(Space {
            scope,
            catalogue: Catalogue::new(possible)?,
            measures: Measures::new(possible, &request.criteria),
            assumptions: Assumptions::new(possible, &under_not, &hypotheses),
            visible: nodes.filter(|&node| possible.is_visible(node)).collect(),
            ground,
            hypotheses,
            blocks,
            id: SPACES.fetch_add(1, atomic::Ordering::Relaxed),
        })
    }

    /// The hypotheses that are not pinned.
    pub fn free(&self) -> impl Iterator<Item = &Hypothesis> {
        let all = self.hypotheses.iter();
        all.filter(|hypothesis| hypothesis.setting == Setting::Free)
    }

    /// The literals under `not` that are free to choose, and that decide the rest of an answer set.
    pub fn choices(&self) -> impl Iterator<Item = Node> {
        let choices = self.free().filter(|hypothesis| hypothesis.is_choice());
        choices.map(|hypothesis| hypothesis.node)
    }

    /// How many hypotheses can quickly be tried in every combination.
    pub fn cheap_guesses(&self) -> usize {
        let rules = &self.ground.rules;
        let size = rules.nodes().len() + rules.conjunctions().len() + 1;
        (QUICK_WORK / size).max(1).ilog2() as usize
    }

    /// Whether some literals depend on each other without `not`.
    pub fn has_loops(&self) -> bool {
        let mut blocks = self.blocks.iter().flatten();
        blocks.any(|block| !block.looped.is_empty())
    }

    /// Whether the settled literals alone rule out every answer set.
    pub fn is_always_in_conflict(&self) -> bool {
        self.catalogue.has_settled_conflict()
    }
}

fn given_for(literal: &Literal, view: &View<'_>, request: &Request<'_>) -> Given {
    let schedule = view.schedule;
    let by_pattern =
        || schedule.pattern_pin(view.program, view.terms, literal.signed, &literal.arguments);

    let setting = match schedule.pin(literal).or_else(by_pattern) {
        Some(pin) => Setting::Pinned(pin.assumed),
        None => Setting::Free,
    };
    Given {
        setting,
        probability: request.probability(literal, view.terms),
    }
}

/// Users' own hypotheses are decided first, so that hidden ones follow from them.
fn compare(possible: Possible<'_, '_>, one: Node, other: Node) -> Ordering {
    let [one, other] = [one, other].map(|node| possible.numbering.entry(node));
    let predicates = &possible.view.program.predicates;

    let is_hidden = |signed| !predicates.is_visible(signed);
    let visible_first = is_hidden(one.signed).cmp(&is_hidden(other.signed));
    visible_first.then_with(|| possible.view.compare_entries(one, other))
}
