//! Statements that look like a rule or a hypothesis, and are neither.
//!
//! They need care because many are valid: `p <- q.` is the comparison `p < -q`, and so is
//! `~q <- true.` without `#hyp` before it. Only a statement without `:-` is suspected, so a
//! comparison in a body is always left alone.

use std::ops::Range;

use crate::logic::Value;
use crate::syntax::ast::Statement;
use crate::syntax::lexer::{Lexeme, Token, without_full_stop};
use crate::syntax::{Fault, Span};
use crate::words::shortened;

/// A longer statement is not repeated in a message.
const LONGEST_QUOTED: usize = 70;

/// The arrows of other languages, each before any that it starts with.
const ARROWS: [(&str, Meant); 13] = [
    ("<--", Meant::Rule),
    ("<==", Meant::Rule),
    ("<-", Meant::Rule),
    ("<=", Meant::Rule),
    (":=", Meant::Rule),
    ("-:", Meant::Rule),
    ("if", Meant::Rule),
    ("-->", Meant::ReversedRule),
    ("==>", Meant::ReversedRule),
    ("->", Meant::ReversedRule),
    ("=>", Meant::ReversedRule),
    ("→", Meant::ReversedRule),
    ("implies", Meant::ReversedRule),
];

/// What the author meant.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Meant {
    /// `head <- body.`
    Rule,
    /// `body -> head.`
    ReversedRule,
    /// `not q = t.`
    Hypothesis,
}

pub struct Lookalike<'s> {
    text: &'s str,
    /// The whole statement.
    lexemes: &'s [Lexeme<'s>],
    /// Which of them make up the arrow.
    arrow: Range<usize>,
    meant: Meant,
}

impl<'s> Lookalike<'s> {
    /// Looks at the settled tokens of one statement, whether or not they parse.
    pub fn find(text: &'s str, lexemes: &'s [Lexeme<'s>]) -> Option<Lookalike<'s>> {
        let (arrow, meant) = match hypothesis_sign(text, lexemes) {
            Some(sign) => (sign, Meant::Hypothesis),
            None => foreign_arrow(text, lexemes)?,
        };
        Some(Lookalike {
            text,
            lexemes,
            arrow,
            meant,
        })
    }

    /// Whether, as it is read, it has a variable that nothing can give values to. A condition or
    /// an equation might.
    pub fn is_unsafe(&self) -> bool {
        let mut has_variable = false;
        let mut in_braces = false;
        for lexeme in self.lexemes {
            match lexeme.token {
                Token::OpenBrace => in_braces = true,
                Token::CloseBrace => in_braces = false,
                _ if in_braces => {}
                Token::Colon | Token::Equal | Token::Unequal => return false,
                Token::Variable(_) | Token::Anonymous => has_variable = true,
                _ => {}
            }
        }
        has_variable
    }

    /// For a statement that cannot be taken.
    pub fn error(&self) -> Fault {
        Fault::new(self.arrow_span(), self.message()).hint(self.hint())
    }

    /// For a statement that is taken, as `reading`.
    pub fn warning(&self, reading: &Statement) -> Fault {
        let mut fault = self.error();
        let reading = shortened(&reading.to_string(), LONGEST_QUOTED);
        fault.message += &match self.meant {
            Meant::Hypothesis => format!(": it is read as the statement `{reading}`"),
            _ => format!(": it compares, and this is read as `{reading}`"),
        };
        fault
    }

    fn message(&self) -> String {
        let arrow = self.arrow_span().of(self.text);
        match self.meant {
            Meant::Rule | Meant::ReversedRule => format!("`{arrow}` does not make a rule"),
            Meant::Hypothesis => "this pins no hypothesis".to_owned(),
        }
    }

    fn hint(&self) -> String {
        let before = self.spelling(&self.lexemes[..self.arrow.start]);
        let after = self.spelling(without_full_stop(&self.lexemes[self.arrow.end..]));
        let (advice, mended) = match self.meant {
            Meant::Rule => ("a rule takes `:-`", format!("{before} :- {after}.")),
            Meant::ReversedRule => (
                "a rule has its conclusion first, and then `:-`",
                format!("{after} :- {before}."),
            ),
            Meant::Hypothesis => (
                "a hypothesis takes `#hyp`, or `:hyp` at the prompt",
                format!("#hyp {before} = {after}."),
            ),
        };

        if mended.len() > LONGEST_QUOTED || mended.contains('\n') {
            return advice.to_owned();
        }
        format!("{advice}, as in `{}`", mended.trim_start())
    }

    fn arrow_span(&self) -> Span {
        span_of(&self.lexemes[self.arrow.clone()])
    }

    fn spelling(&self, lexemes: &[Lexeme<'_>]) -> &'s str {
        span_of(lexemes).of(self.text)
    }
}

/// The tokens of the `=`, `<-` or `←`, if the statement is like `not q = t.`
fn hypothesis_sign(text: &str, lexemes: &[Lexeme<'_>]) -> Option<Range<usize>> {
    if lexemes.first()?.token != Token::Not {
        return None;
    }
    let (value, rest) = without_full_stop(lexemes).split_last()?;
    let Token::Name(word) = value.token else {
        return None;
    };
    if !matches!(Value::parse(word), Some(Value::True | Value::False)) {
        return None;
    }

    let (literal, sign) = match rest {
        [literal @ .., less, minus] if less.token == Token::Less && minus.token == Token::Minus => {
            (literal, less.span.through(minus.span))
        }
        [literal @ .., sign] => (literal, sign.span),
        [] => return None,
    };
    let has_subject = literal.last().is_some_and(|last| ends_head(last.token));
    let is_sign = matches!(sign.of(text), "=" | "<-" | "←" | "↞");
    if !has_subject || !is_sign || has_if(literal) {
        return None;
    }
    Some(literal.len()..rest.len())
}

/// The tokens of the first arrow that stands where `:-` would, in a statement without one.
fn foreign_arrow(text: &str, lexemes: &[Lexeme<'_>]) -> Option<(Range<usize>, Meant)> {
    let is_directive = match lexemes.first()?.token {
        Token::Directive(name) => name != "#false",
        token => token == Token::WeakIf,
    };
    if is_directive || has_if(lexemes) {
        return None;
    }

    let mut depth = 0isize;
    for (position, lexeme) in lexemes.iter().enumerate() {
        match lexeme.token {
            Token::Open | Token::OpenBrace => depth += 1,
            Token::Close | Token::CloseBrace => depth -= 1,
            _ if depth != 0 => {}
            token => {
                if let Some(found) = arrow_at(text, lexemes, position) {
                    return Some(found);
                }
                // A condition is like a body, and comparisons are at home in it.
                if token == Token::Colon {
                    return None;
                }
            }
        }
    }
    None
}

fn arrow_at(text: &str, lexemes: &[Lexeme<'_>], position: usize) -> Option<(Range<usize>, Meant)> {
    let (before, rest) = lexemes.split_at(position);
    let start = rest.first()?.span.bytes().start;
    let (spelling, meant) = ARROWS
        .into_iter()
        .find(|(spelling, _)| text[start..].starts_with(spelling))?;

    // `if` must be a whole token, and not the start of `iffy`.
    let end = start + spelling.len();
    let length = rest.partition_point(|lexeme| lexeme.span.bytes().start < end);
    let (arrow, after) = rest.split_at(length);
    if span_of(arrow).bytes().end != end {
        return None;
    }

    let last = before.last().map(|lexeme| lexeme.token);
    let is_arrow = match spelling {
        "<=" => at_most_is_arrow(last, after),
        "if" | "implies" => last.is_some_and(ends_head) && starts_literal(after),
        _ if meant == Meant::ReversedRule => last.is_some() && starts_literal(after),
        _ => last.is_none_or(ends_head) && !is_one_number(after),
    };
    if !is_arrow {
        return None;
    }
    Some((position..position + length, meant))
}

/// `<=` is also an ordinary bound, as in `n <= { a; b } <= m.`, so a literal must surely follow.
fn at_most_is_arrow(last: Option<Token<'_>>, after: &[Lexeme<'_>]) -> bool {
    if !last.is_none_or(ends_head) {
        return false;
    }
    let mut tokens = after.iter().map(|lexeme| lexeme.token);
    let first = tokens.find(|token| *token != Token::Minus);
    match (first, tokens.next()) {
        (Some(Token::Not), _) | (Some(Token::Tilde), Some(Token::Name(_) | Token::Minus)) => true,
        (Some(Token::Name(_)), Some(Token::Dot)) => last != Some(Token::CloseBrace),
        (Some(Token::Name(_)), Some(next)) => matches!(
            next,
            Token::Open | Token::In | Token::Comma | Token::Wedge | Token::Semicolon | Token::Vee
        ),
        _ => false,
    }
}

fn ends_head(token: Token<'_>) -> bool {
    matches!(
        token,
        Token::Name(_) | Token::Close | Token::CloseBrace | Token::Directive("#false")
    )
}

fn starts_literal(lexemes: &[Lexeme<'_>]) -> bool {
    let mut tokens = lexemes.iter().map(|lexeme| lexeme.token);
    matches!(
        tokens.find(|token| *token != Token::Minus),
        Some(Token::Name(_) | Token::Not | Token::Tilde | Token::Directive("#false"))
    )
}

/// `n <-1.` does compare, if `n` is a constant's name.
fn is_one_number(lexemes: &[Lexeme<'_>]) -> bool {
    matches!(without_full_stop(lexemes), [only] if matches!(only.token, Token::Integer(_)))
}

fn has_if(lexemes: &[Lexeme<'_>]) -> bool {
    let mut tokens = lexemes.iter().map(|lexeme| lexeme.token);
    tokens.any(|token| matches!(token, Token::If))
}

fn span_of(lexemes: &[Lexeme<'_>]) -> Span {
    match (lexemes.first(), lexemes.last()) {
        (Some(first), Some(last)) => first.span.through(last.span),
        _ => Span::default(),
    }
}
