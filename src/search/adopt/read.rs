//! Picks the literals of the last answer out of clingo's output.

use serde_json::Value as Json;

use crate::error::{Diagnostic, Error, Result};
use crate::syntax::Span;
use crate::syntax::lexer::{Lexeme, Lexer, Token};

/// `output` may be text, JSON, or nothing but the atoms.
pub fn read(output: &str) -> Result<Vec<String>> {
    if output.trim_start().starts_with('{') {
        return from_json(output);
    }
    Ok(split_literals(answer_in_text(output)?))
}

fn no_answer() -> Error {
    let hint = "for a program that clingo finds unsatisfiable, use `:models --best 1`";
    let diagnostic = Diagnostic::new("this output has no answer in it");
    diagnostic.hint(hint).into()
}

/// Reads the whole of `--outf=2`, or one witness from it.
fn from_json(output: &str) -> Result<Vec<String>> {
    let json: Json = serde_json::from_str(output)
        .map_err(|error| Diagnostic::new(format!("this is not clingo's JSON: {error}")))?;

    let witness = last_witness(&json).unwrap_or(&json);
    let values = witness["Value"].as_array().ok_or_else(no_answer)?;
    let literals = values.iter().filter_map(Json::as_str);
    Ok(literals.map(str::to_owned).collect())
}

fn last_witness(json: &Json) -> Option<&Json> {
    let call = json["Call"].as_array()?.last()?;
    call["Witnesses"].as_array()?.last()
}

/// The part of the output that has the literals.
fn answer_in_text(output: &str) -> Result<&str> {
    let lines: Vec<_> = output.lines().collect();

    let is_heading = |line: &&str| line.starts_with("Answer:") || *line == "ANSWER";
    if let Some(heading) = lines.iter().rposition(is_heading) {
        return Ok(lines.get(heading + 1).unwrap_or(&""));
    }

    let is_failure = |line: &&str| matches!(line.trim(), "UNSATISFIABLE" | "UNKNOWN");
    if lines.iter().any(is_failure) {
        return Err(no_answer());
    }

    // Terse output has no headings: one answer to a line, among lines of status.
    if lines.iter().any(|line| is_status(line)) {
        return Ok(lines.iter().rfind(|line| !is_status(line)).unwrap_or(&""));
    }
    Ok(output)
}

fn is_status(line: &str) -> bool {
    let words = ["SATISFIABLE", "Optimization", "OPTIMUM"];
    words.iter().any(|word| line.starts_with(word))
}

/// Literals may be parted by spaces, commas or full stops. Each comes back without spaces.
fn split_literals(answer: &str) -> Vec<String> {
    let mut literals: Vec<String> = Vec::new();
    let mut depth = 0_isize;
    let mut follows_minus = false;

    for Lexeme { token, span } in Lexer::new(answer) {
        if token == Token::Dot {
            continue;
        }

        // In `p (1,2)` the bracket opens a tuple, which `#show` can print.
        let opens_arguments = token == Token::Open && !follows_space(span, answer);
        let goes_on = depth > 0 || follows_minus || opens_arguments;
        match literals.last_mut() {
            Some(last) if goes_on => last.push_str(span.of(answer)),
            _ if token == Token::Comma => {}
            _ => literals.push(span.of(answer).to_owned()),
        }

        match token {
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            _ => {}
        }
        follows_minus = token == Token::Minus;
    }
    literals
}

fn follows_space(span: Span, text: &str) -> bool {
    text[..span.start as usize].ends_with(char::is_whitespace)
}
