//! Parts a text into literals and shown terms.

use crate::syntax::Span;
use crate::syntax::lexer::{Lexeme, Lexer, Token};

/// They may be parted by spaces, commas, semicolons or full stops. Each comes back without spaces.
pub fn split(text: &str) -> Vec<String> {
    let mut literals: Vec<String> = Vec::new();
    let mut depth = 0_isize;
    let mut previous = Token::Dot;

    for Lexeme { token, span } in Lexer::new(text) {
        // In `p (1,2)` the bracket opens a tuple, which `#show` can print.
        let opens_arguments =
            token == Token::Open && !is_separator(previous) && !follows_space(span, text);
        let goes_on = depth > 0 || previous == Token::Minus || opens_arguments;
        match literals.last_mut() {
            Some(last) if goes_on => last.push_str(span.of(text)),
            _ if is_separator(token) => {}
            _ => literals.push(span.of(text).to_owned()),
        }

        match token {
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            _ => {}
        }
        previous = token;
    }
    literals
}

fn is_separator(token: Token<'_>) -> bool {
    matches!(token, Token::Dot | Token::Comma | Token::Semicolon)
}

fn follows_space(span: Span, text: &str) -> bool {
    text[..span.start as usize].ends_with(char::is_whitespace)
}
