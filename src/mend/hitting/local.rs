//! A greedy hitting set, improved by local search.
//!
//! The search keeps its members lighter than the best hitting set, and trades them until they hit
//! every set. A set that stays missed gains in urgency, which drives the search out of a local optimum.

use std::collections::BinaryHeap;

use fastrand::Rng;

use super::family::{Family, Pick};
use crate::budget::Budget;
use crate::explain::suspects::Weight;

/// How many of the taken members are compared to find one to give up.
const SAMPLE: usize = 64;
/// Stands in for a weight of 0 in a ratio.
const LEAST_COST: f64 = 1e-20;

/// Numbers below a limit, of which any can be added or removed at once.
struct Bag {
    items: Vec<usize>,
    positions: Vec<Option<usize>>,
}

impl Bag {
    fn new(limit: usize) -> Bag {
        Bag {
            items: Vec::new(),
            positions: vec![None; limit],
        }
    }

    fn has(&self, item: usize) -> bool {
        self.positions[item].is_some()
    }

    fn add(&mut self, item: usize) {
        self.positions[item] = Some(self.items.len());
        self.items.push(item);
    }

    fn remove(&mut self, item: usize) {
        let position = self.positions[item].take().expect("it is in the bag");
        self.items.swap_remove(position);
        if let Some(&moved) = self.items.get(position) {
            self.positions[moved] = Some(position);
        }
    }
}

#[derive(Clone)]
struct SetState {
    urgency: u64,
    /// How many of its members are taken.
    hits: usize,
    /// The sum of their numbers, which names the member if there is only one.
    hitters: usize,
}

#[derive(Clone)]
struct MemberState {
    cost: f64,
    /// The urgency of the sets that it alone hits, or if it is not taken, that it would be the first to.
    stake: u64,
    /// The step at which it was last taken or given up.
    moved: usize,
}

pub struct Local<'f> {
    family: &'f Family,
    occurrences: Vec<Vec<usize>>,
    sets: Vec<SetState>,
    members: Vec<MemberState>,
    taken: Bag,
    missed: Bag,
    weight: Weight,
    step: usize,
}

impl<'f> Local<'f> {
    /// A hitting set with nothing to spare, made from the members in `start` and greedy additions.
    pub fn new(family: &'f Family, start: impl Iterator<Item = usize>) -> Local<'f> {
        let occurrences = family.occurrences();
        let states = family.members.iter().zip(&occurrences);
        let states = states.map(|(member, sets)| MemberState {
            cost: member.weight.approximately().max(LEAST_COST),
            stake: sets.len() as u64,
            moved: 0,
        });
        let missed_set = SetState {
            urgency: 1,
            hits: 0,
            hitters: 0,
        };

        let mut local = Local {
            family,
            members: states.collect(),
            occurrences,
            sets: vec![missed_set; family.sets.len()],
            taken: Bag::new(family.members.len()),
            missed: Bag::new(family.sets.len()),
            weight: Weight::ZERO,
            step: 0,
        };
        for set in 0..family.sets.len() {
            local.missed.add(set);
        }
        for member in start {
            local.take(member);
        }
        local.complete_greedily();
        local.give_up_spare_members();
        local
    }

    /// The members that are taken.
    pub fn pick(&self) -> Pick {
        let mut pick = Pick::default();
        for &member in &self.taken.items {
            pick.add(self.family.members[member]);
        }
        pick
    }

    /// The lightest hitting set within `steps` trades. Nothing is lighter than `bound`.
    pub fn improve(
        mut self,
        steps: usize,
        bound: Weight,
        rng: &mut Rng,
        budget: &mut Budget,
    ) -> Pick {
        let mut best = self.pick();
        while self.step < steps && best.weight > bound && budget.tick().is_ok() {
            self.step += 1;
            if let Some(&set) = rng.choice(&self.missed.items) {
                let entering = self.most_useful_in(set);
                self.take(entering);
            }
            if self.missed.items.is_empty() && self.weight < best.weight {
                self.give_up_spare_members();
                best = self.pick();
            }

            while self.weight >= best.weight
                && let Some(leaving) = self.least_useful(rng)
            {
                self.give_up(leaving);
            }
            if self.missed.items.is_empty() && self.weight < best.weight {
                best = self.pick();
            }
            self.raise_urgencies();
        }
        best
    }

    fn complete_greedily(&mut self) {
        // The bits of floats that are not negative are in the order of their values.
        let entry = |local: &Self, member| (local.usefulness(member).to_bits(), member);
        let free = (0..self.members.len()).filter(|&member| !self.taken.has(member));
        let mut queue: BinaryHeap<_> = free.map(|member| entry(self, member)).collect();

        while !self.missed.items.is_empty() {
            let (promised, member) = queue.pop().expect("a missed set has a free member");
            if entry(self, member) == (promised, member) {
                self.take(member);
            } else {
                queue.push(entry(self, member));
            }
        }
    }

    /// The heavy ones go first.
    fn give_up_spare_members(&mut self) {
        let mut spare = self.taken.items.clone();
        spare.retain(|&member| self.members[member].stake == 0);
        spare.sort_by_key(|&member| self.family.members[member].weight);

        while let Some(member) = spare.pop() {
            if self.members[member].stake == 0 {
                self.give_up(member);
            }
        }
    }

    fn usefulness(&self, member: usize) -> f64 {
        self.members[member].stake as f64 / self.members[member].cost
    }

    /// One that has just been given up comes last, and among equals the one that moved longest ago first.
    fn most_useful_in(&self, set: usize) -> usize {
        let merit = |&member: &usize| {
            let age = self.step - self.members[member].moved;
            (age > 1, self.usefulness(member).to_bits(), age)
        };
        let members = self.family.sets[set].iter().copied();
        members.max_by_key(merit).expect("no set is empty")
    }

    /// One that has just been taken comes last, and among equals the one that moved longest ago first.
    fn least_useful(&self, rng: &mut Rng) -> Option<usize> {
        let merit = |&member: &usize| {
            let moved = self.members[member].moved;
            (moved == self.step, self.usefulness(member).to_bits(), moved)
        };
        let taken = &self.taken.items;
        if taken.len() <= SAMPLE {
            return taken.iter().copied().min_by_key(merit);
        }
        let sample = (0..SAMPLE).map(|_| taken[rng.usize(..taken.len())]);
        sample.min_by_key(merit)
    }

    fn take(&mut self, member: usize) {
        self.taken.add(member);
        self.weight += self.family.members[member].weight;
        self.members[member].moved = self.step;

        for &set in &self.occurrences[member] {
            let state = &mut self.sets[set];
            if state.hits == 0 {
                self.missed.remove(set);
                for &other in self.family.sets[set].iter().filter(|&&one| one != member) {
                    self.members[other].stake -= state.urgency;
                }
            } else if state.hits == 1 {
                self.members[state.hitters].stake -= state.urgency;
            }
            state.hits += 1;
            state.hitters += member;
        }
    }

    fn give_up(&mut self, member: usize) {
        self.taken.remove(member);
        self.weight -= self.family.members[member].weight;
        self.members[member].moved = self.step;

        for &set in &self.occurrences[member] {
            let state = &mut self.sets[set];
            state.hits -= 1;
            state.hitters -= member;
            if state.hits == 0 {
                self.missed.add(set);
                for &other in self.family.sets[set].iter().filter(|&&one| one != member) {
                    self.members[other].stake += state.urgency;
                }
            } else if state.hits == 1 {
                self.members[state.hitters].stake += state.urgency;
            }
        }
    }

    fn raise_urgencies(&mut self) {
        for &set in &self.missed.items {
            self.sets[set].urgency += 1;
            for &member in &self.family.sets[set] {
                self.members[member].stake += 1;
            }
        }
    }
}
