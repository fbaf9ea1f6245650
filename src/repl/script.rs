//! Standard input as a script: no prompts, and the first error ends it.

use std::io::{self, BufRead, Read};
use std::path::Path;
use std::sync::Arc;

use super::conversation::{Next, Repl, SCRIPT_NAME};
use super::gather::{Entry, Gatherer};
use super::interrupts::Interrupts;
use crate::console::{Done, Failure};
use crate::error::{Diagnostic, Error, Location, Result};
use crate::read::decode::decode;

/// The most bytes of UTF-16 that are read at once, since the input may be endless.
const LARGEST_CHUNK: u64 = 1 << 28;

pub fn run(repl: &mut Repl, input: impl BufRead, interrupts: &Interrupts) -> Done {
    let mut script = Script::open(input)?;
    let mut gatherer = Gatherer::default();
    let mut line = 0;

    while let Some(chunk) = script.next_chunk(line + 1)? {
        for text in chunk.lines() {
            line += 1;
            for entry in gatherer.feed(text, line) {
                if enter(repl, &entry, interrupts)? == Next::Quit {
                    return Ok(());
                }
            }
        }
    }

    if let Some(unfinished) = gatherer.flush() {
        enter(repl, &unfinished, interrupts)?;
    }
    Ok(())
}

fn enter(repl: &mut Repl, entry: &Entry, interrupts: &Interrupts) -> Done<Next> {
    let done = interrupts.during(|| repl.enter_scripted(entry));
    repl.record()?;

    match done {
        // A search answers Ctrl-C with what it has found, and the script must still stop.
        Ok(_) if repl.console.session.cancel_handle().is_cancelled() => {
            Err(Error::Cancelled.into())
        }
        Ok(_) | Err(Failure::Command(Error::Cancelled) | Failure::Output(_)) => done,
        Err(Failure::Command(error)) => {
            repl.console.report(&error);
            let message = format!("the script stopped at line {}", entry.line);
            Err(Diagnostic::new(message).into())
        }
    }
}

struct Script<R> {
    input: R,
    name: Arc<str>,
    is_utf16: bool,
}

impl<R: BufRead> Script<R> {
    fn open(mut input: R) -> Result<Script<R>> {
        let start = input.fill_buf().map_err(unreadable)?;
        let is_utf16 = matches!(
            start,
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..]
        );
        Ok(Script {
            input,
            name: SCRIPT_NAME.into(),
            is_utf16,
        })
    }

    /// The text from `line` on. Lines are taken as they come, for a program that holds a dialogue,
    /// but UTF-16 must be decoded whole.
    fn next_chunk(&mut self, line: u32) -> Result<Option<String>> {
        let mut bytes = Vec::new();
        let read = if self.is_utf16 {
            let mut chunk = self.input.by_ref().take(LARGEST_CHUNK);
            chunk.read_to_end(&mut bytes)
        } else {
            self.input.read_until(b'\n', &mut bytes)
        };
        if read.map_err(unreadable)? == 0 {
            return Ok(None);
        }

        match decode(bytes, &self.name) {
            Ok((text, _note)) => Ok(Some(text)),
            Err(error) => {
                let file = self.name.clone();
                Err(error.at(Location { file, line }).into())
            }
        }
    }
}

fn unreadable(error: io::Error) -> Error {
    Error::io("read", Path::new(SCRIPT_NAME), error)
}
