//! Tables as people save them.

mod answers;
pub mod files;
mod fuzz;
mod guesses;
pub mod harness;
mod json;
mod layouts;
mod selections;
mod types;
pub mod workbooks;
