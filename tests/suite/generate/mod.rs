//! Strategies for random programs and hypotheses.
//!
//! Parts are drawn independently and then mended (`safety`, `programs`), never rejected. So proptest
//! can drop or simplify any part of a failing case, and still has a program that foursp accepts.

mod chance;
mod mix;
mod pins;
mod programs;
mod safety;
mod statements;
mod vocabulary;

pub use chance::{some, thinned};
pub use mix::{CLINGO, EVERYTHING, Mix, NORMAL, PAPER, RECURSIVE, RECURSIVE_CLINGO};
pub use pins::{Pinned, fully_pinned, partly_pinned};
pub use programs::{any_program, ground_programs, programs_with_variables, shuffled, small};
