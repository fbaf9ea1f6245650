//! Standard input as a script: no prompts, and the first error ends it.

use std::io::{BufRead, Read};
use std::path::Path;
use std::sync::Arc;

use super::{Entry, Gatherer, Repl};
use crate::console::{Done, Failure};
use crate::error::{Diagnostic, Error, Location};
use crate::syntax::decode::decode;

pub const NAME: &str = "<stdin>";

/// `busy` is told when a command starts and ends.
pub fn run(repl: &mut Repl, mut input: impl BufRead, busy: impl Fn(bool)) -> Done {
    let unreadable = |error| Error::io("read", Path::new(NAME), error);
    let name = Arc::from(NAME);
    // Lines are taken as they come, for a program that holds a dialogue; UTF-16 must be decoded whole.
    let is_wide = matches!(
        input.fill_buf().map_err(unreadable)?,
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..]
    );
    let (mut gatherer, mut line) = (Gatherer::default(), 0);
    loop {
        let mut bytes = Vec::new();
        let read = if is_wide {
            input.by_ref().take(1 << 28).read_to_end(&mut bytes)
        } else {
            input.read_until(b'\n', &mut bytes)
        };
        if read.map_err(unreadable)? == 0 {
            return gatherer
                .flush()
                .map_or(Ok(()), |entry| enter(repl, &entry, &busy));
        }
        let (text, _) = decode(bytes, &name).map_err(|error| {
            error.at(Location {
                file: name.clone(),
                line: line + 1,
            })
        })?;
        for text in text.lines() {
            line += 1;
            for entry in gatherer.feed(text, line) {
                enter(repl, &entry, &busy)?;
                if repl.has_quit {
                    return Ok(());
                }
            }
        }
    }
}

fn enter(repl: &mut Repl, entry: &Entry, busy: &impl Fn(bool)) -> Done {
    repl.console.place = (NAME, entry.line);
    if super::adds_statements(&entry.text) {
        repl.echo(&format!("{}{}", super::replay::SCRIPT_LINE, entry.line));
    }
    busy(true);
    let done = repl.enter(&entry.text).and_then(|()| {
        Ok(repl
            .console
            .session
            .cancel_handle()
            .check()
            .map_err(crate::Error::from)?)
    });
    busy(false);
    repl.record()?;
    done.map_err(|failure| match failure {
        Failure::Command(Error::Cancelled) | Failure::Output(_) => failure,
        Failure::Command(error) => {
            repl.console.report(&error);
            Diagnostic::new(format!("the script stopped at line {}", entry.line)).into()
        }
    })
}
