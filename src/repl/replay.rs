//! Plays a recorded conversation again. Lines after `4sp> ` and `...> ` are what was typed, the
//! others are what foursp answered, and whatever comes before the first prompt is a comment.

use super::conversation::Repl;
use super::prompt::{CONTINUATION, PROMPT, typed_after, with_prompts};
use crate::console::output::Output;
use crate::console::{Console, Failure, Transcript};
use crate::render::Style;

/// One entry, with the answer that it got and the one that it gets.
pub struct Exchange {
    /// Where it starts in the trace, from 1.
    pub line: usize,
    pub typed: String,
    pub recorded: String,
    pub actual: String,
}

impl Exchange {
    pub fn agrees(&self) -> bool {
        lines_that_count(&self.recorded).eq(lines_that_count(&self.actual))
    }
}

/// Spaces at the end of a line, and empty lines between exchanges, do not count.
fn lines_that_count(answer: &str) -> impl Iterator<Item = &str> {
    answer.trim_end().lines().map(str::trim_end)
}

/// Types the conversation again, in a new session.
pub fn play(trace: &str) -> Vec<Exchange> {
    let style = Style {
        width: None,
        at_prompt: true,
    };
    let mut repl = Repl::new(Console::new(Output::default(), style));

    let mut exchanges = read(trace);
    for exchange in &mut exchanges {
        exchange.actual = answer(&mut repl, &exchange.typed);
    }
    exchanges
}

fn read(trace: &str) -> Vec<Exchange> {
    let mut exchanges = Vec::new();
    for (text, line) in trace.lines().zip(1..) {
        if let Some(typed) = typed_after(PROMPT, text) {
            exchanges.push(Exchange {
                line,
                typed: typed.to_owned(),
                recorded: String::new(),
                actual: String::new(),
            });
            continue;
        }

        let Some(current) = exchanges.last_mut() else {
            continue;
        };
        match typed_after(CONTINUATION, text) {
            Some(more) if current.recorded.is_empty() => current.typed.extend(["\n", more]),
            _ => current.recorded.extend([text, "\n"]),
        }
    }
    exchanges
}

/// Everything that is printed for an entry.
fn answer(repl: &mut Repl, typed: &str) -> String {
    repl.console.output.transcript = Some(Transcript::default());
    if let Err(Failure::Command(error)) = repl.enter_replayed(typed) {
        repl.console.report(&error);
    }
    let transcript = repl.console.output.transcript.take().unwrap_or_default();

    let echoed_lines = with_prompts(typed).lines().count();
    let said = transcript.since(0);
    let lines = said.split_inclusive('\n');
    lines.skip(echoed_lines).collect()
}

/// The trace with the actual answers in place of the recorded ones.
pub fn updated(trace: &str, exchanges: &[Exchange]) -> String {
    let Some(first) = exchanges.first() else {
        return trace.to_owned();
    };
    let opening_comment = trace.split_inclusive('\n').take(first.line - 1);
    let mut text: String = opening_comment.collect();

    for exchange in exchanges {
        text += &with_prompts(&exchange.typed);
        text += &exchange.actual;

        // Whoever put empty lines between exchanges wants them kept.
        let from_last = exchange.recorded.lines().rev();
        let empty_lines = from_last.take_while(|line| line.is_empty()).count();
        text += &"\n".repeat(empty_lines);
    }
    text
}
