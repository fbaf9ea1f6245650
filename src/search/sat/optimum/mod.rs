//! The cheapest models of a circuit, by two searches side by side. One finds ever better models,
//! and suits problems where much has to be paid for. The other raises a floor by finding cores, and
//! suits those where little has.
//!
//! | File | Holds |
//! |---|---|
//! | `turns` | How the two work together, with the same result on every run. Start here |
//! | `objective`, `leaders` | What is to be minimised, and the best models so far |
//! | `improving`, `ceiling` | The search from above |
//! | `guided`, `relaxation` | The search from below (the OLL algorithm) |
//! | `rivals`, `shrink`, `totalizer` | Its tools: at most one of a group, smaller cores, and counting |

mod ceiling;
mod guided;
mod improving;
mod leaders;
mod objective;
mod relaxation;
mod rivals;
mod shrink;
#[cfg(test)]
mod tests;
mod totalizer;
mod turns;

pub use ceiling::Ceiling;
pub use objective::{Objective, Solution};
pub use turns::minimise;
