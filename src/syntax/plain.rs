//! A shortcut past the grammar for facts such as `edge(1,b,"c").`, of which users load millions.
//! A test holds it against the grammar.

use super::Simple;
use super::lexer::{self, Spanned, Token};

#[derive(Default)]
pub struct Fact<'a> {
    pub negative: bool,
    pub name: &'a str,
    pub arguments: Vec<Simple<'a>>,
}

impl<'a> Fact<'a> {
    /// Becomes the fact that `tokens` spell. `None` leaves them to the grammar.
    pub fn read(&mut self, tokens: &[Spanned<'a>]) -> Option<()> {
        let mut tokens = tokens.iter().map(|&(_, token, _)| token);
        let mut signed = || match tokens.next()? {
            Token::Minus => Some((true, tokens.next()?)),
            token => Some((false, token)),
        };
        let (negative, Token::Name(name)) = signed()? else {
            return None;
        };
        (self.negative, self.name) = (negative, name);
        self.arguments.clear();
        match signed()? {
            (false, Token::Dot) => return Some(()),
            (false, Token::Open) => {}
            _ => return None,
        }
        loop {
            self.arguments.push(match signed()? {
                (negative, Token::Integer(digits)) => {
                    Simple::Integer(lexer::integer(digits, negative)?)
                }
                (false, Token::Name(name)) => Simple::Constant(name),
                (false, Token::Text(text)) => Simple::Text(lexer::unquote(text)),
                _ => return None,
            });
            match signed()? {
                (false, Token::Comma) => {}
                (false, Token::Close) => return (signed()? == (false, Token::Dot)).then_some(()),
                _ => return None,
            }
        }
    }
}
