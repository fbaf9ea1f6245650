//! Habits from other languages and from word processors.

use super::names::lower_case_hint;
use super::unsupported::INSTEAD_OF_THEORIES;
use crate::error::closest;
use crate::syntax::lexer::{Lexeme, Token};
use crate::syntax::{Fault, Span};

/// The words after `#` that are suggested for a mistyped one.
const DIRECTIVES: [&str; 25] = [
    "#true",
    "#false",
    "#unknown",
    "#incons",
    "#inf",
    "#sup",
    "#count",
    "#sum",
    "#min",
    "#max",
    "#minimize",
    "#maximize",
    "#show",
    "#project",
    "#external",
    "#const",
    "#defined",
    "#include",
    "#input",
    "#hyp",
    "#describe",
    "#suspect",
    "#origin",
    "#prefix",
    "#dialect",
];

/// The others that the grammar knows.
const RARE_DIRECTIVES: [&str; 6] = [
    "#row",
    "#sum+",
    "#minimise",
    "#maximise",
    "#infimum",
    "#supremum",
];

/// The first slip among `lexemes`.
pub fn find(text: &str, lexemes: &[Lexeme<'_>]) -> Option<Fault> {
    let mut previous = None;
    for (position, lexeme) in lexemes.iter().enumerate() {
        let slip = in_token(text, lexeme).or_else(|| in_pair(previous, &lexemes[position..]));
        if slip.is_some() {
            return slip;
        }
        previous = Some(lexeme.token);
    }
    None
}

/// A warning of `'ann'`, which is valid but no string.
pub fn single_quoted(lexemes: &[Lexeme<'_>]) -> Option<Fault> {
    lexemes.iter().find_map(|lexeme| {
        let (kind, word) = match lexeme.token {
            Token::Name(word) => ("constant", word),
            Token::Variable(word) => ("variable", word),
            _ => return None,
        };
        let inside = word.strip_prefix('\'')?.strip_suffix('\'')?;
        let fault = Fault::new(lexeme.span, format!("`{word}` is a {kind}, and no string"));
        Some(fault.hint(format!("strings take double quotes: `\"{inside}\"`")))
    })
}

/// A token that is to blame wherever it stands, if the grammar has refused its statement.
fn in_token(text: &str, lexeme: &Lexeme<'_>) -> Option<Fault> {
    let span = lexeme.span;
    let start = span.bytes().start;
    match lexeme.token {
        Token::Invalid => Some(invalid_character(text, start)),
        Token::Name(word) | Token::Variable(word) if word.starts_with('\'') => {
            Some(invalid_character(text, start))
        }
        Token::UnclosedComment => {
            let opening = Span::new(start, start + "%*".len());
            Some(Fault::new(opening, "this comment is never closed").hint("end it with `*%`"))
        }
        Token::Directive(name) => unknown_directive(name, span),
        _ => None,
    }
}

/// A slip in the first two of `lexemes`, written with no space between them.
fn in_pair(previous: Option<Token<'_>>, lexemes: &[Lexeme<'_>]) -> Option<Fault> {
    let [first, second, ..] = lexemes else {
        return None;
    };
    if !first.touches(second) {
        return None;
    }

    let starts_statement = previous.is_none();
    let starts_literal = matches!(
        previous,
        None | Some(Token::If | Token::Comma | Token::Semicolon | Token::Not)
    );

    let (message, hint) = match (first.token, second.token) {
        (Token::Backslash, Token::Plus) => ("`\\+` is Prolog's negation", "write `not`"),
        (Token::Backslash, Token::Equal) => ("`\\=` is Prolog's inequality", "write `!=`"),
        (Token::Equal, Token::Less) => ("`=<` is Prolog's comparison", "write `<=`"),
        (Token::Equal, Token::Greater) => (
            "`=>` is neither a comparison nor an arrow",
            "write `>=`, or `->` in a formula; a rule is written `head :- body.`",
        ),
        (Token::Slash, Token::Slash | Token::Times) if starts_statement => (
            "this is not how a comment starts",
            "write `% a comment` or `%* a block *%`",
        ),
        (Token::Question, Token::Minus) if starts_statement => {
            ("a query cannot stand in a program", "ask it at the prompt")
        }
        (Token::Ampersand, Token::Name(_)) if starts_literal => {
            ("theory atoms are not supported", INSTEAD_OF_THEORIES)
        }
        (Token::Variable(name), Token::Open) => {
            let message = format!("`{name}` is a variable, so it cannot take arguments");
            return Some(Fault::new(first.span, message).hint(lower_case_hint(name)));
        }
        _ => return None,
    };
    Some(Fault::new(first.span.through(second.span), message).hint(hint))
}

fn unknown_directive(name: &str, span: Span) -> Option<Fault> {
    if DIRECTIVES.contains(&name) || RARE_DIRECTIVES.contains(&name) {
        return None;
    }
    if matches!(name, "#hide" | "#domain") {
        let hint = "write `#show.` for `#hide.`, and put a `#domain` literal in the bodies";
        return Some(Fault::new(span, "this directive is from before clingo 4").hint(hint));
    }

    let hint = match closest(name, DIRECTIVES) {
        Some(close) => format!("did you mean `{close}`?"),
        None => "comments start with `%`".to_owned(),
    };
    Some(Fault::new(span, format!("there is no `{name}`")).hint(hint))
}

/// The character at byte `start` begins no token.
fn invalid_character(text: &str, start: usize) -> Fault {
    let rest = text.get(start..).unwrap_or_default();
    let character = rest.chars().next().unwrap_or('?');
    let span = Span::new(start, start + character.len_utf8());

    let (cause, hint) = mistake_in(character);
    let message = cause.replace("{}", &character.escape_debug().to_string());
    Fault::new(span, message).hint(hint)
}

/// What is wrong with a character, for which `{}` stands, and what to do about it.
fn mistake_in(character: char) -> (&'static str, &'static str) {
    match character {
        '“' | '”' | '„' | '‘' | '’' => {
            ("`{}` is a curly quote", "write a straight one: `\"`")
        }
        '\'' | '`' => ("strings take double quotes", "write \"like this\""),
        '"' => (
            "this string is not closed on its line",
            "end it with `\"`; a line break in a string is `\\n`",
        ),
        '–' | '—' | '−' => ("`{}` is a dash", "write a minus: `-`"),
        '!' => (
            "`!` is not a negation here",
            "write `not p` for \"p is not known\", or `-p` for \"p is false\"",
        ),
        '#' => (
            "`#` starts a directive, such as `#show`",
            "comments start with `%`",
        ),
        '$' => (
            "constraint-programming terms with `$` are not supported",
            "use ordinary integer arithmetic",
        ),
        '⇐' | '⇒' | '⟵' | '⟶' | '⟸' | '⟹' => (
            "`{}` does not make a rule",
            "a rule has its conclusion first, and then `:-` or `←`",
        ),
        _ if character.is_alphabetic() => (
            "`{}` cannot be part of a name",
            "names use a-z, A-Z, 0-9 and `_`; put other text in double quotes",
        ),
        _ => (
            "`{}` has no meaning here",
            "remove it, or put the text in double quotes",
        ),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::{DIRECTIVES, RARE_DIRECTIVES};

    #[test]
    fn the_directives_are_those_of_the_grammar() {
        let grammar = include_str!("../../../grammar/foursp.lalrpop");
        let quoted = grammar.split('"');
        let words = quoted.filter(|text| text.starts_with('#') && !text.contains(' '));

        let listed = DIRECTIVES.into_iter().chain(RARE_DIRECTIVES);
        assert_eq!(BTreeSet::from_iter(words), BTreeSet::from_iter(listed));
    }
}
