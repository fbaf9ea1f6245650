//! The tree for an unknown literal: its blocked rules, and their blockers in turn.

use super::nodes::{NodeId, Nodes, Topic};
use crate::explain::explanation::{Blocker, Link};
use crate::explain::{Blocked, Explanation, StepKind, UnknownId};
use crate::id::Id;

/// How far the walk has come with an unknown literal.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Unseen,
    /// It is on the path from the question, so a blocker that leads to it closes a loop.
    OnPath,
    Added(NodeId),
}

enum Task {
    Enter(UnknownId),
    /// Add the literal, whose blockers have been gone through.
    Leave(UnknownId),
}

struct Walk<'w, 'a> {
    explanation: &'a Explanation,
    nodes: &'w mut Nodes<'a>,
    progress: Vec<Progress>,
}

/// Adds the unknown literals depth first, so that a way back into the path can be told from a
/// literal that is merely shared. Returns the node of the question.
pub fn add_unknowns<'a>(explanation: &'a Explanation, nodes: &mut Nodes<'a>) -> NodeId {
    let mut walk = Walk {
        explanation,
        nodes,
        progress: vec![Progress::Unseen; explanation.unknowns.len()],
    };

    let question = UnknownId::new(0);
    let mut tasks = Vec::new();
    walk.enter(question, &mut tasks);
    while let Some(task) = tasks.pop() {
        match task {
            Task::Enter(unknown) if walk.progress[unknown] == Progress::Unseen => {
                tasks.push(Task::Leave(unknown));
                walk.enter(unknown, &mut tasks);
            }
            Task::Enter(_) => {}
            Task::Leave(unknown) => {
                walk.progress[unknown] = Progress::Added(walk.add_lead(unknown))
            }
        }
    }
    walk.add_above_rules(question)
}

impl<'a> Walk<'_, 'a> {
    /// Plans to enter the unknown blockers of a literal, the first one first.
    fn enter(&mut self, unknown: UnknownId, tasks: &mut Vec<Task>) {
        self.progress[unknown] = Progress::OnPath;

        let rules = self.explanation.unknowns[unknown].rules();
        for blocker in rules.iter().flat_map(|rule| &rule.blockers).rev() {
            if let Link::Unknown(lead) = blocker.link {
                tasks.push(Task::Enter(lead));
            }
        }
    }

    /// Adds an unknown literal other than the question. With one rule, a single line does for both.
    fn add_lead(&mut self, id: UnknownId) -> NodeId {
        let unknown = &self.explanation.unknowns[id];
        let [rule] = unknown.rules() else {
            return self.add_above_rules(id);
        };
        let blockers = self.add_blockers(rule);
        self.nodes
            .add(Topic::UnknownByRule(unknown, rule), blockers)
    }

    /// Adds an unknown literal with a line for each of its rules.
    fn add_above_rules(&mut self, id: UnknownId) -> NodeId {
        let unknown = &self.explanation.unknowns[id];
        let rules = unknown.rules();
        let blockers: Vec<_> = rules.iter().map(|rule| self.add_blockers(rule)).collect();

        let mut children = Vec::new();
        for (rule, blockers) in rules.iter().zip(blockers) {
            children.push(self.nodes.add(Topic::Rule(rule), blockers));
        }
        self.nodes.add(Topic::Unknown(unknown), children)
    }

    fn add_blockers(&mut self, rule: &'a Blocked) -> Vec<NodeId> {
        let items = rule.by.iter().zip(&rule.blockers);
        items
            .map(|(item, blocker)| self.blocker_node(item, blocker))
            .collect()
    }

    /// The node for a failing item, which is a new one unless another line already says it.
    fn blocker_node(&mut self, item: &'a str, blocker: &'a Blocker) -> NodeId {
        let topic = Topic::Blocker(item, blocker);
        match blocker.link {
            Link::Unknown(lead) => match self.progress[lead] {
                Progress::Added(node) => node,
                _ => {
                    let recurrence = Topic::Recurrence(&self.explanation.unknowns[lead]);
                    self.nodes.add(recurrence, [])
                }
            },
            Link::Opposed(step) | Link::Shown(step) => {
                let proof = NodeId::new(step);
                match self.explanation.evidence[step].kind {
                    StepKind::Choice => proof,
                    // The step is about the item itself, so the blocker takes its place.
                    StepKind::Inspection | StepKind::Aggregate => {
                        let premises = self.nodes.children.get(proof).to_vec();
                        self.nodes.add(topic, premises)
                    }
                    _ => self.nodes.add(topic, [proof]),
                }
            }
            Link::Unmatched { .. } | Link::Undefined { .. } | Link::Evident => {
                self.nodes.add(topic, [])
            }
        }
    }
}
