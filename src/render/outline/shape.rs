//! The tree of an explanation, without any words.

use hashbrown::HashSet;

use super::nodes::{Gap, NodeId, Nodes, Topic};
use super::walk::Walk;
use crate::explain::explanation::{Link, Part};
use crate::explain::{Content, Explanation, Reason, Step, StepKind};
use crate::id::{Id, Ids};

pub struct Outline<'a> {
    pub explanation: &'a Explanation,
    /// The answer's own node.
    pub top: NodeId,
    /// Its children are the lines at the margin.
    pub root: NodeId,
    nodes: Nodes<'a>,
}

/// The kinds of line in which an explanation ends, in the order in which they are listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ending {
    Fact,
    Assumption,
    Absence,
    Gap,
}

impl<'a> Outline<'a> {
    pub fn new(explanation: &'a Explanation) -> Outline<'a> {
        let mut walk = Walk::new(explanation);
        let top = walk.add(explanation.top());

        let mut margin = match explanation.request.content {
            Content::Facts => endings(&walk.nodes, top),
            _ if is_implied(walk.nodes.topics[top]) => walk.nodes.children.get(top).to_vec(),
            _ => vec![top],
        };
        if let Some(others) = &explanation.others {
            let steps = others.steps.iter();
            let proofs: Vec<_> = steps.map(|&step| walk.add(Reason::Step(step))).collect();
            margin.push(walk.nodes.add(Topic::Others(others), proofs));
        }

        let mut nodes = walk.nodes;
        let root = nodes.add(Topic::Root, margin);
        Outline {
            explanation,
            top,
            root,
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

    fn step(&self, node: NodeId) -> Option<&'a Step> {
        match self.topic(node) {
            Topic::Step(step) | Topic::Denial(step, _) => Some(step),
            _ => None,
        }
    }

    pub(super) fn is_of_library(&self, node: NodeId) -> bool {
        self.step(node)
            .is_some_and(|step| step.detail().part.is_of_library())
    }

    pub fn is_axiom(&self, node: NodeId) -> bool {
        self.step(node)
            .is_some_and(|step| matches!(step.detail().part, Part::Axiom(_)))
    }

    pub fn gap(&self, node: NodeId) -> Option<Gap<'a>> {
        match self.topic(node) {
            Topic::Gap(gap) => Some(gap),
            _ => None,
        }
    }

    /// How many steps of a chain the node stands for.
    pub fn steps_in(&self, node: NodeId) -> usize {
        self.gap(node).and_then(Gap::steps).unwrap_or(1)
    }

    fn shows_inconsistency(&self, node: NodeId) -> bool {
        self.step(node).is_some_and(Step::shows_inconsistency)
    }

    /// The child through which an inconsistency comes.
    pub fn trouble(&self, node: NodeId) -> Option<NodeId> {
        let first = self.children(node).first().copied();
        first.filter(|&first| self.shows_inconsistency(first))
    }

    /// Whether `child` plays no part in the inconsistency that is propagated to `parent`.
    pub fn is_sound_premise(&self, parent: NodeId, child: NodeId) -> bool {
        let kind = self.step(parent).map(|step| step.kind);
        kind == Some(StepKind::Propagated) && !self.shows_inconsistency(child)
    }

    pub fn is_aggregate(&self, node: NodeId) -> bool {
        let step = match self.topic(node) {
            Topic::Step(step) => step,
            Topic::Blocker(blocker) if let Link::Shown(step) = blocker.link => {
                self.explanation.cited(step)
            }
            _ => return false,
        };
        step.kind == StepKind::Aggregate
    }

    /// Whether an inconsistency starts here: in a clash, a refuted hypothesis or `#incons`.
    pub fn is_root_cause(&self, node: NodeId) -> bool {
        let Some(step) = self.step(node) else {
            return false;
        };
        let mut conditions = step.detail().conditions.iter();
        matches!(step.kind, StepKind::Clash | StepKind::Refuted)
            || conditions.any(|condition| condition.is_inconsistent)
    }
}

/// Whether the headline says all that this line would, as the top one.
fn is_implied(topic: Topic<'_>) -> bool {
    match topic {
        Topic::Step(step) if step.detail().part.is_of_library() => true,
        Topic::Step(step) => matches!(step.kind, StepKind::Clash | StepKind::Refuted),
        _ => true,
    }
}

/// The lines in which the tree under `top` ends, each once.
fn endings(nodes: &Nodes<'_>, top: NodeId) -> Vec<NodeId> {
    let mut is_reached = vec![false; nodes.topics.len()];
    is_reached[top] = true;
    for node in Ids::<NodeId>::all(top.index() + 1).iter().rev() {
        if is_reached[node] {
            for &child in nodes.children.get(node) {
                is_reached[child] = true;
            }
        }
    }

    let mut absent = HashSet::new();
    let mut endings = Vec::new();
    for node in nodes.children.keys().iter() {
        if !is_reached[node] || !nodes.children.get(node).is_empty() {
            continue;
        }
        let ending = match nodes.topics[node] {
            Topic::Step(step) if step.kind == StepKind::Fact => Ending::Fact,
            Topic::Step(step) if step.is_assumption() => Ending::Assumption,
            Topic::Denial(_, absence) | Topic::Absence(absence)
                if absent.insert(&absence.literal) =>
            {
                Ending::Absence
            }
            Topic::Blocker(blocker)
                if blocker.link.is_unmatched() && absent.insert(&blocker.item) =>
            {
                Ending::Absence
            }
            Topic::Gap(_) => Ending::Gap,
            _ => continue,
        };
        endings.push((ending, node));
    }

    endings.sort_unstable();
    endings.into_iter().map(|(_, node)| node).collect()
}
