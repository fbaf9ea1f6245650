//! Chooses the best account of an error of the grammar.

use lalrpop_util::ParseError;

use super::lookalikes::Lookalike;
use super::misplaced::Stop;
use super::slips;
use crate::syntax::Fault;
use crate::syntax::lexer::{Lexeme, Token};

type GrammarError<'a> = ParseError<usize, Token<'a>, Fault>;

/// As [`explain`], for a whole statement, which may be a rule with the wrong arrow.
pub fn explain_in_statement(error: GrammarError<'_>, text: &str, lexemes: &[Lexeme<'_>]) -> Fault {
    // With the wrong arrow the grammar may stop anywhere, at a comma that is not to blame.
    match Lookalike::find(text, lexemes) {
        Some(lookalike) => lookalike.error(),
        None => explain(error, text, lexemes),
    }
}

/// Why the grammar refused `lexemes`, which stand in `text`.
pub fn explain(error: GrammarError<'_>, text: &str, lexemes: &[Lexeme<'_>]) -> Fault {
    let (byte, expected) = match error {
        ParseError::User { error } => return slips::find(text, lexemes).unwrap_or(error),
        ParseError::UnrecognizedEof { expected, .. } => (text.len(), expected),
        ParseError::UnrecognizedToken {
            token: (start, ..),
            expected,
        } => (start, expected),
        ParseError::ExtraToken { token: (start, ..) } => (start, Vec::new()),
        ParseError::InvalidToken { location } => (location, Vec::new()),
    };
    let accepted = lexemes.partition_point(|lexeme| lexeme.span.bytes().start < byte);

    // A slip may be two tokens long, and start with the one that was refused.
    let near = &lexemes[..lexemes.len().min(accepted + 2)];
    if let Some(slip) = slips::find(text, near) {
        return slip;
    }
    Stop::new(text, lexemes, accepted, &expected).describe()
}
