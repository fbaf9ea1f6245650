//! An explanation as the lines of a tree: the one form that its text, its page and its picture share.
//!
//! An [`Outline`] is only the shape. A line is put into [`words`] if it is shown, which in a long
//! proof few are: by `citations` for a reader of rules, and by `sentences` for any other.

mod axioms;
mod citations;
mod clauses;
mod headline;
mod nodes;
mod remarks;
mod sentences;
mod shape;
mod voices;
mod walk;
mod words;

pub use headline::headline;
pub use nodes::NodeId;
pub use remarks::{Remark, loop_remarks, remarks};
pub use shape::Outline;
pub use voices::{mention, words};
pub use words::Words;
