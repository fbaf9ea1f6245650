//! `foursp replay`: checks recorded conversations, or brings them up to date.

use std::path::{Path, PathBuf};

use super::status::Status;
use super::task::ReplayMode;
use crate::console::{Console, Done};
use crate::error::{Diagnostic, Error, Result};
use crate::program::load;
use crate::render::safe;
use crate::repl::replay::{self, Exchange};
use crate::session::write_atomically;
use crate::words::counted;

pub fn replay_all(console: &mut Console, traces: &[PathBuf], mode: ReplayMode) -> Done<Status> {
    let mut status = Status::Done;
    for path in traces {
        let changed = replay_one(console, path, mode)?;
        if changed > 0 && mode == ReplayMode::Report {
            status = Status::BadInput;
        }
    }
    Ok(status)
}

/// Returns how many answers have changed.
fn replay_one(console: &mut Console, path: &Path, mode: ReplayMode) -> Done<usize> {
    let name = path.to_string_lossy();
    let trace = load::read(path, &name.as_ref().into(), &mut Vec::new())?;
    let exchanges = replay::play(&trace);
    if exchanges.is_empty() {
        let message = format!("{name} has no line that starts with `4sp> `");
        let hint = "`:record FILE` writes a conversation";
        return Err(Diagnostic::new(message).hint(hint).into());
    }

    let changed: Vec<_> = exchanges.iter().filter(|one| !one.agrees()).collect();
    let verdict = match mode {
        _ if changed.is_empty() => "all as recorded".to_owned(),
        ReplayMode::Update => {
            rewrite(path, &replay::updated(&trace, &exchanges))?;
            format!("{} updated", changed.len())
        }
        ReplayMode::Report => {
            for exchange in &changed {
                print_change(console, &name, exchange)?;
            }
            format!("{} changed", changed.len())
        }
    };

    let summary = format!("{name}: {}, {verdict}", counted(exchanges.len(), "answer"));
    console.print(&console.style.paragraph(&summary))?;
    Ok(changed.len())
}

fn rewrite(path: &Path, trace: &str) -> Result<()> {
    write_atomically(path, trace.as_bytes()).map_err(|error| Error::io("write", path, error))
}

fn print_change(console: &mut Console, file: &str, exchange: &Exchange) -> Done {
    let Exchange { line, typed, .. } = exchange;
    let heading = format!("{file}:{line}: the answer to `{typed}` has changed");

    let mut text = console.style.paragraph(&heading);
    text += "recorded:\n";
    text += &indented(&exchange.recorded);
    text += "now:\n";
    text += &indented(&exchange.actual);
    console.print(&text)
}

fn indented(answer: &str) -> String {
    let lines = answer.trim_end().lines();
    lines.map(|line| format!("  {}\n", safe(line))).collect()
}
