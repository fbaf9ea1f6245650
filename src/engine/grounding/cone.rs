//! Grounds the instances that some literals depend on, to replay the paper's rounds or to argue
//! about them.

use super::grounder::Grounder;
use super::origins::Origins;
use crate::engine::reading::Reading;
use crate::engine::reasons::Derivation;
use crate::engine::storage::Entry;
use crate::engine::storage::Literals;
use crate::engine::view::View;
use crate::engine::walk::Instance;
use crate::error::{Diagnostic, Error, Result};
use crate::ground::{Conjunction, Ground, Node};
use crate::id::Id;
use crate::program::clause::ClauseId;
use crate::program::predicate::Literal;
use crate::program::{Program, StatementId};
use crate::words::number;

const MOST_INSTANCES: usize = 500_000;

/// A ground program of one stratum, with a node for each literal that it mentions.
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

    pub fn statement(&self, conjunction: Conjunction, program: &Program) -> StatementId {
        self.origins.statement(conjunction, program)
    }
}

/// Collects a cone whose caller picks the instances. Each keeps all its premises, settled or not.
pub struct ConeBuilder(Grounder<Literals<Node>>);

impl ConeBuilder {
    pub fn new(literals: Literals<Node>) -> ConeBuilder {
        ConeBuilder(Grounder::new(literals, Reading::Positive))
    }

    /// The literals so far. Adding an instance adds its premises.
    pub fn literals(&self) -> &Literals<Node> {
        &self.0.nodes
    }

    pub fn add_literal(&mut self, literal: &Literal) -> Node {
        self.0.nodes.add(literal)
    }

    /// Returns whether the literal is a plain fact.
    pub fn add_if_fact(&mut self, view: &View<'_>, entry: Entry) -> bool {
        self.0.add_if_fact(view, entry)
    }

    /// The instance need not hold, but its comparisons must.
    pub fn add_instance(&mut self, view: &mut View<'_>, instance: &Instance) -> Result<()> {
        self.0
            .add_instance(view, instance.clause, &instance.frame, &mut Vec::new())
    }

    /// Adds the instances of a clause for `head` whose positive literals the view has, and returns
    /// whether there are any.
    pub fn add_instances(
        &mut self,
        view: &mut View<'_>,
        id: ClauseId,
        head: &Literal,
    ) -> Result<bool> {
        let before = self.0.len();
        let instances = view.clause_instances_with_head(id, head, Reading::Positive);
        self.0.add_instances(instances, usize::MAX)?;
        Ok(self.0.len() > before)
    }

    pub fn finish(mut self, program: &Program) -> Cone {
        let literals = self.literals();
        let complement = |node| {
            let literal = literals.literal(node);
            literals.get(&literal.with(literal.signed.complement()))
        };
        let complements: Vec<_> = literals.ids().iter().map(complement).collect();

        self.0.close_stratum(complements.len());
        let (ground, literals, origins) = self.0.finish(complements, program);
        Cone {
            ground,
            literals,
            origins,
        }
    }
}

impl View<'_> {
    /// The cone below `literals`. An instance that some round uses holds in the final model, so
    /// only those are needed. What inspections and aggregates read of lower components has its
    /// final value.
    pub fn ground_cone(&mut self, literals: Literals<Node>) -> Result<Cone> {
        let mut grounder = Grounder::new(literals, Reading::Holds);

        // Grounding a literal adds its complement and its premises, which are then grounded in turn.
        let mut complements = Vec::new();
        while complements.len() < grounder.nodes.len() {
            let node = Node::new(complements.len());
            if grounder.nodes.is_blank(node) {
                complements.push(None);
                continue;
            }

            let literal = grounder.nodes.literal(node);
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
        let nodes = literals.ids().iter();
        for node in nodes.filter(|&node| !literals.is_blank(node)) {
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
