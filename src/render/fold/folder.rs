//! Lays an outline out as rows, within given limits.
//!
//! Each node has a *main* child, through which its trouble comes or else its longest chain. That
//! one gets all the room, and loses its middle if it is too long. The others are *side* branches.
//!
//! The functions here call each other once for each level of indentation, of which there are few.

use std::collections::VecDeque;

use super::row::{Fold, Line, Row};
use crate::render::outline::{NodeId, Outline};

/// Deeper than this, a branch starts again at the margin, which keeps the output linear.
pub const MOST_INDENT: usize = 16;
/// The premises of one node that are shown when the output is to fit.
pub const MOST_CHILDREN: usize = 12;
/// Likewise for the elements of an aggregate, which are all alike.
const MOST_ELEMENTS: usize = 4;
/// The levels that a root cause then gets at least. What it comes from is the point of the proof.
const ROOT_CAUSE_LEVELS: usize = 5;
/// The levels at the far end of a folded chain that are then shown at most.
const TAIL_LEVELS: usize = 3;

#[derive(Clone, Copy)]
pub struct Limits {
    pub levels: usize,
    /// The levels for a side branch, if the output is to fit a screen.
    pub side_levels: Option<usize>,
}

/// The nodes at the first level.
#[derive(Clone, Copy)]
pub struct Roots<'r> {
    pub nodes: &'r [NodeId],
    /// How many of them to show, if the output is to fit a screen.
    pub most: usize,
}

/// Where a row stands.
#[derive(Clone, Copy)]
struct Place {
    level: usize,
    is_last: bool,
}

impl Place {
    fn last_at(level: usize) -> Place {
        Place {
            level,
            is_last: true,
        }
    }
}

/// What a node has left for the rows under it.
#[derive(Clone, Copy)]
struct Room {
    levels: usize,
    /// How many steps of the main chain are shown before its middle may be folded.
    lead: usize,
}

impl Room {
    /// Room for a branch in which only the first step is safe from being folded.
    fn brief(levels: usize) -> Room {
        Room { levels, lead: 1 }
    }
}

/// The middle of a chain that is worth folding.
struct Middle {
    steps: usize,
    /// The first node after it.
    end: NodeId,
}

/// For each node, the length of the longest chain under it.
pub fn heights(outline: &Outline<'_>) -> Vec<usize> {
    let mut heights = vec![0; outline.nodes().len()];
    for node in outline.nodes().iter() {
        for &child in outline.children(node) {
            heights[node] = heights[node].max(heights[child] + outline.steps_in(node));
        }
    }
    heights
}

pub struct Folder<'f> {
    outline: &'f Outline<'f>,
    heights: &'f [usize],
    limits: Limits,
    is_shown: Vec<bool>,
    rows: Vec<Row>,
    /// The branches that are to start again at the margin, each with the levels that it has left.
    deferred: VecDeque<(NodeId, usize)>,
}

impl<'f> Folder<'f> {
    pub fn new(outline: &'f Outline<'f>, heights: &'f [usize], limits: Limits) -> Folder<'f> {
        Folder {
            outline,
            heights,
            limits,
            is_shown: vec![false; heights.len()],
            rows: Vec::new(),
            deferred: VecDeque::new(),
        }
    }

    pub fn rows(mut self, roots: Roots<'_>) -> Vec<Row> {
        let count = roots.nodes.len();
        let shown = if self.is_fitting() {
            count.min(roots.most)
        } else {
            count
        };
        let room = Room {
            levels: self.limits.levels - 1,
            lead: self.limits.levels / 3,
        };
        for (position, &root) in roots.nodes[..shown].iter().enumerate() {
            let is_last = position + 1 == count;
            self.add_node(root, Place { level: 1, is_last }, room);
        }
        self.fold_siblings(count - shown, self.outline.root, 1);

        while let Some((node, levels)) = self.deferred.pop_front() {
            self.push(Line::Resumed(node), Place::last_at(0));
            let lead = levels / 3;
            self.add_children(node, 1, Room { levels, lead });
        }
        self.rows
    }

    fn is_fitting(&self) -> bool {
        self.limits.side_levels.is_some()
    }

    fn push(&mut self, line: Line, Place { level, is_last }: Place) {
        self.rows.push(Row {
            line,
            level,
            is_last,
        });
    }

    fn fold_siblings(&mut self, count: usize, parent: NodeId, level: usize) {
        if count > 0 {
            let fold = Fold::Siblings { count, parent };
            self.push(Line::Folded(fold), Place::last_at(level));
        }
    }

    fn add_node(&mut self, node: NodeId, place: Place, mut room: Room) {
        if self.is_shown[node] {
            self.push(Line::ShownAbove(node), place);
            return;
        }
        self.is_shown[node] = true;

        if let Some(gap) = self.outline.gap(node) {
            let steps = gap.steps();
            self.push(Line::Folded(Fold::Gap { node, steps }), place);
            // The end of a chain is what it was followed for.
            self.add_children(
                node,
                place.level + 1,
                Room::brief(room.levels.max(TAIL_LEVELS)),
            );
            return;
        }
        if place.level >= MOST_INDENT && self.heights[node] > 1 && room.levels > 0 {
            self.push(Line::Continued(node), place);
            self.deferred.push_back((node, room.levels));
            return;
        }

        self.push(Line::Node(node), place);
        if self.is_fitting() && self.outline.is_root_cause(node) {
            room = Room::brief(room.levels.max(ROOT_CAUSE_LEVELS));
        }
        self.add_children(node, place.level + 1, room);
    }

    /// Adds the children of `parent`, at `level`.
    fn add_children(&mut self, parent: NodeId, level: usize, room: Room) {
        let all = self.outline.children(parent);
        if all.is_empty() {
            return;
        }
        let is_only_a_gap = matches!(*all, [only] if self.outline.gap(only).is_some());
        if is_only_a_gap {
            self.add_node(all[0], Place::last_at(level), room);
            return;
        }
        if room.levels == 0 {
            self.push(Line::Folded(Fold::Below { parent }), Place::last_at(level));
            return;
        }

        let main = self.main_child(parent);
        // The two sides of a clash matter equally.
        let all_are_main = self.outline.is_root_cause(parent);
        let most = if self.outline.is_aggregate(parent) {
            MOST_ELEMENTS
        } else {
            MOST_CHILDREN
        };
        // To fold a single child would save no line.
        let folds_some = self.is_fitting() && all.len() > most + 1;

        let mut shown = 0;
        for (position, &child) in all.iter().enumerate() {
            let is_main = Some(child) == main;
            if folds_some && position >= most && !is_main {
                continue;
            }

            shown += 1;
            let is_last = shown == all.len();
            if is_main || all_are_main {
                self.add_main_branch(child, Place { level, is_last }, room);
            } else if self.is_beside_the_point(parent, child) {
                self.add_node(child, Place { level, is_last }, Room::brief(0));
            } else {
                self.add_side_branch(child, Place { level, is_last }, room);
            }
        }
        self.fold_siblings(all.len() - shown, parent, level);
    }

    /// Whether `child` is a sound premise of an inconsistent step, with a proof that is worth folding.
    fn is_beside_the_point(&self, parent: NodeId, child: NodeId) -> bool {
        let is_long = self.heights[child] > 1 || self.outline.children(child).len() > 1;
        self.is_fitting() && is_long && self.outline.is_sound_premise(parent, child)
    }

    /// `room` is that of the parent.
    fn add_side_branch(&mut self, node: NodeId, place: Place, room: Room) {
        let allowed = self.limits.side_levels.unwrap_or(usize::MAX);
        self.add_node(node, place, Room::brief(allowed.min(room.levels - 1)));
    }

    /// `room` is that of the parent.
    fn add_main_branch(&mut self, node: NodeId, place: Place, room: Room) {
        // A fold takes one level, and the node after it another.
        if room.lead == 0
            && let Some(levels) = room.levels.checked_sub(2)
            && let Some(Middle { steps, end }) = self.middle(node, levels)
        {
            self.push(Line::Folded(Fold::Chain { steps, first: node }), place);
            self.add_node(end, Place::last_at(place.level + 1), Room::brief(levels));
            return;
        }

        let below = Room {
            levels: room.levels - 1,
            lead: room.lead.saturating_sub(1),
        };
        self.add_node(node, place, below);
    }

    fn main_child(&self, node: NodeId) -> Option<NodeId> {
        // Of equals `max_by_key` takes the last, so in reverse it takes the first.
        let children = self.outline.children(node).iter().rev().copied();
        let tallest = || children.max_by_key(|&child| self.heights[child]);
        self.outline.trouble(node).or_else(tallest)
    }

    /// The steps to pass from `first` on, until the rest fits `levels`, is a root cause or has been shown.
    fn middle(&self, first: NodeId, levels: usize) -> Option<Middle> {
        if self.heights[first] <= levels + 1 {
            // The whole chain fits in the room that a fold and its tail would take.
            return None;
        }
        let tail = if self.is_fitting() {
            levels.min(TAIL_LEVELS)
        } else {
            levels
        };

        let mut end = first;
        let mut steps = 0;
        while self.heights[end] > tail && !self.outline.is_root_cause(end) && !self.is_shown[end] {
            steps += self.outline.steps_in(end);
            end = self.main_child(end)?;
        }

        // To fold a single step would save no line.
        if steps <= 1 {
            return None;
        }
        Some(Middle { steps, end })
    }
}
