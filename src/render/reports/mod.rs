//! The answers to the console's questions, each in the formats that suit it.

mod answers;
mod blame;
mod conflicts;
mod consequences;
mod differences;
mod hypotheses;
mod logics;
mod loops;
mod repairs;
mod report;
mod statements;
mod summary;
mod trace;
mod whole_repair;

pub use answers::Query;
pub use blame::Blamed;
pub(super) use blame::{SHARE_OF_GROUP, verdict, weight};
pub use conflicts::{Conflicts, conflicts};
pub use consequences::Concluded;
pub use differences::{Differences, OtherState};
pub use hypotheses::Hypotheses;
pub use logics::{Evaluation, TruthTables};
pub use loops::Loops;
pub use report::Report;
pub use statements::{Statement, Statements};
pub use summary::Counts;
pub use trace::Rounds;
pub use whole_repair::Mended;
