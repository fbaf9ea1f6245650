//! An explanation as the lines of a tree: the one form that its text, its page and its picture share.
//!
//! An [`Outline`] is only the shape. A line is put into [`words`] if it is shown, which in a long
//! proof few are.

mod clauses;
mod headline;
mod nodes;
mod remarks;
mod shape;
mod unknowns;
mod words;

pub use headline::headline;
pub use nodes::NodeId;
pub use remarks::{Remark, loop_remarks, remarks};
pub use shape::Outline;
pub use words::{Words, words};
