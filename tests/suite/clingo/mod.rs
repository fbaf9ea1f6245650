//! foursp against clingo.

mod generated;
mod recorded;

mod grammar;
mod judge;

pub use judge::command;
pub use recorded::clingo;
