//! Numbers that do not mean what they seem to.

use crate::syntax::lexer::{Lexeme, Token};
use crate::syntax::{Fault, Span};

pub fn decimal_in_clingo(span: Span) -> Fault {
    Fault::new(span, "clingo's dialect has no decimals")
        .hint("put `#dialect \"4sp\".` above it, after which `;` in a body is OR")
}

pub fn whole_quotient(span: Span) -> Fault {
    Fault::new(
        span,
        "`/` drops the fraction of the quotient, for decimals too",
    )
    .hint("`@div(X,Y)` divides exactly, and `@div(X,Y,2)` to two places")
}

/// A warning for the first arithmetic that is valid, but was hardly meant so.
pub fn doubtful_arithmetic(text: &str, lexemes: &[Lexeme<'_>]) -> Option<Fault> {
    if let Some(warning) = lexemes
        .windows(5)
        .find_map(|five| unquoted_date(text, five))
    {
        return Some(warning);
    }

    let divides_decimal = |pair: &&[Lexeme<'_>]| {
        matches!(
            (pair[0].token, pair[1].token),
            (Token::Decimal(_), Token::Slash) | (Token::Slash, Token::Decimal(_))
        )
    };
    let pair = lexemes.windows(2).find(divides_decimal)?;
    Some(whole_quotient(pair[0].span.through(pair[1].span)))
}

/// `2024-12-25` or `25/12/2024`.
fn unquoted_date(text: &str, five: &[Lexeme<'_>]) -> Option<Fault> {
    let [first, sign, middle, same_sign, last] = five else {
        return None;
    };
    let operation = match (sign.token, same_sign.token) {
        (Token::Minus, Token::Minus) => "subtraction",
        (Token::Slash, Token::Slash) => "division",
        _ => return None,
    };
    if !five.windows(2).all(|pair| pair[0].touches(&pair[1])) {
        return None;
    }

    let date = match [number(first)?, number(middle)?, number(last)?] {
        [year @ 1000..=2999, month @ 1..=12, day @ 1..=31]
        | [day @ 1..=31, month @ 1..=12, year @ 1000..=2999]
        | [month @ 1..=12, day @ 1..=31, year @ 1000..=2999] => {
            format!("date({year},{month},{day})")
        }
        _ => return None,
    };

    let span = first.span.through(last.span);
    let message = format!("`{}` is a {operation}, not a date", span.of(text));
    let hint = format!("a date has its year, month and day, as in `{date}`");
    Some(Fault::new(span, message).hint(hint))
}

fn number(lexeme: &Lexeme<'_>) -> Option<u32> {
    match lexeme.token {
        Token::Integer(digits) => digits.parse().ok(),
        _ => None,
    }
}

/// A warning for a clingo file, of a `number` that does not fit in 32 bits.
pub fn beyond_clingo(number: i64, span: Span) -> Fault {
    let message = format!("{number} needs more than 32 bits, so clingo would get another number");
    Fault::new(span, message).hint("integers have 64 bits here, and never wrap around")
}
