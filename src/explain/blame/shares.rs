//! The suspects below each conflict, and the part of its derivations that each is in.
//!
//! Counting derivations is out of reach, so a conflict hands down a share of 1. A vertex divides
//! what it gets evenly among its steps, and a step hands all of that to each premise, since it
//! needs them all. No vertex gets more than 1.

use std::cmp::Reverse;

use super::circles::{circular_steps, components};
use crate::budget::{Budget, Interruption};
use crate::explain::lineage::{Closure, Lineage, Meaning, Step, SuspectId, Vertex};
use crate::graph::{Components, Lists};
use crate::id::{Id, with_ids};

/// Conflicts often rest on much the same, so this many go down the graph together.
const BATCH: usize = Conflicts::BITS as usize;

/// A set of the members of a batch.
type Conflicts = u32;
/// What a vertex has been handed by each of them.
type Shares = [f64; BATCH];

/// That a suspect takes part in a conflict.
#[derive(Clone, Copy)]
pub struct Part {
    pub suspect: SuspectId,
    /// The position of the conflict.
    pub conflict: usize,
    pub share: f64,
}

/// The parts of one conflict come together, in the order of the conflicts.
pub fn parts(lineage: &Lineage, budget: &mut Budget) -> Result<Vec<Part>, Interruption> {
    let components = components(lineage);
    let circular = circular_steps(lineage, &components, budget)?;
    let ranks = ranks(lineage, &components);

    // Shares only go down in rank, so that none goes round a loop.
    let usable = lineage
        .steps()
        .iter()
        .filter(|step| !circular.contains(step));
    let goes_down = |step: &Step| {
        let mut premises = lineage.premises.get(*step).iter();
        premises.all(|&premise| ranks[premise] < ranks[lineage.heads[*step]])
    };
    let mut descent = Descent {
        lineage,
        usable: lineage.by_head(usable.clone()),
        downward: lineage.by_head(usable.filter(goes_down)),
        places: vec![None; ranks.len()],
        ranks,
    };

    let mut parts = Vec::new();
    for (number, tops) in lineage.conflicts.chunks(BATCH).enumerate() {
        let start = parts.len();
        descent.add_parts(tops, number * BATCH, &mut parts, budget)?;
        parts[start..].sort_by_key(|part| part.conflict);
    }
    Ok(parts)
}

/// An order in which every vertex has a step from earlier ones, and only a loop has any other.
fn ranks(lineage: &Lineage, components: &Components<Vertex>) -> Vec<u32> {
    let mut closure = Closure::new(lineage);
    closure.keep(lineage.suspects().map(|(_, vertex)| vertex), usize::MAX);

    let mut order = closure.trail().to_vec();
    order.extend(
        lineage
            .vertices()
            .iter()
            .filter(|&vertex| !closure.follows(vertex)),
    );
    order.sort_by_key(|&vertex| components.of(vertex));

    let mut ranks = vec![0; order.len()];
    for (rank, vertex) in with_ids::<u32, _>(order) {
        ranks[vertex.index()] = rank;
    }
    ranks
}

struct Descent<'l> {
    lineage: &'l Lineage,
    ranks: Vec<u32>,
    usable: Lists<Vertex, Step>,
    downward: Lists<Vertex, Step>,
    /// Where each vertex stands in the current cone.
    places: Vec<Option<u32>>,
}

impl Descent<'_> {
    /// Adds the parts in a batch of conflicts, whose positions start at `first`.
    fn add_parts(
        &mut self,
        tops: &[Vertex],
        first: usize,
        parts: &mut Vec<Part>,
        budget: &mut Budget,
    ) -> Result<(), Interruption> {
        let cone = self.cone(tops, budget)?;
        let mut above: Vec<Conflicts> = vec![0; cone.len()];
        let mut shares = vec![[0.0; BATCH]; cone.len()];
        for (member, &top) in tops.iter().enumerate() {
            above[self.place(top)] = 1 << member;
            shares[self.place(top)][member] = 1.0;
        }

        for (place, &vertex) in cone.iter().enumerate() {
            self.pass_on_conflicts(vertex, &mut above);
            let own = self.hand_down(vertex, &mut shares);
            let Meaning::Suspect(suspect) = self.lineage.meanings[vertex] else {
                continue;
            };
            for member in (0..BATCH).filter(|member| above[place] & (1 << member) != 0) {
                parts.push(Part {
                    suspect,
                    conflict: first + member,
                    share: own[member],
                });
            }
        }

        for vertex in cone {
            self.places[vertex] = None;
        }
        Ok(())
    }

    /// The vertices that `tops` are derived from, themselves included, by falling rank.
    fn cone(&mut self, tops: &[Vertex], budget: &mut Budget) -> Result<Vec<Vertex>, Interruption> {
        let mut cone = tops.to_vec();
        let mut next = 0;
        while let Some(&vertex) = cone.get(next) {
            next += 1;
            for &step in self.usable.get(vertex) {
                budget.tick()?;
                for &premise in self.lineage.premises.get(step) {
                    if self.places[premise].is_none() {
                        self.places[premise] = Some(u32::new(cone.len()));
                        cone.push(premise);
                    }
                }
            }
        }

        cone.sort_unstable_by_key(|&vertex| Reverse(self.ranks[vertex]));
        for (place, &vertex) in with_ids::<u32, _>(&cone) {
            self.places[vertex] = Some(place);
        }
        Ok(cone)
    }

    fn place(&self, vertex: Vertex) -> usize {
        self.places[vertex].expect("it is in the cone").index()
    }

    /// Tells the premises of `vertex` which conflicts are above it. In a loop that may be news to
    /// one that has had its turn, which then tells its own premises again.
    fn pass_on_conflicts(&self, vertex: Vertex, above: &mut [Conflicts]) {
        let turn = self.place(vertex);
        let mut waiting = Vec::new();
        let mut next = Some(vertex);

        while let Some(teller) = next {
            let conflicts = above[self.place(teller)];
            for &step in self.usable.get(teller) {
                for &premise in self.lineage.premises.get(step) {
                    let place = self.place(premise);
                    if conflicts & !above[place] != 0 && place <= turn {
                        waiting.push(premise);
                    }
                    above[place] |= conflicts;
                }
            }
            next = waiting.pop();
        }
    }

    /// Returns the shares of `vertex`. All above it have handed down theirs.
    fn hand_down(&self, vertex: Vertex, shares: &mut [Shares]) -> Shares {
        let own = shares[self.place(vertex)].map(|share| share.min(1.0));

        let steps = self.downward.get(vertex);
        let portions = own.map(|share| share / steps.len() as f64);
        for &step in steps {
            for &premise in self.lineage.premises.get(step) {
                for (share, portion) in shares[self.place(premise)].iter_mut().zip(portions) {
                    *share += portion;
                }
            }
        }
        own
    }
}

/// A sum of shares without the noise of its last digits, which would decide ties.
pub fn rounded(share: f64) -> f64 {
    (share * 1e6).round() / 1e6
}
