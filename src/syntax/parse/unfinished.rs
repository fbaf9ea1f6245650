//! Whether more lines should be read before a text is parsed.

use crate::syntax::lexer::{Lexer, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Waiting {
    ForNothing,
    ForFullStop,
    /// A weak constraint goes on after its full stop, up to the `]` of its weight.
    ForWeight,
}

/// Whether `text` stops in the middle of a statement or a comment.
pub fn is_unfinished(text: &str) -> bool {
    let mut waiting = Waiting::ForNothing;
    for lexeme in Lexer::new(text) {
        waiting = match lexeme.token {
            // No further line could mend these, so the error should come at once.
            Token::Invalid | Token::Decimal => return false,
            Token::WeakIf => Waiting::ForWeight,
            Token::CloseBracket => Waiting::ForNothing,
            _ if waiting == Waiting::ForWeight => Waiting::ForWeight,
            Token::Dot => Waiting::ForNothing,
            _ => Waiting::ForFullStop,
        };
    }
    waiting != Waiting::ForNothing
}

/// Whether `text` stops inside a block comment.
pub fn ends_in_comment(text: &str) -> bool {
    Lexer::new(text).any(|lexeme| lexeme.token == Token::UnclosedComment)
}
