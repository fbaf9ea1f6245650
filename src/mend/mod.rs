//! The repair of a whole program: the suspects of least weight without which it has an answer set.
//!
//! A *core* is a set of suspects of which every repair drops one. The lightest set that hits all
//! known cores is a lower bound. An oracle tests that set, and either finds it to be a repair or
//! gives cores that it misses.
//!
//! | File | Holds |
//! |---|---|
//! | `hitting/` | Light hitting sets, and bounds on the lightest |
//! | `ledger` | The cores, the best repair and the bound so far, and the loop that improves them |
//! | `proofs` | The quick oracle, whose cores are proofs of conflicts |
//! | `switches` | The complete oracle, which asks the SAT solver, for `not`, counts and choices |
//! | `trials` | Recomputes the model without some suspects |
//! | `plan` | The way in: which of those to use when |

mod hitting;
mod ledger;
mod outcome;
mod plan;
mod proofs;
mod switches;
mod trials;

pub(crate) use outcome::Scope;
pub use outcome::{RepairStatus, WholeRepair};
pub(crate) use plan::search;
