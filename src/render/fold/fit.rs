//! Decides how much to fold.

use super::depth::Depth;
use super::folder::{Folder, Limits, MOST_CHILDREN, MOST_INDENT, Roots, heights};
use super::row::{Fold, Row};
use crate::render::outline::Outline;

/// What "a screen or two" comes to, in levels and in lines.
const FITTING_LEVELS: usize = 11;
const FITTING_LINES: usize = 60;
/// The levels to give a side branch. They are tried in turn, until the proof fits.
const SIDE_LEVELS: [usize; 5] = [FITTING_LEVELS, 4, 2, 1, 0];

/// The rows for the answer.
pub fn rows(outline: &Outline<'_>, depth: Depth) -> Vec<Row> {
    let nodes = outline.children(outline.root);
    let most = 2 * MOST_CHILDREN;
    fitted(outline, depth, Roots { nodes, most })
}

/// The rows for a fold that is being opened.
pub fn rows_of_fold(outline: &Outline<'_>, depth: Depth, fold: Fold) -> Vec<Row> {
    let nodes = match &fold {
        Fold::Chain { first, .. } | Fold::Gap { node: first, .. } => std::slice::from_ref(first),
        Fold::Below { parent } | Fold::Siblings { parent, .. } => outline.children(*parent),
    };
    let most = nodes.len();
    fitted(outline, depth, Roots { nodes, most })
}

fn fitted(outline: &Outline<'_>, depth: Depth, roots: Roots<'_>) -> Vec<Row> {
    let heights = heights(outline);
    let fold = |levels, side_levels| {
        let limits = Limits {
            levels,
            side_levels,
        };
        Folder::new(outline, &heights, limits).rows(roots)
    };

    if let Depth::Levels(levels) = depth {
        return fold(levels.max(1), None);
    }
    if heights[outline.root] <= MOST_INDENT {
        let whole = fold(MOST_INDENT, Some(MOST_INDENT));
        if whole.len() <= FITTING_LINES {
            return whole;
        }
    }

    let mut rows = Vec::new();
    for side_levels in SIDE_LEVELS {
        rows = fold(FITTING_LEVELS, Some(side_levels));
        if rows.len() <= FITTING_LINES {
            break;
        }
    }
    rows
}
