//! What a model has to meet to be an answer set, one requirement at a time.

use super::completion::Encoding;
use super::solver::Lit;
use crate::ground::{Conjunction, Ground, Node};
use crate::search::space::{Setting, Space, Status};

/// Waiving one of these never loses a model. That a hypothesis is borne out is not among them
/// unless it is pinned, since the completion has that built in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    /// The instance of a constraint that this hidden literal stands for is not violated.
    Constraint(Node),
    /// The same, for the bounds of a choice.
    Bounds(Node),
    /// A literal and its complement do not both hold.
    NoClash(Node, Node),
    /// This conjunction, which has a premise that is always inconsistent, does not spoil its head.
    ConsistentBody(Conjunction),
    /// The pinned value of `not node` is borne out.
    Pin { node: Node, assumed: bool },
}

/// The breaking of a requirement.
#[derive(Clone, Copy)]
pub struct Conflict {
    pub requirement: Requirement,
    /// True where the requirement is broken.
    pub occurs: Lit,
}

impl Requirement {
    /// Those that keep `node` consistent. A clash belongs to the later of its two sides.
    pub fn on_node(node: Node, ground: &Ground) -> Vec<Requirement> {
        let mut requirements = Vec::new();
        if let Some(complement) = ground.complement(node)
            && complement < node
        {
            requirements.push(Requirement::NoClash(node, complement));
        }

        for &conjunction in ground.rules.deriving(node) {
            if ground.has_inconsistent_premise(conjunction) {
                requirements.push(Requirement::ConsistentBody(conjunction));
            }
        }
        requirements
    }

    /// Those that the user has written down: constraints, bounds and pins.
    pub fn written(space: &Space) -> Vec<Requirement> {
        let mut requirements = Vec::new();
        for constraint in &space.catalogue.constraints {
            requirements.push(match constraint.status {
                Status::Settled(_) => continue,
                Status::Open(node) if constraint.is_bounds => Requirement::Bounds(node),
                Status::Open(node) => Requirement::Constraint(node),
            });
        }

        for hypothesis in &space.hypotheses {
            if let Setting::Pinned(assumed) = hypothesis.setting {
                let node = hypothesis.node;
                requirements.push(Requirement::Pin { node, assumed });
            }
        }
        requirements
    }

    /// `None` if no model can break it.
    pub(super) fn encode(self, encoding: &mut Encoding<'_>) -> Option<Conflict> {
        let occurs = match self {
            Requirement::Constraint(violated) | Requirement::Bounds(violated) => {
                encoding.node(violated)
            }
            Requirement::NoClash(node, complement) => {
                let sides = [encoding.node(node), encoding.node(complement)];
                encoding.circuit.and(sides)
            }
            Requirement::ConsistentBody(conjunction) => spoils_head(conjunction, encoding),
            Requirement::Pin { node, assumed } => encoding.node(node).is(assumed),
        };

        if occurs == encoding.circuit.constant(false) {
            return None;
        }
        Some(Conflict {
            requirement: self,
            occurs,
        })
    }
}

/// True where the other premises of the conjunction hold, and its rule has no true conjunction.
pub(super) fn spoils_head(conjunction: Conjunction, encoding: &mut Encoding<'_>) -> Lit {
    let ground = encoding.ground;
    let rules = &ground.rules;

    let premises = rules.premises(conjunction);
    let others = premises.filter(|&premise| !ground.is_always_inconsistent(premise));
    let others_hold = encoding.premises.all(others, &mut encoding.circuit);

    let mut conditions = Vec::new();
    for &branch in rules.deriving(rules.head(conjunction)) {
        if ground.rule_of(branch) == ground.rule_of(conjunction) {
            conditions.push(!encoding.body(branch));
        }
    }
    conditions.push(others_hold);
    encoding.circuit.and(conditions)
}
