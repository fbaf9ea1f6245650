//! Everything that a search needs, with no tie to the session, so that threads can share it.
//!
//! Only the literals whose values depend on open hypotheses are grounded, and have nodes. The
//! others are *settled*: every model has them as the automatic one does.

mod assumptions;
mod catalogue;
mod evaluate;
mod measure;
mod order;
mod projection;
mod status;
mod whole;

pub use catalogue::Listed;
pub use evaluate::{Evaluator, Key};
pub use measure::Measure;
pub use order::{Cycle, Hypothesis, HypothesisId, Setting};
pub use status::{Possible, Status};
pub use whole::Space;
