//! Decides every hypothesis: first what the well-founded semantics forces, then, lowest component
//! first, by Papadimitriou and Yannakakis's tie-breaking.

use std::cmp::Ordering;

use super::Node;
use super::propagate::Propagator;
use crate::budget::Budget;
use crate::error::Result;
use crate::graph::Components;
use crate::syntax::ast::Sign;

/// Open nodes that wait only for each other, once the tasks after this one are done.
struct Task {
    nodes: Vec<Node>,
    /// How many hypotheses to guess at once if it has an odd loop. Doubling this keeps a huge odd
    /// component from being split again after every guess.
    guesses: usize,
}

/// Returns, for each node, whether its hypothesis comes from a guess. Choices follow `order`,
/// never the numbers of the nodes, so they depend on the program alone.
pub fn decide(
    propagator: &mut Propagator<'_>,
    order: impl Fn(Node, Node) -> Ordering,
    budget: &Budget,
) -> Result<Vec<bool>> {
    let count = propagator.rules.nodes;
    let mut guessed = vec![false; count];
    let mut positions = vec![0u32; count];
    while !propagator.settle_some() {
        budget.check()?;
    }
    let mut tasks = vec![Task {
        nodes: (0..count as u32).collect(),
        guesses: 1,
    }];
    while let Some(Task {
        mut nodes,
        mut guesses,
    }) = tasks.pop()
    {
        budget.check()?;
        nodes.retain(|&node| propagator.truth(node).is_none());
        if nodes.is_empty() {
            continue;
        }
        nodes
            .iter()
            .zip(0..)
            .for_each(|(&node, position)| positions[node as usize] = position);
        let arcs = nodes.iter().zip(0..).flat_map(|(&node, from)| {
            propagator
                .awaited(node)
                .map(move |(sign, other)| (from, sign, other))
        });
        let arcs: Vec<_> = arcs
            .map(|(from, sign, other)| (from, sign, positions[other as usize]))
            .collect();

        // What was decided below may have cut arcs since the task was made, so it is split afresh.
        let components = Components::new(nodes.len(), arcs.iter().map(|&(from, _, to)| (from, to)));
        if components.members.len() > 1 {
            let parts = components.members.iter().rev().map(|members| {
                members
                    .iter()
                    .map(|&position| nodes[position as usize])
                    .collect()
            });
            tasks.extend(parts.map(|nodes| Task { nodes, guesses }));
            continue;
        }
        if !propagator.remove_unfounded(&nodes) {
            propagator.trail.clear();
            match sides(nodes.len(), &arcs) {
                Some(sides) => break_tie(propagator, &nodes, &sides, &order),
                None => {
                    let mut denied: Vec<_> = arcs
                        .iter()
                        .filter(|arc| arc.1 == Sign::Not)
                        .map(|arc| nodes[arc.2 as usize])
                        .collect();
                    denied.sort_unstable_by(|&one, &other| order(one, other));
                    let mut open = denied.into_iter();
                    for _ in 0..guesses {
                        let Some(node) = open.find(|&node| propagator.assumed(node).is_none())
                        else {
                            break;
                        };
                        propagator.assume(node, true);
                        propagator.settle();
                    }
                    guesses = guesses.saturating_mul(2);
                }
            }
            propagator
                .trail
                .iter()
                .for_each(|&node| guessed[node as usize] = true);
        }
        tasks.push(Task { nodes, guesses });
    }
    Ok(guessed)
}

/// The side with the least literal becomes true, and the other false.
fn break_tie(
    propagator: &mut Propagator<'_>,
    nodes: &[Node],
    sides: &[bool],
    order: impl Fn(Node, Node) -> Ordering,
) {
    let least = nodes
        .iter()
        .zip(sides)
        .min_by(|one, other| order(*one.0, *other.0));
    let winner = least.is_some_and(|(_, &side)| side);
    nodes
        .iter()
        .zip(sides)
        .for_each(|(&node, &side)| propagator.assume(node, side != winner));
    propagator.settle();
}

/// Two sides with only `not` between them and none within, unless there is an odd loop.
fn sides(count: usize, arcs: &[(u32, Sign, u32)]) -> Option<Vec<bool>> {
    let from = crate::graph::Lists::group(
        count,
        arcs.iter().map(|&(from, sign, to)| (from, (sign, to))),
    );
    let mut sides = vec![None; count];
    let mut stack = vec![(0, true)];
    while let Some((node, side)) = stack.pop() {
        match sides[node as usize].replace(side) {
            Some(before) if before != side => return None,
            Some(_) => {}
            None => stack.extend(
                from.get(node)
                    .iter()
                    .map(|&(sign, to)| (to, side != (sign == Sign::Not))),
            ),
        }
    }
    sides.into_iter().collect()
}
