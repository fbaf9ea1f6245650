//! One level of cost, rewritten as a *floor* that every model pays, and *wishes* that cost their
//! weight where they are denied.
//!
//! Some wish of a core has to be denied, so its least weight moves from each of them to the floor.
//! What that leaves out is made up for by the wish that no second one is denied, and when that turns
//! up in a core, that no third one is. A model that grants all wishes costs just the floor.

use std::cmp::Reverse;

use indexmap::IndexMap;

use super::totalizer::Totalizer;
use crate::id::{Id, id_type};
use crate::search::sat::circuit::Circuit;
use crate::search::sat::solver::Lit;
use crate::search::sat::sums::Sum;

id_type! {
    struct CoreId;
}

/// The wish that fewer than `denied` wishes of a core are denied.
#[derive(Clone, Copy)]
struct FewerThan {
    core: CoreId,
    denied: usize,
}

#[derive(Clone, Copy, Default)]
struct Wish {
    weight: i128,
    /// Absent unless it comes from a core.
    origin: Option<FewerThan>,
}

/// A wish that is yet to be made. Putting it off lets more cores be found in the simpler formula.
struct Owed {
    wish: FewerThan,
    weight: i128,
}

pub struct Relaxation {
    floor: i128,
    /// By the literal that grants each. One that has lost all its weight keeps its place.
    wishes: IndexMap<Lit, Wish>,
    /// For each core, the count of its denied wishes.
    counts: Vec<Totalizer>,
    owed: Vec<Owed>,
}

impl Relaxation {
    pub fn new(level: &Sum) -> Relaxation {
        let mut relaxation = Relaxation {
            floor: level.least(),
            wishes: IndexMap::new(),
            counts: Vec::new(),
            owed: Vec::new(),
        };
        for addend in level.addends() {
            relaxation.wish(!addend.literal).weight += addend.weight;
        }
        relaxation
    }

    fn wish(&mut self, granted: Lit) -> &mut Wish {
        self.wishes.entry(granted).or_default()
    }

    pub fn floor(&self) -> i128 {
        self.floor
    }

    pub fn weight(&self, wish: Lit) -> i128 {
        self.wishes[&wish].weight
    }

    /// The wishes that weigh `least` or more, the heaviest first.
    pub fn wishes_from(&self, least: i128) -> Vec<Lit> {
        let mut heavy: Vec<_> = self.wishes.iter().collect();
        heavy.retain(|(_, wish)| wish.weight >= least);
        heavy.sort_by_key(|(_, wish)| Reverse(wish.weight));
        heavy.into_iter().map(|(&granted, _)| granted).collect()
    }

    /// The weight of the heaviest wish that weighs less than `bound`.
    pub fn heaviest_below(&self, bound: i128) -> Option<i128> {
        let weights = self.wishes.values().map(|wish| wish.weight);
        weights.filter(|weight| (1..bound).contains(weight)).max()
    }

    /// Raises the floor by what it costs that these wishes cannot all be granted.
    pub fn charge(&mut self, core: &[Lit]) {
        let weights = core.iter().map(|&wish| self.weight(wish));
        let weight = weights.min().expect("the core is not empty");
        self.floor += weight;

        for &granted in core {
            let wish = self.wish(granted);
            wish.weight -= weight;
            if let Some(FewerThan { core, denied }) = wish.origin {
                self.owe(core, denied + 1, weight);
            }
        }

        if core.len() > 1 {
            let denials: Vec<_> = core.iter().map(|&wish| !wish).collect();
            self.owe(CoreId::new(self.counts.len()), 2, weight);
            self.counts.push(Totalizer::new(&denials));
        }
    }

    fn owe(&mut self, core: CoreId, denied: usize, weight: i128) {
        let wish = FewerThan { core, denied };
        self.owed.push(Owed { wish, weight });
    }

    pub fn owes_wishes(&self) -> bool {
        !self.owed.is_empty()
    }

    /// Makes one of the wishes that are owed, and returns it, unless none is left to make.
    pub fn make_owed_wish(&mut self, circuit: &mut Circuit) -> Option<Lit> {
        while let Some(Owed { wish, weight }) = self.owed.pop() {
            if let Some(too_many) = self.counts[wish.core].at_least(wish.denied, circuit) {
                let made = self.wish(!too_many);
                made.weight += weight;
                made.origin = Some(wish);
                return Some(!too_many);
            }
        }
        None
    }

    /// Raises the floor by what it costs that at most one of these wishes can be granted. At best
    /// that is the heaviest, or else one of the two heaviest, and so on.
    pub fn charge_rivals(&mut self, mut rivals: Vec<Lit>, circuit: &mut Circuit) {
        rivals.sort_by_key(|&wish| Reverse(self.weight(wish)));
        let take_weight = |&wish: &Lit| std::mem::take(&mut self.wish(wish).weight);
        let weights: Vec<_> = rivals.iter().map(take_weight).collect();
        self.floor += weights[1..].iter().sum::<i128>();

        let mut heavier = Vec::new();
        for (place, &rival) in rivals.iter().enumerate() {
            heavier.push(rival);
            let lead = weights[place] - weights.get(place + 1).unwrap_or(&0);
            if lead > 0 {
                let one_is_granted = circuit.or(heavier.drain(..));
                self.wish(one_is_granted).weight += lead;
                heavier.push(one_is_granted);
            }
        }
    }

    /// Requires the wishes that no model can deny and still cost at most `most`.
    pub fn harden(&mut self, most: i128, circuit: &mut Circuit) {
        for (&granted, wish) in &mut self.wishes {
            if wish.weight > 0 && self.floor + wish.weight > most {
                circuit.require([granted]);
                wish.weight = 0;
            }
        }
    }
}
