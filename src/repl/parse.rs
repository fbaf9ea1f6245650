//! From what was typed to a command.

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

use super::help::{self, Topic};
use crate::console::command::{self, Command, Drawing, Format, Question, SearchOptions, Setting};
use crate::error::Diagnostic;
use crate::logic::Logic;

pub enum Input {
    Command(Command),
    Help(Option<&'static Topic>),
    Record(Option<PathBuf>),
    Quit,
}

/// The name and the arguments, if `text` is a command. `:-` and `:~` start rules.
pub fn split(text: &str) -> Option<(&str, &str)> {
    let rest = text
        .trim()
        .strip_prefix(':')
        .filter(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '?'))?;
    Some(
        rest.split_once(char::is_whitespace)
            .map_or((rest, ""), |(name, arguments)| {
                (name, arguments.trim_start())
            }),
    )
}

/// The body, if `text` is a query.
pub fn query(text: &str) -> Option<&str> {
    text.trim().strip_prefix("?-").map(str::trim)
}

/// The command that `text` would be with a colon, if it cannot be the start of a rule.
pub fn lacks_colon(text: &str) -> Option<&'static str> {
    let mut words = text.split_whitespace();
    let topic = words
        .next()
        .and_then(|word| help::named(if word == "exit" { "quit" } else { word }))?;
    words
        .next()
        .is_none_or(|next| next.starts_with(char::is_alphanumeric) && next != "in")
        .then_some(topic.name)
}

pub fn input(text: &str) -> Result<Input, Diagnostic> {
    if let Some(query) = query(text) {
        return Ok(Input::Command(Command::Ask(Question::Query(
            query.to_owned(),
        ))));
    }
    if let Some(name) = lacks_colon(text) {
        return Err(
            Diagnostic::new("commands start with a colon").hint(format!("did you mean `:{name}`?"))
        );
    }
    let Some((name, arguments)) = split(text) else {
        return Ok(Input::Command(Command::Add(text.to_owned())));
    };
    let topic = help::find(match name {
        "q" | "exit" => "quit",
        "h" | "?" => "help",
        "graph" => "dot",
        "examples" => "example",
        other => other,
    })?;
    let arguments = if matches!(topic.name, "add" | "drop") {
        arguments
    } else {
        without_comment(arguments)
    };
    let misuse = |why: String| {
        Diagnostic::new(why).hint(format!(
            "the form is `{}`, as in `{}`",
            topic.usage(),
            topic.example
        ))
    };
    let words = words(arguments);
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    Ok(match (topic.name, &words[..]) {
        ("quit", []) => Input::Quit,
        ("help", []) => Input::Help(None),
        ("help", [name]) => Input::Help(Some(help::find(name.trim_start_matches(':'))?)),
        ("record", ["off"]) => Input::Record(None),
        ("record", [_, ..]) => Input::Record(Some(path(arguments))),
        (name, _) => {
            let command = edit(name, arguments, &words).or_else(|| {
                question(name, arguments, &words).map(|question| question.map(Command::Ask))
            });
            let wrong = if words.is_empty() {
                format!("`:{name}` needs an argument")
            } else {
                format!(
                    "`:{name}` does not take `{}`",
                    crate::words::shortened(arguments, 40)
                )
            };
            Input::Command(command.unwrap_or(Err(wrong)).map_err(misuse)?)
        }
    })
}

fn edit(name: &str, text: &str, words: &[&str]) -> Option<Result<Command, String>> {
    Some(Ok(match (name, words) {
        ("add", [_, ..]) => Command::Add(text.to_owned()),
        ("drop", [_, ..]) => Command::Drop(text.to_owned()),
        ("const", [_, ..]) => text.split_once('=').map(|(name, value)| {
            Command::Define(
                name.trim().to_owned(),
                value.trim().trim_end_matches('.').to_owned(),
            )
        })?,
        ("hyp", [_, ..]) => Command::Hyp(text.to_owned()),
        ("unhyp", ["all"]) => Command::Unhyp(None),
        ("unhyp", [_, ..]) => Command::Unhyp(Some(text.to_owned())),
        ("choose", ["not", _, ..]) => Command::Hyp(format!("{} = t", text.trim_end_matches('.'))),
        ("choose", [_, ..]) => Command::Hyp(format!("not {} = f", text.trim_end_matches('.'))),
        ("load", [_, ..]) if path(text).is_file() => Command::Load(vec![path(text)]),
        ("load", [_, ..]) => Command::Load(words.iter().map(|word| path(word)).collect()),
        ("import", [file @ .., "as", name]) if !file.is_empty() => {
            Command::Import(path(&file.join(" ")), Some((*name).to_owned()))
        }
        ("import", [_, ..]) => Command::Import(path(text), None),
        ("example", [] | [_]) => Command::Example(words.first().map(|&name| name.to_owned())),
        ("reload", []) => Command::Reload,
        ("reset", []) => Command::Reset,
        ("undo", []) => Command::Undo,
        ("redo", []) => Command::Redo,
        ("save", [_, ..]) => Command::Save(path(text)),
        ("apply", [number]) => Command::Apply(number.parse().ok()?),
        ("use", [number]) => Command::Use(number.parse().ok()?),
        ("adopt", _) => Command::Adopt(text.to_owned()),
        ("set", []) => Command::Set(None),
        ("set", [name, value]) => {
            return Some(setting(name, value).map(|setting| Command::Set(Some(setting))));
        }
        _ => return None,
    }))
}

fn question(name: &str, text: &str, words: &[&str]) -> Option<Result<Question, String>> {
    let all = matches!(words, ["all" | "--all"]);
    let is_list = all || words.is_empty();
    Some(Ok(match (name, words) {
        ("rules", _) => Question::Rules {
            all,
            containing: (!is_list).then(|| text.to_owned()),
        },
        ("hyps", _) if is_list => Question::Hyps { all },
        ("model", _) if is_list => Question::Model { all },
        ("model", ["summary" | "--summary"]) => Question::Summary,
        ("conflicts", _) if is_list => Question::Conflicts { all },
        ("loops", _) if is_list => Question::Loops { all },
        ("diff", _) if is_list => Question::Diff { all },
        ("why", ["--depth", depth, literal @ ..] | [literal @ .., "--depth", depth]) => {
            return Some(
                depth
                    .parse()
                    .map(|depth| Question::Why(literal.join(" "), Some(depth))),
            );
        }
        ("why", [_, ..]) => Question::Why(text.to_owned(), None),
        ("open", [number]) => Question::Open(number.parse().ok()?),
        ("trace", _) => Question::Trace((!words.is_empty()).then(|| text.to_owned())),
        ("fix", [_, ..]) => Question::Fix(text.to_owned()),
        ("dot", _) => return Some(drawing(words).map(Question::Draw)),
        ("models", _) => {
            return Some(
                options::<SearchOptions>(words.iter().map(|word| unquoted(word)))
                    .map(|options| Question::Models(options.into())),
            );
        }
        ("eval", [formula @ .., "in", logic]) if !formula.is_empty() => {
            return Some(
                command::logic(logic).map(|logic| Question::Eval(formula.join(" "), Some(logic))),
            );
        }
        ("eval", [_, ..]) => Question::Eval(text.to_owned(), None),
        ("tables", []) => Question::Tables(None),
        ("tables", [logic]) => {
            return Some(command::logic(logic).map(|logic: Logic| Question::Tables(Some(logic))));
        }
        _ => return None,
    }))
}

pub const SETTINGS: [&str; 8] = [
    "format",
    "depth",
    "rows",
    "width",
    "logic",
    "dialect",
    "max-literals",
    "fix-time",
];

fn setting(name: &str, value: &str) -> Result<Setting, String> {
    let bounded = || {
        if matches!(value, "all" | "0") {
            Ok(None)
        } else {
            command::count(value).map(Some)
        }
    };
    Ok(match name {
        "format" => Setting::Format(
            Format::from_str(value, true)
                .ok()
                .filter(|format| matches!(format, Format::Text | Format::Json | Format::Csv))
                .ok_or("the formats are text, json and csv")?,
        ),
        "depth" => Setting::Depth(value.parse()?),
        "rows" => Setting::Rows(bounded()?.map_or(usize::MAX, |rows| rows.min(1 << 30))),
        "width" => Setting::Width(bounded()?),
        "logic" => Setting::Logic(command::logic(value)?),
        "dialect" => Setting::Dialect(
            (value != "auto")
                .then(|| command::dialect(value))
                .transpose()?,
        ),
        "max-literals" => Setting::MaxLiterals(command::count(value)?),
        "fix-time" => Setting::FixTime(command::seconds(value)?),
        _ => {
            return Err(format!(
                "there is no setting `{name}`; the settings are {}",
                SETTINGS.join(", ")
            ));
        }
    })
}

/// Reads options as the command line does.
fn options<'a, T: clap::Args>(words: impl Iterator<Item = &'a str>) -> Result<T, String> {
    #[derive(Parser)]
    #[command(no_binary_name = true, disable_help_flag = true)]
    struct Options<T: clap::Args> {
        #[command(flatten)]
        inner: T,
    }
    Options::try_parse_from(words)
        .map(|options: Options<T>| options.inner)
        .map_err(|error| {
            let message = error.to_string();
            let lines = message
                .trim_start_matches("error: ")
                .lines()
                .take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
            crate::words::joined(lines.map(str::trim).filter(|line| !line.is_empty()), " ")
        })
}

/// `[LITERAL] [FILE]` among options. A file's name has an ending or a folder, or is in quotes.
fn drawing(words: &[&str]) -> Result<Drawing, String> {
    let (mut flags, mut plain) = (Vec::new(), Vec::new());
    for &word in words {
        let is_value = matches!(
            flags.last(),
            Some(&("--max-nodes" | "--literal" | "--output"))
        );
        if is_value || word.starts_with("--") {
            flags.push(word)
        } else {
            plain.push(word)
        }
    }
    let mut drawing: Drawing = options(flags.into_iter())?;
    let is_file = |word: &mut &str| {
        word.starts_with(['"', '\''])
            || (!word.trim_end_matches('.').ends_with(')')
                && word.trim_end_matches('.').contains(['.', '/']))
    };
    let is_second =
        plain.len() == 2 && !matches!(plain[0], "not" | "-") && !plain[1].starts_with('(');
    drawing.output = plain
        .pop_if(|word| is_second || is_file(word))
        .map(path)
        .or(drawing.output);
    drawing.literal = (!plain.is_empty())
        .then(|| plain.join(" "))
        .or(drawing.literal);
    Ok(drawing)
}

fn unquoted(word: &str) -> &str {
    ['"', '\'']
        .into_iter()
        .find_map(|quote| word.strip_prefix(quote)?.strip_suffix(quote))
        .unwrap_or(word)
}

/// A file's name as it was typed or completed: with quotes, `\ ` for a space, or `~/` for the home folder.
fn path(word: &str) -> PathBuf {
    let name = if cfg!(windows) {
        unquoted(word).to_owned()
    } else {
        unquoted(word).replace("\\ ", " ")
    };
    name.strip_prefix("~/")
        .and_then(|rest| Some(dirs::home_dir()?.join(rest)))
        .unwrap_or_else(|| name.into())
}

/// The characters of `text` with their positions, and whether each stands outside brackets and quotes.
fn scan(text: &str) -> impl Iterator<Item = (usize, char, bool)> {
    let (mut depth, mut quote, mut escaped, mut previous) = (0usize, None, false, ' ');
    text.char_indices().map(move |(position, c)| {
        let is_outside = depth == 0 && quote.is_none() && !escaped;
        match (c, quote) {
            _ if escaped => {}
            (_, Some(open)) => quote = (c != open).then_some(open),
            ('"', _) => quote = Some(c),
            // Within a word it is a prime.
            ('\'', _) if previous.is_whitespace() => quote = Some(c),
            ('(', _) => depth += 1,
            (')', _) => depth = depth.saturating_sub(1),
            _ => {}
        }
        (escaped, previous) = (c == '\\' && !escaped, c);
        (position, c, is_outside)
    })
}

fn without_comment(text: &str) -> &str {
    let mut starts = scan(text).filter(|&(position, c, is_outside)| {
        c == '%'
            && is_outside
            && text[..position]
                .chars()
                .next_back()
                .is_none_or(char::is_whitespace)
    });
    starts
        .next()
        .map_or(text, |(position, ..)| text[..position].trim_end())
}

fn words(text: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    for (_, c, is_outside) in scan(text) {
        match words.last_mut() {
            Some(word) if !(is_outside && c.is_whitespace()) => word.push(c),
            _ => words.push(String::new()),
        }
    }
    words.retain(|word| !word.is_empty());
    words
}
