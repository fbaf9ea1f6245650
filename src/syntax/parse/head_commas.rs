//! clingo reads `a, b :- c.` as a disjunction. In 4SP it is more likely a mistake, and is refused.

use crate::syntax::lexer::{Lexeme, Token};

/// Makes a `;` of each comma that parts the elements of a head.
pub fn read_as_or(lexemes: &mut [Lexeme<'_>]) {
    let mut brackets = Brackets::default();
    // A condition takes every comma, up to the next `;` or `|`.
    let mut is_in_condition = false;

    for lexeme in lexemes {
        if ends_disjunction(lexeme.token) {
            return;
        }
        if brackets.encloses(lexeme.token) {
            continue;
        }
        match lexeme.token {
            Token::Colon => is_in_condition = true,
            Token::Semicolon | Token::Bar => is_in_condition = false,
            Token::Comma if !is_in_condition => lexeme.token = Token::Semicolon,
            _ => {}
        }
    }
}

/// Whether the head is over, or is none that has alternatives.
fn ends_disjunction(token: Token<'_>) -> bool {
    match token {
        Token::If | Token::LeftArrow | Token::WeakIf | Token::OpenBrace => true,
        Token::Directive(word) => !matches!(
            word,
            "#true" | "#false" | "#inf" | "#infimum" | "#sup" | "#supremum"
        ),
        _ => false,
    }
}

/// Follows round brackets, and the bars of `|X|`.
#[derive(Default)]
struct Brackets {
    /// Below zero after a bracket that was never opened.
    open: isize,
    follows_operand: bool,
}

impl Brackets {
    /// Takes in the next token, and says whether it is a bracket or stands between two.
    fn encloses(&mut self, token: Token<'_>) -> bool {
        let before = self.open;
        match token {
            Token::Open => self.open += 1,
            Token::Close => self.open -= 1,
            Token::Bar if !self.follows_operand => self.open += 1,
            Token::Bar if self.open > 0 => self.open -= 1,
            _ => {}
        }

        self.follows_operand = self.open < before
            || matches!(
                token,
                Token::Name(_)
                    | Token::Variable(_)
                    | Token::Primed(_)
                    | Token::Anonymous
                    | Token::Integer(_)
                    | Token::Text(_)
                    | Token::Directive(_)
            );
        before != 0 || self.open != 0
    }
}
