//! The answers to the console's questions, each in the formats that suit it.

mod answers;
mod conflicts;
mod differences;
mod hypotheses;
mod logics;
mod loops;
mod repairs;
mod report;
mod statements;
mod summary;
mod trace;

pub use answers::Query;
pub use conflicts::{Conflicts, conflicts};
pub use differences::{Compared, Differences};
pub use hypotheses::Hypotheses;
pub use logics::{Evaluation, TruthTables};
pub use loops::Loops;
pub use report::Report;
pub use statements::{Statement, Statements};
pub use summary::Counts;
pub use trace::Rounds;
