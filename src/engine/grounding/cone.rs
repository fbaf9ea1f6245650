//! Grounds the instances that some literals depend on, so that the paper's rounds can be replayed.

use super::grounder::Grounder;
use super::origins::Origins;
use crate::engine::reading::Reading;
use crate::engine::reasons::Derivation;
use crate::engine::storage::Literals;
use crate::engine::view::View;
use crate::error::{Diagnostic, Error, Result};
use crate::ground::{Conjunction, Ground, Node};
use crate::id::Id;
use crate::program::Program;
use crate::words::number;

const MOST_INSTANCES: usize = 500_000;

/// A ground program of one stratum, over which the paper's rounds give the model's values.
pub struct Cone {
    pub ground: Ground,
    pub literals: Literals<Node>,
    origins: Origins,
}

impl Cone {
    /// A cone with more literals than this is refused.
    pub const MOST_LITERALS: usize = 20_000;

    /// The fact or the instance that a conjunction stands for.
    pub fn origin(&self, conjunction: Conjunction, program: &Program) -> Derivation {
        let head = self.literals.literal(self.ground.rules.head(conjunction));
        self.origins
            .derivation(conjunction, &head.arguments, program)
    }
}

impl View<'_> {
    /// The cone below `literals`. An instance that some round uses holds in the final model, so
    /// only those are needed. Inspections and aggregates have their final values.
    pub fn ground_cone(&mut self, literals: Literals<Node>) -> Result<Cone> {
        let mut grounder = Grounder::new(literals, Reading::Holds);

        // Grounding a literal adds its complement and its premises, which are then grounded in turn.
        let mut complements = Vec::new();
        while complements.len() < grounder.nodes.len() {
            let literal = grounder.nodes.literal(Node::new(complements.len()));
            let complement = grounder
                .nodes
                .add(&literal.with(literal.signed.complement()));
            complements.push(Some(complement));

            if let Some(entry) = self.entry(&literal) {
                grounder.add_if_fact(self, entry);
            }
            let instances = self.instances_with_head(&literal, Reading::Holds);
            grounder.add_instances(instances, MOST_INSTANCES)?;

            if grounder.nodes.len() > Cone::MOST_LITERALS || grounder.len() > MOST_INSTANCES {
                return Err(too_much());
            }
        }
        grounder.close_stratum(complements.len());
        let (mut ground, literals, origins) = grounder.finish(complements, self.program);

        // A hypothesis can be wrong even if no instance that holds has it.
        for node in literals.ids().iter() {
            let literal = literals.literal(node);
            if self.relations[literal.signed]
                .fixed(literal.arguments.iter().copied())
                .is_some()
            {
                ground.add_hypothesis(node);
            }
        }
        Ok(Cone {
            ground,
            literals,
            origins,
        })
    }
}

fn too_much() -> Error {
    let message = format!(
        "this is too much to trace: over {} atoms or {} rule instances",
        number(Cone::MOST_LITERALS / 2),
        number(MOST_INSTANCES)
    );
    let hint = "trace a literal that depends on less, or ask `:why`";
    Error::TooLarge(Box::new(Diagnostic::new(message).hint(hint)))
}
