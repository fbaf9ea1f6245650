//! The lines that are shown, in order.

use crate::render::outline::NodeId;
use crate::words::{counted, number};

pub struct Row {
    pub line: Line,
    /// 0 for `Resumed`, and from 1 for the rest.
    pub level: usize,
    /// Whether it has no later sibling.
    pub is_last: bool,
}

#[derive(Clone, Copy)]
pub enum Line {
    Node(NodeId),
    ShownAbove(NodeId),
    /// Its premises follow further down, after `Resumed`.
    Continued(NodeId),
    Resumed(NodeId),
    Folded(Fold),
}

/// What was left out, and where to go on to see it.
#[derive(Clone, Copy, Debug)]
pub enum Fold {
    /// The middle of a chain.
    Chain { steps: usize, first: NodeId },
    /// All the premises of a node.
    Below { parent: NodeId },
    /// The later premises of a node.
    Siblings { count: usize, parent: NodeId },
    /// What the explanation has not gone into, which takes the model to open. In a chain, that is so
    /// many `steps`.
    Gap { node: NodeId, steps: Option<usize> },
}

impl Fold {
    pub fn label(self) -> String {
        match self {
            Fold::Chain { steps, .. }
            | Fold::Gap {
                steps: Some(steps), ..
            } => format!("… {} folded", counted(steps, "step")),
            Fold::Below { .. } => "… premises folded".to_owned(),
            Fold::Gap { steps: None, .. } => "… further reasons folded".to_owned(),
            Fold::Siblings { count, .. } => format!("… {} more folded", number(count)),
        }
    }
}

/// Whether any rows stand under the one at `position`.
pub fn has_children(rows: &[Row], position: usize) -> bool {
    let next = rows.get(position + 1);
    next.is_some_and(|next| next.level > rows[position].level)
}
