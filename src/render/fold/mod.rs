//! Chooses the lines of a proof to show. A shared step is shown once, and a long chain loses its
//! middle, so that both the question and the root cause stay in view. Start at `fit`.

mod depth;
mod fit;
mod folder;
mod row;

pub use depth::Depth;
pub use fit::{rows, rows_of_fold};
pub use row::{Fold, Line, Row, has_children};
