//! A whole ground program: its rules and gates, stratum by stratum.

use super::gate::{Collection, CollectionId, Gate};
use super::rules::{Conjunction, GateId, Node, Premise, Rules, RulesBuilder};
use crate::id::{Id, Ids};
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
    rule_of: Vec<Conjunction>,
    gates: Vec<Gate>,
    collections: Vec<Collection>,
    strata: Vec<Stratum>,
}

impl GroundBuilder {
    /// The number of conjunctions so far.
    pub fn len(&self) -> usize {
        self.rules.len()
    }

    /// Adds a conjunction to `rule`, which has the same head, or with `None` starts a rule.
    /// Returns the rule.
    pub fn add_conjunction(
        &mut self,
        rule: Option<Conjunction>,
        head: Node,
        premises: impl IntoIterator<Item = Premise>,
    ) -> Conjunction {
        let conjunction = self.rules.push(head, premises);
        let rule = rule.unwrap_or(conjunction);
        self.rule_of.push(rule);
        debug_assert_eq!(self.rule_of[rule], rule, "not a rule's first conjunction");
        rule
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

    /// `complements` has an entry for each node. The nodes under some `not` get hypotheses.
    pub fn finish(self, complements: Vec<Option<Node>>) -> Ground {
        let rules = self.rules.finish(complements.len(), self.gates.len());
        let top = self.strata.last().copied().unwrap_or_default();
        debug_assert_eq!(top.nodes.end(), rules.nodes().end());
        debug_assert_eq!(top.conjunctions.end(), rules.conjunctions().end());

        let is_under_not = |node| rules.users(node).any(|(sign, _)| sign != Sign::Plain);
        let has_hypothesis = rules.nodes().iter().map(is_under_not).collect();
        Ground {
            rules,
            gates: self.gates,
            collections: self.collections,
            strata: self.strata,
            rule_of: self.rule_of,
            complements,
            has_hypothesis,
        }
    }
}
