//! The lines of an outline, and which stand under which.

use crate::explain::explanation::{Blocker, Condition, Unknown};
use crate::explain::{Blocked, Step};
use crate::graph::Lists;
use crate::id::id_type;

id_type! {
    /// A line of an outline. The first ones are the steps, by their positions.
    pub struct NodeId;
}

/// What a line is about.
#[derive(Clone, Copy)]
pub enum Topic<'a> {
    Step(&'a Step),
    /// A comparison or a truth constant in the body that a step applies.
    Condition(&'a Condition),
    /// An unknown literal, above its rules.
    Unknown(&'a Unknown),
    /// An unknown literal and its only rule, which share a line.
    UnknownByRule(&'a Unknown, &'a Blocked),
    /// An unknown literal that turns up again below itself.
    Recurrence(&'a Unknown),
    /// A blocked rule, above its blockers.
    Rule(&'a Blocked),
    /// An item that fails, for another reason than being unknown.
    Blocker(&'a str, &'a Blocker),
}

#[derive(Default)]
pub struct Nodes<'a> {
    pub topics: Vec<Topic<'a>>,
    /// A child that has children itself comes before its parents.
    pub children: Lists<NodeId, NodeId>,
}

impl<'a> Nodes<'a> {
    pub fn add(&mut self, topic: Topic<'a>, children: impl IntoIterator<Item = NodeId>) -> NodeId {
        self.topics.push(topic);
        self.children.push(children)
    }
}
