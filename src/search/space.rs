//! Everything that a search needs, with no tie to the session, so that threads can share it.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::catalogue::Catalogue;
use super::evaluate::Evaluator;
use super::rank::{self, Measure};
use super::{Candidate, Request};
use crate::engine::{Grounding, Scope, View};
use crate::error::{Error, Result};
use crate::explain::listing;
use crate::graph::Components;
use crate::ground::Ground;
use crate::ground::Node;
use crate::program::predicate::{Role, Signed};
use crate::syntax::ast::Sign;

/// Trying every set of hypotheses is quick while sets times rules stays below this.
const SMALL: usize = 1 << 22;

pub struct Hypothesis {
    pub node: Node,
    pub pinned: Option<bool>,
    pub probability: Option<f64>,
    /// Whether it lies on a cycle through `not`, rather than following from those before it.
    pub is_choice: bool,
    /// Whether such a cycle passes through its atom, by either sign.
    pub atom_is_on_cycle: bool,
    /// The position, from 1, of its strongly connected set of atoms.
    pub component: usize,
}

/// A strongly connected set of literals.
pub struct Block {
    /// Its literals, if they have a loop.
    pub looped: Vec<Node>,
    pub hypotheses: std::ops::Range<usize>,
}

pub struct Space {
    pub scope: Scope,
    pub ground: Ground,
    /// Each after those that it depends on.
    pub hypotheses: Vec<Hypothesis>,
    /// For each stratum, in the same order.
    pub blocks: Vec<Vec<Block>>,
    pub catalogue: Catalogue,
    /// The criteria, the most important first.
    pub measures: Vec<Measure>,
    id: u64,
}

impl Space {
    pub fn new(view: &mut View<'_>, scope: Scope, request: &Request<'_>) -> Result<Space> {
        let (program, schedule) = (view.program, view.schedule);
        let patterns = schedule
            .patterns
            .iter()
            .map(|&id| program.clause(id))
            .chain(request.probabilities.iter().map(|given| &given.0));
        let steered: Vec<_> = patterns.map(|clause| clause.head.signed).collect();
        let is_steered = |signed: Signed| steered.contains(&signed);
        view.ground_open(scope, is_steered, |view, grounding| {
            Space::build(view, grounding, scope, request)
        })
    }

    /// The whole space if it is small enough to try it all, and otherwise the choices.
    pub fn for_best(view: &mut View<'_>, request: &Request<'_>) -> Result<Space> {
        let small = view.budget.renewed().with_limit(20_000);
        let whole = std::mem::replace(view.budget, small);
        let everything = Space::new(view, Scope::Everything, request);
        *view.budget = whole;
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
        static SEARCHES: AtomicU64 = AtomicU64::new(0);
        let Grounding {
            mut ground,
            numbering,
        } = grounding;
        let literals = listing::hypothesis_literals(view)?;
        let mut given = vec![(None, None); ground.rules.nodes().len()];
        for literal in &literals {
            let Some(node) = view.entry(literal).and_then(|entry| numbering.node(entry)) else {
                continue;
            };
            let pin = view.schedule.pin(literal).or_else(|| {
                view.schedule.pattern_pin(
                    view.program,
                    view.terms,
                    literal.signed,
                    &literal.arguments,
                )
            });
            let mut patterns = request
                .probabilities
                .iter()
                .rev()
                .filter(|(clause, _)| clause.head.signed == literal.signed);
            let probability = patterns.find(|(clause, _)| {
                clause
                    .unify(&clause.head, &literal.arguments, view.terms)
                    .is_some()
            });
            ground.add_hypothesis(node);
            given[node] = (pin.map(|pin| pin.assumed), probability.map(|given| given.1));
        }
        // Within a block, users' own hypotheses are decided first, and hidden ones follow from them.
        let literal = |node: Node| {
            (
                numbering.entry(node).signed,
                view.arguments(numbering.entry(node)),
            )
        };
        let is_hidden = |node: Node| view.program.predicates[literal(node).0].role != Role::Visible;
        let order = |&one: &Node, &other: &Node| {
            is_hidden(one).cmp(&is_hidden(other)).then_with(|| {
                view.program
                    .predicates
                    .compare_literals(literal(one), literal(other), view.terms)
            })
        };
        let (hypotheses, blocks) = arrange(&ground, &given, order);
        view.budget.check()?;
        let catalogue = Catalogue::new(view, &ground, &numbering, &literals, &hypotheses)?;
        let measures = rank::measures(view, &numbering, &request.criteria);
        Ok(Space {
            scope,
            ground,
            hypotheses,
            blocks,
            catalogue,
            measures,
            id: SEARCHES.fetch_add(1, Relaxed),
        })
    }

    /// The hypotheses that are not pinned.
    pub fn free(&self) -> impl Iterator<Item = &Hypothesis> {
        self.hypotheses
            .iter()
            .filter(|hypothesis| hypothesis.pinned.is_none())
    }

    /// How many hypotheses can quickly be tried in every combination.
    pub fn cheap_guesses(&self) -> usize {
        let size = self.ground.rules.nodes().len() + self.ground.rules.conjunctions().len() + 1;
        (SMALL / size).max(1).ilog2() as usize
    }

    pub fn candidate(&self, evaluator: &Evaluator<'_>) -> Candidate {
        let (model, pins) = self.catalogue.read(&evaluator.rounds, &evaluator.first);
        Candidate {
            model,
            pins,
            score: Vec::new(),
            search: self.id,
            revision: 0,
        }
    }
}

/// Puts the hypotheses in the order of their dependencies.
fn arrange(
    ground: &Ground,
    given: &[(Option<bool>, Option<f64>)],
    order: impl Fn(&Node, &Node) -> std::cmp::Ordering,
) -> (Vec<Hypothesis>, Vec<Vec<Block>>) {
    let rules = &ground.rules;
    let signed_arcs = || {
        rules
            .dependencies()
            .map(|arc| (arc.head, arc.sign, arc.premise))
    };
    let arcs = || signed_arcs().map(|(head, _, premise)| (head, premise));
    let literals = Components::new(rules.nodes().len(), arcs());
    let atoms = Components::new(
        rules.nodes().len(),
        arcs().chain(
            rules
                .nodes()
                .iter()
                .filter_map(|node| Some((node, ground.complement(node)?))),
        ),
    );
    let positive = Components::new(
        rules.nodes().len(),
        signed_arcs()
            .filter(|arc| arc.1 == Sign::Plain)
            .map(|(head, _, premise)| (head, premise)),
    );
    let (mut is_choice, mut is_looped, mut has_cycle) = (
        vec![false; rules.nodes().len()],
        vec![false; rules.nodes().len()],
        vec![false; atoms.members.len()],
    );
    for (head, sign, premise) in signed_arcs() {
        is_looped[premise] |= sign == Sign::Plain && positive.together(head, premise);
        is_choice[premise] |= sign != Sign::Plain && literals.together(head, premise);
        has_cycle[atoms.of(premise)] |= sign != Sign::Plain && atoms.together(head, premise);
    }
    let stratum = |node: Node| ground.stratum_of(node);
    let mut components: Vec<_> = literals
        .members
        .iter()
        .filter(|nodes| {
            nodes
                .iter()
                .any(|&node| ground.has_hypothesis(node) || is_looped[node])
        })
        .collect();
    components.sort_by_key(|nodes| (stratum(nodes[0]), atoms.of(nodes[0])));

    let (mut hypotheses, mut blocks) = (
        Vec::new(),
        ground.strata.iter().map(|_| Vec::new()).collect::<Vec<_>>(),
    );
    let (mut component, mut last) = (0, None);
    for nodes in components {
        component += usize::from(last.replace(atoms.of(nodes[0])) != Some(atoms.of(nodes[0])));
        let mut own: Vec<_> = nodes
            .iter()
            .copied()
            .filter(|&node| ground.has_hypothesis(node))
            .collect();
        own.sort_unstable_by(|one, other| {
            is_choice[*other]
                .cmp(&is_choice[*one])
                .then_with(|| order(one, other))
        });
        let first = hypotheses.len();
        hypotheses.extend(own.into_iter().map(|node| {
            let (pinned, probability) = given[node];
            Hypothesis {
                node,
                pinned,
                probability,
                component,
                is_choice: is_choice[node],
                atom_is_on_cycle: has_cycle[atoms.of(node)],
            }
        }));
        let looped = if nodes.iter().any(|&node| is_looped[node]) {
            nodes.to_vec()
        } else {
            Vec::new()
        };
        blocks[stratum(nodes[0])].push(Block {
            looped,
            hypotheses: first..hypotheses.len(),
        });
    }
    (hypotheses, blocks)
}
