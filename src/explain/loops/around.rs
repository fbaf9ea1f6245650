//! The loop that one literal lies on, found without grounding the whole graph.
//!
//! A loop lies both below and above each of its literals. So the search goes both ways at once,
//! and stops as soon as either way is exhausted.

use super::support::{Loop, external_support};
use crate::engine::{Literals, Reading, View};
use crate::error::Result;
use crate::graph::Components;
use crate::id::{Id, id_type};
use crate::program::clause::Item;
use crate::program::predicate::Literal;

/// How many more literals than the data has a search may reach. Only arithmetic can lead to more
/// at all, and it may lead on for ever both ways.
const ARITHMETIC_LITERALS: usize = 20_000;

id_type! {
    struct Node;
}

pub fn loop_of(view: &mut View<'_>, literal: &Literal) -> Result<Option<Loop>> {
    if view.schedule.recursive.all(literal.signed).is_empty() {
        return Ok(None);
    }

    let reach = smaller_side(view, literal)?;
    match reach.loop_of_start() {
        Some(members) => external_support(view, members).map(Some),
        None => Ok(None),
    }
}

/// All that lies below `literal`, or all that lies above it, whichever is less work.
fn smaller_side(view: &mut View<'_>, literal: &Literal) -> Result<Reach> {
    let mut behind = Reach::new(literal, Direction::Down);
    let mut ahead = Reach::new(literal, Direction::Up);
    // Counting the data takes time, and most searches are small.
    let mut data_size = None;

    while behind.expand(view)? {
        if ahead.effort() < behind.effort() {
            std::mem::swap(&mut ahead, &mut behind);
        }

        let excess = behind.nodes.len().saturating_sub(ARITHMETIC_LITERALS);
        if excess > 0 && excess > *data_size.get_or_insert_with(|| view.data_size()) {
            break;
        }
    }
    Ok(behind)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Direction {
    /// From a head to the literals of its bodies.
    Down,
    /// From a literal to the heads of the rules that use it.
    Up,
}

/// What a breadth-first search from one literal has reached so far.
struct Reach {
    direction: Direction,
    start: Node,
    nodes: Literals<Node>,
    /// The number of nodes whose arcs have been added.
    expanded: usize,
    /// They point the way of the search, which makes no difference to a component.
    arcs: Vec<(Node, Node)>,
}

impl Reach {
    fn new(literal: &Literal, direction: Direction) -> Reach {
        let mut nodes = Literals::default();
        let start = nodes.add(literal);
        Reach {
            direction,
            start,
            nodes,
            expanded: 0,
            arcs: Vec::new(),
        }
    }

    /// The side with less goes next, and between equals the one that goes down.
    fn effort(&self) -> (usize, Direction) {
        (self.arcs.len(), self.direction)
    }

    /// Adds the arcs of the next literal. Returns false if there is none left.
    fn expand(&mut self, view: &mut View<'_>) -> Result<bool> {
        if self.expanded == self.nodes.len() {
            return Ok(false);
        }
        let from = Node::new(self.expanded);
        self.expanded += 1;

        match self.direction {
            Direction::Down => self.add_premises(view, from)?,
            Direction::Up => self.add_heads(view, from)?,
        }
        Ok(true)
    }

    fn add_premises(&mut self, view: &mut View<'_>, from: Node) -> Result<()> {
        let head = self.nodes.literal(from);
        let mut walk = view.instances_with_head(&head, Reading::Graph);
        while let Some(found) = walk.next()? {
            for premise in found.clause.items.iter().filter_map(Item::positive) {
                // A lower component cannot lead back.
                if found.view.schedule.together(premise.signed, head.signed) {
                    let to = self
                        .nodes
                        .intern(premise.signed, premise.values(found.frame));
                    self.arcs.push((from, to));
                }
            }
        }
        Ok(())
    }

    fn add_heads(&mut self, view: &mut View<'_>, from: Node) -> Result<()> {
        let premise = self.nodes.literal(from);
        let mut walk = view.instances_with_premise(&premise, Reading::Graph);
        while let Some(found) = walk.next()? {
            let head = &found.clause.head;
            let to = self.nodes.intern(head.signed, head.values(found.frame));
            self.arcs.push((from, to));
        }
        Ok(())
    }

    /// The component of the literal that the search started from, if some arc leads back to that.
    fn loop_of_start(&self) -> Option<Vec<Literal>> {
        if self.arcs.iter().all(|&(_, to)| to != self.start) {
            return None;
        }
        let components = Components::new(self.nodes.len(), self.arcs.iter().copied());
        let members = components.members.get(components.of(self.start));
        Some(
            members
                .iter()
                .map(|&node| self.nodes.literal(node))
                .collect(),
        )
    }
}
