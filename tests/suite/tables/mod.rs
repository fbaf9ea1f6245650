//! Tables as people save them.

mod files;
mod guesses;
pub mod harness;
mod layouts;
mod selections;
mod types;
