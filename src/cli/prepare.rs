//! Does what the common options ask as though it had been typed, so that a recorded conversation
//! has it too.

use std::path::{Path, PathBuf};

use super::arguments::Options;
use crate::console::Done;
use crate::console::command::{Command, Format, Setting};
use crate::repl::Repl;
use crate::words::joined;

/// Applies the settings and constants, loads `files`, pins the hypotheses, and names the suspects.
pub fn prepare(repl: &mut Repl, options: &Options, files: Vec<PathBuf>) -> Done {
    for setting in settings(options) {
        let typed = format!(":set {} {}", setting.name().as_str(), setting.value());
        enter(repl, &typed, Command::Set(Some(setting)))?;
    }

    for constant in &options.constants {
        let typed = format!(":const {} = {}", constant.name, constant.value);
        let define = Command::Define(constant.name.clone(), constant.value.clone());
        enter(repl, &typed, define)?;
    }

    if !files.is_empty() {
        let files: Vec<_> = files.into_iter().map(or_standard_input).collect();
        let names = joined(files.iter().map(|file| as_typed(file)), " ");
        enter(repl, &format!(":load {names}"), Command::Load(files))?;
    }

    for hypotheses in &options.hyp {
        let typed = format!(":hyp {hypotheses}");
        enter(repl, &typed, Command::Hyp(hypotheses.clone()))?;
        repl.count_lines(1);
    }

    if !repl.console.style.at_prompt {
        repl.console.place = ("<--suspect>", 1);
    }
    for suspect in &options.suspect {
        let typed = format!(":suspect {suspect}");
        enter(repl, &typed, Command::Suspect(suspect.clone()))?;
        repl.count_lines(1);
    }
    Ok(())
}

fn enter(repl: &mut Repl, typed: &str, command: Command) -> Done {
    repl.echo(typed);
    repl.console.execute(command)
}

/// Those that differ from a new console's.
fn settings(options: &Options) -> Vec<Setting> {
    let mut settings = Vec::new();
    if options.format != Format::Text {
        settings.push(Setting::Format(options.format));
    }
    if options.full {
        settings.push(Setting::Rows(usize::MAX));
    }
    if let Some(depth) = options.depth {
        settings.push(Setting::Depth(depth));
    }
    if let Some(dialect) = options.dialect {
        settings.push(Setting::Dialect(Some(dialect)));
    }
    if let Some(limit) = options.max_literals {
        settings.push(Setting::MaxLiterals(limit));
    }
    settings
}

/// A file called `-` is standard input.
fn or_standard_input(file: PathBuf) -> PathBuf {
    if cfg!(unix) && file.as_os_str() == "-" {
        PathBuf::from("/dev/stdin")
    } else {
        file
    }
}

/// The name as one word of `:load`.
fn as_typed(file: &Path) -> String {
    let name = file.display().to_string();
    if name.contains([' ', '(', ')']) {
        format!("\"{name}\"")
    } else {
        name
    }
}
