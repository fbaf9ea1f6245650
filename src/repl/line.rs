//! The three kinds of thing that can be typed.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Line<'a> {
    /// `:name arguments`, whether or not there is such a command.
    Command { name: &'a str, arguments: &'a str },
    /// The body after `?-`.
    Query(&'a str),
    /// Anything else, which includes what starts with `:-` or `:~`.
    Statements,
}

impl Line<'_> {
    pub fn of(text: &str) -> Line<'_> {
        let text = text.trim();
        if let Some(body) = text.strip_prefix("?-") {
            return Line::Query(body.trim_start());
        }

        let Some(command) = text.strip_prefix(':') else {
            return Line::Statements;
        };
        if !command.starts_with(|c: char| c.is_alphabetic() || c == '?') {
            return Line::Statements;
        }
        let (name, arguments) = command
            .split_once(char::is_whitespace)
            .unwrap_or((command, ""));
        Line::Command {
            name,
            arguments: arguments.trim_start(),
        }
    }
}
