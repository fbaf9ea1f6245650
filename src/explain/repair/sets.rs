//! Sets of actions.

use crate::id::id_type;

id_type! {
    /// An action that has been offered.
    pub struct ActionId;
}

/// Actions to be taken together, in the order in which they were first offered.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct ActionSet(Vec<ActionId>);

impl ActionSet {
    pub fn actions(&self) -> &[ActionId] {
        &self.0
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn contains(&self, action: ActionId) -> bool {
        self.0.contains(&action)
    }

    pub fn includes(&self, other: &ActionSet) -> bool {
        other.0.iter().all(|&action| self.contains(action))
    }

    pub fn with(&self, action: ActionId) -> ActionSet {
        debug_assert!(!self.contains(action));
        let mut actions = self.0.clone();
        actions.insert(actions.partition_point(|&other| other < action), action);
        ActionSet(actions)
    }

    pub fn without(&self, action: ActionId) -> ActionSet {
        let others = self.0.iter().copied().filter(|&other| other != action);
        ActionSet(others.collect())
    }
}
