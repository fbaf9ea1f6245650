//! A few culprits that between them take part in every conflict.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::outcome::{Cause, Culprit};
use super::shares::Part;

/// Keeps taking the culprit that is in most of the remaining conflicts, and among equals the one
/// that ranks higher. `parts` has those of each of `culprits`.
pub fn cover(culprits: &[Culprit], parts: &[&[Part]], conflicts: usize) -> Vec<Cause> {
    let counts = parts.iter().map(|own| own.len());
    let mut queue: BinaryHeap<_> = counts.zip((0..).map(Reverse)).collect();
    let mut is_covered = vec![false; conflicts];

    let mut cover = Vec::new();
    while let Some((count, Reverse(rank))) = queue.pop() {
        let own: &[Part] = parts[rank];
        let mut covered: Vec<_> = own.iter().map(|part| part.conflict).collect();
        covered.retain(|&conflict| !is_covered[conflict]);

        // Counts only fall, so one that is still right is the greatest.
        if covered.len() < count {
            if !covered.is_empty() {
                queue.push((covered.len(), Reverse(rank)));
            }
            continue;
        }

        for &conflict in &covered {
            is_covered[conflict] = true;
        }
        cover.push(Cause {
            fact: culprits[rank].fact.clone(),
            axiom: culprits[rank].axiom.clone(),
            source: culprits[rank].source.clone(),
            conflicts: covered.len(),
            rank,
            covered,
        });
    }
    cover
}
