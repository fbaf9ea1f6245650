//! foursp against clingo.

mod corners;
mod differences;
mod generated;
mod recorded;

mod grammar;
mod judge;

pub use judge::command;
pub use recorded::clingo;
