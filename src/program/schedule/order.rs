//! The components of the predicate graph, and an order in which to evaluate them.
//!
//! Each component has a *level*, which is higher than that of every component that it reads. One
//! of its predicates, its *leader*, stands for it.

use hashbrown::HashMap;

use crate::graph::Components;
use crate::id::{Id, Ids};
use crate::program::predicate::PredicateId;

/// The levels start so far apart, so that a component can move without moving its neighbours.
const GAP: i64 = 1 << 16;

/// A component, which compares as less than those that read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stage {
    pub(super) level: i64,
    pub(super) leader: PredicateId,
}

#[derive(Default)]
pub struct Order {
    /// By predicate.
    leaders: Vec<PredicateId>,
    /// By leader.
    levels: Vec<i64>,
    /// The components of several predicates, by leader. The leader comes first.
    groups: HashMap<PredicateId, Vec<PredicateId>>,
}

impl Order {
    pub(super) fn new(
        predicates: usize,
        arcs: impl Iterator<Item = (PredicateId, PredicateId)>,
    ) -> Order {
        let components = Components::new(predicates, arcs);
        let mut order = Order::default();
        order.cover(predicates);

        let mut level = 0;
        for members in components.members.iter() {
            level += GAP;
            order.set(members, level);
        }
        order
    }

    /// Makes a component of each predicate that is new.
    pub(super) fn cover(&mut self, predicates: usize) {
        let new = Ids::<PredicateId>::at(self.leaders.len()..predicates);
        self.leaders.extend(new.iter());
        self.levels.resize(predicates, 0);
    }

    /// The predicate's component.
    pub fn of(&self, predicate: PredicateId) -> Stage {
        let leader = self.leaders[predicate];
        Stage {
            level: self.levels[leader],
            leader,
        }
    }

    pub fn members(&self, stage: Stage) -> &[PredicateId] {
        match self.groups.get(&stage.leader) {
            Some(members) => members,
            None => std::slice::from_ref(&self.leaders[stage.leader]),
        }
    }

    /// Whether some component has just these members.
    pub(super) fn has_component(&self, members: &[PredicateId]) -> bool {
        let first = members[0];
        self.members(self.of(first)).len() == members.len()
            && members.iter().all(|&other| self.together(first, other))
    }

    /// Every component, each after those that it reads.
    pub fn iter(&self) -> impl Iterator<Item = &[PredicateId]> {
        let mut leaders = Vec::from_iter(self.predicates().iter());
        leaders.retain(|&predicate| self.leaders[predicate] == predicate);
        leaders.sort_unstable_by_key(|&leader| self.of(leader));
        leaders.into_iter().map(|one| self.members(self.of(one)))
    }

    pub(super) fn predicates(&self) -> Ids<PredicateId> {
        Ids::all(self.leaders.len())
    }

    /// Whether the two are in one component. A predicate newer than the order is in none.
    #[inline]
    pub fn together(&self, one: PredicateId, other: PredicateId) -> bool {
        let leader = self.leaders.get(one.index());
        leader.is_some() && leader == self.leaders.get(other.index())
    }

    /// Makes one component of `members`. The caller sees to the rest of those that they were in.
    pub(super) fn set(&mut self, members: &[PredicateId], level: i64) {
        let leader = members[0];
        for &member in members {
            if self.leaders[member] == member {
                self.groups.remove(&member);
            }
            self.leaders[member] = leader;
        }

        self.levels[leader] = level;
        if members.len() > 1 {
            self.groups.insert(leader, members.to_vec());
        }
    }

    pub(super) fn set_level(&mut self, stage: Stage, level: i64) {
        self.levels[stage.leader] = level;
    }

    /// Moves the members of one component into another.
    pub(super) fn absorb(&mut self, into: Stage, other: Stage) {
        let moved = self.groups.remove(&other.leader);
        let moved = moved.unwrap_or_else(|| vec![other.leader]);
        for &member in &moved {
            self.leaders[member] = into.leader;
        }

        let group = self.groups.entry(into.leader);
        group.or_insert_with(|| vec![into.leader]).extend(moved);
    }
}
