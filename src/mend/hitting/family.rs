//! Sets that are to be hit, over members that are numbered from 0.

use crate::explain::lineage::SuspectId;
use crate::explain::suspects::Weight;

#[derive(Clone, Copy)]
pub struct Member {
    pub id: SuspectId,
    pub weight: Weight,
}

/// Some suspects, with their weight.
#[derive(Clone, Default)]
pub struct Pick {
    pub ids: Vec<SuspectId>,
    pub weight: Weight,
}

impl Pick {
    pub fn add(&mut self, member: Member) {
        self.ids.push(member.id);
        self.weight += member.weight;
    }

    pub fn merge(&mut self, other: Pick) {
        self.ids.extend(other.ids);
        self.weight += other.weight;
    }
}

#[derive(Clone, Default)]
pub struct Family {
    pub members: Vec<Member>,
    /// Each is ascending, and none is empty.
    pub sets: Vec<Vec<usize>>,
}

impl Family {
    /// The member with a suspect's number is that suspect.
    pub fn new(weights: impl Iterator<Item = Weight>, sets: Vec<Vec<usize>>) -> Family {
        debug_assert!(sets.iter().all(|set| !set.is_empty() && set.is_sorted()));
        let members = crate::id::with_ids(weights).map(|(id, weight)| Member { id, weight });
        Family {
            members: members.collect(),
            sets,
        }
    }

    /// About what it takes to go through it once.
    pub fn size(&self) -> usize {
        self.members.len() + self.sets.iter().map(Vec::len).sum::<usize>()
    }

    /// For each member, the sets that have it, ascending.
    pub fn occurrences(&self) -> Vec<Vec<usize>> {
        let mut occurrences = vec![Vec::new(); self.members.len()];
        for (number, set) in self.sets.iter().enumerate() {
            for &member in set {
                occurrences[member].push(number);
            }
        }
        occurrences
    }

    /// What is left to hit once `member` is taken.
    pub fn taking(&self, member: usize) -> Family {
        let missed = self.sets.iter().filter(|set| !set.contains(&member));
        Family {
            members: self.members.clone(),
            sets: missed.cloned().collect(),
        }
    }

    /// What is left if `member` may not be taken. It must not be a set all alone.
    pub fn refusing(&self, member: usize) -> Family {
        let mut family = self.clone();
        for set in &mut family.sets {
            set.retain(|&other| other != member);
            debug_assert!(!set.is_empty());
        }
        family
    }

    /// No hitting set is lighter than this. Each set in turn claims as much as all its members
    /// have left of their weights, and whatever hits the set has to pay that.
    pub fn lower_bound(&self) -> Weight {
        // A set whose members are in few others takes least from those.
        let occurrences = self.occurrences();
        let rivals =
            |set: &&Vec<usize>| set.iter().map(|&one| occurrences[one].len()).sum::<usize>();
        let mut sets: Vec<_> = self.sets.iter().collect();
        sets.sort_by_cached_key(rivals);

        let mut left: Vec<_> = self.members.iter().map(|member| member.weight).collect();
        let mut bound = Weight::ZERO;
        for set in sets {
            let claim = set.iter().map(|&member| left[member]).min();
            let claim = claim.expect("no set is empty");
            for &member in set {
                left[member] -= claim;
            }
            bound += claim;
        }
        bound
    }
}
