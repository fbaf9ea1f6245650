//! Chooses the lines of a proof to show. A shared step is shown once, and a long chain loses its
//! middle, so that both the question and the root cause stay in view.

use std::collections::VecDeque;

use super::outline::Outline;

/// Deeper than this, a branch starts again at the margin, which keeps the output linear.
const MOST_INDENT: usize = 16;
const LEVELS: usize = 11;
const MOST_LINES: usize = 60;
const MOST_CHILDREN: usize = 12;

/// How many levels of a proof to show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Depth {
    /// What fits a screen or two.
    #[default]
    Fitting,
    Levels(usize),
}

impl std::str::FromStr for Depth {
    type Err = String;

    fn from_str(word: &str) -> Result<Depth, String> {
        match (word, word.parse()) {
            ("auto", _) => Ok(Depth::Fitting),
            ("all", _) | (_, Ok(0)) => Ok(Depth::Levels(usize::MAX)),
            (_, Ok(levels)) => Ok(Depth::Levels(levels)),
            _ => Err("a depth is a number of levels, `all` or `auto`".to_owned()),
        }
    }
}

impl std::fmt::Display for Depth {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Depth::Fitting => f.write_str("auto"),
            Depth::Levels(usize::MAX) => f.write_str("all"),
            Depth::Levels(levels) => write!(f, "{levels}"),
        }
    }
}

/// What was left out, and where to go on to see it.
#[derive(Clone, Copy, Debug)]
pub enum Fold {
    /// This many steps of a chain, from this node on.
    Chain(usize, usize),
    /// The premises of this node.
    Below(usize),
    /// This many of this node's premises.
    Siblings(usize, usize),
}

#[derive(Clone, Copy)]
pub enum Line {
    Node(usize),
    ShownAbove(usize),
    /// Its premises follow further down, after `Resumed`.
    Continued(usize),
    Resumed(usize),
    Folded(Fold),
}

pub struct Row {
    pub line: Line,
    /// 0 for `Resumed`, and from 1 for the rest.
    pub level: usize,
    pub is_last: bool,
}

struct Folder<'o> {
    outline: &'o Outline<'o>,
    heights: &'o [usize],
    shown: Vec<bool>,
    rows: Vec<Row>,
    later: VecDeque<(usize, usize)>,
    /// The levels for a branch beside the main one, when the output is to fit.
    side: Option<usize>,
}

/// The rows for the answer, or for a fold that is being opened.
pub fn rows(outline: &Outline<'_>, depth: Depth, opened: Option<Fold>) -> Vec<Row> {
    let mut heights = vec![0; outline.nodes.len()];
    for (position, node) in outline.nodes.iter().enumerate() {
        heights[position] = node
            .children
            .iter()
            .map(|&child| heights[child] + 1)
            .max()
            .unwrap_or(0);
    }
    let children = |node: usize| &outline.nodes[node].children[..];
    let roots = match &opened {
        Some(Fold::Chain(_, node)) => std::slice::from_ref(node),
        Some(Fold::Below(node) | Fold::Siblings(_, node)) => children(*node),
        None if outline.top_is_implied => children(outline.top),
        None => std::slice::from_ref(&outline.top),
    };
    let attempt = |levels: usize, side: Option<usize>| {
        let mut folder = Folder {
            outline,
            heights: &heights,
            shown: vec![false; heights.len()],
            rows: Vec::new(),
            later: VecDeque::new(),
            side,
        };
        let limit = if opened.is_none() && side.is_some() {
            2 * MOST_CHILDREN
        } else {
            usize::MAX
        };
        for (position, &root) in roots.iter().enumerate().take(limit) {
            folder.draw(root, 1, position + 1 == roots.len(), levels - 1, levels / 3);
        }
        if roots.len() > limit {
            folder.push(
                Line::Folded(Fold::Siblings(roots.len() - limit, outline.top)),
                1,
                true,
            );
        }
        while let Some((node, room)) = folder.later.pop_front() {
            folder.push(Line::Resumed(node), 0, true);
            folder.draw_children(node, 0, room, room / 3);
        }
        folder.rows
    };
    match depth {
        Depth::Levels(levels) => attempt(levels.max(1), None),
        Depth::Fitting
            if heights[outline.top] < MOST_INDENT && outline.nodes.len() <= MOST_LINES / 2 =>
        {
            attempt(usize::MAX, None)
        }
        Depth::Fitting => {
            let mut attempts = [LEVELS, 4, 2, 1]
                .into_iter()
                .map(|side| attempt(LEVELS, Some(side)));
            attempts
                .find(|rows| rows.len() <= MOST_LINES)
                .unwrap_or_else(|| attempt(LEVELS, Some(0)))
        }
    }
}

impl Folder<'_> {
    fn push(&mut self, line: Line, level: usize, is_last: bool) {
        self.rows.push(Row {
            line,
            level,
            is_last,
        });
    }

    /// The child to follow through a long proof.
    fn main_child(&self, node: usize) -> Option<usize> {
        let node = &self.outline.nodes[node];
        node.trouble.or_else(|| {
            node.children
                .iter()
                .rev()
                .copied()
                .max_by_key(|&child| self.heights[child])
        })
    }

    /// `room` is the number of levels left below the node, and `lead` how many come before a fold.
    fn draw(&mut self, node: usize, level: usize, is_last: bool, room: usize, lead: usize) {
        if std::mem::replace(&mut self.shown[node], true) {
            return self.push(Line::ShownAbove(node), level, is_last);
        }
        let continues = level >= MOST_INDENT && self.heights[node] > 1 && room > 0;
        self.push(
            if continues {
                Line::Continued(node)
            } else {
                Line::Node(node)
            },
            level,
            is_last,
        );
        if continues {
            self.later.push_back((node, room));
        } else if self.side.is_some() && self.outline.nodes[node].is_root_cause {
            // What a root cause comes from is the point of the whole proof.
            self.draw_children(node, level, room.max(5), 1);
        } else {
            self.draw_children(node, level, room, lead);
        }
    }

    fn draw_children(&mut self, node: usize, level: usize, room: usize, lead: usize) {
        let (all, main) = (&self.outline.nodes[node].children, self.main_child(node));
        if room == 0 && !all.is_empty() {
            return self.push(Line::Folded(Fold::Below(node)), level + 1, true);
        }
        let most = if self.side.is_some() && all.len() > MOST_CHILDREN + 1 {
            MOST_CHILDREN
        } else {
            all.len()
        };
        let children: Vec<_> = all
            .iter()
            .copied()
            .enumerate()
            .filter(|&(position, child)| position < most || Some(child) == main)
            .map(|(_, child)| child)
            .collect();
        let is_even = self.outline.nodes[node].is_root_cause;
        for (position, &child) in children.iter().enumerate() {
            let is_last = position + 1 == all.len();
            if Some(child) != main && !is_even {
                self.draw(
                    child,
                    level + 1,
                    is_last,
                    (room - 1).min(self.side.unwrap_or(room)),
                    1,
                );
            } else if let Some((skipped, end)) = (lead == 0 && !self.shown[child])
                .then(|| self.skip(child, room.checked_sub(2)?))
                .flatten()
            {
                self.push(
                    Line::Folded(Fold::Chain(skipped, child)),
                    level + 1,
                    is_last,
                );
                self.draw(end, level + 2, true, room - 2, 1);
            } else {
                self.draw(child, level + 1, is_last, room - 1, lead.saturating_sub(1));
            }
        }
        if children.len() < all.len() {
            self.push(
                Line::Folded(Fold::Siblings(all.len() - children.len(), node)),
                level + 1,
                true,
            );
        }
    }

    /// Goes down from `node` until the rest fits `room` or is a root cause. Returns the number of
    /// steps passed and the node reached, unless too few were passed to be worth a fold.
    fn skip(&self, mut node: usize, room: usize) -> Option<(usize, usize)> {
        let mut skipped = 0;
        while self.heights[node] > room.min(if self.side.is_some() { 3 } else { room })
            && !self.outline.nodes[node].is_root_cause
            && !self.shown[node]
        {
            if skipped == 0 && self.heights[node] <= room + 1 {
                return None;
            }
            (node, skipped) = (self.main_child(node)?, skipped + 1);
        }
        (skipped > 1).then_some((skipped, node))
    }
}
