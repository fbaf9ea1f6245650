//! The prompt at a terminal.

use std::cell::RefCell;

use super::conversation::{Next, Repl};
use super::editor::{LineEditor, Typed};
use super::gather::{Entry, Gatherer};
use super::input::lacks_colon;
use super::line::Line;
use super::prompt::{CONTINUATION, PROMPT};
use crate::console::output::Ink;
use crate::console::{Console, Done, Failure};
use crate::error::{Diagnostic, Error};
use crate::render::diagnostic;
use crate::words::counted;

/// What Ctrl-D stands for.
const QUIT: &str = ":quit";

/// The width of the terminal that standard output is, if it is one.
pub fn width() -> Option<usize> {
    let (width, _) = terminal_size::terminal_size_of(std::io::stdout())?;
    Some(usize::from(width.0))
}

pub fn run(repl: &mut Repl, ink: Ink) -> Done {
    // While a line is typed, the editor looks into the session to complete it.
    let repl = RefCell::new(repl);
    let mut terminal = Terminal {
        editor: LineEditor::open(&repl, ink)?,
        gatherer: Gatherer::default(),
        has_warned_of_unsaved_work: false,
    };
    greet(&mut repl.borrow_mut().console)?;

    loop {
        let typed = terminal.read_line()?;
        let mut repl = repl.borrow_mut();
        let entries = terminal.entries(typed, &mut repl.console);
        if terminal.enter_all(&mut repl, &entries)? == Next::Quit {
            return Ok(());
        }
    }
}

struct Terminal<'a, 'r> {
    editor: LineEditor<'a, 'r>,
    gatherer: Gatherer,
    /// Whether the last entry was a `:quit` that was held back.
    has_warned_of_unsaved_work: bool,
}

impl Terminal<'_, '_> {
    fn read_line(&mut self) -> Result<Typed, Error> {
        if self.gatherer.is_waiting() {
            self.editor.read(CONTINUATION)
        } else {
            self.editor.read(PROMPT)
        }
    }

    /// The entries that are complete after `typed`.
    fn entries(&mut self, typed: Typed, console: &mut Console) -> Vec<Entry> {
        match typed {
            Typed::Text(text) => self.gather(&text),
            Typed::CtrlD if !self.gatherer.is_waiting() => self.gather(QUIT),
            Typed::CtrlC | Typed::CtrlD => {
                self.gatherer.flush();
                Vec::new()
            }
            Typed::NotUtf8 => {
                console.report(&Diagnostic::new("that line was not UTF-8").into());
                Vec::new()
            }
        }
    }

    /// A paste is one entry, unless it has commands in it. No line here has a number.
    fn gather(&mut self, text: &str) -> Vec<Entry> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        if text.trim().is_empty() {
            return Vec::new();
        }
        // A bare `help` gets its hint at once, and not a wait for its full stop.
        if !self.gatherer.is_waiting() && lacks_colon(&text).is_some() {
            return vec![Entry { text, line: 0 }];
        }
        if text.lines().all(|line| Line::of(line) == Line::Statements) {
            return self.gatherer.feed(text.trim_end(), 0);
        }

        let mut entries = Vec::new();
        for line in text.lines() {
            entries.extend(self.gatherer.feed(line, 0));
        }
        entries
    }

    fn enter_all(&mut self, repl: &mut Repl, entries: &[Entry]) -> Done<Next> {
        for (position, entry) in entries.iter().enumerate() {
            self.remember(&entry.text, &mut repl.console);
            let outcome = enter(repl, &entry.text)?;

            let was_warned = std::mem::take(&mut self.has_warned_of_unsaved_work);
            match outcome {
                Outcome::Worked => {}
                Outcome::Quit if was_warned || !has_unsaved_work(&repl.console) => {
                    return Ok(Next::Quit);
                }
                Outcome::Quit => self.warn_of_unsaved_work(&mut repl.console),
                // The rest of a paste was written on the assumption that this would work.
                Outcome::Failed => {
                    self.skip(&entries[position + 1..], &mut repl.console);
                    break;
                }
            }
        }
        Ok(Next::GoOn)
    }

    fn remember(&mut self, entry: &str, console: &mut Console) {
        if entry != QUIT
            && let Err(warning) = self.editor.remember(entry)
        {
            let warning = diagnostic::warning(&warning, console.style);
            console.output.passing(&warning);
        }
    }

    fn warn_of_unsaved_work(&mut self, console: &mut Console) {
        self.has_warned_of_unsaved_work = true;
        console.output.passing(
            "There is unsaved work. `:save FILE` keeps it; Ctrl-D or `:quit` again leaves.\n",
        );
    }

    /// Drops the `rest` of a paste, with any unfinished statement at its end.
    fn skip(&mut self, rest: &[Entry], console: &mut Console) {
        let unfinished = self.gatherer.flush();
        let skipped = rest.iter().chain(&unfinished);
        let lines: usize = skipped.map(|entry| entry.text.lines().count()).sum();
        if lines > 0 {
            let lines = counted(lines, "line");
            let message = format!("The paste stopped there: {lines} after it did not run.\n");
            console.output.passing(&message);
        }
    }
}

enum Outcome {
    Worked,
    /// The error has been reported.
    Failed,
    Quit,
}

/// Fails only if nothing can be printed any more.
fn enter(repl: &mut Repl, text: &str) -> Done<Outcome> {
    // The window may have been resized.
    if !repl.console.width_is_set {
        repl.console.style.width = width();
    }

    let outcome = match repl.enter_typed(text) {
        Ok(Next::GoOn) => Outcome::Worked,
        Ok(Next::Quit) => Outcome::Quit,
        Err(Failure::Command(Error::Cancelled)) => {
            let message = "\nInterrupted. The rules and hypotheses are as they were.\n";
            repl.console.output.message(message);
            Outcome::Failed
        }
        Err(Failure::Command(error)) => {
            repl.console.report(&error);
            Outcome::Failed
        }
        Err(failure @ Failure::Output(_)) => return Err(failure),
    };

    if let Err(error) = repl.record() {
        repl.console.report(&error);
    }
    Ok(outcome)
}

fn greet(console: &mut Console) -> Done {
    let version = env!("CARGO_PKG_VERSION");
    let start = if has_statements(console) {
        "`:model` or `:conflicts`"
    } else {
        "`:example brain`, or a rule such as `flies(X) :- bird(X).`"
    };

    // A replay does not greet, so the transcript is put aside.
    let transcript = console.output.transcript.take();
    console.confirm(&format!("foursp {version}. Start with {start}"))?;
    console.confirm("`:help` lists the commands, and Ctrl-D leaves.")?;
    console.output.transcript = transcript;
    Ok(())
}

fn has_unsaved_work(console: &Console) -> bool {
    console.unsaved && has_statements(console)
}

fn has_statements(console: &Console) -> bool {
    console.session.numbered().next().is_some()
}
