//! The colours of a line that is being typed.

use colored::{ColoredString, Colorize};

use crate::repl::commands::{self, Takes};
use crate::repl::line::Line;
use crate::syntax::lexer::{Lexer, Token};

pub fn highlighted(line: &str) -> String {
    let Line::Command { name, .. } = Line::of(line) else {
        return highlighted_code(line);
    };

    let indent = line.len() - line.trim_start().len();
    let (command, arguments) = line.split_at(indent + ":".len() + name.len());
    let command = command.cyan().bold();
    if commands::find(name).is_ok_and(|spec| spec.takes == Takes::Words) {
        return format!("{command}{arguments}");
    }
    format!("{command}{}", highlighted_code(arguments))
}

fn highlighted_code(code: &str) -> String {
    let mut painted = String::new();
    let mut painted_to = 0;
    for lexeme in Lexer::new(code) {
        let bytes = lexeme.span.bytes();
        painted += &between_tokens(&code[painted_to..bytes.start]).to_string();
        painted += &token(lexeme.token, lexeme.span.of(code)).to_string();
        painted_to = bytes.end;
    }
    painted + &between_tokens(&code[painted_to..]).to_string()
}

fn token(token: Token<'_>, text: &str) -> ColoredString {
    match token {
        Token::Variable(_) | Token::Anonymous => text.yellow(),
        Token::Integer(_) | Token::Decimal(_) | Token::Text(_) => text.green(),
        Token::Not | Token::Tilde | Token::Directive(_) => text.magenta(),
        Token::If | Token::LeftArrow | Token::WeakIf | Token::Semicolon | Token::Vee => text.bold(),
        Token::UnclosedComment => text.dimmed(),
        _ => text.normal(),
    }
}

/// Spaces, and perhaps comments.
fn between_tokens(text: &str) -> ColoredString {
    if text.contains('%') {
        text.dimmed()
    } else {
        text.normal()
    }
}
