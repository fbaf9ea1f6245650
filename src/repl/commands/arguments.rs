//! The text after a command's name, and the common ways to read it.

use std::path::PathBuf;

use clap::Parser;

use crate::console::command::option_with_value;
use crate::words::joined;

/// Why a command cannot take its arguments.
pub enum Misuse {
    /// There is no more to say than what the right form is.
    WrongForm,
    Because(String),
}

impl From<String> for Misuse {
    fn from(reason: String) -> Misuse {
        Misuse::Because(reason)
    }
}

pub struct Arguments<'a> {
    /// Without spaces at either end.
    pub text: &'a str,
    words: Vec<&'a str>,
}

impl<'a> Arguments<'a> {
    pub fn new(text: &'a str) -> Arguments<'a> {
        let mut words = Vec::new();
        let mut start = 0;
        for (position, character) in outermost_characters(text) {
            if character.is_whitespace() {
                words.push(&text[start..position]);
                start = position + character.len_utf8();
            }
        }
        words.push(&text[start..]);

        words.retain(|word| !word.is_empty());
        Arguments { text, words }
    }

    /// A space in brackets, in quotes or after a backslash does not end a word.
    pub fn words(&self) -> &[&'a str] {
        &self.words
    }

    /// `result`, if there are no arguments.
    pub fn none<T>(&self, result: T) -> Result<T, Misuse> {
        match self.words() {
            [] => Ok(result),
            _ => Err(Misuse::WrongForm),
        }
    }

    /// The whole text, if there is any.
    pub fn optional(&self) -> Option<String> {
        match self.words() {
            [] => None,
            _ => Some(self.text.to_owned()),
        }
    }

    /// The whole text, which must not be missing.
    pub fn required(&self) -> Result<String, Misuse> {
        self.optional().ok_or(Misuse::WrongForm)
    }

    /// The whole text as the name of one file.
    pub fn file(&self) -> Result<PathBuf, Misuse> {
        Ok(path(&self.required()?))
    }

    pub fn number(&self) -> Result<usize, Misuse> {
        self.text.parse().map_err(|_| Misuse::WrongForm)
    }

    /// For a list: whether it is wanted whole. There may be no other argument.
    pub fn all(&self) -> Result<bool, Misuse> {
        match self.words() {
            [] => Ok(false),
            ["all" | "--all"] => Ok(true),
            _ => Err(Misuse::WrongForm),
        }
    }
}

/// Reads options as the command line does.
pub fn options<'a, T: clap::Args>(words: impl IntoIterator<Item = &'a str>) -> Result<T, Misuse> {
    #[derive(Parser)]
    #[command(no_binary_name = true, disable_help_flag = true)]
    struct Options<T: clap::Args> {
        #[command(flatten)]
        inner: T,
    }

    match Options::try_parse_from(words) {
        Ok(Options { inner }) => Ok(inner),
        Err(error) => Err(Misuse::Because(reason(&error))),
    }
}

/// Parts `words` into the options `T` with their values, and the others.
pub fn split_off_options<'a, T: clap::Args>(words: &[&'a str]) -> (Vec<&'a str>, Vec<&'a str>) {
    let declared = declared_options::<T>();
    let mut options = Vec::new();
    let mut others = Vec::new();

    let mut words = words.iter().copied();
    while let Some(word) = words.next() {
        if !word.starts_with("--") {
            others.push(word);
            continue;
        }
        options.push(word);
        if option_with_value(&declared, word).is_some() {
            options.extend(words.next());
        }
    }
    (options, others)
}

/// clap's description of the options `T`.
pub fn declared_options<T: clap::Args>() -> clap::Command {
    T::augment_args(clap::Command::new("options"))
}

/// clap's message on one line, without the usage that suits only a shell.
fn reason(error: &clap::Error) -> String {
    let message = error.to_string();
    let mut lines = Vec::new();
    for line in message.trim_start_matches("error: ").lines() {
        if line.starts_with("Usage:") || line.starts_with("For more") {
            break;
        }
        if !line.trim().is_empty() {
            lines.push(line.trim());
        }
    }
    joined(lines, " ")
}

pub fn unquoted(word: &str) -> &str {
    for quote in ['"', '\''] {
        if let Some(rest) = word.strip_prefix(quote)
            && let Some(inside) = rest.strip_suffix(quote)
        {
            return inside;
        }
    }
    word
}

/// A file's name as it was typed or completed: with quotes, `\ ` for a space, or `~/` for the
/// home folder.
pub fn path(word: &str) -> PathBuf {
    let mut name = unquoted(word).to_owned();
    if !cfg!(windows) {
        name = name.replace("\\ ", " ");
    }

    if let Some(rest) = name.strip_prefix("~/")
        && let Some(home) = dirs::home_dir()
    {
        return home.join(rest);
    }
    name.into()
}

/// The parts of a word between the commas that are not in brackets or quotes.
pub fn between_commas(word: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (position, character) in outermost_characters(word) {
        if character == ',' {
            parts.push(&word[start..position]);
            start = position + 1;
        }
    }
    parts.push(&word[start..]);

    parts.retain(|part| !part.is_empty());
    parts
}

/// A comment starts at a `%` that starts a word.
pub fn without_comment(text: &str) -> &str {
    for (position, character) in outermost_characters(text) {
        let before = &text[..position];
        if character == '%' && (before.is_empty() || before.ends_with(char::is_whitespace)) {
            return before.trim_end();
        }
    }
    text
}

/// The characters that are not in brackets, in quotes or after a backslash, with their positions.
fn outermost_characters(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut nesting = Nesting::default();
    text.char_indices().filter(move |&(_, character)| {
        let is_outermost = nesting.is_outermost();
        nesting.pass(character);
        is_outermost
    })
}

/// What the next character of a text stands in.
#[derive(Default)]
struct Nesting {
    open_brackets: usize,
    open_quote: Option<char>,
    after_backslash: bool,
    in_word: bool,
}

impl Nesting {
    fn is_outermost(&self) -> bool {
        self.open_brackets == 0 && self.open_quote.is_none() && !self.after_backslash
    }

    fn pass(&mut self, character: char) {
        match character {
            _ if self.after_backslash => {}
            _ if self.open_quote == Some(character) => self.open_quote = None,
            _ if self.open_quote.is_some() => {}
            '"' => self.open_quote = Some('"'),
            // Within a word it is a prime.
            '\'' if !self.in_word => self.open_quote = Some('\''),
            '(' => self.open_brackets += 1,
            ')' => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        self.after_backslash = character == '\\' && !self.after_backslash;
        self.in_word = !character.is_whitespace();
    }
}
