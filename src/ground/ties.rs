//! Decides every hypothesis: first what the well-founded semantics forces, then, lowest component
//! first, by Papadimitriou and Yannakakis's tie-breaking.

use std::cmp::Ordering;

use super::propagate::{Propagator, Truth};
use super::rules::Node;
use crate::budget::{Budget, Interruption};
use crate::graph::{Components, Lists};
use crate::id::{Id, id_type, with_ids};
use crate::syntax::ast::Sign;

/// Open nodes that wait only for each other, once the tasks above this one on the stack are done.
struct Task {
    nodes: Vec<Node>,
    /// How many hypotheses to guess at once if it has an odd loop. Doubling this keeps a huge odd
    /// component from being split again after every guess.
    guesses: usize,
}

id_type! {
    /// The position of a node in its task.
    struct Place;
}

/// One node of a task waits for another, under `sign`.
#[derive(Clone, Copy)]
struct Wait {
    from: Place,
    sign: Sign,
    to: Place,
}

/// A tie is a component with two sides that has `not` on the arcs between them, and on no others.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

impl Side {
    /// The side at the other end of an arc.
    fn across(self, sign: Sign) -> Side {
        match (sign, self) {
            (Sign::Plain | Sign::NotNot, _) => self,
            (Sign::Not, Side::Left) => Side::Right,
            (Sign::Not, Side::Right) => Side::Left,
        }
    }
}

/// Gives every open hypothesis a value. Choices follow `order`, never the numbers of the nodes, so
/// they depend on the program alone. [`Propagator::is_guessed`] then tells which were not forced.
pub fn decide(
    propagator: &mut Propagator<'_>,
    order: impl Fn(Node, Node) -> Ordering,
    budget: &mut Budget,
) -> Result<(), Interruption> {
    propagator.settle_within(budget)?;

    let all = propagator.rules().nodes();
    let mut places = vec![Place::new(0); all.len()];
    let mut tasks = vec![Task {
        nodes: all.iter().collect(),
        guesses: 1,
    }];

    while let Some(mut task) = tasks.pop() {
        budget.check()?;
        task.nodes
            .retain(|&node| propagator.derived(node) == Truth::Open);
        if task.nodes.is_empty() {
            continue;
        }

        // What was decided below may have cut arcs since the task was made, so it is split afresh.
        let waits = waits_within(&task, propagator, &mut places);
        let arcs = waits.iter().map(|wait| (wait.from, wait.to));
        let components = Components::new(task.nodes.len(), arcs);
        if components.members.len() > 1 {
            for part in components.members.iter().rev() {
                tasks.push(task.part(part));
            }
            continue;
        }

        if !propagator.remove_unfounded(&task.nodes) {
            match sides(&task, &waits) {
                Some(sides) => break_tie(propagator, &task, &sides, &order),
                None => break_odd_loop(propagator, &mut task, &waits, &order),
            }
        }
        tasks.push(task);
    }
    Ok(())
}

impl Task {
    fn part(&self, places: &[Place]) -> Task {
        Task {
            nodes: places.iter().map(|&place| self.nodes[place]).collect(),
            guesses: self.guesses,
        }
    }
}

/// The arcs that are left among a task's nodes. `places` is room to work in, with one for each node.
fn waits_within(task: &Task, propagator: &Propagator<'_>, places: &mut [Place]) -> Vec<Wait> {
    for (place, &node) in with_ids(&task.nodes) {
        places[node] = place;
    }

    let mut waits = Vec::new();
    for (from, &node) in with_ids(&task.nodes) {
        for (sign, awaited) in propagator.awaited(node) {
            let to = places[awaited];
            debug_assert_eq!(task.nodes[to], awaited, "lower components are decided");
            waits.push(Wait { from, sign, to });
        }
    }
    waits
}

/// The side of each node of a strongly connected task, or `None` if it has an odd loop.
fn sides(task: &Task, waits: &[Wait]) -> Option<Vec<Side>> {
    let arcs = waits.iter().map(|wait| (wait.from, (wait.sign, wait.to)));
    let leaving = Lists::group(task.nodes.len(), arcs);

    let mut sides: Vec<Option<Side>> = vec![None; task.nodes.len()];
    let mut stack = vec![(Place::new(0), Side::Left)];
    while let Some((place, side)) = stack.pop() {
        match sides[place] {
            Some(known) if known == side => {}
            Some(_) => return None,
            None => {
                sides[place] = Some(side);
                for &(sign, to) in leaving.get(place) {
                    stack.push((to, side.across(sign)));
                }
            }
        }
    }

    let reached = |side: Option<Side>| side.expect("the task is strongly connected");
    Some(sides.into_iter().map(reached).collect())
}

/// The side with the least literal becomes true, and the other false.
fn break_tie(
    propagator: &mut Propagator<'_>,
    task: &Task,
    sides: &[Side],
    order: impl Fn(Node, Node) -> Ordering,
) {
    let members = task.nodes.iter().copied().zip(sides.iter().copied());
    let (_, winner) = members
        .clone()
        .min_by(|&(one, _), &(other, _)| order(one, other))
        .expect("an empty task is dropped");
    propagator.guess(members.map(|(node, side)| (node, side != winner)));
}

/// An odd loop has no safe guess, so the least literals under `not` are assumed absent.
fn break_odd_loop(
    propagator: &mut Propagator<'_>,
    task: &mut Task,
    waits: &[Wait],
    order: impl Fn(Node, Node) -> Ordering,
) {
    let negative = waits.iter().filter(|wait| wait.sign == Sign::Not);
    let mut under_not: Vec<_> = negative.map(|wait| task.nodes[wait.to]).collect();
    under_not.sort_unstable_by(|&one, &other| order(one, other));

    let mut guessed = 0;
    for node in under_not {
        if guessed == task.guesses {
            break;
        }
        if propagator.hypothesis(node) == Truth::Open {
            propagator.guess([(node, true)]);
            guessed += 1;
        }
    }
    task.guesses = task.guesses.saturating_mul(2);
}
