//! The loop that one literal lies on, found without grounding the whole graph.
//!
//! A loop lies both below and above each of its literals. So the search goes both ways at once,
//! and stops as soon as either way is exhausted.

use super::members::{Members, Node, Place};
use crate::engine::{Literals, Reading, View};
use crate::error::Result;
use crate::graph::Lists;
use crate::id::Id;
use crate::program::clause::Item;
use crate::program::predicate::Literal;

/// How many more literals than the data has a search may reach. Only arithmetic can lead to more
/// at all, and it may lead on for ever both ways.
const ARITHMETIC_LITERALS: usize = 20_000;

/// The way down also shows where the loop can have external support, so it gets so many turns for
/// each of the way up.
const TURNS_DOWN: usize = 4;

pub fn loop_of(view: &mut View<'_>, literal: &Literal) -> Result<Option<Members>> {
    if view.schedule.recursive.all(literal.signed).is_empty() {
        return Ok(None);
    }

    Ok(smaller_side(view, literal)?.into_loop())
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

impl Direction {
    /// The place of a literal of the loop, until an arc is seen to leave it.
    fn first_place(self) -> Place {
        match self {
            Direction::Down => Place::Inner,
            // The way up does not see all of a literal's conjunctions.
            Direction::Up => Place::Border,
        }
    }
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
    /// The nodes that were seen to have a conjunction without a literal of their own component.
    with_lower_conjunction: Vec<Node>,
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
            with_lower_conjunction: Vec::new(),
        }
    }

    /// The side with less goes next, and between equals the one that goes down.
    fn effort(&self) -> (usize, Direction) {
        match self.direction {
            Direction::Down => (self.arcs.len(), Direction::Down),
            Direction::Up => (TURNS_DOWN * self.arcs.len(), Direction::Up),
        }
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
            let earlier_arcs = self.arcs.len();
            for premise in found.clause.items.iter().filter_map(Item::positive) {
                // A lower component cannot lead back.
                if found.view.schedule.together(premise.signed, head.signed) {
                    let to = self
                        .nodes
                        .intern(premise.signed, premise.values(found.frame));
                    self.arcs.push((from, to));
                }
            }
            if self.arcs.len() == earlier_arcs {
                self.with_lower_conjunction.push(from);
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
    fn into_loop(self) -> Option<Members> {
        let backwards = self.arcs.iter().map(|&(from, to)| (to, from));
        let sources = Lists::group(self.nodes.len(), backwards);
        if sources.get(self.start).is_empty() {
            return None;
        }

        // The start leads to every node, so its component is those that lead to it.
        let mut places = vec![Place::Outside; self.nodes.len()];
        let mut stack = vec![self.start];
        while let Some(node) = stack.pop() {
            for &source in sources.get(node) {
                if places[source] == Place::Outside {
                    places[source] = self.direction.first_place();
                    stack.push(source);
                }
            }
        }

        let leaving = self
            .arcs
            .iter()
            .filter(|&&(_, to)| places[to] == Place::Outside);
        let mut border: Vec<Node> = leaving.map(|&(from, _)| from).collect();
        border.extend(self.with_lower_conjunction);
        for node in border {
            if places[node] == Place::Inner {
                places[node] = Place::Border;
            }
        }
        Some(Members {
            nodes: self.nodes,
            places,
        })
    }
}
