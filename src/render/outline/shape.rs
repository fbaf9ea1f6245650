//! The tree of an explanation, without any words.

use super::nodes::{NodeId, Nodes, Topic};
use super::unknowns::add_unknowns;
use crate::explain::{Explanation, Step, StepKind};
use crate::id::{Id, Ids};

pub struct Outline<'a> {
    pub explanation: &'a Explanation,
    /// The answer's own node.
    pub top: NodeId,
    nodes: Nodes<'a>,
}

impl<'a> Outline<'a> {
    pub fn new(explanation: &'a Explanation) -> Outline<'a> {
        let mut nodes = Nodes::default();
        add_steps(explanation.cited_steps(), &mut nodes);

        let top = match explanation.steps.len() {
            0 => add_unknowns(explanation, &mut nodes),
            count => NodeId::new(count - 1),
        };
        Outline {
            explanation,
            top,
            nodes,
        }
    }

    pub fn nodes(&self) -> Ids<NodeId> {
        self.nodes.children.keys()
    }

    pub fn children(&self, node: NodeId) -> &[NodeId] {
        self.nodes.children.get(node)
    }

    pub(super) fn topic(&self, node: NodeId) -> Topic<'a> {
        self.nodes.topics[node]
    }

    /// Whether the headline says all that the top node would.
    pub fn top_is_implied(&self) -> bool {
        match self.topic(self.top) {
            Topic::Step(step) => matches!(step.kind, StepKind::Clash | StepKind::Refuted),
            _ => true,
        }
    }

    /// The child through which an inconsistency comes.
    pub fn trouble(&self, node: NodeId) -> Option<NodeId> {
        let Topic::Step(step) = self.topic(node) else {
            return None;
        };
        step.spoiler(self.explanation.cited_steps())
            .map(NodeId::new)
    }

    /// Whether an inconsistency starts here: in a clash, a refuted hypothesis or `#incons`.
    pub fn is_root_cause(&self, node: NodeId) -> bool {
        let Topic::Step(step) = self.topic(node) else {
            return false;
        };
        let mut conditions = step.detail().conditions.iter();
        matches!(step.kind, StepKind::Clash | StepKind::Refuted)
            || conditions.any(|condition| condition.is_inconsistent)
    }
}

/// Adds the steps, then their conditions. Under a step stand its premises, then its conditions.
fn add_steps<'a>(steps: &'a [Step], nodes: &mut Nodes<'a>) {
    let mut next_condition = steps.len();
    for step in steps {
        let conditions = next_condition..next_condition + step.detail().conditions.len();
        next_condition = conditions.end;

        let children = step.premises.iter().copied().chain(conditions);
        nodes.add(Topic::Step(step), children.map(NodeId::new));
    }

    for condition in steps.iter().flat_map(|step| &step.detail().conditions) {
        nodes.add(Topic::Condition(condition), []);
    }
}
