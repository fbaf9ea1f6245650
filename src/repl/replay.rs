//! Plays a recorded conversation again. Lines after `4sp> ` and `...> ` are what was typed, the
//! others are what foursp answered, and whatever comes before the first prompt is a comment.

use super::{CONTINUATION, PROMPT, Repl};
use crate::console::output::Output;
use crate::console::{Console, Failure};
use crate::render::Style;

/// A comment that places the next statement, in a conversation that was a script.
pub const SCRIPT_LINE: &str = "% line of the script: ";

pub struct Exchange {
    /// Where it starts in the trace.
    pub line: usize,
    pub typed: String,
    pub recorded: String,
    pub actual: String,
}

impl Exchange {
    /// Spaces at the end of a line, and empty lines between exchanges, do not count.
    pub fn agrees(&self) -> bool {
        self.recorded.trim_end().lines().map(str::trim_end).eq(self
            .actual
            .trim_end()
            .lines()
            .map(str::trim_end))
    }
}

fn after<'a>(prompt: &str, line: &'a str) -> Option<&'a str> {
    line.strip_prefix(prompt)
        .or_else(|| (line == prompt.trim_end()).then_some(""))
}

pub fn play(trace: &str) -> Vec<Exchange> {
    let mut exchanges: Vec<Exchange> = Vec::new();
    for (text, line) in trace.lines().zip(1..) {
        match (
            after(PROMPT, text),
            after(CONTINUATION, text),
            exchanges.last_mut(),
        ) {
            (Some(typed), ..) => exchanges.push(Exchange {
                line,
                typed: typed.to_owned(),
                recorded: String::new(),
                actual: String::new(),
            }),
            (_, Some(more), Some(last)) if last.recorded.is_empty() => {
                last.typed.extend(["\n", more])
            }
            (.., Some(last)) => last.recorded.extend([text, "\n"]),
            _ => {}
        }
    }
    let mut repl = Repl::new(Console::new(
        Output::default(),
        Style {
            width: None,
            at_prompt: true,
        },
    ));
    for exchange in &mut exchanges {
        repl.console.output.transcript = Some(String::new());
        if let Some(line) = exchange
            .typed
            .strip_prefix(SCRIPT_LINE)
            .and_then(|line| line.parse().ok())
        {
            repl.console.place = (super::script::NAME, u32::min(line, u32::MAX / 2));
        }
        if let Err(Failure::Command(error)) = repl.enter_typed(&exchange.typed) {
            repl.console.report(&error);
        }
        let transcript = repl.console.output.transcript.take().unwrap_or_default();
        exchange.actual = transcript
            .split_inclusive('\n')
            .skip(exchange.typed.lines().count())
            .collect();
    }
    exchanges
}

/// The trace with the answers that foursp gives now.
pub fn updated(trace: &str, exchanges: &[Exchange]) -> String {
    let mut text: String = trace
        .split_inclusive('\n')
        .take(exchanges.first().map_or(usize::MAX, |first| first.line - 1))
        .collect();
    for exchange in exchanges {
        text += &(format!(
            "{PROMPT}{}",
            exchange.typed.replace('\n', &format!("\n{CONTINUATION}"))
        )
        .trim_end()
        .to_owned()
            + "\n");
        text += &exchange.actual;
        text.extend(
            exchange
                .recorded
                .lines()
                .rev()
                .take_while(|line| line.is_empty())
                .map(|_| '\n'),
        );
    }
    text
}
