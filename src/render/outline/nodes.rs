//! The lines of an outline, and which stand under which.

use crate::explain::explanation::{Blocker, Condition, OtherProofs, Rest};
use crate::explain::{Absence, Blocked, Step, Subject};
use crate::graph::Lists;
use crate::id::id_type;

id_type! {
    /// A line of an outline.
    pub struct NodeId;
}

/// What a line is about.
#[derive(Clone, Copy)]
pub enum Topic<'a> {
    Step(&'a Step),
    /// A forced `not ℓ` and the absence of ℓ, which share a line.
    Denial(&'a Step, &'a Absence),
    /// A comparison or a truth constant in the body that a step applies.
    Condition(&'a Condition),
    /// An absent literal, above its rules.
    Absence(&'a Absence),
    /// An absent literal and its only rule, which share a line.
    AbsenceByRule(&'a Absence, &'a Blocked),
    /// An absent literal that turns up again below itself.
    Recurrence(&'a Absence),
    /// A blocked rule, above its blockers.
    Rule(&'a Blocked),
    /// An item that fails, for another reason than being absent.
    Blocker(&'a Blocker),
    Gap(Gap<'a>),
    /// The heading of a literal's other derivations.
    Others(&'a OtherProofs),
    /// No line: it stands above those at the margin.
    Root,
}

/// What the explanation has not gone into.
#[derive(Clone, Copy)]
pub enum Gap<'a> {
    BelowStep(&'a Rest),
    BelowAbsence(&'a Absence),
}

impl Gap<'_> {
    /// How many steps of a chain it stands for, if the end of that is known.
    pub fn steps(self) -> Option<usize> {
        match self {
            Gap::BelowStep(rest) => rest.skipped,
            Gap::BelowAbsence(_) => None,
        }
    }

    pub fn subject(self) -> Subject {
        match self {
            Gap::BelowStep(rest) => rest.subject.clone(),
            Gap::BelowAbsence(absence) => Subject::Absence(absence.sought.clone()),
        }
    }
}

#[derive(Default)]
pub struct Nodes<'a> {
    pub topics: Vec<Topic<'a>>,
    /// A child comes before its parents.
    pub children: Lists<NodeId, NodeId>,
}

impl<'a> Nodes<'a> {
    pub fn add(&mut self, topic: Topic<'a>, children: impl IntoIterator<Item = NodeId>) -> NodeId {
        self.topics.push(topic);
        self.children.push(children)
    }

    /// Adds a line that takes the place of `other`, and has its children.
    pub fn add_in_place_of(&mut self, topic: Topic<'a>, other: NodeId) -> NodeId {
        let children = self.children.get(other).to_vec();
        self.add(topic, children)
    }
}
