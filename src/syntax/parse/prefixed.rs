//! Prefixed names such as `rdfs:label`. They are read only where the colon cannot be that of a
//! condition: among arguments, and on the right of a comparison.

use crate::syntax::Span;
use crate::syntax::lexer::{self, Lexeme, Token};

/// Makes one name of the tokens of each prefixed name.
pub fn join<'a>(text: &'a str, lexemes: &mut Vec<Lexeme<'a>>) {
    let has_colon = lexemes.iter().any(|lexeme| lexeme.token == Token::Colon);
    // There a colon stands between a column and its type.
    if !has_colon || lexemes[0].token == Token::Directive("#input") {
        return;
    }

    let mut joined: Vec<Lexeme<'a>> = Vec::with_capacity(lexemes.len());
    // How many brackets are open, counted from the outermost one that has terms in it.
    let mut depth = 0usize;
    let mut rest = &lexemes[..];
    while let [first, ..] = rest {
        let previous = joined.last().map(|last| last.token);
        let is_compared = previous.is_some_and(is_comparison);
        let opens_terms = is_compared || matches!(previous, Some(Token::Name(_)));
        match first.token {
            Token::Open if depth > 0 || opens_terms => depth += 1,
            Token::Close => depth = depth.saturating_sub(1),
            _ => {}
        }

        if (depth > 0 || (is_compared && has_no_condition(rest)))
            && let Some(count) = tokens_of_name(text, rest)
        {
            let span = first.span.through(rest[count - 1].span);
            let token = Token::Name(span.of(text));
            joined.push(Lexeme { token, span });
            rest = &rest[count..];
        } else {
            joined.push(*first);
            rest = &rest[1..];
        }
    }
    *lexemes = joined;
}

fn is_comparison(token: Token<'_>) -> bool {
    matches!(
        token,
        Token::Equal
            | Token::Unequal
            | Token::Less
            | Token::AtMost
            | Token::Greater
            | Token::AtLeast
    )
}

/// Whether `lexemes` start like `owl:Thing,`. A variable by itself is no condition, as `a:b` has.
fn has_no_condition(lexemes: &[Lexeme<'_>]) -> bool {
    let [_prefix, _colon, local, after @ ..] = lexemes else {
        return false;
    };
    let ends_literal = |next: &Lexeme<'_>| {
        matches!(
            next.token,
            Token::Comma | Token::Semicolon | Token::Dot | Token::CloseBrace
        )
    };
    matches!(local.token, Token::Variable(_)) && after.first().is_none_or(ends_literal)
}

/// How many of `lexemes` make a prefixed name, if they start with one.
fn tokens_of_name(text: &str, lexemes: &[Lexeme<'_>]) -> Option<usize> {
    let [prefix, colon, ..] = lexemes else {
        return None;
    };
    let is_word = matches!(prefix.token, Token::Name(_) | Token::Variable(_));
    if !is_word || colon.token != Token::Colon || !prefix.touches(colon) {
        return None;
    }

    let start = colon.span.bytes().end;
    let after = &text[start..];
    let length = after.len() - after.trim_start_matches(lexer::is_in_local_name).len();
    let local = Span::new(start, start + length);

    let count = lexemes.partition_point(|lexeme| lexeme.span.end <= local.end);
    let is_whole = length > 0 && lexemes[count - 1].span.end == local.end;
    let has_arguments = lexemes
        .get(count)
        .is_some_and(|next| next.token == Token::Open);
    if !is_whole || has_arguments {
        return None;
    }
    Some(count)
}
