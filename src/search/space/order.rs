//! Puts the hypotheses in the order of their dependencies, so that each can be decided in turn.

use std::cmp::Ordering;

use crate::graph::Components;
use crate::ground::{Ground, Node};
use crate::id::{Ids, id_type};
use crate::syntax::ast::Sign;

id_type! {
    pub struct HypothesisId;
}

pub struct Hypothesis {
    /// The literal under `not`.
    pub node: Node,
    pub setting: Setting,
    /// How likely a sample is to assume it t, if the user has said.
    pub probability: Option<f64>,
    pub cycle: Cycle,
    /// The position, from 1, of its strongly connected set of atoms.
    pub component: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Setting {
    #[default]
    Free,
    /// To this value of the default literal.
    Pinned(bool),
}

/// How a hypothesis stands to the cycles through `not`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cycle {
    /// It is on none, and the value that is borne out follows from the hypotheses before it.
    Off,
    /// So it does, but its atom shares a component with such a cycle once `p` and `-p` count as
    /// one. Inconsistency can come round that way.
    ThroughAtom,
    /// It is on one, and so is a choice.
    ThroughLiteral,
}

impl Hypothesis {
    pub fn is_choice(&self) -> bool {
        self.cycle == Cycle::ThroughLiteral
    }
}

/// What the user has said of a hypothesis.
#[derive(Clone, Copy, Default)]
pub struct Given {
    pub setting: Setting,
    pub probability: Option<f64>,
}

/// A strongly connected set of literals that has hypotheses or a loop.
pub struct Block {
    /// Its literals if they have a loop, and otherwise none.
    pub looped: Vec<Node>,
    pub hypotheses: Ids<HypothesisId>,
}

pub struct Arrangement {
    /// Each after those that it depends on.
    pub hypotheses: Vec<Hypothesis>,
    /// The blocks of each stratum, in the same order.
    pub blocks: Vec<Vec<Block>>,
}

/// `given` has an entry for each node. Within a block the choices come first, then `order` decides.
pub fn arrange(
    ground: &Ground,
    given: &[Given],
    order: impl Fn(Node, Node) -> Ordering,
) -> Arrangement {
    let cycles = Cycles::new(ground);
    let mut hypotheses = Vec::new();
    let mut blocks: Vec<_> = ground.strata.iter().map(|_| Vec::new()).collect();

    let sets = cycles.blocks_in_order(ground);
    let same_atoms = sets.chunk_by(|one, other| cycles.atoms.together(one[0], other[0]));
    for (component, sets) in (1..).zip(same_atoms) {
        for &nodes in sets {
            let first = hypotheses.len();
            for node in cycles.hypotheses_in_order(ground, nodes, &order) {
                hypotheses.push(Hypothesis {
                    node,
                    setting: given[node].setting,
                    probability: given[node].probability,
                    cycle: cycles.of(node),
                    component,
                });
            }

            let has_loop = nodes.iter().any(|&node| cycles.is_on_loop[node]);
            blocks[ground.stratum_of(nodes[0])].push(Block {
                looped: if has_loop { nodes.to_vec() } else { Vec::new() },
                hypotheses: Ids::at(first..hypotheses.len()),
            });
        }
    }
    Arrangement { hypotheses, blocks }
}

/// The cycles of the dependency graph.
struct Cycles {
    literals: Components<Node>,
    /// The components that there are when `p` and `-p` count as one.
    atoms: Components<Node>,
    /// For each node, whether it is on a cycle that has no `not`.
    is_on_loop: Vec<bool>,
    /// For each node, whether an arc of a cycle has it under `not`.
    is_choice: Vec<bool>,
    /// For each component of `atoms`, whether it has a cycle through `not`.
    has_not: Vec<bool>,
}

impl Cycles {
    fn new(ground: &Ground) -> Cycles {
        let rules = &ground.rules;
        let count = rules.nodes().len();
        let arcs = || rules.dependencies().map(|arc| (arc.head, arc.premise));
        let plain = rules.dependencies().filter(|arc| arc.sign == Sign::Plain);
        let to_complement = |node| Some((node, ground.complement(node)?));
        let complements = rules.nodes().iter().filter_map(to_complement);

        let literals = Components::new(count, arcs());
        let atoms = Components::new(count, arcs().chain(complements));
        let loops = Components::new(count, plain.map(|arc| (arc.head, arc.premise)));

        let mut is_on_loop = vec![false; count];
        let mut is_choice = vec![false; count];
        let mut has_not = vec![false; atoms.members.len()];
        for arc in rules.dependencies() {
            if arc.sign == Sign::Plain {
                is_on_loop[arc.premise] |= loops.together(arc.head, arc.premise);
            } else {
                is_choice[arc.premise] |= literals.together(arc.head, arc.premise);
                has_not[atoms.of(arc.premise)] |= atoms.together(arc.head, arc.premise);
            }
        }

        Cycles {
            literals,
            atoms,
            is_on_loop,
            is_choice,
            has_not,
        }
    }

    fn of(&self, node: Node) -> Cycle {
        if self.is_choice[node] {
            Cycle::ThroughLiteral
        } else if self.has_not[self.atoms.of(node)] {
            Cycle::ThroughAtom
        } else {
            Cycle::Off
        }
    }

    /// The nodes of each block, lowest first. Propagation alone decides the other components.
    fn blocks_in_order(&self, ground: &Ground) -> Vec<&[Node]> {
        let needs_care = |&node: &Node| ground.has_hypothesis(node) || self.is_on_loop[node];
        let all = self.literals.members.iter();
        let mut sets: Vec<_> = all.filter(|nodes| nodes.iter().any(needs_care)).collect();

        // The sort is stable, so the literals of the same atoms stay in their order.
        sets.sort_by_key(|nodes| (ground.stratum_of(nodes[0]), self.atoms.of(nodes[0])));
        sets
    }

    fn hypotheses_in_order(
        &self,
        ground: &Ground,
        block: &[Node],
        order: impl Fn(Node, Node) -> Ordering,
    ) -> Vec<Node> {
        let mut nodes = block.to_vec();
        nodes.retain(|&node| ground.has_hypothesis(node));
        nodes.sort_unstable_by(|&one, &other| {
            let choices_first = self.is_choice[other].cmp(&self.is_choice[one]);
            choices_first.then_with(|| order(one, other))
        });
        nodes
    }
}
