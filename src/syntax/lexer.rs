//! Tokens.

use std::borrow::Cow;

use logos::{FilterResult, Logos};

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n\f\u{a0}\u{feff}]+")]
pub enum Token<'a> {
    #[regex(r"_*[a-z][A-Za-z0-9_']*")]
    Name(&'a str),
    #[regex(r"_*[A-Z][A-Za-z0-9_']*")]
    Variable(&'a str),
    #[regex(r"[0-9]+|0x[0-9a-fA-F]+|0o[0-7]+|0b[01]+")]
    Integer(&'a str),
    /// With its quotes and escapes.
    #[regex(r#""([^"\\\n]|\\[^\n])*""#)]
    Text(&'a str),
    #[token("_")]
    Anonymous,
    #[token("not")]
    Not,

    #[token(".")]
    Dot,
    #[token("..")]
    Range,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(":-")]
    If,
    #[token(":~")]
    WeakIf,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("|")]
    Bar,
    #[token("@")]
    At,
    #[token("->")]
    Arrow,

    #[token("+")]
    Plus,
    #[token("-")]
    #[token("¬")]
    Minus,
    #[token("*")]
    Times,
    #[token("**")]
    Power,
    #[token("/")]
    Slash,
    #[token("\\")]
    Backslash,
    #[token("&")]
    Ampersand,
    #[token("?")]
    Question,
    #[token("^")]
    Caret,
    #[token("~")]
    Tilde,

    #[token("=")]
    #[token("==")]
    Equal,
    #[token("!=")]
    #[token("<>")]
    Unequal,
    #[token("<")]
    Less,
    #[token("<=")]
    AtMost,
    #[token(">")]
    Greater,
    #[token(">=")]
    AtLeast,

    /// Any word after `#`. The grammar knows which exist.
    #[regex(r"#[A-Za-z_]+")]
    #[token("#sum+")]
    Directive(&'a str),

    #[token("%", comment)]
    UnclosedComment,
    /// Never valid, but worth a message of its own.
    #[regex(r"[0-9]+\.[0-9]+")]
    Decimal,
    /// `-9223372036854775808`, whose digits alone are too large. `parse` marks it.
    LeastInteger,
    /// Text that is no token.
    Invalid,

    // Ordinary names that are keywords only in some places; `parse` marks them there.
    In,
    From,
    And,
    Or,

    // The first token, which selects what to parse.
    StartStatement,
    StartQuery,
    StartFormula,
}

/// Skips a comment. Block comments nest, and hold line comments, as in clingo.
fn comment<'a>(lexer: &mut logos::Lexer<'a, Token<'a>>) -> FilterResult<(), ()> {
    let rest = lexer.remainder().as_bytes();
    let line_end = |from: usize| {
        rest[from..]
            .iter()
            .position(|&byte| byte == b'\n')
            .map_or(rest.len(), |n| from + n)
    };
    if rest.first() != Some(&b'*') {
        lexer.bump(line_end(0));
        return FilterResult::Skip;
    }
    let (mut depth, mut position) = (1usize, 1);
    while depth > 0 && position < rest.len() {
        match &rest[position..] {
            [b'*', b'%', ..] => (depth, position) = (depth - 1, position + 2),
            [b'%', b'*', ..] => (depth, position) = (depth + 1, position + 2),
            // `%* 50% of them *%` is closed by anyone's reading.
            [b'%', ..]
                if !rest[position..line_end(position)]
                    .windows(2)
                    .any(|pair| pair == b"*%") =>
            {
                position = line_end(position);
            }
            _ => position += 1,
        }
    }
    lexer.bump(position);
    if depth == 0 {
        FilterResult::Skip
    } else {
        FilterResult::Emit(())
    }
}

pub type Spanned<'a> = (usize, Token<'a>, usize);

pub struct Tokens<'a>(logos::Lexer<'a, Token<'a>>);

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Tokens<'a> {
        Tokens(Token::lexer(text))
    }

    pub fn peek(&self) -> Option<Token<'a>> {
        self.0.clone().next().and_then(Result::ok)
    }

    /// Moves past the next `marker`, or to the end.
    pub fn skip_past(&mut self, marker: &str) {
        let rest = self.0.remainder();
        self.0.bump(
            rest.find(marker)
                .map_or(rest.len(), |start| start + marker.len()),
        );
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Spanned<'a>;

    #[inline]
    fn next(&mut self) -> Option<Spanned<'a>> {
        let token = self.0.next()?.unwrap_or(Token::Invalid);
        let span = self.0.span();
        Some((span.start, token, span.end))
    }
}

/// The value of an integer token, with a minus sign before it or not.
pub fn integer(digits: &str, negative: bool) -> Option<i64> {
    let magnitude = match digits.as_bytes().get(1) {
        Some(b'x') => u64::from_str_radix(&digits[2..], 16),
        Some(b'o') => u64::from_str_radix(&digits[2..], 8),
        Some(b'b') => u64::from_str_radix(&digits[2..], 2),
        _ => digits.parse(),
    };
    let magnitude = i128::from(magnitude.ok()?);
    (if negative { -magnitude } else { magnitude })
        .try_into()
        .ok()
}

/// The content of a string token. A backslash that starts no escape stands for itself.
pub fn unquote(token: &str) -> Cow<'_, str> {
    let inner = &token[1..token.len() - 1];
    if !inner.contains('\\') {
        return Cow::Borrowed(inner);
    }
    let mut text = String::with_capacity(inner.len());
    let mut characters = inner.chars();
    while let Some(character) = characters.next() {
        match (character == '\\').then(|| characters.next()).flatten() {
            Some('n') => text.push('\n'),
            Some(escaped @ ('"' | '\\')) => text.push(escaped),
            other => text.extend([character].into_iter().chain(other)),
        }
    }
    Cow::Owned(text)
}

/// Whether `text` can be written as a constant, without quotes.
pub fn is_constant(text: &str) -> bool {
    let mut rest = text.trim_start_matches('_').bytes();
    rest.next().is_some_and(|first| first.is_ascii_lowercase())
        && rest.all(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\'')
        && text != "not"
}
