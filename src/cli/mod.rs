//! The `foursp` binary: arguments in, an exit status out.

mod arguments;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use clap::{ColorChoice, CommandFactory, Parser, error::ErrorKind};

use crate::console::command::{Command, Drawing, Format, Question, Setting};
use crate::console::output::Output;
use crate::console::{Console, Done, Failure};
use crate::error::{Diagnostic, Error};
use crate::program::load;
use crate::render::Style;
use crate::repl::{Repl, replay, script, terminal};
use crate::session::write_atomically;
use crate::words::{counted, joined};
use arguments::{Action, Arguments, Options};

const BAD_INPUT: u8 = 1;
const HAS_CONFLICTS: u8 = 3;
const INTERRUPTED: u8 = 130;

/// The binary's `main`. It is no part of the library's interface.
pub fn main() -> ExitCode {
    let Arguments {
        action,
        files,
        options,
    } = Arguments::parse_from(arguments::protect_literal(std::env::args_os().collect()));
    check_format(action.as_ref(), options.format);
    let wanted = |is_terminal: bool| match options.color {
        ColorChoice::Always => true,
        ColorChoice::Never => false,
        ColorChoice::Auto => {
            is_terminal
                && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
        }
    };
    let colours = [
        wanted(io::stdout().is_terminal()),
        wanted(io::stderr().is_terminal()),
    ];
    colored::control::set_override(colours.contains(&true));
    let mut output = Output::default();
    output.streams = Some(colours);
    let mut repl = Repl::new(Console::new(
        output,
        Style {
            width: terminal::width(),
            at_prompt: action.is_none(),
        },
    ));

    let status = match run(&mut repl, action, files, &options, colours[0]) {
        Ok(status) => status,
        // The reader has what it wanted.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => 0,
        Err(Failure::Output(error)) => fail(
            &mut repl.console,
            &Error::io("write", "standard output".as_ref(), error),
        ),
        Err(Failure::Command(error)) => fail(&mut repl.console, &error),
    };
    // Freeing millions of rows one by one would only delay the exit.
    std::mem::forget(repl);
    status.into()
}

fn fail(console: &mut Console, error: &Error) -> u8 {
    console.report(error);
    if matches!(error, Error::Cancelled) {
        INTERRUPTED
    } else {
        BAD_INPUT
    }
}

/// Exits with 2 if the subcommand has no such format.
fn check_format(action: Option<&Action>, format: Format) {
    use Format::{Csv, Dot, Html, Json, Png, Svg, Text};
    let formats: &[Format] = match action {
        Some(Action::Why { .. } | Action::Graph { .. }) => &[Text, Json, Dot, Svg, Png, Html],
        Some(Action::Fix { .. } | Action::Eval { .. }) => &[Text, Json],
        Some(Action::Replay { .. } | Action::Completions { .. }) => &[Text],
        _ => &[Text, Json, Csv],
    };
    if !formats.contains(&format) {
        let names = joined(formats, ", ");
        Arguments::command()
            .error(
                ErrorKind::InvalidValue,
                format!("the formats of this command are {names}"),
            )
            .exit();
    }
}

fn run(
    repl: &mut Repl,
    action: Option<Action>,
    mut files: Vec<PathBuf>,
    options: &Options,
    coloured: bool,
) -> Done<u8> {
    let console = &mut repl.console;
    console.format = options.format;
    let (question, more_files) = match action {
        None => (None, Vec::new()),
        Some(Action::Replay { traces, update }) => return replay_all(console, &traces, update),
        Some(Action::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "foursp", &mut script);
            return console
                .output
                .bytes(&script)
                .map(|()| 0)
                .map_err(Failure::Output);
        }
        Some(action) => question(action, console),
    };
    files.extend(more_files);
    files
        .iter_mut()
        .filter(|file| cfg!(unix) && file.as_os_str() == "-")
        .for_each(|file| *file = "/dev/stdin".into());

    let busy = watch_interrupts(console);
    busy(true);
    let is_interactive = question.is_none() && io::stdin().is_terminal();
    match prepare(repl, files, options) {
        // At the prompt the file can be mended and loaded again.
        Err(Failure::Command(error)) if is_interactive => repl.console.report(&error),
        other => other?,
    }
    busy(question.is_some());
    match question {
        Some(question) => {
            repl.console.output.transcript = None;
            repl.console.execute(Command::Ask(question))
        }
        None if is_interactive => terminal::run(repl, coloured, busy),
        None => script::run(repl, io::stdin().lock(), busy),
    }?;
    let console = &mut repl.console;
    let searched = console
        .search_had_conflicts
        .filter(|_| !console.style.at_prompt);
    let fails = options.strict
        && searched.map_or_else(
            || {
                console
                    .session
                    .summary()
                    .map(|summary| summary.has_conflicts())
            },
            Ok,
        )?;
    Ok(if fails { HAS_CONFLICTS } else { 0 })
}

fn question(action: Action, console: &mut Console) -> (Option<Question>, Vec<PathBuf>) {
    let (question, files) = match action {
        Action::Run {
            files,
            summary: true,
        } => (Question::Summary, files.files),
        Action::Run { files, .. } => (Question::Model { all: false }, files.files),
        Action::Why { literal, files } if matches!(console.format, Format::Text | Format::Json) => {
            (Question::Why(literal, None), files.files)
        }
        Action::Why { literal, files } => (
            Question::Draw(Drawing {
                literal: Some(literal),
                proof: true,
                ..Drawing::default()
            }),
            files.files,
        ),
        Action::Conflicts { files } => (Question::Conflicts { all: false }, files.files),
        Action::Fix {
            literal,
            files,
            time,
        } => {
            console.fix_time = time.unwrap_or(console.fix_time);
            (Question::Fix(literal), files.files)
        }
        Action::Query { query, files } => (
            Question::Query(query.trim_start_matches("?-").trim().replacen(
                '¬',
                "-",
                usize::from(query.starts_with('¬')),
            )),
            files.files,
        ),
        Action::Graph { files, drawing } => (Question::Draw(drawing), files.files),
        Action::Models { files, search } => (Question::Models(search.into()), files.files),
        Action::Eval {
            formula,
            files,
            logic,
        } => (Question::Eval(formula, logic), files),
        Action::Replay { .. } | Action::Completions { .. } => return (None, Vec::new()),
    };
    (Some(question), files)
}

/// Ctrl-C cancels running work, and otherwise, or the second time, ends the process as usual.
/// Returns the way to say whether work is running.
fn watch_interrupts(console: &Console) -> impl Fn(bool) + use<> {
    let (cancel, busy) = (
        console.session.cancel_handle(),
        Arc::new(AtomicBool::new(false)),
    );
    let (is_busy, is_interactive) = (
        busy.clone(),
        console.style.at_prompt && io::stdin().is_terminal(),
    );
    // Without a handler Ctrl-C still ends the process, which is the next best thing.
    let _ = ctrlc::set_handler(move || {
        if !is_interactive && (cancel.is_cancelled() || !is_busy.load(Relaxed)) {
            std::process::exit(INTERRUPTED.into());
        }
        cancel.cancel();
    });
    move |now| busy.store(now, Relaxed)
}

/// Does what the options ask as though it had been typed, so that a recorded conversation has it too.
fn prepare(repl: &mut Repl, files: Vec<PathBuf>, options: &Options) -> Done {
    let mut steps = Vec::new();
    let mut set =
        |text: String, setting| steps.push((format!(":set {text}"), Command::Set(Some(setting))));
    if options.format != Format::Text {
        set(
            format!("format {}", options.format),
            Setting::Format(options.format),
        );
    }
    // A pipe gets whole lists: its reader is a program or a pager.
    if options.full || (!repl.console.style.at_prompt && !io::stdout().is_terminal()) {
        set("rows all".to_owned(), Setting::Rows(usize::MAX));
    }
    options
        .depth
        .into_iter()
        .for_each(|depth| set(format!("depth {depth}"), Setting::Depth(depth)));
    options.dialect.into_iter().for_each(|dialect| {
        set(
            format!("dialect {dialect}"),
            Setting::Dialect(Some(dialect)),
        )
    });
    options
        .max_literals
        .into_iter()
        .for_each(|limit| set(format!("max-literals {limit}"), Setting::MaxLiterals(limit)));
    steps.extend(options.constants.iter().map(|(name, value)| {
        (
            format!(":const {name} = {value}"),
            Command::Define(name.clone(), value.clone()),
        )
    }));
    if !files.is_empty() {
        let names = files
            .iter()
            .map(|file| file.display().to_string())
            .map(|name| {
                if name.contains([' ', '(', ')']) {
                    format!("\"{name}\"")
                } else {
                    name
                }
            });
        steps.push((
            format!(":load {}", joined(names, " ")),
            Command::Load(files),
        ));
    }
    steps.extend(options.hyp.iter().map(|hypothesis| {
        (
            format!(":hyp {hypothesis}"),
            Command::Hyp(hypothesis.clone()),
        )
    }));

    let name = repl.console.place.0;
    repl.console.place.0 = if repl.console.style.at_prompt {
        name
    } else {
        "<--hyp>"
    };
    repl.console.quiet = true;
    let done = steps.into_iter().try_for_each(|(text, command)| {
        let lines = u32::from(matches!(command, Command::Hyp(_)));
        repl.echo(&text);
        repl.console
            .execute(command)
            .map(|()| repl.console.place.1 += lines)
    });
    repl.console.quiet = !repl.console.style.at_prompt;
    done
}

fn replay_all(console: &mut Console, traces: &[PathBuf], update: bool) -> Done<u8> {
    let mut status = 0;
    for path in traces {
        let trace = load::read(path, &path.to_string_lossy().into(), &mut Vec::new())?;
        let exchanges = replay::play(&trace);
        if exchanges.is_empty() {
            return Err(Diagnostic::new(format!(
                "{} has no line that starts with `4sp> `",
                path.display()
            ))
            .hint("`:record FILE` writes a conversation")
            .into());
        }
        let differing: Vec<_> = exchanges
            .iter()
            .filter(|exchange| !exchange.agrees())
            .collect();
        if update && !differing.is_empty() {
            write_atomically(
                &load::absolute(path),
                replay::updated(&trace, &exchanges).as_bytes(),
            )
            .map_err(|error| Error::io("write", path, error))?;
        }
        for exchange in differing.iter().filter(|_| !update) {
            let indented = |text: &str| {
                text.trim_end()
                    .lines()
                    .map(|line| format!("  {}\n", crate::render::safe(line)))
                    .collect::<String>()
            };
            let place = format!(
                "{}:{}: the answer to `{}` has changed",
                path.display(),
                exchange.line,
                exchange.typed
            );
            console.print(&format!(
                "{}recorded:\n{}now:\n{}",
                console.style.paragraph(&place),
                indented(&exchange.recorded),
                indented(&exchange.actual)
            ))?;
            status = BAD_INPUT;
        }
        let verdict = if differing.is_empty() {
            "all as recorded".to_owned()
        } else {
            format!(
                "{} {}",
                differing.len(),
                if update { "updated" } else { "changed" }
            )
        };
        console.print(&console.style.paragraph(&format!(
            "{}: {}, {verdict}",
            path.display(),
            counted(exchanges.len(), "answer")
        )))?;
    }
    Ok(status)
}
