//! One run of the binary, from its arguments to its exit status.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use super::arguments::{Action, Arguments, Options};
use super::prepare::prepare;
use super::replay::replay_all;
use super::status::Status;
use super::task::{Asking, Task};
use super::{colour, negative};
use crate::console::command::{Command, Format, Setting};
use crate::console::output::{Ink, Output};
use crate::console::{Console, Done, Failure};
use crate::error::Error;
use crate::render::Style;
use crate::repl::{Interrupts, Repl, script, terminal};
use crate::words::joined;

/// The binary's `main`. It is no part of the library's interface.
pub fn main() -> ExitCode {
    let Arguments {
        action,
        files,
        options,
    } = parse_or_exit();
    let task = Task::of(action, options.format);

    let streams = colour::set_up(options.color);
    let style = Style {
        width: terminal::width(),
        at_prompt: matches!(task, Task::Converse),
    };
    let mut repl = Repl::new(Console::new(Output::to(streams), style));

    let done = match task {
        Task::Converse if io::stdin().is_terminal() => {
            converse(&mut repl, &options, files, streams.results)
        }
        Task::Converse => run_script(&mut repl, &options, files),
        Task::Ask(asking) => ask(&mut repl, &options, files, asking),
        Task::Replay { traces, mode } => replay_all(&mut repl.console, &traces, mode),
        Task::PrintCompletions(shell) => print_completions(&mut repl.console, shell),
    };
    let status = done.unwrap_or_else(|failure| report(&mut repl.console, failure));

    // Freeing millions of rows one by one would only delay the exit.
    std::mem::forget(repl);
    status.into()
}

/// Bad usage ends the process, with status 2.
fn parse_or_exit() -> Arguments {
    let mut words: Vec<_> = std::env::args_os().collect();
    negative::protect_literal(&mut words);
    let arguments = Arguments::parse_from(words);

    let action = arguments.action.as_ref();
    let formats = action.map_or(&Format::GENERAL[..], Action::formats);
    if !formats.contains(&arguments.options.format) {
        let message = format!("the formats of this command are {}", joined(formats, ", "));
        Arguments::command()
            .error(ErrorKind::InvalidValue, message)
            .exit();
    }
    arguments
}

fn converse(repl: &mut Repl, options: &Options, files: Vec<PathBuf>, ink: Ink) -> Done<Status> {
    Interrupts::only_cancel(repl.console.session.cancel_handle());
    match prepare_conversation(repl, options, files) {
        // At the prompt the file can be mended and loaded again.
        Err(Failure::Command(error)) => repl.console.report(&error),
        other => other?,
    }

    terminal::run(repl, ink)?;
    verdict_on_model(&mut repl.console, options)
}

fn run_script(repl: &mut Repl, options: &Options, files: Vec<PathBuf>) -> Done<Status> {
    let interrupts = Interrupts::cancel_or_exit(repl.console.session.cancel_handle());
    interrupts.during(|| prepare_conversation(repl, options, files))?;

    script::run(repl, io::stdin().lock(), &interrupts)?;
    verdict_on_model(&mut repl.console, options)
}

/// Only the edits that are typed afterwards are confirmed.
fn prepare_conversation(repl: &mut Repl, options: &Options, files: Vec<PathBuf>) -> Done {
    repl.console.quiet = true;
    let done = prepare(repl, options, files);
    repl.console.quiet = false;
    done
}

/// `files` are those that stand before the subcommand.
fn ask(
    repl: &mut Repl,
    options: &Options,
    mut files: Vec<PathBuf>,
    asking: Asking,
) -> Done<Status> {
    files.extend(asking.files);
    let mut settings = asking.settings;
    // A pipe gets whole lists: its reader is a program or a pager.
    if !io::stdout().is_terminal() {
        settings.push(Setting::Rows(usize::MAX));
    }

    // There is no conversation to confirm or record, and only hypotheses are typed.
    repl.console.quiet = true;
    repl.console.output.transcript = None;
    repl.console.place = ("<--hyp>", 1);

    let interrupts = Interrupts::cancel_or_exit(repl.console.session.cancel_handle());
    interrupts.during(|| {
        prepare(repl, options, files)?;
        let console = &mut repl.console;
        for setting in settings {
            console.execute(Command::Set(Some(setting)))?;
        }
        console.execute(Command::Ask(asking.question))?;

        // After a search, it is the models that were found that count.
        match console.search_had_conflicts {
            Some(true) if options.strict => Ok(Status::HasConflicts),
            Some(_) => Ok(Status::Done),
            None => verdict_on_model(console, options),
        }
    })
}

fn verdict_on_model(console: &mut Console, options: &Options) -> Done<Status> {
    if options.strict && console.session.summary()?.has_conflicts() {
        return Ok(Status::HasConflicts);
    }
    Ok(Status::Done)
}

fn print_completions(console: &mut Console, shell: clap_complete::Shell) -> Done<Status> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "foursp", &mut script);
    console.output.bytes(&script).map_err(Failure::Output)?;
    Ok(Status::Done)
}

fn report(console: &mut Console, failure: Failure) -> Status {
    let error = match failure {
        // The reader has what it wanted.
        Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return Status::Done,
        Failure::Output(error) => Error::io("write", Path::new("standard output"), error),
        Failure::Command(error) => error,
    };

    console.report(&error);
    match error {
        Error::Cancelled => Status::Interrupted,
        _ => Status::BadInput,
    }
}
