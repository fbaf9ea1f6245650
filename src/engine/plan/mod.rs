//! Decides how a join will go: in which order to take the items of a clause, and by which indexes.
//! The order follows the sizes of the relations, so the order written does not matter.

mod cache;
mod compile;
mod estimate;
mod keys;
mod order;
mod steps;
mod task;

pub use cache::{JoinCache, Prepared};
pub use compile::Planner;
pub use steps::{Access, Action, Cursor, Matcher, Plan, Rows, Scan, Side, Step};
pub use task::{ElementAt, Start, Task};
