//! An anytime search for the best models. One thread works exactly, by enumeration or by SAT, and
//! can prove the result. The others improve hypotheses by local search, which also finds good
//! models where there is no answer set and proving so is hopeless. All post to one board.

mod board;
mod exact;
mod local;
mod threads;

pub use threads::{Known, search};
