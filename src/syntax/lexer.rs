//! Tokens. Where the paper has a sign of its own, that is a second spelling.

use std::borrow::Cow;

use logos::{FilterResult, Logos};

use super::Span;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(extras = Blocks)]
#[logos(skip r"[ \t\r\n\f\u{a0}\u{feff}]+")]
pub enum Token<'a> {
    #[regex(r"_*[a-z][A-Za-z0-9_']*")]
    Name(&'a str),
    #[regex(r"_*[A-Z][A-Za-z0-9_']*")]
    Variable(&'a str),
    /// A name or a variable with a `'` before its first letter, which clingo allows. It is more
    /// often meant as a string, so `parse` looks at it before making it one or the other.
    #[regex(r"_*'[_']*[A-Za-z][A-Za-z0-9_']*")]
    Primed(&'a str),
    #[regex(r"[0-9]+|0x[0-9a-fA-F]+|0o[0-7]+|0b[01]+")]
    Integer(&'a str),
    /// clingo has none: see [`Lexer::split_at_point`].
    #[regex(r"[0-9]+(\.[0-9]+|(\.[0-9]+)?[eE][+-]?[0-9]+)")]
    Decimal(&'a str),
    /// With its quotes and escapes, and any `$` before them.
    #[regex(r#"\$?"([^"\\\n]|\\[^\n])*""#)]
    Text(&'a str),
    #[token("_")]
    Anonymous,
    #[token("not")]
    #[token("∼")]
    Not,
    /// `parse` also marks the name `in` as this, where it cannot be a name.
    #[token("∈")]
    #[token("∈\u{307}")]
    #[token("⋵")]
    In,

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
    /// Typeset, it has a dash.
    #[token(":-")]
    #[token(":–")]
    If,
    /// `parse` makes it the `=` of a hypothesis, or else the `:-` of a rule.
    #[token("←")]
    #[token("↞")]
    LeftArrow,
    /// AND, like a comma between literals but not like one between terms.
    #[token("∧")]
    Wedge,
    /// OR, in either dialect.
    #[token("∨")]
    Vee,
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
    #[token("→")]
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
    #[token("≠")]
    Unequal,
    #[token("<")]
    Less,
    #[token("<=")]
    #[token("≤")]
    AtMost,
    #[token(">")]
    Greater,
    #[token(">=")]
    #[token("≥")]
    AtLeast,

    /// Any word after `#`. The grammar knows which exist.
    #[regex(r"#[A-Za-z_]+")]
    #[token("#sum+")]
    Directive(&'a str),

    /// Any other comment is skipped.
    #[token("%", comment)]
    #[token("#!", line_comment)]
    UnclosedComment,
    /// `-9223372036854775808`, whose digits alone are too large. `parse` marks it.
    LeastInteger,
    /// Text that is no token.
    Invalid,

    // Ordinary names that are keywords only in some places; `parse` marks them there.
    From,
    And,
    Or,

    // The first token, which selects what to parse.
    StartStatement,
    StartQuery,
    StartFormula,
}

/// What `*%` does in a line comment within a block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Blocks {
    /// Nothing, as in clingo.
    #[default]
    Strict,
    /// It closes the block, as anyone reads `%* 50% of them *%`. A text is read so from the first
    /// block on that would otherwise never end.
    Lenient,
}

/// Skips the comment whose `%` was just read, unless it is a block that is never closed.
fn comment<'a>(lexer: &mut logos::Lexer<'a, Token<'a>>) -> FilterResult<(), ()> {
    let rest = lexer.remainder().as_bytes();
    if !rest.starts_with(b"*") {
        return line_comment(lexer);
    }

    let mut length = block_comment_length(rest, lexer.extras);
    if length.is_none() && lexer.extras == Blocks::Strict {
        lexer.extras = Blocks::Lenient;
        length = block_comment_length(rest, lexer.extras);
    }

    lexer.bump(length.unwrap_or(rest.len()));
    match length {
        Some(_) => FilterResult::Skip,
        None => FilterResult::Emit(()),
    }
}

fn line_comment<'a>(lexer: &mut logos::Lexer<'a, Token<'a>>) -> FilterResult<(), ()> {
    lexer.bump(first_line(lexer.remainder().as_bytes()).len());
    FilterResult::Skip
}

/// The length of a block comment from its first `*`, if it ends. As in clingo, blocks nest and
/// hold line comments.
fn block_comment_length(text: &[u8], blocks: Blocks) -> Option<usize> {
    let mut open_blocks = 1usize;
    let mut position = 1;
    while open_blocks > 0 {
        let rest = &text[position..];
        match rest {
            [] => return None,
            [b'*', b'%', ..] => {
                open_blocks -= 1;
                position += 2;
            }
            [b'%', b'*', ..] => {
                open_blocks += 1;
                position += 2;
            }
            [b'%', ..] if blocks == Blocks::Strict || !closes_block(first_line(rest)) => {
                position += first_line(rest).len();
            }
            _ => position += 1,
        }
    }
    Some(position)
}

fn first_line(text: &[u8]) -> &[u8] {
    let end = text.iter().position(|&byte| byte == b'\n');
    &text[..end.unwrap_or(text.len())]
}

fn closes_block(line: &[u8]) -> bool {
    line.windows(2).any(|pair| pair == b"*%")
}

/// The name or the variable that a [`Token::Primed`] is.
pub fn unprimed(word: &str) -> Token<'_> {
    let letters = word.trim_start_matches(['_', '\'']);
    if letters.starts_with(|first: char| first.is_ascii_uppercase()) {
        Token::Variable(word)
    } else {
        Token::Name(word)
    }
}

/// Whether a literal can start with `token`, after a `~`.
pub fn can_be_negated(token: Option<Token<'_>>) -> bool {
    matches!(token, Some(Token::Name(_) | Token::Minus | Token::Tilde))
}

/// A token, and where it stands.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme<'a> {
    pub token: Token<'a>,
    pub span: Span,
}

impl Lexeme<'_> {
    /// Whether `next` follows with no space between.
    pub fn touches(&self, next: &Lexeme<'_>) -> bool {
        self.span.end == next.span.start
    }
}

/// The tokens of a statement, but for a `.` at their end.
pub fn without_full_stop<'l, 'a>(lexemes: &'l [Lexeme<'a>]) -> &'l [Lexeme<'a>] {
    match lexemes {
        [rest @ .., last] if last.token == Token::Dot => rest,
        _ => lexemes,
    }
}

/// The tokens of a text, without its spaces and comments.
pub struct Lexer<'a>(logos::Lexer<'a, Token<'a>>);

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Lexer<'a> {
        Lexer(Token::lexer(text))
    }

    pub fn peek(&self) -> Option<Token<'a>> {
        self.0.clone().next().and_then(Result::ok)
    }

    /// Takes back the `decimal` that was just read, from its point on, and returns the integer
    /// before that. So `1{a}1.1{b}1.` is two statements, as it is to clingo.
    pub fn split_at_point(&mut self, decimal: Lexeme<'a>) -> Lexeme<'a> {
        let text = self.0.source();
        let Some((digits, _)) = decimal.span.of(text).split_once('.') else {
            return decimal;
        };
        let start = decimal.span.bytes().start;

        self.0 = Token::lexer_with_extras(text, self.0.extras);
        self.0.bump(start + digits.len());
        Lexeme {
            token: Token::Integer(digits),
            span: Span::new(start, start + digits.len()),
        }
    }

    /// Offers `read` the text after the next white space, and moves past as much as it says it took.
    #[inline]
    pub fn take_if(&mut self, read: impl FnOnce(&'a str) -> Option<usize>) -> Option<Span> {
        let rest = self.0.remainder();
        let text = rest.trim_ascii_start();
        let length = read(text)?;

        self.0.bump(rest.len() - text.len() + length);
        let end = self.0.span().end;
        Some(Span::new(end - length, end))
    }

    /// Moves past the next `marker`, or to the end.
    pub fn skip_past(&mut self, marker: &str) {
        let rest = self.0.remainder();
        let length = match rest.find(marker) {
            Some(start) => start + marker.len(),
            None => rest.len(),
        };
        self.0.bump(length);
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Lexeme<'a>;

    #[inline]
    fn next(&mut self) -> Option<Lexeme<'a>> {
        let token = self.0.next()?.unwrap_or(Token::Invalid);
        let bytes = self.0.span();
        let span = Span::new(bytes.start, bytes.end);
        Some(Lexeme { token, span })
    }
}

/// The value of an integer token, if it fits.
pub fn integer(digits: &str) -> Option<i64> {
    magnitude(digits)?.try_into().ok()
}

/// The value of a minus sign and an integer token, if it fits.
pub fn negative_integer(digits: &str) -> Option<i64> {
    0i64.checked_sub_unsigned(magnitude(digits)?)
}

fn magnitude(digits: &str) -> Option<u64> {
    let radix = match digits.as_bytes() {
        [b'0', b'x', ..] => 16,
        [b'0', b'o', ..] => 8,
        [b'0', b'b', ..] => 2,
        _ => return digits.parse().ok(),
    };
    u64::from_str_radix(&digits[2..], radix).ok()
}

/// The content of a string token. A backslash that starts no escape stands for itself, as the
/// `\x0d` of a pattern always has. So that is an escape only in a string with a `$` before it.
pub fn unquote(token: &str) -> Cow<'_, str> {
    let quoted = token.trim_start_matches('$');
    let has_codes = quoted.len() < token.len();
    let inner = &quoted[1..quoted.len() - 1];
    if !inner.contains('\\') {
        return Cow::Borrowed(inner);
    }

    let mut text = String::with_capacity(inner.len());
    let mut characters = inner.chars();
    while let Some(character) = characters.next() {
        if character != '\\' {
            text.push(character);
            continue;
        }
        match characters.next() {
            Some('n') => text.push('\n'),
            Some(escaped @ ('"' | '\\')) => text.push(escaped),
            Some('x') if has_codes && let Some((coded, rest)) = code(characters.as_str()) => {
                text.push(coded);
                characters = rest.chars();
            }
            Some(other) => text.extend(['\\', other]),
            None => text.push('\\'),
        }
    }
    Cow::Owned(text)
}

/// The character whose two hexadecimal digits start `text`, and the rest.
fn code(text: &str) -> Option<(char, &str)> {
    let (digits, rest) = text.split_at_checked(2)?;
    let number = u8::from_str_radix(digits, 16).ok()?;
    Some((char::from(number), rest))
}

/// Whether `text` can be written as a constant, without quotes.
pub fn is_constant(text: &str) -> bool {
    let [first, rest @ ..] = text.trim_start_matches('_').as_bytes() else {
        return false;
    };
    let continues_name = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'');
    first.is_ascii_lowercase() && rest.iter().all(continues_name) && text != "not"
}

/// Whether `letter` can stand after the colon of a prefixed name.
pub fn is_in_local_name(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '_' | '-')
}

/// Whether `text` can be all that stands there. A `-` at its start would make the colon a `:-`.
pub fn is_local_name(text: &str) -> bool {
    !text.is_empty() && !text.starts_with('-') && text.chars().all(is_in_local_name)
}
