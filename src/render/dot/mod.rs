//! Pictures in Graphviz's DOT. `graph` and `proof` each make a [`Diagram`], which `write` writes.

mod diagram;
mod graph;
mod proof;
mod write;

pub use diagram::{Diagram, Frame, Shape};
pub use graph::{Subject, graph};
pub use proof::proof;
pub use write::source;
