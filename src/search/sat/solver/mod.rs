//! A solver that learns from conflicts (CDCL). Beside clauses it propagates two things that clauses
//! say badly: limits on weighted sums, and that loops need external support.
//!
//! | File | Holds |
//! |---|---|
//! | `search` | The solver and its main loop. Start here |
//! | `literal`, `trail` | Literals, and which of them hold so far and why |
//! | `formula` | The constraints: `clauses`, `limits` and `sources` |
//! | `analysis` | What is learnt from a conflict, and which assumptions are to blame |
//! | `order`, `restarts` | What to decide next, and when to start again |

mod analysis;
mod clauses;
mod formula;
mod limits;
mod literal;
mod order;
mod restarts;
mod search;
mod sources;
#[cfg(test)]
mod tests;
mod trail;
mod verdict;

pub use clauses::Memory;
pub use limits::Addend;
pub use literal::Lit;
pub use search::Solver;
pub use sources::{Loops, Member};
pub use trail::LimitId;
pub use verdict::{Core, Verdict};
