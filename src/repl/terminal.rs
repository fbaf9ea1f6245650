//! The prompt at a terminal.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::helper::Helper;
use super::{CONTINUATION, Entry, Gatherer, PROMPT, Repl, parse};
use crate::console::{Done, Failure};
use crate::error::{Diagnostic, Error};
use crate::render::diagnostic;
use crate::words::counted;

const HISTORY_LENGTH: usize = 5000;

/// The width of the terminal that standard output is, if it is one.
pub fn width() -> Option<usize> {
    terminal_size::terminal_size_of(std::io::stdout()).map(|(width, _)| usize::from(width.0))
}

fn history_file() -> Option<PathBuf> {
    let folder = dirs::data_dir()?.join("foursp");
    std::fs::create_dir_all(&folder)
        .ok()
        .map(|()| folder.join("history"))
}

pub fn run(repl: &mut Repl, coloured: bool, busy: impl Fn(bool)) -> Done {
    let failed = |error: ReadlineError| {
        Error::io(
            "read",
            Path::new("the terminal"),
            std::io::Error::other(error),
        )
    };
    let colour = if coloured {
        ColorMode::Forced
    } else {
        ColorMode::Disabled
    };
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .color_mode(colour)
        .max_history_size(HISTORY_LENGTH)
        .map_err(failed)?;
    let repl = RefCell::new(repl);
    let mut editor = Editor::<_, FileHistory>::with_config(config.build()).map_err(failed)?;
    editor.set_helper(Some(Helper::new(&repl, coloured)));
    let mut history = history_file();
    // There is none the first time.
    let _ = history.as_ref().map(|file| editor.load_history(file));
    greet(&mut repl.borrow_mut())?;

    let (mut gatherer, mut was_warned) = (Gatherer::default(), false);
    loop {
        let line = editor.readline(if gatherer.is_waiting() {
            CONTINUATION
        } else {
            PROMPT
        });
        let repl = &mut **repl.borrow_mut();
        let entries = match line {
            Ok(text) => entries(&text, &mut gatherer),
            Err(ReadlineError::Eof) if !gatherer.is_waiting() => {
                vec![Entry {
                    text: ":quit".to_owned(),
                    line: 0,
                }]
            }
            Err(ReadlineError::Interrupted | ReadlineError::Eof) => {
                gatherer.flush();
                continue;
            }
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                repl.console
                    .report(&Diagnostic::new("that line was not UTF-8").into());
                continue;
            }
            Err(error) => return Err(failed(error).into()),
        };
        let mut entries = entries.into_iter();
        while let Some(Entry { text, .. }) = entries.next() {
            let is_new = text != ":quit" && editor.add_history_entry(&text).unwrap_or(false);
            if let Some(file) =
                history.take_if(|file| is_new && editor.append_history(file).is_err())
            {
                let warning = Diagnostic::new(format!(
                    "cannot write {}, so the history will not be kept",
                    file.display()
                ));
                repl.console
                    .output
                    .passing(&diagnostic::warning(&warning, repl.console.style));
            }
            busy(true);
            let done = enter(repl, &text);
            busy(false);
            let leaves = std::mem::take(&mut repl.has_quit);
            if leaves
                && (was_warned
                    || !repl.console.unsaved
                    || repl.console.session.numbered().next().is_none())
            {
                return Ok(());
            }
            was_warned = leaves;
            if leaves {
                repl.console.output.passing(
                    "There is unsaved work. `:save FILE` keeps it; Ctrl-D or `:quit` again leaves.\n",
                );
            }
            // The rest of a paste was written on the assumption that this would work.
            if !done? {
                let skipped: usize = entries
                    .chain(gatherer.flush())
                    .map(|entry| entry.text.lines().count())
                    .sum();
                if skipped > 0 {
                    repl.console.output.passing(&format!(
                        "The paste stopped there: {} after it did not run.\n",
                        counted(skipped, "line")
                    ));
                }
                break;
            }
        }
    }
}

fn greet(repl: &mut Repl) -> Done {
    let start = if repl.console.session.numbered().next().is_some() {
        "`:model` or `:conflicts`"
    } else {
        "`:example brain`, or a rule such as `flies(X) :- bird(X).`"
    };
    let banner = format!(
        "foursp {}. Start with {start}\n`:help` lists the commands, and Ctrl-D leaves.",
        env!("CARGO_PKG_VERSION")
    );
    let transcript = repl.console.output.transcript.take();
    let done = banner
        .lines()
        .try_for_each(|line| repl.console.confirm(line));
    repl.console.output.transcript = transcript;
    done
}

/// A paste is one entry, unless it has commands in it.
fn entries(text: &str, gatherer: &mut Gatherer) -> Vec<Entry> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if text.trim().is_empty() {
        return Vec::new();
    } else if !gatherer.is_waiting() && parse::lacks_colon(&text).is_some() {
        return vec![Entry { text, line: 0 }];
    } else if text
        .lines()
        .any(|line| parse::split(line).is_some() || parse::query(line).is_some())
    {
        return text
            .lines()
            .flat_map(|line| gatherer.feed(line, 0))
            .collect();
    }
    gatherer.feed(text.trim_end(), 0)
}

/// Returns whether it worked.
fn enter(repl: &mut Repl, text: &str) -> Done<bool> {
    if !repl.console.width_is_set {
        repl.console.style.width = width();
    }
    let done = repl.enter_typed(text);
    match &done {
        Err(Failure::Command(Error::Cancelled)) => repl
            .console
            .output
            .message("\nInterrupted. The rules and hypotheses are as they were.\n"),
        Err(Failure::Command(error)) => repl.console.report(error),
        Err(Failure::Output(_)) => return done.map(|()| false),
        Ok(()) => {}
    }
    repl.record()
        .unwrap_or_else(|error| repl.console.report(&error));
    Ok(done.is_ok())
}
