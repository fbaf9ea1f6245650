//! Settles the tokens whose meaning depends on their neighbours, which keeps the grammar LR(1)
//! and leaves words such as `in` and `from` usable as names.

use crate::syntax::lexer::{self, Lexeme, Token, can_be_negated};

/// What a text is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Statement,
    Query,
    /// A query in which `←` gives a value.
    Hypotheses,
    Formula,
}

/// What `~` is where a literal may start. Elsewhere it is clingo's bitwise complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tilde {
    Negation,
    Complement,
}

/// What has been read so far.
struct Context<'a> {
    goal: Goal,
    tilde: Tilde,
    first: Token<'a>,
    previous: Option<Token<'a>>,
    /// Below zero after a bracket that was never opened.
    open_brackets: isize,
}

pub fn settle(goal: Goal, tilde: Tilde, lexemes: &mut Vec<Lexeme<'_>>) {
    let Some(first) = lexemes.first() else {
        return;
    };
    let mut context = Context {
        goal,
        tilde,
        first: first.token,
        previous: None,
        open_brackets: 0,
    };

    for position in 0..lexemes.len() {
        let next = lexemes.get(position + 1).map(|next| next.token);
        let token = &mut lexemes[position].token;
        *token = context.meaning(*token, next);
        context.pass(*token);
    }
    join_least_integers(lexemes);
}

impl<'a> Context<'a> {
    fn meaning(&self, token: Token<'a>, next: Option<Token<'a>>) -> Token<'a> {
        match token {
            Token::Name(word) => self.keyword(word, next).unwrap_or(token),
            Token::Primed(word) => lexer::unprimed(word),
            Token::Tilde if self.is_negation(next) => Token::Not,
            Token::LeftArrow if self.is_hypothesis() => Token::Equal,
            Token::LeftArrow => Token::If,
            _ => token,
        }
    }

    /// The keyword that `word` is here, if it is one.
    fn keyword(&self, word: &str, next: Option<Token<'a>>) -> Option<Token<'a>> {
        if !self.follows_operand() {
            return None;
        }
        let in_formula = self.goal == Goal::Formula;
        match word {
            "in" if next == Some(Token::OpenBrace) => Some(Token::In),
            "from" if self.follows_columns() => Some(Token::From),
            "and" if in_formula => Some(Token::And),
            "or" if in_formula => Some(Token::Or),
            "implies" if in_formula => Some(Token::Arrow),
            _ => None,
        }
    }

    fn pass(&mut self, token: Token<'a>) {
        self.previous = Some(token);
        match token {
            Token::Open => self.open_brackets += 1,
            Token::Close => self.open_brackets -= 1,
            _ => {}
        }
    }

    fn is_hypothesis(&self) -> bool {
        self.goal == Goal::Hypotheses || self.first == Token::Directive("#hyp")
    }

    fn follows_columns(&self) -> bool {
        let ends_columns = matches!(self.previous, Some(Token::Close | Token::Integer(_)));
        self.first == Token::Directive("#input") && ends_columns
    }

    fn follows_operand(&self) -> bool {
        matches!(
            self.previous,
            Some(
                Token::Close
                    | Token::Name(_)
                    | Token::Variable(_)
                    | Token::Integer(_)
                    | Token::Decimal(_)
                    | Token::Directive(_)
            )
        )
    }

    fn is_negation(&self, next: Option<Token<'a>>) -> bool {
        self.tilde == Tilde::Negation && self.starts_literal() && can_be_negated(next)
    }

    fn starts_literal(&self) -> bool {
        let Some(previous) = self.previous else {
            return self.goal != Goal::Formula;
        };
        let ends_part = matches!(
            previous,
            Token::If
                | Token::WeakIf
                | Token::Comma
                | Token::Wedge
                | Token::Semicolon
                | Token::Vee
                | Token::Colon
                | Token::Not
                | Token::Directive("#hyp")
        );
        ends_part && self.open_brackets == 0
    }
}

/// Makes one token of `-9223372036854775808`, whose digits alone are too large.
fn join_least_integers(lexemes: &mut Vec<Lexeme<'_>>) {
    lexemes.dedup_by(|second, first| {
        let (Token::Minus, Token::Integer(digits)) = (first.token, second.token) else {
            return false;
        };
        if lexer::negative_integer(digits) != Some(i64::MIN) {
            return false;
        }
        first.token = Token::LeastInteger;
        first.span = first.span.through(second.span);
        true
    });
}
