//! The exit statuses. Scripts rely on their numbers.

use std::process::ExitCode;

use crate::repl::INTERRUPTED;

/// For bad usage, clap exits with 2 by itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    /// The command did its job, whether or not the model is consistent.
    Done,
    /// Also a program too large, and a replay that differs.
    BadInput,
    /// Only under `--strict`.
    HasConflicts,
    Interrupted,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> ExitCode {
        ExitCode::from(match status {
            Status::Done => 0,
            Status::BadInput => 1,
            Status::HasConflicts => 3,
            Status::Interrupted => INTERRUPTED,
        })
    }
}
