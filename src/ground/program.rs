//! A whole ground program: its rules and gates, stratum by stratum.

use super::gate::{Collection, CollectionId, Gate};
use super::rules::{Conjunction, GateId, Node, Premise, Rules, RulesBuilder};
use crate::id::{Id, Ids};
use crate::program::StatementId;
use crate::syntax::ast::Sign;

/// A part of the program whose gates read only the parts before it.
#[derive(Clone, Copy, Default)]
pub struct Stratum {
    pub nodes: Ids<Node>,
    /// The conjunctions of those nodes.
    pub conjunctions: Ids<Conjunction>,
    pub gates: Ids<GateId>,
    pub collections: Ids<CollectionId>,
}

pub struct Ground {
    pub rules: Rules,
    /// A gate in the condition of an element comes before the gates of that aggregate.
    pub gates: Vec<Gate>,
    pub collections: Vec<Collection>,
    /// The lowest first.
    pub strata: Vec<Stratum>,
    rule_of: Vec<Conjunction>,
    complements: Vec<Option<Node>>,
    has_hypothesis: Vec<bool>,
}

impl Ground {
    /// The ground rule that a conjunction is part of, named by its first conjunction. A rule's
    /// body is the disjunction of its conjunctions, so one that is t outweighs one that is i.
    #[inline]
    pub fn rule_of(&self, conjunction: Conjunction) -> Conjunction {
        self.rule_of[conjunction]
    }

    /// `-ℓ` for `ℓ`, if it is a node.
    #[inline]
    pub fn complement(&self, node: Node) -> Option<Node> {
        self.complements[node]
    }

    #[inline]
    pub fn has_hypothesis(&self, node: Node) -> bool {
        self.has_hypothesis[node]
    }

    /// Gives a node a hypothesis, even if no conjunction that was grounded has it under `not`.
    pub fn add_hypothesis(&mut self, node: Node) {
        self.has_hypothesis[node] = true;
    }

    pub fn is_always_inconsistent(&self, premise: Premise) -> bool {
        match premise {
            Premise::Gate(gate) => self.gates[gate] == Gate::Inconsistent,
            Premise::Literal(..) => false,
        }
    }

    /// Whether the conjunction is inconsistent wherever it holds.
    pub fn has_inconsistent_premise(&self, conjunction: Conjunction) -> bool {
        let mut premises = self.rules.premises(conjunction);
        premises.any(|premise| self.is_always_inconsistent(premise))
    }

    /// The position of a node's stratum.
    pub fn stratum_of(&self, node: Node) -> usize {
        self.strata
            .partition_point(|stratum| stratum.nodes.end() <= node)
    }
}

/// Collects a [`Ground`] from its lowest stratum up. The caller numbers the nodes.
#[derive(Default)]
pub struct GroundBuilder {
    rules: RulesBuilder,
    gates: Vec<Gate>,
    collections: Vec<Collection>,
    strata: Vec<Stratum>,
}

impl GroundBuilder {
    /// The number of conjunctions so far.
    pub fn len(&self) -> usize {
        self.rules.len()
    }

    /// The conjunctions that one statement gives a head must come together among that head's.
    #[inline]
    pub fn add_conjunction(
        &mut self,
        head: Node,
        premises: impl IntoIterator<Item = Premise>,
    ) -> Conjunction {
        self.rules.push(head, premises)
    }

    pub fn add_gate(&mut self, gate: Gate) -> GateId {
        self.gates.push(gate);
        GateId::new(self.gates.len() - 1)
    }

    pub fn add_collection(&mut self, collection: Collection) -> CollectionId {
        self.collections.push(collection);
        CollectionId::new(self.collections.len() - 1)
    }

    pub fn collection(&self, id: CollectionId) -> &Collection {
        &self.collections[id]
    }

    /// Makes a stratum of what has been added since the last. `nodes` is how many there are by now.
    pub fn close_stratum(&mut self, nodes: usize) {
        fn after<I: Id>(below: Ids<I>, end: usize) -> Ids<I> {
            Ids::at(below.end().index()..end)
        }

        let below = self.strata.last().copied().unwrap_or_default();
        self.strata.push(Stratum {
            nodes: after(below.nodes, nodes),
            conjunctions: after(below.conjunctions, self.rules.len()),
            gates: after(below.gates, self.gates.len()),
            collections: after(below.collections, self.collections.len()),
        });
    }

    /// Only the conjunctions, of a program with so many nodes and no gates.
    pub fn finish_rules(self, nodes: usize) -> Rules {
        debug_assert!(self.gates.is_empty());
        self.rules.finish(nodes, 0)
    }

    /// `complements` has an entry for each node. The nodes under some `not` get hypotheses.
    pub fn finish(
        self,
        complements: Vec<Option<Node>>,
        statement_of: impl Fn(Conjunction) -> StatementId,
    ) -> Ground {
        let rules = self.rules.finish(complements.len(), self.gates.len());
        let top = self.strata.last().copied().unwrap_or_default();
        debug_assert_eq!(top.nodes.end(), rules.nodes().end());
        debug_assert_eq!(top.conjunctions.end(), rules.conjunctions().end());

        let is_under_not = |node| rules.users(node).any(|(sign, _)| sign != Sign::Plain);
        let has_hypothesis = rules.nodes().iter().map(is_under_not).collect();
        Ground {
            rule_of: group_into_rules(&rules, statement_of),
            rules,
            gates: self.gates,
            collections: self.collections,
            strata: self.strata,
            complements,
            has_hypothesis,
        }
    }
}

/// A written rule stands for one ground rule per head, so each conjunction belongs with the first
/// that has its head and its statement.
fn group_into_rules(
    rules: &Rules,
    statement_of: impl Fn(Conjunction) -> StatementId,
) -> Vec<Conjunction> {
    let mut rule_of: Vec<_> = rules.conjunctions().iter().collect();
    for head in rules.nodes().iter() {
        let conjunctions = rules.deriving(head);
        for rule in conjunctions.chunk_by(|&one, &other| statement_of(one) == statement_of(other)) {
            for &conjunction in rule {
                rule_of[conjunction] = rule[0];
            }
        }
    }
    rule_of
}
