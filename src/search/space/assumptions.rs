//! The hypotheses as a model lists them, and the pins with which the engine computes that model.

use std::sync::Arc;

use hashbrown::HashMap;

use super::order::{Hypothesis, Setting};
use super::status::{Possible, Status};
use crate::explain::listing;
use crate::ground::{Node, Rounds};
use crate::logic::Value;
use crate::program::predicate::{Literal, Role};
use crate::search::results::Pin;

/// Both lists are in the order of their literals.
pub struct Assumptions {
    listed: Vec<Listed>,
    open: Vec<Open>,
}

/// A hypothesis that users see.
struct Listed {
    /// As the automatic model has it.
    hypothesis: listing::Hypothesis,
    /// Its literal's node, if other models may have it otherwise.
    node: Option<Node>,
}

/// A hypothesis, hidden or not, whose value differs from model to model.
struct Open {
    node: Node,
    literal: Arc<Literal>,
    pinning: Pinning,
}

#[derive(Clone, Copy)]
enum Pinning {
    /// The engine might guess otherwise.
    Always,
    /// Given the other pins, the engine finds the value that is borne out by itself.
    IfRefuted,
}

impl Assumptions {
    /// `under_not` are all the literals that have hypotheses, in order, and `hypotheses` the open ones.
    pub fn new(
        possible: Possible<'_, '_>,
        under_not: &[Literal],
        hypotheses: &[Hypothesis],
    ) -> Assumptions {
        let by_node: HashMap<_, _> = hypotheses.iter().map(|one| (one.node, one)).collect();
        let mut listed = Vec::new();
        let mut open = Vec::new();

        for literal in under_not {
            let own = possible.node(literal).map(|node| by_node[&node]);

            if let Some(mut hypothesis) = listing::hypothesis(possible.view, literal) {
                hypothesis.pinned |= own.is_some_and(|own| own.setting != Setting::Free);
                let node = own.map(|own| own.node);
                listed.push(Listed { hypothesis, node });
            }

            if let Some(own) = own {
                // Whether an atom is left out follows from the hypothesis on the atom itself.
                let pinning = match possible.view.program.predicates[literal.signed].role {
                    Role::Skip(_) => Pinning::IfRefuted,
                    _ if own.is_choice() => Pinning::Always,
                    _ => Pinning::IfRefuted,
                };
                open.push(Open {
                    node: own.node,
                    literal: Arc::new(literal.clone()),
                    pinning,
                });
            }
        }
        Assumptions { listed, open }
    }

    pub fn read(&self, rounds: &Rounds<'_>) -> Vec<listing::Hypothesis> {
        let mut all = Vec::with_capacity(self.listed.len());
        for listed in &self.listed {
            let mut hypothesis = listed.hypothesis.clone();
            if let Some(node) = listed.node {
                hypothesis.assumed = Value::classical(rounds.assumed(node));
                hypothesis.value = Status::Open(node).value(rounds).default_negate();
            }
            all.push(hypothesis);
        }
        all
    }

    /// `in_first_round` says for each node whether the first round derived it.
    pub fn pins(&self, rounds: &Rounds<'_>, in_first_round: &[bool]) -> Vec<Pin> {
        let mut pins = Vec::new();
        for open in &self.open {
            let assumed = rounds.assumed(open.node);
            let is_needed = match open.pinning {
                Pinning::Always => true,
                Pinning::IfRefuted => assumed == in_first_round[open.node],
            };
            if is_needed {
                let literal = open.literal.clone();
                pins.push(Pin { literal, assumed });
            }
        }
        pins
    }
}
