//! Whether more lines should be read before a text is parsed.

use crate::syntax::lexer::{Lexer, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Awaited {
    Nothing,
    FullStop,
    /// A weak constraint goes on after its full stop, up to the `]` of its weight.
    Weight,
}

/// Whether `text` stops in the middle of a statement or a comment.
pub fn is_unfinished(text: &str) -> bool {
    let mut awaited = Awaited::Nothing;
    for lexeme in Lexer::new(text) {
        awaited = match lexeme.token {
            // No further line could mend this, so the error should come at once.
            Token::Invalid => return false,
            Token::WeakIf => Awaited::Weight,
            Token::CloseBracket => Awaited::Nothing,
            _ if awaited == Awaited::Weight => Awaited::Weight,
            Token::Dot => Awaited::Nothing,
            _ => Awaited::FullStop,
        };
    }
    awaited != Awaited::Nothing
}

/// Whether `text` stops inside a block comment.
pub fn ends_in_comment(text: &str) -> bool {
    Lexer::new(text).any(|lexeme| lexeme.token == Token::UnclosedComment)
}
