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
        shares: vec![None; ranks.len()],
    };

    let mut parts = Vec::new();
    for (conflict, &top) in lineage.conflicts.iter().enumerate() {
        let mut cone = descent.cone(top, budget)?;
        cone.sort_unstable_by_key(|&vertex| Reverse(ranks[vertex]));

        descent.shares[top] = Some(1.0);
        for &vertex in &cone {
            let share = descent.hand_down(vertex);
            if let Meaning::Suspect(suspect) = lineage.meanings[vertex] {
                parts.push(Part {
                    suspect,
                    conflict,
                    share,
                });
            }
        }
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
    usable: Lists<Vertex, Step>,
    downward: Lists<Vertex, Step>,
    /// What each vertex of the current cone has been handed so far.
    shares: Vec<Option<f64>>,
}

impl Descent<'_> {
    /// The vertices that `top` is derived from, itself included. Each starts with no share.
    fn cone(&mut self, top: Vertex, budget: &mut Budget) -> Result<Vec<Vertex>, Interruption> {
        let mut cone = vec![top];
        let mut next = 0;
        while let Some(&vertex) = cone.get(next) {
            next += 1;
            for &step in self.usable.get(vertex) {
                budget.tick()?;
                for &premise in self.lineage.premises.get(step) {
                    if self.shares[premise].is_none() {
                        self.shares[premise] = Some(0.0);
                        cone.push(premise);
                    }
                }
            }
        }
        Ok(cone)
    }

    /// Takes a vertex out of the cone, and returns its share. All above it are out already.
    fn hand_down(&mut self, vertex: Vertex) -> f64 {
        let share = self.shares[vertex].take().unwrap_or_default().min(1.0);

        let steps = self.downward.get(vertex);
        for &step in steps {
            for &premise in self.lineage.premises.get(step) {
                *self.shares[premise].get_or_insert_default() += share / steps.len() as f64;
            }
        }
        share
    }
}

/// A sum of shares without the noise of its last digits, which would decide ties.
pub fn rounded(share: f64) -> f64 {
    (share * 1e6).round() / 1e6
}
