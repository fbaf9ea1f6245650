//! How much of a graph can be reached from each of many starts.
//!
//! A search from each start is quadratic where they share what they reach. Instead, one pass gives
//! each node the set of the starts that reach it. On chains, trees, diamonds, loops and hubs those
//! sets differ little from node to node, and `sets` makes that pass about linear. No method is known
//! to do so on every graph, so a tangle falls back on one quick pass for each 64 starts.

use super::sets::{Set, Sets, ones};
use crate::budget::Budget;
use crate::error::Result;
use crate::graph::{ComponentId, Components, Lists};
use crate::id::Id;

/// The sets may take this much for each component and arc, before they are given up.
const MOST_GROWTH: usize = 32;

/// A graph with each loop drawn together into one node.
pub struct Condensed<N> {
    components: Components<N>,
    /// The other components that lead to each. They come before it.
    sources: Lists<ComponentId, ComponentId>,
    weights: Vec<usize>,
    size: usize,
}

impl<N: Id> Condensed<N> {
    /// An arc leads from its first node to its second. Only nodes that `count` have weight.
    pub fn new(nodes: usize, arcs: &[(N, N)], counts: impl Fn(N) -> bool) -> Condensed<N> {
        let components = Components::new(nodes, arcs.iter().map(|&(from, to)| (to, from)));

        let between = arcs
            .iter()
            .filter(|&&(from, to)| !components.together(from, to))
            .map(|&(from, to)| (components.of(to), components.of(from)));
        let sources = Lists::group(components.members.len(), between);

        let weight = |members: &[N]| members.iter().filter(|&&node| counts(node)).count();
        Condensed {
            weights: components.members.iter().map(weight).collect(),
            components,
            sources,
            size: nodes + arcs.len(),
        }
    }

    /// For each start, the weight of what it reaches, itself included.
    pub fn reach(&self, starts: &[N], budget: &mut Budget) -> Result<Vec<usize>> {
        if let Some(totals) = self.reach_by_sets(starts, budget)? {
            return Ok(totals);
        }

        let mut totals = Vec::with_capacity(starts.len());
        for some in starts.chunks(u64::BITS.index()) {
            budget.check()?;
            totals.extend(self.reach_by_bits(some));
        }
        Ok(totals)
    }

    /// It is `None` if the sets have too little in common.
    fn reach_by_sets(&self, starts: &[N], budget: &mut Budget) -> Result<Option<Vec<usize>>> {
        let mut sets = Sets::default();
        let mut reached_from = vec![Set::EMPTY; self.weights.len()];
        for (number, &start) in starts.iter().enumerate() {
            let own = &mut reached_from[self.components.of(start)];
            *own = sets.with(*own, number);
        }

        for component in self.sources.keys().iter() {
            for &source in self.sources.get(component) {
                budget.tick()?;
                reached_from[component] = sets.union(reached_from[component], reached_from[source]);
                if sets.size() > MOST_GROWTH * self.size {
                    return Ok(None);
                }
            }
        }

        let weighted = reached_from.into_iter().zip(self.weights.iter().copied());
        Ok(Some(sets.totals(weighted, starts.len())))
    }

    /// For as many starts as a word has bits.
    fn reach_by_bits(&self, starts: &[N]) -> Vec<usize> {
        let mut reached_from = vec![0u64; self.weights.len()];
        for (bit, &start) in starts.iter().enumerate() {
            reached_from[self.components.of(start)] |= 1 << bit;
        }

        // Weights are gathered by the value of each byte, which takes 8 additions rather than 64.
        let mut by_byte = [[0; 256]; 8];
        for component in self.sources.keys().iter() {
            for &source in self.sources.get(component) {
                reached_from[component] |= reached_from[source];
            }
            for (weights, byte) in by_byte
                .iter_mut()
                .zip(reached_from[component].to_le_bytes())
            {
                weights[usize::from(byte)] += self.weights[component];
            }
        }

        let mut totals = vec![0; u64::BITS.index()];
        for (eight_totals, weights) in totals.chunks_mut(8).zip(by_byte) {
            for (byte, weight) in (0..).zip(weights) {
                for bit in ones(byte) {
                    eight_totals[bit] += weight;
                }
            }
        }
        totals.truncate(starts.len());
        totals
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn counts(node: usize) -> bool {
        !node.is_multiple_of(5)
    }

    fn reach_by_search(arcs: &[(usize, usize)], start: usize) -> usize {
        let mut reached = BTreeSet::new();
        let mut stack = vec![start];
        while let Some(node) = stack.pop() {
            if reached.insert(node) {
                stack.extend(arcs.iter().filter(|arc| arc.0 == node).map(|arc| arc.1));
            }
        }
        reached.into_iter().filter(|&node| counts(node)).count()
    }

    #[test]
    fn both_methods_agree_with_a_search_from_each_start() {
        let mut random = fastrand::Rng::with_seed(1);
        for nodes in (10..200).step_by(10) {
            let arc = |_| (random.usize(..nodes), random.usize(..nodes));
            let arcs: Vec<_> = (0..nodes * 4 / 3).map(arc).collect();
            let starts: Vec<_> = (0..nodes).rev().collect();
            let search = |&start: &usize| reach_by_search(&arcs, start);
            let expected: Vec<_> = starts.iter().map(search).collect();

            let graph = Condensed::new(nodes, &arcs, counts);
            let by_sets = graph.reach_by_sets(&starts, &mut Budget::unlimited());
            assert_eq!(by_sets.unwrap().as_ref(), Some(&expected));

            let by_bits = starts.chunks(64).flat_map(|some| graph.reach_by_bits(some));
            assert_eq!(by_bits.collect::<Vec<_>>(), expected);
        }
    }
}
